// Lists the ways to read one word of running text: as it is written, and as each word that it may
// be a slip for. The lattice chooses among them.
//
// With a model of word order, a reading costs what its slip costs, and context does the rest. With
// a dictionary alone, a listed word has one reading. An unlisted one is replaced only if its best
// candidate has a convincing membership, which is expressed as the cost of leaving it as written.
#pragma once

#include "fuzzy/query/corrector.h"
#include "prose/lattice.h"
#include "prose/word_finder.h"

namespace strlearn::prose {

// What a query's threads share.
struct Sources {
  const fuzzy::Model &dictionary;
  const Language &language;
  const Lexicon &personal;
  fuzzy::Method method;
  float caution;  // the further cost of each change
};

// Pairs list each error once, but running text follows the counts, so there the prior weighs in
// full. And it takes the quick search. The flags say whether the caller chose otherwise.
inline fuzzy::Method method_for_text(fuzzy::Method method, bool has_weight, bool has_search) {
  if (!has_weight) method.prior_weight = 1;
  if (!has_search) method.search = fuzzy::Search::kQuick;
  return method;
}

// Holds scratch memory, so each thread needs its own.
class Speller {
 public:
  explicit Speller(const Sources &sources);

  // Ends the life of all earlier changes.
  void start_sentence();
  // The first is the word as written. Valid until the next call.
  std::span<const Reading> read(std::string_view word, Setting setting);
  // Two words as one, if that is a word.
  std::optional<Reading> join(std::string_view first, std::string_view second, Setting setting);

  // For Reading::change.
  std::string_view replacement(uint32_t change) const { return replacements_[change]; }
  ChangeKind kind(uint32_t change) const { return kinds_[change]; }
  uint32_t add_change(std::string_view replacement, ChangeKind kind);

  const WordModel &word_model() const { return words_; }
  WordFinder &finder() { return finder_; }
  fuzzy::Corrector &corrector() { return corrector_; }

 private:
  // The word at hand. Only the core of "l'étang" or "dog's" is corrected.
  struct Word {
    std::string_view whole;
    Range core;
    Setting setting;
    Style style;
    Initial initial;
    bool is_listed;
  };

  void list_readings(std::string_view whole, Setting setting);
  void add_variants(const Word &word);
  void add_candidates(const Word &word, std::string_view spelling);
  void add_shortened(const Word &word);
  void add_splits(const Word &word);
  void add_replacement(const Word &word, const Form &form, std::string_view spelling,
                       double membership);
  void offer(Reading reading, ChangeKind kind, double evidence);
  static float cost_of_shape(const Word &word);

  const WordModel &words_;
  const Lexicon &lexicon_;
  float caution_;
  double min_membership_;
  fuzzy::Corrector corrector_;
  WordFinder finder_;
  CaseFolder folder_;

  // Most words of a text recur, so their readings are kept.
  text::Vocabulary cached_;
  std::vector<uint32_t> ends_ = {0};
  std::vector<Reading> readings_;
  Strings replacements_;
  std::vector<ChangeKind> kinds_;

  float best_cost_ = 0;  // of the word's changes so far
  double best_evidence_ = 0;
  std::string cache_key_;
  std::string key_;
  std::string respelled_;
  std::string text_;
};

}  // namespace strlearn::prose
