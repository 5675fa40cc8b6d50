// Turns what an OCR engine says of a word into a fuzzy string with a position for each code point.
#pragma once

#include "formats/uncertain_text.h"

namespace strlearn::formats {

struct OcrWord {
  struct Choice {
    std::string text;
    double confidence;  // from 0 to 1
  };
  // What the engine considered for one glyph.
  using Group = std::vector<Choice>;

  // Another reading of the part `own` of the text, which starts at byte `offset`.
  struct Reading {
    size_t offset;
    std::string own;
    std::string other;
    double membership;
  };

  std::string id;
  uint64_t line = 0;
  std::string text;
  std::optional<double> confidence;  // from 0 to 1
  std::vector<Group> groups;         // in the order of the file
  std::vector<Reading> readings;
  size_t bytes = 0;  // of the file that it has taken so far, for the parser's limit
};

// For another reading that the file does not rate: worse than the main one, far better than an
// edit.
inline constexpr double kUnratedMembership = 0.5;

// The membership of a choice beside the engine's best.
double membership_of(double confidence, double best_confidence);

// The first alternative of each position is the word's own text, in NFC and without white space.
UncertainText to_uncertain_text(const OcrWord &word);

}  // namespace strlearn::formats
