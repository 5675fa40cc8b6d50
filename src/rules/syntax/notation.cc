#include "rules/syntax/notation.h"

#include <algorithm>
#include <array>

#include "base/utf8.h"
#include "rules/model/features.h"
#include "text/escape.h"
#include "text/letter_case.h"

namespace strlearn::rules {

bool is_reserved_word(std::string_view word) {
  constexpr std::array<std::string_view, 14> kReserved = {
      "/",           "_",      "?",         "0",     "∅",     "→",       "unit",
      "target-unit", "column", "fold-case", "class", "start", "unknown", "ignore-case"};
  return word.starts_with('#') || std::ranges::find(kReserved, word) != kReserved.end();
}

bool is_plain_word(std::string_view text) {
  if (text.empty() || is_reserved_word(text)) return false;
  for (std::string_view rest = text; !rest.empty();) {
    const Decoded first = decode_utf8(rest);
    if (first.length == 0 || is_control(first.code_point) || text::is_space(first.code_point))
      return false;
    // A mark with no letter under it would be hard to see, and a byte-order mark impossible.
    const bool is_loose_mark =
        rest.size() == text.size() && text::kind_of(first.code_point) == text::CharacterKind::kMark;
    if (is_loose_mark || first.code_point == 0xFEFF) return false;
    rest.remove_prefix(first.length);
  }
  return text.find_first_of(kSyntaxMarks) == std::string_view::npos &&
         text.find_first_of("\";") == std::string_view::npos;
}

Notation::Notation(const RuleSet &set) : set_(set), splitter_(set.conventions.target_unit) {
  for (const SymbolClass &each : set.classes) class_names_.insert(set.texts[each.name]);
}

std::string Notation::word(std::string_view text) const {
  return is_plain_word(text) && !class_names_.contains(text) ? std::string(text)
                                                             : '"' + text::printable(text) + '"';
}

std::string Notation::chunk(Id chunk) {
  const std::string_view text = set_.texts[chunk];
  std::string result;
  for (const std::string_view symbol : splitter_.split(text))
    result.append(result.empty() ? "" : "+").append(word(symbol));
  return result.empty() ? "0" : result;
}

std::string Notation::alternatives(Id seen, std::string_view separator,
                                   std::string_view except) const {
  std::string result;
  text::Splitter tokens(text::Unit::kTokens);
  for (const std::string_view output : tokens.split(set_.texts[seen])) {
    if (output != except) result.append(separator).append(word(output));
  }
  return result;
}

std::string Notation::test(const Test &test) {
  switch (test.attribute) {
    case Attribute::kCurrent:
      return chunk(test.value);
    case Attribute::kClass:
      return std::string(set_.texts[set_.classes[test.value].name]);
    case Attribute::kInput:
      return "<" + word(set_.texts[test.value]) + ">";
    case Attribute::kInputClass:
      return "<" + std::string(set_.texts[set_.classes[test.value].name]) + ">";
    case Attribute::kEdge:
      return "#";
    case Attribute::kAny:
      return "?";
    case Attribute::kSeen: {
      const std::string list = alternatives(test.value, "|");
      return list.empty() ? "[unknown]" : "[seen=" + list.substr(1) + "]";
    }
    case Attribute::kPos:
    case Attribute::kFeats: {
      const std::string_view tag = set_.texts[test.value];
      return "[" + std::string(feature_name(test.attribute)) + "=" +
             (tag == kNoTag ? std::string(tag) : word(tag)) + "]";
    }
    default:
      return "[" + std::string(feature_name(test.attribute)) + "=" + word(set_.texts[test.value]) +
             "]";
  }
}

std::string Notation::position(const Rule &rule, int32_t offset) {
  std::string result;
  for (const Test &each : std::ranges::equal_range(rule.tests, offset, {}, &Test::offset))
    result += test(each);
  return result;
}

std::string Notation::frame(FrameIds frame, std::string_view hole) {
  return (set_.texts[frame.before].empty() ? "" : chunk(frame.before) + "+") + std::string(hole) +
         (set_.texts[frame.after].empty() ? "" : "+" + chunk(frame.after));
}

// A test of the chunk's class takes the place of the hole.
std::string Notation::wildcard_sides(const Rule &rule) {
  std::string hole = "?";
  std::string attached;
  for (const Test &each : std::ranges::equal_range(rule.tests, 0, {}, &Test::offset)) {
    if (each.attribute == Attribute::kClass) {
      hole = test(each);
    } else {
      attached += test(each);
    }
  }
  return frame(rule.matched, hole) + attached + " -> " +
         (rule.written.exists() ? frame(rule.written, "?") : chunk(rule.to[0]));
}

std::string Notation::whole_word(const WholeWord &entry) {
  std::string result = "word " + word(set_.texts[entry.input]);
  if (entry.pos != kNoId) result += test({0, Attribute::kPos, entry.pos});
  if (entry.feats != kNoId) result += test({0, Attribute::kFeats, entry.feats});
  return result + " = " + word(set_.texts[entry.output]);
}

std::string Notation::rule(const Rule &rule) {
  const auto span = static_cast<int32_t>(rule.from.size());
  const int32_t first = rule.tests.empty() ? 0 : std::min(rule.tests.front().offset, 0);
  const int32_t end = rule.tests.empty() ? span : std::max(rule.tests.back().offset + 1, span);
  std::string result;
  if (rule.matched.exists()) {
    result = wildcard_sides(rule);
  } else {
    for (int32_t offset = 0; offset < span; ++offset)
      result += chunk(rule.from[static_cast<size_t>(offset)]) + position(rule, offset) + " ";
    result += "->";
    for (const Id each : rule.to) result += " " + chunk(each);
  }
  if (first == 0 && end == span) return result;
  result += " /";
  for (int32_t offset = first; offset < 0; ++offset) result += " " + position(rule, offset);
  result += " _";
  for (int32_t offset = span; offset < end; ++offset) result += " " + position(rule, offset);
  return result;
}

}  // namespace strlearn::rules
