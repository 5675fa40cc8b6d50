// Inflection classes, and the features by which a log-linear model ranks those that fit a lemma.
//
// A class is a paradigm together with the pattern of its lemma. Stored weights are keyed by the
// hashes made here, so the features are part of the model format.
#pragma once

#include "paradigm/model/paradigm_set.h"

namespace strlearn::paradigm {

struct InflectionClass {
  uint32_t paradigm;
  WordView lemma;
  uint32_t size;
  // Subjects that it shares with other classes, numbered from 0: what some cell does to the start
  // of the lemma, what one does to its end, and the symbols that its forms hold.
  std::vector<uint32_t> traits;
  double log_size = 0;
};

struct InflectionClasses {
  explicit InflectionClasses(const ParadigmSet &set);

  std::vector<InflectionClass> list;  // in order of paradigm, then of first member
  uint32_t start_traits = 0;          // which come first
  uint32_t traits = 0;
};

// Holds scratch memory, so each thread needs its own.
class Features {
 public:
  // Of the ways in which a lemma fits one class, only the first few are ranked.
  static constexpr size_t kMaxFits = 12;

  void read(WordView lemma);

  std::span<const uint32_t> of_lemma() const { return of_lemma_; }
  std::span<const uint32_t> of_start() const { return of_start_; }
  std::span<const uint32_t> of_ending() const { return of_ending_; }

  // Each calls take(subject, feature). A fit's score is the sum of the weights of its class, of
  // that class's traits, and of its values.
  template <typename Take>
  void for_class(uint32_t number, const Take &take) const {
    for (const uint32_t feature : of_lemma_) take(number, feature);
  }

  template <typename Take>
  void for_trait(const InflectionClasses &classes, uint32_t trait, const Take &take) const {
    for (const uint32_t feature : trait < classes.start_traits ? of_start_ : of_ending_)
      take(~trait, feature);
  }

  template <typename Take>
  static void for_values(uint32_t number, std::span<const WordView> values, const Take &take) {
    if (values.size() < 2) return;
    for (uint32_t index = 0; index < values.size(); ++index) {
      const WordView value = values[index];
      const uint32_t role = 16 + 8 * index;
      take(number, hash(role, {}) + static_cast<uint32_t>(std::min<size_t>(value.size(), 6)));
      take(number, hash(role + 1, value));
      take(number, hash(role + 2, value.substr(0, 1)));
      take(number, hash(role + 3, value.substr(value.size() - 1)));
      if (value.size() > 1) take(number, hash(role + 4, value.substr(value.size() - 2)));
    }
  }

  // FNV-1a over whole symbols.
  static uint32_t hash(uint32_t role, WordView word) {
    uint64_t state = (0xCBF29CE484222325U ^ role) * 0x100000001B3U;
    for (const char32_t symbol : word) state = (state ^ symbol) * 0x100000001B3U;
    return static_cast<uint32_t>((state * 0x9E3779B97F4A7C15U) >> 32U);
  }

 private:
  std::vector<uint32_t> of_lemma_;
  std::vector<uint32_t> of_start_;
  std::vector<uint32_t> of_ending_;
  Word lower_;
};

}  // namespace strlearn::paradigm
