// What the transducer looks at before each edit.
//
// A feature is a 64-bit hash of one fact about the step, such as "the source reads t, i, o from
// here", or "the last vowel written was u, and a tag is PL". The model has a weight for each edit
// that training saw with that fact. Stored weights are keyed by these hashes, so the features are
// part of the model format.
#pragma once

#include <array>

#include "transducer/actions.h"

namespace strlearn::transducer {

using Feature = uint64_t;

// The script of a related output, such as a known form of the same lemma. At each step it proposes
// the edit that it made there, and the model learns how far to follow it.
struct Hint {
  ScriptView script;
  uint32_t kind = 0;      // hints of one kind are trusted alike
  uint32_t distance = 0;  // and so are those equally far from the wanted output, by any measure
};

struct Input {
  WordView source;
  std::span<const uint32_t> tags = {};  // a set
  std::span<const Hint> hints = {};
};

// Each ascends.
struct Vowels {
  WordView of_source;
  WordView of_output;
};

// Three different vowels, the nearest first. Vowel harmony may look past a neutral one.
using NearVowels = std::array<char32_t, 3>;

// What the features need to know of the edits so far. In its arrays the latest comes first.
struct History {
  uint32_t position = 0;       // the source symbols read
  uint32_t insertions = 0;     // since the last of them
  uint32_t inserted = 0;       // a hash of those insertions
  uint32_t changes = 0;        // a hash of all edits but the copies
  uint32_t vowel_pattern = 0;  // two bits for the class of each output
  uint8_t left_here = 0;       // a bit for each hint that those insertions departed from
  uint8_t left_ever = 0;       // and for each that any edit did
  Edit last = {};
  std::array<uint32_t, 4> edits = {};  // each hashed with the symbol that it read
  std::array<char32_t, 3> outputs = {};
  NearVowels vowels = {};
};

// Holds scratch memory, so each thread needs its own.
class FeatureReader {
 public:
  // More of either are ignored. A History has a bit for each hint; no real tag set is so large.
  static constexpr size_t kMostHints = 8;
  static constexpr size_t kMostTags = 32;
  static constexpr size_t kProposalFeatures = 8;

  // Facts whose weights all go to the edit that a hint proposes, whichever that is.
  struct Proposal {
    Action action;
    std::array<Feature, kProposalFeatures> features;
  };

  // What the arguments refer to must outlive this.
  FeatureReader(const Actions &actions, const Vowels &vowels)
      : actions_(actions), vowels_(vowels) {}

  // What the input refers to must outlive the calls below.
  void start(const Input &input);
  Actions::Place place(const History &history) const;
  History after(History history, Edit edit) const;

  // Both replace `features`. Those of the source depend on the history only through its position
  // and insertions, so the hypotheses of a beam can share their weights.
  void read_source(const History &history, std::vector<Feature> &features) const;
  void read_history(const History &history, std::vector<Feature> &features) const;
  // Replaces `proposals`.
  void read_hints(const History &history, std::vector<Proposal> &proposals) const;

 private:
  struct Window;

  Window window_at(size_t position) const;
  char32_t symbol_at(size_t position) const {
    return position < input_.source.size() ? input_.source[position] : 0;
  }
  Edit proposed(size_t hint, const History &history) const;
  void add_capital_features(size_t position, Feature seed, std::vector<Feature> &features) const;
  void add_affix_features(const History &history, std::vector<Feature> &features) const;
  void cross_with_tags(size_t first, size_t general, std::vector<Feature> &features) const;

  const Actions &actions_;
  Vowels vowels_;
  Input input_;
  Feature tag_set_ = 0;
  Word letters_;                  // the source in lower case, padded at both ends
  std::vector<uint8_t> classes_;  // of each of those
  std::vector<NearVowels> vowels_ahead_;
  std::vector<uint32_t> hint_starts_;  // for each hint and position, its first edit there
};

}  // namespace strlearn::transducer
