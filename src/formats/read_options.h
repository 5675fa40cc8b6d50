// The options for reading files of one content, put together from its formats.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/format.h"

namespace strlearn::formats {

class ReadOptions {
 public:
  explicit ReadOptions(Content content);
  ReadOptions(const ReadOptions &) = delete;
  ReadOptions &operator=(const ReadOptions &) = delete;
  ~ReadOptions() = default;

  // They live as long as this.
  std::span<const OptionSpec> specs() const { return specs_; }

  // The format that the settings name; null for auto. Throws kOption for an option that this
  // format, or with auto every format that can be detected, would ignore.
  const Format *chosen_format(const Settings &settings) const;

 private:
  std::vector<const Format *> formats_;
  std::string format_choices_;
  std::string format_help_;
  std::vector<OptionSpec> specs_;
};

}  // namespace strlearn::formats
