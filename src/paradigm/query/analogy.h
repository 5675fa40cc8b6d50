// Solves "from is to to as form is to what?":  singen : sang :: klingen : klang.
//
// The two known forms make a paradigm of two cells, which is far more general than their table's.
#pragma once

#include <optional>

#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Analogy {
 public:
  // Appends the answer, and returns how well `form` resembles `from` where the change happens, as
  // a logarithm of trust. Nothing if the change does not apply.
  std::optional<double> solve(WordView from, WordView to, WordView form, Word &answer);

 private:
  struct Block {
    size_t from;
    size_t to;
    size_t size;
  };
  struct Gap {
    size_t from_begin;
    size_t from_end;
    size_t to_begin;
    size_t to_end;
  };

  void align(WordView from, WordView to);
  double resemblance(WordView from) const;

  std::vector<Block> blocks_;
  std::vector<Gap> gaps_;
  Word from_pattern_;
  Word to_pattern_;
  Matcher matcher_;
  std::vector<WordView> best_;
};

}  // namespace strlearn::paradigm
