#include "rules/model/rule_set.h"

#include <algorithm>

namespace strlearn::rules {
namespace {

// Spaces part tokens. An empty chunk, which is a deletion, gets none.
void append_symbol(std::string_view symbol, text::Unit unit, std::string &text) {
  if (unit == text::Unit::kTokens && !text.empty() && !symbol.empty()) text += ' ';
  text += symbol;
}

}  // namespace

void join_symbols(std::span<const std::string_view> symbols, text::Unit unit, std::string &text) {
  text.clear();
  for (const std::string_view symbol : symbols) append_symbol(symbol, unit, text);
}

std::string RuleSet::spell(std::span<const Id> symbols, text::Unit unit) const {
  std::string text;
  for (const Id symbol : symbols) append_symbol(texts[symbol], unit, text);
  return text;
}

Id RuleSet::add_chunk(std::span<const std::string_view> symbols) {
  if (symbols.size() == 1) return texts.add(symbols[0]);
  std::string text;
  join_symbols(symbols, conventions.target_unit, text);
  return texts.add(text);
}

std::vector<Id> RuleSet::class_of_each() const {
  std::vector<Id> class_of(texts.size(), kNoId);
  for (size_t index = 0; index < classes.size(); ++index) {
    for (const Id member : classes[index].members) class_of[member] = static_cast<Id>(index);
  }
  return class_of;
}

bool is_well_formed(const Rule &rule) {
  const auto span = static_cast<int64_t>(rule.from.size());
  if (span == 0 || span > INT32_MAX || rule.to.size() != rule.from.size()) return false;
  if (std::ranges::adjacent_find(rule.tests, std::greater_equal()) != rule.tests.end())
    return false;
  if (rule.matched.exists() ? span != 1 : rule.written.exists()) return false;
  const auto is_tested = [&](int64_t offset) {
    return (offset >= 0 && offset < span) ||
           std::ranges::binary_search(rule.tests, offset, {}, &Test::offset);
  };
  return std::ranges::all_of(rule.tests, [&](const Test &test) {
    const int64_t offset = test.offset;
    if (offset >= 0 && offset < span) {
      return is_input(test.attribute) || is_feature(test.attribute) ||
             (test.attribute == Attribute::kClass && rule.matched.exists());
    }
    const int64_t outwards = offset < 0 ? -1 : 1;
    const bool is_alone =
        std::ranges::equal_range(rule.tests, test.offset, {}, &Test::offset).size() == 1;
    if (test.attribute == Attribute::kEdge && (is_tested(offset + outwards) || !is_alone))
      return false;
    return is_tested(offset - outwards);
  });
}

}  // namespace strlearn::rules
