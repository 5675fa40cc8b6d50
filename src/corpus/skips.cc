#include "corpus/skips.h"

#include <utility>

#include "base/error.h"

namespace strlearn::corpus {

void Skips::add(std::string_view cause, Place place) {
  constexpr size_t kMaxRanges = 100;
  Group &group = groups_[{place.file, cause}];
  ++count_;
  ++group.count;
  if (!group.ranges.empty() && group.ranges.back().second + 1 == place.line) {
    ++group.ranges.back().second;
  } else if (group.ranges.size() < kMaxRanges) {
    group.ranges.emplace_back(place.line, place.line);
  } else {
    return;
  }
  ++group.listed;
}

std::string Skips::describe(std::string_view file, std::string_view cause,
                            const Group &group) const {
  const char *plural = group.count == 1 ? " " : "s ";
  std::string text = file.empty() ? "" : std::string(file) + ": ";
  text.append("skipped ")
      .append(std::to_string(group.count))
      .append(" ")
      .append(noun_)
      .append(plural);
  text.append(cause).append(file.empty() ? ": number" : ": line").append(plural);
  const char *comma = "";
  for (const auto &[first, last] : group.ranges) {
    text.append(std::exchange(comma, ", ")).append(std::to_string(first));
    if (last > first) text.append(last == first + 1 ? ", " : "-").append(std::to_string(last));
  }
  if (group.listed < group.count)
    text += " and " + std::to_string(group.count - group.listed) + " more";
  return text;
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

}  // namespace strlearn::corpus
