#include "rules/learn/pair_shape.h"

#include <algorithm>
#include <set>

namespace strlearn::rules {

PairShape::PairShape(const corpus::Records &records, const RuleSet &set)
    : records_(records),
      set_(set),
      space_(set.texts.find(" ")),
      sources_{std::vector<bool>(set.texts.size())},
      targets_{sources_},
      last_target_(set.texts.size()) {}

void PairShape::Side::add(std::span<const Id> more) {
  symbols += more.size();
  for (const Id symbol : more) {
    distinct += has[symbol] ? 0U : 1U;
    has[symbol] = true;
  }
}

void PairShape::add(const align::Pair &pair) {
  const auto [source, target] = pair;
  if (even_pairs_ == pairs_) first_uneven_ = pairs_;
  ++pairs_;
  sources_.add(source);
  targets_.add(target);
  single_targets_ += target.size() == 1 && source.size() > 1 ? 1U : 0U;
  added_spaces_ += std::ranges::count(target, space_) - std::ranges::count(source, space_);
  for (const Id symbol : target) last_target_[symbol] = pairs_;
  for (const Id symbol : source) shared_symbols_ += last_target_[symbol] == pairs_ ? 1U : 0U;
  if (source.size() != target.size()) return;
  ++even_pairs_;
  even_symbols_ += source.size();
  for (size_t index = 0; index < source.size(); ++index)
    even_copies_ += source[index] == target[index] ? 1U : 0U;
}

// Tags are few beside words. Phones are not few beside letters, which may pair up as well.
bool PairShape::has_tags() const {
  return 2 * even_copies_ < even_symbols_ && 2 * targets_.distinct <= sources_.distinct;
}

bool PairShape::looks_like_tagging() const {
  if (100 * even_pairs_ >= 99 * pairs_) return 2 * even_copies_ < even_symbols_;
  return has_tags() && 4 * even_pairs_ >= 3 * pairs_;
}

// Whether many different sources share a few whole targets, as words share tags.
bool PairShape::has_few_targets() const {
  constexpr size_t kSourcesPerTarget = 10;
  constexpr size_t kSample = 2000;
  std::set<std::string_view> sources;
  std::set<std::string_view> targets;
  for (size_t record = 0; record < pairs_; record += pairs_ / kSample + 1) {
    sources.insert(records_.field(record, 0));
    targets.insert(records_.field(record, 1));
  }
  return kSourcesPerTarget * targets.size() <= sources.size();
}

void PairShape::warn_of_slips(const Parameters &parameters, const Monitor &monitor) const {
  const bool has_tokens = set_.conventions.unit == text::Unit::kTokens;
  const bool has_target_tokens = set_.conventions.target_unit == text::Unit::kTokens;
  const std::string start = records_.origin(0) + ": ";
  if (parameters.edits_each_token) return;
  if (!has_tokens && (records_.traits().is_tagged || has_few_targets())) {
    monitor.warn(start + "the targets look like tags, such as " + quote(records_.field(0, 1)) +
                 "; if they are, set unit to tokens");
  } else if (!has_target_tokens && 4 * added_spaces_ > static_cast<ptrdiff_t>(targets_.symbols)) {
    monitor.warn(start +
                 "the targets look like symbols separated by spaces; if they are, set target-unit "
                 "to tokens");
  } else if (!has_tokens && has_target_tokens && targets_.symbols <= pairs_ &&
             2 * single_targets_ > pairs_) {
    monitor.warn(start + "every target is a single token, such as " + quote(records_.field(0, 1)) +
                 "; if these are phones, put spaces between them, or set target-unit to chars");
  } else if (has_tokens && has_target_tokens && !parameters.tagging && has_tags() &&
             parameters.family == Family::kGeneral && even_pairs_ < pairs_ &&
             parameters.settings.text("tagging") == "auto") {
    monitor.warn(records_.origin(first_uneven_) + ": tagging is off, as " +
                 std::to_string(pairs_ - even_pairs_) +
                 " pairs like this one have unequal numbers of tokens; set tagging to on to skip "
                 "them, or to off if these are no tags");
  }
}

void PairShape::record_alphabet(RuleSet &set) const {
  for (Id symbol = 0; symbol < sources_.has.size(); ++symbol) {
    if (sources_.has[symbol]) set.alphabet.add(set.texts[symbol]);
  }
  set.copies_most = copies_most();
}

bool PairShape::copies_most() const {
  return set_.conventions.unit == set_.conventions.target_unit &&
         2 * shared_symbols_ > sources_.symbols;
}

}  // namespace strlearn::rules
