#include "paradigm/model/lemma_model.h"

#include <array>
#include <cmath>

namespace strlearn::paradigm {
namespace {

// The longest context. Both constants were chosen on the Wiktionary development sets.
constexpr size_t kOrder = 5;
// How many times Witten and Bell's share goes to the shorter context.
constexpr double kCaution = 3;

// A marker stands beyond both ends.
char32_t from_end(WordView lemma, size_t place) {
  return place == 0 || place > lemma.size() ? kVariable : lemma[lemma.size() - place];
}

// The grams that end at one place, by length.
using Contexts = std::array<uint32_t, kOrder + 2>;
// The marker before a lemma is a context, but is not counted as a symbol.
constexpr uint32_t kStart = 1;

}  // namespace

void LemmaModel::add(WordView lemma) {
  Contexts contexts = {0, kStart};
  for (size_t place = 1; place <= lemma.size() + 1; ++place) {
    const char32_t symbol = from_end(lemma, place);
    for (size_t length = std::min(place, kOrder) + 1; length-- > 0;) {
      const uint32_t context = contexts.at(length);
      uint32_t gram = children_.find(context, symbol);
      if (gram == PairMap::kAbsent) {
        gram = static_cast<uint32_t>(grams_.size());
        children_.set(context, symbol, gram);
        grams_.emplace_back();
        ++grams_[context].followers;
      }
      ++grams_[gram].count;
      ++grams_[context].total;
      contexts.at(length + 1) = gram;
    }
  }
}

double LemmaModel::log_probability(WordView lemma) const {
  Contexts contexts = {0, kStart};
  size_t known = 2;  // of the contexts
  double sum = 0;
  for (size_t place = 1; place <= lemma.size() + 1; ++place) {
    const Contexts before = contexts;
    const size_t lengths = std::min(std::exchange(known, 1), kOrder + 1);
    double probability = 1.0 / (grams_[0].followers + 1);
    for (size_t length = 0; length < lengths; ++length) {
      // What was not seen after one context was not seen after a longer one.
      const uint32_t gram = known > length ? children_.find(before[length], from_end(lemma, place))
                                           : PairMap::kAbsent;
      if (gram != PairMap::kAbsent) contexts[known++] = gram;
      const Gram &context = grams_[before[length]];
      if (context.total == 0) continue;
      const double spare = kCaution * context.followers;
      probability = ((gram == PairMap::kAbsent ? 0 : grams_[gram].count) + spare * probability) /
                    (context.total + spare);
    }
    sum += std::log(probability);
  }
  return sum;
}

}  // namespace strlearn::paradigm
