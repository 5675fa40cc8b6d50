#include "paradigm/query/analyzer.h"

#include <algorithm>
#include <cmath>

namespace strlearn::paradigm {

void Analyzer::add_known(WordView form) {
  for (const FormIndex::KnownForm &known : index_->known(form)) {
    const Model::Known &table = model_.tables()[known.table];
    const Cell &cell = table.paradigm->cells[known.cell];
    spelled_.clear();
    generate(cell.pattern, table.member->values, spelled_);
    if (spelled_ == form)
      analyses_.push_back({pool_.add([&](Word &buffer) { buffer += table.lemma; }), cell.tags, 1});
  }
}

void Analyzer::find_lemmas(WordView form) {
  constexpr size_t kMaxSymbols = size_t{1} << 22U;
  fits_.clear();
  lemmas_.clear();
  index_->for_each_reading(form, [&](const FormIndex::Reading &reading) {
    bool fits = matcher_.start(reading.pattern, form);
    for (size_t way = 0;
         fits && way < kMaxWays && (way == 0 || fits_.size() * form.size() < kMaxSymbols);
         fits = matcher_.next(), ++way) {
      fits_.push_back(
          {pool_.add_form(model_.classes()[reading.inflection_class].lemma, matcher_.values()),
           &reading});
    }
  });
  std::ranges::sort(fits_, {},
                    [&](const Fit &fit) { return std::pair(pool_[fit.lemma], fit.lemma.start); });
  for (size_t begin = 0, end = 0; begin < fits_.size(); begin = end) {
    double members = 0;
    for (; end < fits_.size() && pool_[fits_[end].lemma] == pool_[fits_[begin].lemma]; ++end) {
      members += model_.classes()[fits_[end].reading->inflection_class].size;
    }
    const double likelihood = index_->log_probability(pool_[fits_[begin].lemma]);
    lemmas_.push_back({begin, end, likelihood, likelihood + 0.5 * std::log(members)});
  }
  std::ranges::sort(lemmas_, {},
                    [](const Lemma &each) { return std::pair(-each.promise, each.begin); });
}

void Analyzer::weigh(const Lemma &lemma, WordView form, double scale) {
  const auto fits = std::span(fits_).subspan(lemma.begin, lemma.end - lemma.begin);
  for (const ClassRanking::Fit &ranked : ranking_.rank(pool_[fits[0].lemma])) {
    const FormIndex::Reading *last = nullptr;
    for (const auto [handle, reading] : fits) {
      if (reading->inflection_class != ranked.inflection_class ||
          std::exchange(last, reading) == reading)
        continue;
      spelled_.clear();
      generate(reading->pattern, ranking_.values(ranked), spelled_);
      if (spelled_ != form) continue;
      for (const uint32_t tags : reading->tags)
        analyses_.push_back({handle, tags, scale * ranked.probability});
    }
  }
}

void Analyzer::add_guesses(WordView form, size_t top) {
  constexpr size_t kPromising = 8;
  constexpr double kUnranked = 1e-9;
  find_lemmas(form);
  const size_t first = analyses_.size();
  double total = 0;
  for (size_t index = 0; index < lemmas_.size(); ++index) {
    const Lemma &lemma = lemmas_[index];
    const double scale =
        std::exp(std::clamp(lemma.likelihood - lemmas_[0].likelihood, -300.0, 300.0));
    const size_t before = analyses_.size();
    if (index < kPromising) weigh(lemma, form, scale);
    for (const Analysis &each : std::span(analyses_).subspan(before)) total += each.score;
    if (index >= kPromising && top != 0 && index >= kPromising + top) break;
    for (size_t fit = lemma.begin; fit < lemma.end; ++fit) {
      for (const uint32_t tags : fits_[fit].reading->tags)
        analyses_.push_back({fits_[fit].lemma, tags, kUnranked * scale});
      if (index < kPromising)
        total += kUnranked * scale * static_cast<double>(fits_[fit].reading->tags.size());
    }
  }
  for (Analysis &each : std::span(analyses_).subspan(first))
    each.score *= (first > 0 ? 0.5 : 1) / total;
}

void Analyzer::merge_equal() {
  std::ranges::sort(analyses_, {}, [&](const Analysis &each) {
    return std::tuple(lemma(each), each.tags, each.score);
  });
  size_t kept = 0;
  for (const Analysis &each : analyses_) {
    Analysis *last = kept > 0 ? &analyses_[kept - 1] : nullptr;
    if (last != nullptr && last->tags == each.tags && lemma(*last) == lemma(each)) {
      last->score = std::min(last->score + each.score, 1.0);
    } else {
      analyses_[kept++] = each;
    }
  }
  analyses_.resize(kept);
}

std::span<const Analyzer::Analysis> Analyzer::analyze(WordView form, size_t top) {
  if (index_ == nullptr) index_ = &model_.forms();
  analyses_.clear();
  pool_.clear();
  if (form.empty() || form.size() > kLongestForm) return analyses_;
  add_known(form);
  merge_equal();
  if (top == 0 || analyses_.size() < top) add_guesses(form, top);
  merge_equal();
  std::ranges::sort(analyses_, {}, [&](const Analysis &each) {
    return std::tuple(-each.score, lemma(each), each.tags);
  });
  if (top != 0 && analyses_.size() > top) analyses_.resize(top);
  return analyses_;
}

}  // namespace strlearn::paradigm
