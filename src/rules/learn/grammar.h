// How the rules of a family grow, a test at a time, from the first symbol that they change.
//
// Adding one test is a move. Moves come in stages: tests of that symbol itself, the rewritten
// string leftwards and then rightwards, the left context, the right context. So
//
//   n<n> -> m / # i _ Labial     grows as     n,  n<n>,  i _,  # i _,  # i _ Labial
//
// and in no other order. Each rule then has one parent, which matches wherever it does, and the
// rules form a tree.
#pragma once

#include <vector>

#include "rules/learn/layers.h"

namespace strlearn::rules {

enum class Stage : uint8_t { kFocus, kGrowLeft, kGrowRight, kLeft, kRight };

struct Move {
  Stage stage;
  Attribute attribute;

  bool goes_left() const { return stage == Stage::kGrowLeft || stage == Stage::kLeft; }
  bool grows() const { return stage == Stage::kGrowLeft || stage == Stage::kGrowRight; }
};

// Bit i stands for move i of the grammar.
using MoveSet = uint64_t;

// What the moves so far leave possible.
struct Extent {
  static constexpr uint8_t kNoMove = UINT8_MAX;

  uint8_t left = 0;  // positions looked at
  uint8_t right = 0;
  uint8_t rewritten_right = 0;
  uint8_t focus_tests = 0;  // besides those of tags
  uint8_t alternations = 0;
  uint8_t last_move = kNoMove;
  uint8_t inner_move = kNoMove;  // the first of the left context
  bool at_start = false;
  bool at_end = false;
};

// Reads one move's value at the positions where a pattern matches.
class MoveReader {
 public:
  MoveReader(const Layers &layers, const Move &move, int32_t offset)
      : layers_(layers),
        column_(layers.column(move.attribute)),
        offset_(static_cast<size_t>(offset)),
        stage_(move.attribute == Attribute::kEdge ? Stage::kFocus : move.stage),
        // Testing the rewritten chunk for a class of its own would undo the wildcard.
        limit_(move.stage == Stage::kFocus && move.attribute == Attribute::kClass
                   ? static_cast<Id>(layers.classes())
                   : kNoId) {}

  // kNoId where the position is evidence for no rule that makes this move. A rewritten string is
  // unchanged before its first change, and negative evidence is unchanged throughout.
  Id operator()(size_t position) const {
    const size_t place = position + offset_;
    const bool must_be_correct =
        stage_ == Stage::kGrowLeft ||
        (stage_ == Stage::kGrowRight && layers_.weights(position).correct > 0);
    if (must_be_correct && layers_.weights(place).correct == 0) return kNoId;
    return column_[place] < limit_ ? column_[place] : kNoId;
  }

 private:
  const Layers &layers_;
  const Id *column_;
  size_t offset_;
  Stage stage_;
  Id limit_;
};

class Grammar {
 public:
  Grammar(const Parameters &parameters, const Layers &layers, bool is_for_wildcards);

  const Move &operator[](size_t move) const { return moves_[move]; }
  MoveSet leftward_moves() const { return leftward_; }
  uint32_t max_context() const { return max_context_; }

  MoveSet allowed(const Extent &extent) const;
  Extent after(Extent extent, size_t move) const;
  // Where a move looks, counted from the first changed symbol.
  int32_t offset(const Extent &before, size_t move) const {
    const Move &next = moves_[move];
    return next.stage == Stage::kFocus ? 0 : next.goes_left() ? -before.left - 1 : before.right + 1;
  }
  // Whether a pattern is complete. The right and left families need a context. With tags, each rule
  // is for one part of speech, or for untagged words, so that neither harms the other.
  bool is_rule(const Extent &extent) const {
    if (family_ == Family::kGeneral) return !has_tags_ || extent.last_move != Extent::kNoMove;
    return family_ == Family::kPlain || stage(extent) >= Stage::kLeft;
  }

 private:
  void add_general_moves(const Parameters &parameters, bool has_classes, bool is_for_wildcards);
  void add_paper_moves(const Parameters &parameters);
  Stage stage(const Extent &extent) const {
    return extent.last_move == Extent::kNoMove ? Stage::kFocus : moves_[extent.last_move].stage;
  }
  uint32_t alternations(const Extent &extent, const Move &move) const;
  bool allows(const Extent &extent, size_t move) const;

  Family family_;
  bool has_tags_;
  uint32_t max_context_;
  uint32_t max_alternations_;
  std::vector<Move> moves_;
  MoveSet leftward_ = 0;
};

}  // namespace strlearn::rules
