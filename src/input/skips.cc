#include "input/skips.h"

#include "base/error.h"

namespace strlearn::input {

void Skips::add(std::string_view cause, Place place) {
  constexpr size_t kMaxRanges = 100;
  groups_.try_emplace({place.file, cause}, kMaxRanges).first->second.add(place.line);
  ++count_;
}

std::string Skips::describe(std::string_view file, std::string_view cause,
                            const NumberList &lines) const {
  std::string text = file.empty() ? "" : std::string(file) + ": ";
  text.append("skipped ").append(std::to_string(lines.count())).append(" ").append(noun_);
  text.append(lines.count() == 1 ? " " : "s ").append(cause);
  return text + ": " + lines.describe(file.empty() ? "number" : "line");
}

void Skips::report(const Monitor &monitor, bool has_others) const {
  std::string all;
  for (const auto &[key, group] : groups_) {
    const std::string message = describe(key.first, key.second, group);
    if (has_others) monitor.warn(message);
    all += message + "; ";
  }
  if (!has_others && count_ > 0) throw Error(Status::kData, all + "nothing else is left");
}

}  // namespace strlearn::input
