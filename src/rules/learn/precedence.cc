#include "rules/learn/precedence.h"

#include <xxhash.h>

#include <algorithm>

namespace strlearn::rules {
namespace {

// What a text does in a rule, where it is not the value of a test. These only salt the hash, but
// other values would break ties otherwise, and so change what a corpus gives.
enum Role : uint8_t { kOutputRole = 16, kMatchedRole = 32, kWrittenRole };

uint64_t hash_of(std::string_view text, int32_t offset, size_t role) {
  return XXH3_64bits_withSeed(text.data(), text.size(),
                              uint64_t{static_cast<uint32_t>(offset)} << 8U | role);
}

// By attribute: symbols, then classes, then features. Among rules that the data cannot tell apart,
// these did best on held-out text.
constexpr std::array<uint32_t, kAttributes> kRanks = {4,  8,  5,  9,  4,  12, 4,  8, 12,
                                                      12, 12, 12, 16, 16, 16, 16, 4, 12};
// Of two rules that mend the same errors, the one that names its chunk risks less.
constexpr uint32_t kWildcardRank = 9;

}  // namespace

void Precedence::add_test(const RuleSet &set, const Test &test) {
  const Attribute attribute = test.attribute;
  std::string_view value;
  if (attribute != Attribute::kEdge && attribute != Attribute::kAny) {
    value = set.texts[is_class(attribute) ? set.classes[test.value].name : test.value];
  }
  ++size;
  rank += kRanks.at(index_of(attribute)) +
          static_cast<uint32_t>(std::abs(test.offset)) * (test.offset < 0 ? 12 : 8);
  hash += hash_of(value, test.offset, index_of(attribute));
}

void Precedence::add_from(const RuleSet &set, int32_t offset, Id chunk) {
  add_test(set, {offset, Attribute::kCurrent, chunk});
  ++span;
}

void Precedence::add_to(const RuleSet &set, int32_t offset, Id chunk) {
  hash += hash_of(set.texts[chunk], offset, kOutputRole);
}

void Precedence::add_matched(Frame frame) {
  ++size;
  ++span;
  rank += kWildcardRank;
  hash += hash_of(frame.before, -1, kMatchedRole) + hash_of(frame.after, 1, kMatchedRole);
}

void Precedence::add_written(Frame frame) {
  hash += hash_of(frame.before, -1, kWrittenRole) + hash_of(frame.after, 1, kWrittenRole);
}

Precedence precedence_of(const RuleSet &set, const Rule &rule) {
  if (rule.matched.exists()) {
    Precedence precedence;
    precedence.add_matched(set.frame(rule.matched));
    if (rule.written.exists()) precedence.add_written(set.frame(rule.written));
    for (const Test &test : rule.tests) precedence.add_test(set, test);
    return precedence;
  }
  const auto first =
      static_cast<int32_t>(std::ranges::mismatch(rule.from, rule.to).in1 - rule.from.begin());
  Precedence precedence;
  for (size_t index = 0; index < rule.from.size(); ++index) {
    const int32_t offset = static_cast<int32_t>(index) - first;
    precedence.add_from(set, offset, rule.from[index]);
    if (offset >= 0) precedence.add_to(set, offset, rule.to[index]);
  }
  for (const auto &[offset, attribute, value] : rule.tests)
    precedence.add_test(set, {offset - first, attribute, value});
  return precedence;
}

}  // namespace strlearn::rules
