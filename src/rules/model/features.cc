#include "rules/model/features.h"

#include <array>

#include "base/scan.h"
#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::rules {

void Spelling::read(std::string_view token) {
  constexpr size_t kLongestShape = 6;
  constexpr std::array<std::string_view, 5> kMarks = {"X", "x", "x", "", "d"};
  text::to_lower(token, lower_);
  shape_.clear();
  for (size_t marks = 0; !token.empty() && marks < kLongestShape;) {
    const Decoded first = decode_utf8(token);
    const std::string_view character = token.substr(0, std::max<size_t>(first.length, 1));
    const auto kind =
        first.length == 0 ? kMarks.size() : static_cast<size_t>(text::kind_of(first.code_point));
    const std::string_view mark = kind < kMarks.size() ? kMarks.at(kind) : character;
    if (!shape_.ends_with(mark)) {
      shape_ += mark;
      ++marks;
    }
    token.remove_prefix(character.size());
  }
}

std::string_view Spelling::operator[](Attribute attribute) const {
  const std::string_view lower = lower_;
  if (attribute == Attribute::kShape) return shape_;
  const bool is_prefix = attribute >= Attribute::kPrefix1;
  size_t wanted =
      index_of(attribute) + 1 - index_of(is_prefix ? Attribute::kPrefix1 : Attribute::kSuffix1);
  for (size_t bytes = 1; bytes <= lower.size(); ++bytes) {
    const size_t cut = is_prefix ? bytes : lower.size() - bytes;
    if ((cut == lower.size() || !is_continuation(lower[cut])) && --wanted == 0) {
      return is_prefix ? lower.substr(0, cut) : lower.substr(cut);
    }
  }
  return {};
}

std::pair<std::string_view, std::string_view> split_tags(std::string_view tags) {
  const std::string_view pos = take_until(tags, '|');
  return {pos.empty() ? kNoTag : pos, tags.empty() ? kNoTag : tags};
}

std::string_view feature_name(Attribute attribute) {
  if (is_tag(attribute)) return attribute == Attribute::kPos ? "pos" : "feats";
  if (attribute >= Attribute::kPrefix1) return "prefix";
  if (attribute >= Attribute::kSuffix1) return "suffix";
  return attribute == Attribute::kSeen ? "seen" : "shape";
}

}  // namespace strlearn::rules
