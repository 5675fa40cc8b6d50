#include "rules/query/rewriter.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn::rules {

void Rewriter::rewrite(std::string_view text, Tags tags) {
  if (text.size() > size_t{64} << 20U)
    throw Error(Status::kLimit, "a string to rewrite holds at most 64 MiB");
  symbols_ = inputs_.split(text);
  cells_.resize(size() + 2);
  next_rules_.resize(size());
  agenda_.clear();
  stack_.clear();
  firings_.clear();
  changes_.truncate(0);
  new_chunks_.assign(model_.index().wildcard_roots().empty() ? 0 : size(), 0);
  cells_.front() = cells_.back() = Model::kEdgeCell;
  for (size_t position = 0; position < size(); ++position) {
    Cell &cell = cells_[position + 1];
    model_.start(symbols_[position], spelling_, cell);
    cell[index_of(Attribute::kPos)] = tags.pos;
    cell[index_of(Attribute::kFeats)] = tags.feats;
  }
  for (size_t position = 0; position < size(); ++position) {
    next_rules_[position] = RuleIndex::kNoRule;
    look_up(position, 0);
  }
  while (!agenda_.empty()) fire_next_rule();
}

void Rewriter::look_up(size_t position, uint32_t earliest) {
  const RuleSet &set = model_.set();
  for (const auto [frame, root] : model_.index().wildcard_roots()) {
    if (!set.frame(frame).hole_in(chunk(position), set.joint()).empty()) stack_.push_back(root);
  }
  const uint32_t rule = model_.index().first_match(&cells_[position + 1], earliest, stack_);
  if (std::exchange(next_rules_[position], rule) == rule || rule == RuleIndex::kNoRule) return;
  agenda_.push_back({rule, static_cast<uint32_t>(position)});
  std::ranges::push_heap(agenda_, std::greater());
}

// Returns the place of the change.
uint32_t Rewriter::fire_wildcard(const Rule &rule, size_t position) {
  const RuleSet &set = model_.set();
  const auto change = static_cast<uint32_t>(changes_.size());
  output_ = chunk(position);
  changes_.add(output_);
  output_ = set.texts[rule.to[0]];
  if (rule.written.exists()) {
    set.frame(rule.written)
        .fill(set.frame(rule.matched).hole_in(changes_[change], set.joint()), set.joint(), output_);
  }
  changes_.add(outputs_.normalize(output_));
  new_chunks_[position] = change + 1;
  model_.set_current(set.texts.find(changes_[change + 1]), cells_[position + 1]);
  return change;
}

// All matches were found in the string as it was before the rule; the leftmost win.
void Rewriter::fire_next_rule() {
  const uint32_t rule = agenda_.front().rule;
  const Rule &fired = model_.set().rules[rule];
  const std::vector<Id> &to = fired.to;
  matches_.clear();
  for (size_t free = 0; !agenda_.empty() && agenda_.front().rule == rule; agenda_.pop_back()) {
    std::ranges::pop_heap(agenda_, std::greater());
    Firing match = agenda_.back();
    if (next_rules_[match.position] != rule) continue;
    next_rules_[match.position] = RuleIndex::kNoRule;
    matches_.push_back(match);
    if (match.position < free) continue;
    if (fired.matched.exists()) {
      match.change = fire_wildcard(fired, match.position);
    } else {
      for (size_t index = 0; index < to.size(); ++index)
        model_.set_current(to[index], cells_[match.position + 1 + index]);
    }
    free = match.position + to.size();
    firings_.push_back(match);
  }
  if (!matches_.empty()) look_again(matches_);
}

void Rewriter::look_again(std::span<const Firing> matches) {
  const RuleIndex &index = model_.index();
  const uint32_t rule = matches[0].rule;
  const size_t span = model_.set().rules[rule].to.size();
  const RuleIndex::Reach widest = index.widest_reach();
  size_t done = 0;
  for (size_t match = 0; match < matches.size(); ++match) {
    const size_t begin = matches[match].position;
    const size_t end = begin + span;
    // Each position is visited once, between the nearest matches on its two sides.
    const size_t next = match + 1 < matches.size() ? matches[match + 1].position : SIZE_MAX;
    const size_t stop = std::min({size(), end + widest.left, next});
    for (size_t position = std::max(done, begin - std::min<size_t>(begin, widest.right));
         position < stop; ++position) {
      const RuleIndex::Reach reach =
          index.reach(cells_[position + 1][index_of(Attribute::kCurrent)]);
      const bool sees_this = position + reach.right >= begin && position < end + reach.left;
      if (sees_this || position + reach.right >= next) look_up(position, rule + 1);
    }
    done = stop;
  }
}

std::string_view Rewriter::chunk(size_t position) const {
  const Id current = cells_[position + 1][index_of(Attribute::kCurrent)];
  if (current != kNoId) return model_.set().texts[current];
  return new_chunks_.empty() || new_chunks_[position] == 0 ? symbols_[position]
                                                           : changes_[new_chunks_[position]];
}

std::string_view Rewriter::tidy(std::string_view text) {
  const text::Unit unit = model_.set().conventions.target_unit;
  if (unit != text::Unit::kTokens) return outputs_.normalize(text);
  join_symbols(outputs_.split(text), unit, output_);
  return output_;
}

std::string_view Rewriter::output() {
  const Conventions &conventions = model_.set().conventions;
  const bool has_spaces = conventions.target_unit == text::Unit::kTokens;
  output_.clear();
  for (size_t position = 0; position < size(); ++position) {
    const std::string_view text = chunk(position);
    // A space that passes through is no token.
    if (text.empty() ||
        (has_spaces && conventions.unit != text::Unit::kTokens && outputs_.split(text).empty()))
      continue;
    if (has_spaces && !output_.empty()) output_ += ' ';
    output_ += text;
  }
  // A chunk may start with a mark that composes with the one before.
  return has_spaces ? output_ : outputs_.normalize(output_);
}

}  // namespace strlearn::rules
