// Learns the sections that a WordModel reads.
#pragma once

#include "corpus/corpus.h"
#include "prose/learn/training_text.h"

namespace strlearn::prose {

class WordModelLearner {
 public:
  // Learns from the stretches that are not held out. `listed` has the keys of the dictionary as it
  // was given, without the text's words.
  WordModelLearner(const TrainingText &text, const std::vector<bool> &is_held_out,
                   const text::Vocabulary &listed);

  // Whether the dictionary or those stretches have the word.
  bool knows(std::string_view key) const;
  // `options` are for threads and progress.
  void write(const Lexicon &lexicon, const Options &options, store::Writer &writer) const;

 private:
  struct Use {
    uint32_t stretches = 0;
    uint32_t last_stretch = UINT32_MAX;
    uint32_t inside = 0;  // occurrences within a sentence
    uint32_t capitals = 0;
  };

  template <typename Visit>
  void for_each_item(const Visit &visit) const;
  bool is_common(const Use &use) const { return use.stretches >= fewest_stretches_; }
  size_t class_of(const TrainingText::Item &item) const;
  corpus::Corpus sentences() const;
  ClassShares measure_classes(const Lexicon &lexicon, size_t symbols) const;
  Array<float> measure_capitals(const text::Alphabet &alphabet) const;

  const TrainingText &text_;
  const std::vector<bool> &is_held_out_;
  const text::Vocabulary &listed_;
  uint32_t fewest_stretches_;  // in which a word must occur to have a symbol of its own
  std::vector<text::CasePattern> patterns_;  // by spelling
  std::vector<Use> uses_;                    // by key
};

}  // namespace strlearn::prose
