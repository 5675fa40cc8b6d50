#include "paradigm/query/table_votes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace strlearn::paradigm {
namespace {

// Chosen by cross-validation on the training tables of seven languages. Of the neighbours, which
// end most like the lemma, the voters are those that best explain the given forms; each votes from
// the lemma and from so many of those.
constexpr size_t kMaxNeighbours = 200;
constexpr size_t kMaxVoters = 40;
constexpr size_t kMaxSources = 32;
constexpr double kAgreement = 5.4;   // the log trust that explaining one given form earns
constexpr double kClassVotes = 0.5;  // beside 1 for the analogies

}  // namespace

void TableVotes::start(WordView lemma, std::span<const GivenForm> given) {
  lemma_ = lemma;
  given_ = given;
  fits_.clear();
  for (const ClassRanking::Fit &fit : ranking_.rank(lemma)) {
    if (agrees(ranking_.paradigm(fit), ranking_.values(fit), given)) fits_.push_back(fit);
  }
  by_ending_.clear();
  for (const Model::Known &table : model_.tables())
    by_ending_.push_back({&table, static_cast<double>(common_suffix(table.lemma, lemma))});
  std::ranges::sort(by_ending_, {},
                    [](const Neighbour &each) { return std::pair(-each.trust, each.table); });
  trusts_.assign(by_ending_.size(), std::numeric_limits<double>::quiet_NaN());
}

bool TableVotes::spell(const Model::Known &table, uint32_t tags, Word &form) const {
  const std::span<const Cell> cells = cells_with(*table.paradigm, tags);
  form.clear();
  if (!cells.empty()) generate(cells[0].pattern, table.member->values, form);
  return !cells.empty();
}

// By how many of the given forms follow from the lemma as this table's do from its own.
double TableVotes::trust_in(const Model::Known &table) {
  double &trust = trusts_[static_cast<size_t>(&table - model_.tables().data())];
  if (!std::isnan(trust)) return trust;
  const auto sources = given_.first(std::min(given_.size(), kMaxSources));
  double right = 0;
  for (const GivenForm &given : sources) {
    answer_.clear();
    if (spell(table, given.tags, to_) && analogy_.solve(table.lemma, to_, lemma_, answer_) &&
        answer_ == given.form)
      ++right;
  }
  return trust = kAgreement * right / std::sqrt(std::max(1.0, static_cast<double>(sources.size())));
}

void TableVotes::find_neighbours(uint32_t tags) {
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
void TableVotes::share_out(size_t first, double total) {
  double sum = 0;
  for (const Vote &vote : std::span(votes_).subspan(first)) sum += vote.weight;
  for (Vote &vote : std::span(votes_).subspan(first)) vote.weight *= total / sum;
}

// Some cells predict another almost without fail, as a German noun's nominative plural does its
// genitive plural. That shows in the votes themselves: from such a source the analogies apply, and
// agree. The powers were chosen on held-out tables of seven languages, where they add a point.
void TableVotes::weigh_sources(std::span<const uint32_t> attempts) {
  constexpr double kAgreementPower = 6;
  constexpr double kCoveragePower = 2;
  constexpr double kEveningPower =
      -0.3;  // keeps one close resemblance from drowning the other sources
  std::ranges::sort(votes_, {}, [&](const Vote &vote) {
    return std::tuple(vote.source, pool_[vote.form], vote.form.start);
  });
  for (size_t begin = 0, end = 0; begin < votes_.size(); begin = end) {
    double total = 0;
    double run = 0;
    double longest_run = 0;
    for (; end < votes_.size() && votes_[end].source == votes_[begin].source; ++end) {
      run = end > begin && pool_[votes_[end].form] == pool_[votes_[end - 1].form] ? run + 1 : 1;
      longest_run = std::max(longest_run, run);
      total += votes_[end].weight;
    }
    const auto count = static_cast<double>(end - begin);
    const double factor = std::pow(longest_run / (count + 1), kAgreementPower) *
                          std::pow(count / (attempts[votes_[begin].source] + 1), kCoveragePower) *
                          std::pow(total, kEveningPower);
    for (Vote &vote : std::span(votes_).subspan(begin, end - begin)) vote.weight *= factor;
  }
}

void TableVotes::vote_by_analogy(uint32_t tags) {
  find_neighbours(tags);
  size_t voters = 0;
  std::array<uint32_t, kMaxSources + 1> attempts{};
  for (const auto [table, trust] : neighbours_) {
    const size_t before = votes_.size();
    spell(*table, tags, to_);
    const auto vote = [&, trust = trust](WordView from, WordView form, uint32_t source) {
      std::optional<double> score;
      const WordPool::Handle answer =
          pool_.add([&](Word &buffer) { score = analogy_.solve(from, to_, form, buffer); });
      ++attempts.at(source);
      if (score)
        votes_.push_back({answer, std::exp(std::clamp(*score + trust, -200.0, 200.0)), source});
    };
    vote(table->lemma, lemma_, 0);
    uint32_t source = 0;
    for (const GivenForm &given : given_.first(std::min(given_.size(), kMaxSources))) {
      ++source;
      if (spell(*table, given.tags, from_)) vote(from_, given.form, source);
    }
    if (votes_.size() > before && ++voters == kMaxVoters) break;
  }
  if (!model_.is_of_format_1()) weigh_sources(attempts);
  share_out(0, 1);
}

void TableVotes::vote_by_class(uint32_t tags) {
  const size_t first = votes_.size();
  for (const ClassRanking::Fit &fit : fits_) {
    const std::span<const Cell> cells = cells_with(ranking_.paradigm(fit), tags);
    if (!cells.empty())
      votes_.push_back({pool_.add_form(cells[0].pattern, ranking_.values(fit)), fit.probability});
  }
  share_out(first, kClassVotes);
}

std::span<const TableVotes::Share> TableVotes::count(uint32_t tags) {
  votes_.clear();
  pool_.clear();
  shares_.clear();
  if (tags == CellCatalog::kAbsent) return shares_;
  vote_by_analogy(tags);
  vote_by_class(tags);
  share_out(0, 1);
  std::ranges::sort(votes_, {},
                    [&](const Vote &vote) { return std::pair(pool_[vote.form], vote.form.start); });
  for (const Vote &vote : votes_) {
    if (shares_.empty() || shares_.back().form != pool_[vote.form])
      shares_.push_back({pool_[vote.form], 0});
    shares_.back().share += vote.weight;
  }
  std::ranges::sort(shares_, {},
                    [](const Share &each) { return std::pair(-each.share, each.form); });
  return shares_;
}

}  // namespace strlearn::paradigm
