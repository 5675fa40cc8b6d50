#include "paradigm/query/analyzer.h"

#include <algorithm>
#include <cmath>

#include "paradigm/model/tags.h"

namespace strlearn::paradigm {
namespace {

// The most lemmas whose classes are ranked.
constexpr size_t kMostRanked = 8;

// What the pruned search finds is not all there is, and no guess should look like a known word.
constexpr double kPrunedShare = 0.99;

double bounded_exp(double log_value) { return std::exp(std::clamp(log_value, -300.0, 300.0)); }

}  // namespace

void Analyzer::start(WordView form, std::string_view wanted) {
  if (index_ == nullptr) index_ = &model_.forms();
  form_ = form;
  wanted_ = wanted;
  analyses_.clear();
  pool_.clear();
}

bool Analyzer::is_wanted(uint32_t tags) const {
  return wanted_.size() <= 1 || includes_tags(model_.cells()[tags], wanted_);
}

// Returns the sum of the scores that it added.
double Analyzer::add(WordPool::Handle lemma, const FormIndex::Reading &reading, double score) {
  const size_t before = analyses_.size();
  for (const uint32_t tags : reading.tags) {
    if (is_wanted(tags)) analyses_.push_back({lemma, tags, score});
  }
  return score * static_cast<double>(analyses_.size() - before);
}

void Analyzer::add_known() {
  const auto add_lemma = [&](const Model::Known &table) {
    return pool_.add([&](Word &buffer) { buffer += table.lemma; });
  };
  index_->for_each_known(form_, [&](uint32_t number, const FormIndex::Reading &reading) {
    const Model::Known &table = model_.tables()[number];
    spelled_.clear();
    generate(reading.pattern, table.member->values, spelled_);
    if (spelled_ == form_) add(add_lemma(table), reading, 1);
  });
  // A lemma that is a cell of its own has no tags, but it has its table's part of speech.
  for (const Model::Known &table : model_.tables_of(form_)) {
    const std::vector<Cell> &cells = table.paradigm->cells;
    if (cells[table.member->lemma_cell].tags == kLemmaTags &&
        includes_tags(part_of_speech(model_.cells()[cells.back().tags]), wanted_))
      analyses_.push_back({add_lemma(table), kLemmaTags, 1});
  }
}

bool Analyzer::knows(WordView form) {
  start(form, {});
  add_known();
  return !analyses_.empty();
}

void Analyzer::add_fits(const FormIndex::Reading &reading) {
  // A very long form could otherwise fill the memory with its lemmas.
  constexpr size_t kMaxSymbols = size_t{1} << 22U;
  if (wanted_.size() > 1 &&
      std::ranges::none_of(reading.tags, [&](uint32_t tags) { return is_wanted(tags); }))
    return;
  bool fits = matcher_.start(reading.pattern, form_);
  for (size_t way = 0;
       fits && way < kMaxWays && (way == 0 || fits_.size() * form_.size() < kMaxSymbols);
       fits = matcher_.next(), ++way) {
    fits_.push_back(
        {pool_.add_form(model_.classes()[reading.inflection_class].lemma, matcher_.values()),
         &reading});
  }
}

// The highest priority first.
void Analyzer::group_by_lemma() {
  lemmas_.clear();
  std::ranges::sort(fits_, {},
                    [&](const Fit &fit) { return std::pair(pool_[fit.lemma], fit.lemma.start); });
  for (size_t begin = 0, end = 0; begin < fits_.size(); begin = end) {
    const WordView lemma = pool_[fits_[begin].lemma];
    double members = 0;
    for (; end < fits_.size() && pool_[fits_[end].lemma] == lemma; ++end)
      members += model_.classes()[fits_[end].reading->inflection_class].size;
    const double log_probability = index_->lemmas().log_probability(lemma);
    lemmas_.push_back({begin, end, log_probability, log_probability + 0.5 * std::log(members)});
  }
  std::ranges::sort(lemmas_, {},
                    [](const Lemma &each) { return std::pair(-each.priority, each.begin); });
}

// Adds the cells of the lemma's ranked tables that have the form. Returns the highest score.
double Analyzer::add_ranked(const Lemma &lemma, std::span<const ClassRanking::Fit> ranked,
                            double scale) {
  double highest = 0;
  for (const ClassRanking::Fit &fit : ranked) {
    const std::span<const WordView> values = ranking_.values(fit);
    size_t variable_symbols = 0;
    for (const WordView value : values) variable_symbols += value.size();
    for (const FormIndex::Reading &reading : index_->readings_of(fit.inflection_class)) {
      if (reading.pattern.size() + variable_symbols != form_.size() + values.size() ||
          (reading.pattern.back() != kVariable && reading.pattern.back() != form_.back()))
        continue;
      spelled_.clear();
      generate(reading.pattern, values, spelled_);
      if (spelled_ == form_ && add(fits_[lemma.begin].lemma, reading, scale * fit.probability) > 0)
        highest = std::max(highest, scale * fit.probability);
    }
  }
  return highest;
}

// Returns the total that the scores are shares of.
double Analyzer::search_fully(size_t top) {
  // Every fit is listed, though its class was not ranked for the lemma or was in other ways.
  constexpr double kUnranked = 1e-9;
  fits_.clear();
  index_->readings_by_ending().for_each(
      form_, [&](uint32_t number) { add_fits(index_->reading(number)); });
  group_by_lemma();
  double total = 0;
  for (size_t index = 0; index < lemmas_.size() && (top == 0 || index < kMostRanked + top);
       ++index) {
    const Lemma &lemma = lemmas_[index];
    const double log_ratio = lemma.log_probability - lemmas_[0].log_probability;
    if (index < kMostRanked) {
      const size_t before = analyses_.size();
      const auto ranked = ranking_.rank(pool_[fits_[lemma.begin].lemma]);
      add_ranked(lemma, ranked, bounded_exp(log_ratio + ranking_.log_support()));
      for (const Analysis &each : std::span(analyses_).subspan(before)) total += each.score;
    }
    for (const Fit &fit : std::span(fits_).subspan(lemma.begin, lemma.end - lemma.begin)) {
      const double added = add(fit.lemma, *fit.reading, kUnranked * bounded_exp(log_ratio));
      if (index < kMostRanked) total += added;
    }
  }
  return total;
}

// With few patterns the full search is quick. Scattered forms show too few of the cells.
bool Analyzer::may_prune() const {
  constexpr size_t kFewReadings = 500;
  return !model_.is_of_format_1() && index_->readings() > kFewReadings &&
         !model_.cells().has_scattered();
}

// Returns the same, or 0 and adds nothing if it finds fewer than `top` analyses.
double Analyzer::search_pruned(size_t top) {
  // Chosen on the Wiktionary development sets, as the least that keep the accuracy of the full
  // search.
  constexpr size_t kNeighbours = 32;
  constexpr double kClassMargin = 3;
  constexpr double kLemmaRatio = 0.1;
  const bool wants_several = top > 1;
  const bool has_corpus = model_.attested().size() > 0;
  readings_.clear();
  for (const FormIndex::KnownForm &known :
       index_->neighbours(form_, kNeighbours * (wants_several ? 4 : 1)))
    readings_.push_back(known.reading);
  std::ranges::sort(readings_);
  readings_.erase(std::ranges::unique(readings_).begin(), readings_.end());
  fits_.clear();
  for (const uint32_t number : readings_) add_fits(index_->reading(number));
  group_by_lemma();
  const size_t first = analyses_.size();
  double highest = 0;
  for (const Lemma &lemma : std::span(lemmas_).first(std::min(lemmas_.size(), kMostRanked))) {
    // No analysis of a lemma scores more than the lemma does, unless a corpus vouches for it.
    const double log_ratio = lemma.log_probability - lemmas_[0].log_probability;
    if (!wants_several && !has_corpus && bounded_exp(log_ratio) < kLemmaRatio * highest) continue;
    const auto ranked = ranking_.rank(pool_[fits_[lemma.begin].lemma],
                                      kClassMargin * (wants_several || has_corpus ? 3 : 1));
    highest = std::max(highest,
                       add_ranked(lemma, ranked, bounded_exp(log_ratio + ranking_.log_support())));
  }
  merge_equal(first, HUGE_VAL);
  if (analyses_.size() < first + top) analyses_.resize(first);
  double total = 0;
  for (const Analysis &each : std::span(analyses_).subspan(first)) total += each.score;
  return total;
}

// Among those from `first` on. Their scores add up, to at most `most`.
void Analyzer::merge_equal(size_t first, double most) {
  const std::span merged = std::span(analyses_).subspan(first);
  std::ranges::sort(merged, {}, [&](const Analysis &each) {
    return std::tuple(lemma(each), each.tags, each.score);
  });
  size_t kept = 0;
  for (const Analysis &each : merged) {
    Analysis *last = kept > 0 ? &merged[kept - 1] : nullptr;
    if (last != nullptr && last->tags == each.tags && lemma(*last) == lemma(each)) {
      last->score = std::min(last->score + each.score, most);
    } else {
      merged[kept++] = each;
    }
  }
  analyses_.resize(first + kept);
}

std::span<const Analyzer::Analysis> Analyzer::analyze(WordView form, std::string_view wanted,
                                                      size_t top) {
  start(form, wanted);
  if (form.empty() || form.size() > kLongestForm) return analyses_;
  add_known();
  merge_equal(0, 1);
  if (const size_t known = analyses_.size(); top == 0 || known < top) {
    double total = top != 0 && may_prune() ? search_pruned(top) / kPrunedShare : 0;
    if (total == 0) total = search_fully(top);
    for (Analysis &each : std::span(analyses_).subspan(known))
      each.score *= (known > 0 ? 0.5 : 1) / total;
    merge_equal(0, 1);
  }
  // A cell with tags says more than a bare lemma.
  std::ranges::sort(analyses_, {}, [&](const Analysis &each) {
    return std::tuple(-each.score, each.tags == kLemmaTags, lemma(each), each.tags);
  });
  if (top != 0 && analyses_.size() > top) analyses_.resize(top);
  return analyses_;
}

}  // namespace strlearn::paradigm
