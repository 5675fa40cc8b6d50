// What it costs to take a word of running text for a slip. Costs are in nats.
#pragma once

#include "prose/word_model.h"

namespace strlearn::prose {

// A word that may be wrong. Only the core of "l'étang" or "dog's" is corrected.
struct Suspect {
  std::string_view whole;
  Range core;
  Setting setting;
  text::Style style;
  Initial initial;
  bool is_listed;
};

struct Slip {
  ChangeKind kind;
  float cost;
  // With a dictionary alone: by what factor it is likelier than one that just convinces.
  double evidence = 1;
};

// The membership of a lost space, which is that of a lost letter under the default memberships.
inline constexpr double kLostSpace = 0.01;

// `has_text` says whether the model knows the order of words.
Slip slip_of_spelling(const Suspect &word, double membership, bool has_text);
// For "dont" and "etang". Many leave these marks out on purpose, and lists of errors seldom have
// such words, so the learned memberships make too little of them.
Slip slip_of_omitted_marks(const Suspect &word, bool has_text);
// `odds` are the probability of the two words together over that of the dictionary's rarest.
Slip slip_of_lost_space(const Suspect &word, double odds, bool has_text);
Slip slip_of_extra_space();

}  // namespace strlearn::prose
