// Named options: what a caller sets, the table that describes them, and their checked values.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "base/monitor.h"

namespace strlearn {

enum class OptionType : uint8_t { kInteger, kNumber, kChoice, kText };

struct OptionSpec {
  std::string_view name;
  OptionType type;
  std::string_view fallback;  // empty if the default depends on other options or on the data
  std::string_view help;
  std::string_view choices = {};  // separated by '|'
  double minimum = 0;
  double maximum = std::numeric_limits<double>::max();
};

inline constexpr OptionSpec kThreadsOption = {
    .name = "threads",
    .type = OptionType::kInteger,
    .fallback = "1",
    .help = "Threads to use; 0 is one a core. Results do not depend on it",
    .maximum = 1024};

// Unchecked: which names are valid depends on the call that receives them.
struct Options {
  std::map<std::string, std::string, std::less<>> values;
  Callbacks callbacks;
};

// Options checked against the table of one call. Refers to both, so it must not outlive them.
class Settings {
 public:
  // Throws kOption for an unknown name or a value that its entry does not allow.
  Settings(const Options &options, std::span<const OptionSpec> specs);

  bool given(std::string_view name) const { return options_.values.contains(name); }
  std::string_view text(std::string_view name) const;
  double number(std::string_view name) const;
  uint64_t integer(std::string_view name) const { return static_cast<uint64_t>(number(name)); }
  bool is_on(std::string_view name) const { return text(name) == "on"; }
  size_t threads() const;
  // A text option's number of bytes, which may end in k, M or G for a power of 1000.
  uint64_t size(std::string_view name) const;

  // The value's place among its option's choices, which an enum lists in the same order.
  template <typename Enum>
  Enum choice(std::string_view name) const {
    return static_cast<Enum>(choice_index(name));
  }

  // Throws kOption if the option was given although `applies` is false. `needs` names the remedy.
  void allow_only_if(bool applies, std::string_view name, std::string_view needs) const;

 private:
  const OptionSpec &spec(std::string_view name) const;
  size_t choice_index(std::string_view name) const;

  const Options &options_;
  std::span<const OptionSpec> specs_;
};

// The name of an enum's value, given the option that lists it.
std::string_view choice_name(const OptionSpec &spec, size_t index);

}  // namespace strlearn
