#include "paradigm/model/tags.h"

#include <algorithm>
#include <array>

namespace strlearn::paradigm {

std::string_view TagReader::canonical(std::string_view tags) {
  parts_.clear();
  for (tags = normalizer_.normalize(tags); !tags.empty();) {
    const std::string_view part = tags.substr(0, tags.find_first_of(";:, \t"));
    if (!part.empty()) parts_.push_back(part);
    tags.remove_prefix(std::min(part.size() + 1, tags.size()));
  }
  std::ranges::sort(parts_);
  parts_.erase(std::ranges::unique(parts_).begin(), parts_.end());
  joined_ = ";";
  for (const std::string_view part : parts_) joined_.append(part).append(";");
  return joined_;
}

bool includes_tags(std::string_view tags, std::string_view wanted) {
  for (; wanted.size() > 1; wanted.remove_prefix(wanted.find(';', 1))) {
    const std::string_view tag = wanted.substr(0, wanted.find(';', 1) + 1);
    if (tags.find(tag) == std::string_view::npos && tag != part_of_speech(tags)) return false;
  }
  return true;
}

std::string_view part_of_speech(std::string_view tags) {
  constexpr std::array<std::string_view, 16> kParts = {
      ";V;",   ";N;",   ";ADJ;", ";ADV;", ";PROPN;", ";PRO;",  ";NUM;",  ";DET;",
      ";ART;", ";ADP;", ";AUX;", ";CLF;", ";CONJ;",  ";INTJ;", ";NOUN;", ";VERB;"};
  if (tags.find(";V.") != std::string_view::npos) return kParts[0];
  for (const std::string_view part : kParts) {
    if (tags.find(part) != std::string_view::npos) return part;
  }
  const size_t start = tags.find(";pos=");
  return start == std::string_view::npos
             ? std::string_view()
             : tags.substr(start, tags.find(';', start + 1) + 1 - start);
}

bool comes_before(std::string_view first, std::string_view second) {
  const auto place = static_cast<size_t>(std::ranges::mismatch(first, second).in1 - first.begin());
  const auto digits = [&](std::string_view text) {
    return std::min(text.find_first_not_of("0123456789", place), text.size()) - place;
  };
  const bool in_number = (place > 0 && first[place - 1] >= '0' && first[place - 1] <= '9') ||
                         std::min(digits(first), digits(second)) > 0;
  return in_number && digits(first) != digits(second) ? digits(first) < digits(second)
                                                      : first < second;
}

}  // namespace strlearn::paradigm
