// Paradigms with their members: what the learner produces, and what queries and exports read.
#pragma once

#include <compare>

#include "paradigm/model/pattern.h"
#include "store/writer.h"

namespace strlearn::paradigm {

// The cell of a lemma that is not among its table's forms. Its tags are empty.
inline constexpr uint32_t kLemmaTags = 0;

struct Cell {
  uint32_t tags;  // a place in ParadigmSet::tags
  Word pattern;

  auto operator<=>(const Cell &) const = default;
};

// A table that was learned from.
struct Member {
  std::vector<Word> values;
  uint32_t lemma_cell;
  bool is_exact;  // false if the search for its variables ran out of budget
};

struct Paradigm {
  std::vector<Cell> cells;  // in order; variants have equal tags
  std::vector<Member> members;

  size_t variables() const { return members[0].values.size(); }
  Word form(const Member &member, size_t cell) const {
    Word result;
    generate(cells[cell].pattern, member.values, result);
    return result;
  }
};

struct Weight {
  uint32_t subject;
  uint32_t feature;
  float value;
};

struct ParadigmSet {
  ParadigmSet() = default;
  explicit ParadigmSet(const store::ModelFile &file);

  text::Unit unit = text::Unit::kChars;
  text::Vocabulary long_symbols;
  std::vector<std::string> tags;    // as they were first written, in that order
  std::vector<Paradigm> paradigms;  // largest first
  std::vector<Weight> weights;      // of the ranker
};

void write_sections(const ParadigmSet &set, store::Writer &writer);

}  // namespace strlearn::paradigm
