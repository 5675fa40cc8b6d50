// What a rule model needs to rank outputs: a transducer, and how far to trust two other witnesses.
//
// An output's log score is the transducer's, plus a bonus if the rules give it too, and one if it
// was the target of some training pair. The rules and the transducer err on different words, and in
// lemmas or modern spellings a known word is far likelier than a new one.
#pragma once

#include "rules/model/rule_set.h"
#include "transducer/model.h"

namespace strlearn::rules {

struct Ranker {
  // A longer input is answered by the rules alone: a search keeps a row of scores for each
  // hypothesis at each position.
  static constexpr size_t kLongestInput = 500;

  struct Settings {
    float rules_bonus;
    float known_bonus;
    uint32_t
        may_copy;  // 0 if an output symbol that equals an input symbol is chance, as for phones
  };

  static bool is_in(const store::ModelFile &file) { return transducer::Model::is_in(file); }
  static void copy_sections(const store::ModelFile &file, store::Writer &writer) {
    for (const std::string_view prefix : {"ranker.", "transducer."}) writer.copy_from(file, prefix);
  }
  // The file must outlive it.
  Ranker(const store::ModelFile &file, const Conventions &conventions);

  static uint32_t hash(text::WordView output);
  bool is_known(text::WordView output) const;

  Settings settings;
  text::Vocabulary long_symbols;      // of both sides, for a text::Coder
  std::span<const uint32_t> targets;  // their hashes, ascending
  transducer::Model transducer;
};

// Replaces `hashes` by those of a word's part of speech and each of its features, if it has any.
void hash_tags(std::string_view pos, std::string_view feats, std::vector<uint32_t> &hashes);

}  // namespace strlearn::rules
