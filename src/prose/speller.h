// Lists the ways to read one word of running text: as it is written, and as each word that it may
// be a slip for. The lattice chooses among them.
//
// With a model of word order, a reading costs what its slip costs, and context does the rest. With
// a dictionary alone, a listed word has one reading. An unlisted one is replaced only if its best
// candidate has a convincing membership, which is expressed as the cost of leaving it as written.
#pragma once

#include "fuzzy/query/corrector.h"
#include "prose/reading_cache.h"
#include "prose/slips.h"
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
  void start_sentence() { cache_.trim(); }
  // The first is the word as written. Valid until the next call.
  std::span<const Reading> read(std::string_view word, Setting setting);
  // Two words as one, if that is a word.
  std::optional<Reading> join(std::string_view first, std::string_view second, Setting setting);

  // For Reading::change.
  std::string_view replacement(uint32_t change) const { return cache_.replacement(change); }
  ChangeKind kind(uint32_t change) const { return cache_.kind(change); }

  const WordModel &word_model() const { return words_; }
  WordFinder &finder() { return finder_; }
  fuzzy::Corrector &corrector() { return corrector_; }

 private:
  void add_changes_for_context(const Suspect &word);
  void add_changes_alone(const Suspect &word);
  void add_variants(const Suspect &word);
  void add_near_words(const Suspect &word);
  void add_candidates(const Suspect &word, std::string_view spelling);
  void add_shortened(const Suspect &word);
  void add_splits(const Suspect &word);
  void add_replacement(const Suspect &word, const Form &form, std::string_view spelling, Slip slip);
  void offer(Term words, Symbol second, Slip slip);

  const WordModel &words_;
  const Lexicon &lexicon_;
  float caution_;
  double min_membership_;
  fuzzy::Corrector corrector_;
  WordFinder finder_;
  text::CaseFolder folder_;
  ReadingCache cache_;

  // For the word whose readings are being listed:
  std::string key_;           // of its core
  std::optional<Slip> best_;  // its cheapest change so far, with the cost of the words
  std::string respelled_;
  std::string text_;
};

}  // namespace strlearn::prose
