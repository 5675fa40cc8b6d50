#include "paradigm/query/completer.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace strlearn::paradigm {
namespace {

constexpr size_t kMaxNeighbours = 200;
constexpr size_t kMaxVoters = 40;
constexpr size_t kMaxSources = 32;
constexpr double kAgreement = 5.4;
constexpr double kClassVotes = 0.5;  // beside 1 for the analogies

}  // namespace

template <typename Values>
bool Completer::agrees(const Paradigm &paradigm, const Values &values) {
  return std::ranges::all_of(given_, [&](const Given &given) {
    const std::span<const Cell> cells = cells_with(paradigm, given.tags);
    return cells.empty() || std::ranges::any_of(cells, [&](const Cell &cell) {
             answer_.clear();
             generate(cell.pattern, values, answer_);
             return answer_ == given.form;
           });
  });
}

void Completer::start(WordView lemma, std::span<const Given> given) {
  lemma_ = lemma;
  given_ = given;
  fits_.clear();
  for (const ClassRanking::Fit &fit : ranking_.rank(lemma)) {
    if (agrees(ranking_.paradigm(fit), ranking_.values(fit))) fits_.push_back(fit);
  }
  by_ending_.clear();
  for (const Model::Known &table : model_.tables())
    by_ending_.push_back({&table, static_cast<double>(common_suffix(table.lemma, lemma))});
  std::ranges::sort(by_ending_, {},
                    [](const Neighbour &each) { return std::pair(-each.trust, each.table); });
  trusts_.assign(by_ending_.size(), std::numeric_limits<double>::quiet_NaN());
}

bool Completer::spell(const Model::Known &table, uint32_t tags, Word &form) const {
  const std::span<const Cell> cells = cells_with(*table.paradigm, tags);
  form.clear();
  if (!cells.empty()) generate(cells[0].pattern, table.member->values, form);
  return !cells.empty();
}

// By how many of the given forms follow from the lemma as this table's do from its own.
double Completer::trust_in(const Model::Known &table) {
  double &trust = trusts_[static_cast<size_t>(&table - model_.tables().data())];
  if (!std::isnan(trust)) return trust;
  const auto sources = given_.first(std::min(given_.size(), kMaxSources));
  double right = 0;
  for (const Given &given : sources) {
    answer_.clear();
    if (spell(table, given.tags, to_) && analogy_.solve(table.lemma, to_, lemma_, answer_) &&
        answer_ == given.form)
      ++right;
  }
  return trust = kAgreement * right / std::sqrt(std::max(1.0, static_cast<double>(sources.size())));
}

void Completer::find_neighbours(uint32_t tags) {
  neighbours_.clear();
  for (const auto [table, shared] : by_ending_) {
    if (neighbours_.size() == kMaxNeighbours) break;
    if (!cells_with(*table->paradigm, tags).empty())
      neighbours_.push_back({table, trust_in(*table) + shared * 1e-3});
  }
  std::ranges::sort(neighbours_, {},
                    [](const Neighbour &each) { return std::pair(-each.trust, each.table); });
}

// Scales the votes from `first` on so that they add up to `total`.
void Completer::share_out(size_t first, double total) {
  double sum = 0;
  for (const Vote &vote : std::span(votes_).subspan(first)) sum += vote.weight;
  for (Vote &vote : std::span(votes_).subspan(first)) vote.weight *= total / sum;
}

void Completer::vote_by_analogy(uint32_t tags) {
  find_neighbours(tags);
  size_t voters = 0;
  for (const auto [table, trust] : neighbours_) {
    const size_t before = votes_.size();
    spell(*table, tags, to_);
    const auto vote = [&, trust = trust](WordView from, WordView form) {
      std::optional<double> score;
      const WordPool::Handle answer =
          pool_.add([&](Word &buffer) { score = analogy_.solve(from, to_, form, buffer); });
      if (score) votes_.push_back({answer, std::exp(std::clamp(*score + trust, -200.0, 200.0))});
    };
    vote(table->lemma, lemma_);
    for (const Given &given : given_.first(std::min(given_.size(), kMaxSources))) {
      if (spell(*table, given.tags, from_)) vote(from_, given.form);
    }
    if (votes_.size() > before && ++voters == kMaxVoters) break;
  }
  share_out(0, 1);
}

void Completer::vote_by_class(uint32_t tags) {
  const size_t first = votes_.size();
  for (const ClassRanking::Fit &fit : fits_) {
    const std::span<const Cell> cells = cells_with(ranking_.paradigm(fit), tags);
    if (!cells.empty())
      votes_.push_back({pool_.add_form(cells[0].pattern, ranking_.values(fit)), fit.probability});
  }
  share_out(first, kClassVotes);
}

Completer::Guess Completer::guess(uint32_t tags) {
  if (const auto given = std::ranges::find(given_, tags, &Given::tags); given != given_.end())
    return {given->form, 1};
  for (const Model::Known &own : model_.tables_of(lemma_)) {
    if (agrees(*own.paradigm, own.member->values) && spell(own, tags, answer_)) return {answer_, 1};
  }
  votes_.clear();
  pool_.clear();
  vote_by_analogy(tags);
  vote_by_class(tags);
  share_out(0, 1);
  std::ranges::sort(votes_, {},
                    [&](const Vote &vote) { return std::pair(pool_[vote.form], vote.form.start); });
  Guess best = {{}, 0};
  Guess run = best;
  for (const Vote &vote : votes_) {
    run = {pool_[vote.form], vote.weight + (run.form == pool_[vote.form] ? run.probability : 0)};
    if (run.probability > best.probability) best = run;
  }
  return best;
}

}  // namespace strlearn::paradigm
