#include "cli/command.h"

#include <charconv>

namespace cli {

uint64_t Invocation::integer(const std::string &name, uint64_t fallback) const {
  if (!has(name)) return fallback;
  const std::string value = text(name);
  uint64_t result = 0;
  const auto parsed = std::from_chars(value.data(), value.data() + value.size(), result);
  if (parsed.ec != std::errc() || parsed.ptr != value.data() + value.size()) {
    throw Failure(kBadUsage, "option '" + name + "' must be a whole number of at least 0, not '" +
                                 value + "'");
  }
  return result;
}

Invocation Invocation::only(const std::vector<std::string> &names) const {
  Invocation part;
  for (const std::string &name : names) {
    if (has(name)) part.set(name, text(name));
  }
  return part;
}

std::vector<std::string> Invocation::files() const {
  return operands.empty() ? std::vector<std::string>{"-"} : operands;
}

}  // namespace cli
