#include "paradigm/model/tags.h"

#include <algorithm>
#include <array>

namespace strlearn::paradigm {
namespace {

constexpr std::string_view kSeparators = ";:, \t";

// Real tags nest two deep. Each level is sorted once more, so the limit keeps the time linear.
bool has_sound_brackets(std::string_view tags) {
  constexpr int kDeepest = 8;
  int depth = 0;
  for (const char byte : tags) {
    depth += byte == '(' ? 1 : byte == ')' ? -1 : 0;
    if (depth < 0 || depth > kDeepest) return false;
  }
  return depth == 0;
}

// The first of `stops` outside brackets, else the end.
size_t find_outside(std::string_view text, std::string_view stops) {
  int depth = 0;
  for (size_t place = 0; place < text.size(); ++place) {
    if (depth == 0 && stops.find(text[place]) != std::string_view::npos) return place;
    depth += text[place] == '(' ? 1 : text[place] == ')' ? -1 : 0;
  }
  return text.size();
}

// Removes and returns the next name, at any depth: "NOM", "1" and "PL" from "NOM(1,PL)".
std::string_view take_name(std::string_view &tags) {
  constexpr std::string_view kMarks = ";,()";
  tags.remove_prefix(std::min(tags.find_first_not_of(kMarks), tags.size()));
  const std::string_view name = tags.substr(0, tags.find_first_of(kMarks));
  tags.remove_prefix(name.size());
  return name;
}

bool has_names(std::string_view tags, std::string_view wanted) {
  for (std::string_view name; !(name = take_name(wanted)).empty();) {
    std::string_view rest = tags;
    std::string_view each;
    while (!(each = take_name(rest)).empty() && each != name) {
    }
    if (each.empty()) return false;
  }
  return true;
}

// Whether some tag, at any depth, has the name of `wanted` and in its brackets all that it has.
bool has_nested(std::string_view tags, std::string_view wanted) {
  const std::string_view head = take_name(wanted);
  for (std::string_view name; !(name = take_name(tags)).empty();) {
    const std::string_view inside =
        tags.starts_with('(') ? tags.substr(1, find_outside(tags.substr(1), ")")) : "";
    if (name == head && has_names(inside, wanted)) return true;
  }
  return false;
}

}  // namespace

void TagReader::sort_list(std::string_view list, bool is_nested, char joint) {
  parts_.clear();
  while (!list.empty()) {
    const std::string_view part = list.substr(
        0, is_nested ? find_outside(list, kSeparators) : list.find_first_of(kSeparators));
    if (!part.empty()) parts_.push_back(part);
    list.remove_prefix(std::min(part.size() + 1, list.size()));
  }
  std::ranges::sort(parts_);
  parts_.erase(std::ranges::unique(parts_).begin(), parts_.end());
  joined_.assign(1, joint);
  for (const std::string_view part : parts_) joined_.append(part).push_back(joint);
}

std::string_view TagReader::canonical(std::string_view tags) {
  tags = normalizer_.normalize(tags);
  const bool is_nested = tags.find('(') != std::string_view::npos && has_sound_brackets(tags);
  if (is_nested) {
    // Each list is sorted as its bracket closes, so inner lists come before outer ones.
    nested_.clear();
    opened_.clear();
    for (const char byte : tags) {
      if (byte == ')') {
        const size_t start = opened_.back();
        opened_.pop_back();
        sort_list(std::string_view(nested_).substr(start), true, ',');
        nested_.resize(start);
        nested_.append(joined_, 1, joined_.size() - 2);
      }
      nested_ += byte;
      if (byte == '(') opened_.push_back(nested_.size());
    }
    tags = nested_;
  }
  sort_list(tags, is_nested, ';');
  return joined_;
}

bool includes_tags(std::string_view tags, std::string_view wanted) {
  const bool is_nested = tags.find('(') != std::string_view::npos;
  for (; wanted.size() > 1; wanted.remove_prefix(wanted.find(';', 1))) {
    const std::string_view tag = wanted.substr(0, wanted.find(';', 1) + 1);
    if (tags.find(tag) == std::string_view::npos && tag != part_of_speech(tags) &&
        !(is_nested && has_nested(tags, tag)))
      return false;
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
