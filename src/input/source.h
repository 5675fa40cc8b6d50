// A file that is being read: its text, what it should hold, the options, and a sample of its start
// from which its format and layout are told.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/monitor.h"
#include "input/text_input.h"

namespace strlearn::input {

enum class Content : uint8_t { kSequences, kPairs, kClasses, kForms, kWords, kInputs, kConfusions };

// Queries lack the answers that training records have, and may be typed one at a time.
enum class Purpose : uint8_t { kTraining, kQueries };

class Source {
 public:
  // `settings` must outlive this.
  Source(const std::string &path, Content content, Purpose purpose, const Settings &settings,
         const Callbacks &callbacks);

  const std::string &name() const { return text_.file().name(); }
  Content content() const { return content_; }
  bool is_for_queries() const { return purpose_ == Purpose::kQueries; }
  const Settings &settings() const { return settings_; }
  Monitor &monitor() { return monitor_; }
  TextInput &text() { return text_; }

  // The first whole lines, up to 64 KiB. Call it before reading text(), which it does not advance.
  std::string_view sample();
  // Those of them that are not blank, trimmed.
  std::span<const std::string_view> sample_lines();
  // The share of sample_lines() for which `holds` is true; 0 if there are none.
  template <typename Predicate>
  double share_of_lines(const Predicate &holds) {
    const auto lines = sample_lines();
    return static_cast<double>(std::ranges::count_if(lines, holds)) /
           static_cast<double>(std::max<size_t>(lines.size(), 1));
  }

  // Whether the name has one of these extensions, as in ".csv .tsv", in any case and before ".gz".
  bool is_named(std::string_view extensions) const;

  // Both say "file:line: message".
  void warn(uint64_t line, const std::string &message) const;
  [[noreturn]] void fail(uint64_t line, const std::string &message,
                         Status status = Status::kData) const {
    text_.fail(line, message, status);
  }

 private:
  Content content_;
  Purpose purpose_;
  const Settings &settings_;
  Monitor monitor_;
  TextInput text_;
  std::optional<std::string> sample_;
  std::vector<std::string_view> lines_;
};

}  // namespace strlearn::input
