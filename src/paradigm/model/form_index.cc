#include "paradigm/model/form_index.h"

#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "paradigm/model/model.h"

namespace strlearn::paradigm {
namespace {

constexpr size_t kLemmaOrder = 5;

uint32_t hash_form(WordView form) {
  return static_cast<uint32_t>(XXH3_64bits(form.data(), form.size() * sizeof(char32_t)));
}

// From the end, with a marker beyond both ends.
char32_t from_end(WordView lemma, size_t place) {
  return place == 0 || place > lemma.size() ? kVariable : lemma[lemma.size() - place];
}

}  // namespace

FormIndex::FormIndex(const Model &model) {
  Word form;
  for (uint32_t table = 0; table < model.tables().size(); ++table) {
    const Model::Known &known = model.tables()[table];
    add_lemma(known.lemma);
    for (uint32_t cell = 0; cell < known.paradigm->cells.size(); ++cell) {
      if (known.paradigm->cells[cell].tags == kLemmaTags) continue;
      form.clear();
      generate(known.paradigm->cells[cell].pattern, known.member->values, form);
      known_.push_back({hash_form(form), table, cell});
    }
  }
  std::ranges::sort(known_);
  for (uint32_t number = 0; number < model.classes().size(); ++number) add_readings(model, number);
}

void FormIndex::add_readings(const Model &model, uint32_t number) {
  std::map<WordView, std::vector<uint32_t>> by_pattern;
  for (const Cell &cell : model.set().paradigms[model.classes()[number].paradigm].cells) {
    if (cell.tags != kLemmaTags) by_pattern[cell.pattern].push_back(cell.tags);
  }
  for (auto &[pattern, tags] : by_pattern) {
    uint32_t node = 0;
    for (WordView rest = pattern; !rest.empty() && rest.back() != kVariable;
         rest.remove_suffix(1)) {
      if (endings_.find(node, rest.back()) == PairMap::kAbsent) {
        endings_.set(node, rest.back(), static_cast<uint32_t>(readings_.size()));
        readings_.emplace_back();
      }
      node = endings_.find(node, rest.back());
    }
    readings_[node].push_back({number, pattern, std::move(tags)});
  }
}

void FormIndex::add_lemma(WordView lemma) {
  for (size_t place = 1; place <= lemma.size() + 1; ++place) {
    const char32_t symbol = from_end(lemma, place);
    for (uint32_t context = 0, depth = 1;; ++depth) {
      const uint32_t before = follower_counts_.find(context, symbol);
      follower_counts_.set(context, symbol, before == PairMap::kAbsent ? 1 : before + 1);
      ++contexts_[context].count;
      if (before == PairMap::kAbsent) ++contexts_[context].followers;
      if (depth > std::min(place, kLemmaOrder)) break;
      const char32_t earlier = from_end(lemma, place - depth);
      if (longer_contexts_.find(context, earlier) == PairMap::kAbsent) {
        longer_contexts_.set(context, earlier, static_cast<uint32_t>(contexts_.size()));
        contexts_.emplace_back();
      }
      context = longer_contexts_.find(context, earlier);
    }
  }
}

double FormIndex::log_probability(WordView lemma) const {
  constexpr double kCaution = 3;
  double sum = 0;
  for (size_t place = 1; place <= lemma.size() + 1; ++place) {
    double probability = 1.0 / (contexts_[0].followers + 1);
    for (uint32_t context = 0, depth = 1; context != PairMap::kAbsent; ++depth) {
      const uint32_t count = follower_counts_.find(context, from_end(lemma, place));
      const double spare = kCaution * contexts_[context].followers;
      probability = ((count == PairMap::kAbsent ? 0 : count) + spare * probability) /
                    (contexts_[context].count + spare);
      if (depth > place) break;
      context = longer_contexts_.find(context, from_end(lemma, place - depth));
    }
    sum += std::log(probability);
  }
  return sum;
}

std::span<const FormIndex::KnownForm> FormIndex::known(WordView form) const {
  return std::ranges::equal_range(known_, hash_form(form), {}, &KnownForm::hash);
}

}  // namespace strlearn::paradigm
