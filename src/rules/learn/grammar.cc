#include "rules/learn/grammar.h"

namespace strlearn::rules {

Grammar::Grammar(const Parameters &parameters, const Layers &layers, bool is_for_wildcards)
    : family_(parameters.family),
      has_tags_(layers.has_tags()),
      max_context_(parameters.max_context),
      max_alternations_(std::max(parameters.alternations, 1U)) {
  if (family_ == Family::kGeneral) {
    add_general_moves(parameters, layers.classes() > 0, is_for_wildcards);
  } else {
    add_paper_moves(parameters);
  }
  for (size_t move = 0; move < moves_.size(); ++move)
    leftward_ |= MoveSet{moves_[move].goes_left()} << move;
}

void Grammar::add_general_moves(const Parameters &parameters, bool has_classes,
                                bool is_for_wildcards) {
  using enum Attribute;
  std::vector<Attribute> of_input = {kInput};
  if (parameters.tagging)
    of_input = {kSeen,    kShape,   kInput,   kSuffix1, kSuffix2, kSuffix3,
                kSuffix4, kPrefix1, kPrefix2, kPrefix3, kPrefix4};
  if (has_tags_) moves_ = {{Stage::kFocus, kPos}, {Stage::kFocus, kFeats}};
  if (is_for_wildcards) {
    if (has_classes) moves_.push_back({Stage::kFocus, kClass});
  } else {
    for (const Attribute attribute : of_input) moves_.push_back({Stage::kFocus, attribute});
  }
  for (const Stage side : {Stage::kLeft, Stage::kRight}) {
    moves_.insert(moves_.end(), {{side, kCurrent}, {side, kEdge}});
    if (has_classes) moves_.push_back({side, kClass});
    if (has_classes && !parameters.tagging) moves_.push_back({side, kInputClass});
    for (const Attribute attribute : of_input) moves_.push_back({side, attribute});
  }
}

void Grammar::add_paper_moves(const Parameters &parameters) {
  using enum Attribute;
  moves_ = {{Stage::kGrowLeft, kCurrent}, {Stage::kGrowRight, kCurrent}};
  if (family_ != Family::kLeft) moves_.push_back({Stage::kGrowLeft, kEdge});
  if (family_ != Family::kRight) moves_.push_back({Stage::kGrowRight, kEdge});
  if (family_ == Family::kPlain) return;
  const Stage side = family_ == Family::kLeft ? Stage::kLeft : Stage::kRight;
  moves_.insert(moves_.end(), {{side, kClass}, {side, kEdge}});
  if (parameters.alternations > 0) moves_.push_back({side, kCurrent});
}

// The paper counts runs of classes. The general family counts changes of kind, reading both
// contexts as one. An edge is of every kind. A feature adds one, or in a context two: there
// are so many that more of them would only fit noise.
uint32_t Grammar::alternations(const Extent &extent, const Move &move) const {
  const uint32_t own = is_feature(move.attribute) && !is_tag(move.attribute) ? 1 : 0;
  if (move.stage < Stage::kLeft || move.attribute == Attribute::kEdge) return own;
  const uint8_t neighbour = stage(extent) == move.stage ? extent.last_move : extent.inner_move;
  const Attribute before =
      neighbour == Extent::kNoMove ? Attribute::kEdge : moves_[neighbour].attribute;
  if (family_ != Family::kGeneral)
    return move.attribute == Attribute::kClass && before != Attribute::kClass ? 1 : 0;
  return 2 * own + (before != Attribute::kEdge && before != move.attribute ? 1 : 0);
}

bool Grammar::allows(const Extent &extent, size_t move) const {
  const Move &next = moves_[move];
  if (next.stage < stage(extent) ||
      extent.alternations + alternations(extent, next) > max_alternations_)
    return false;
  // The part of speech is tested first, and any features straight after it.
  const bool is_first = extent.last_move == Extent::kNoMove;
  if (has_tags_ && (is_first || is_tag(next.attribute)))
    return is_first ? next.attribute == Attribute::kPos
                    : next.attribute == Attribute::kFeats && extent.last_move == 0;
  if (next.stage == Stage::kFocus) {
    // A second test narrows what the lexicon says of the word, as in [unknown][suffix=ing].
    return extent.focus_tests == 0 ||
           (extent.focus_tests == 1 && moves_[extent.last_move].attribute == Attribute::kSeen &&
            move != extent.last_move && next.attribute != Attribute::kInput);
  }
  if (next.goes_left() ? extent.at_start : extent.at_end) return false;
  return uint32_t{extent.left} + extent.right < max_context_;
}

MoveSet Grammar::allowed(const Extent &extent) const {
  MoveSet moves = 0;
  for (size_t move = 0; move < moves_.size(); ++move)
    moves |= MoveSet{allows(extent, move)} << move;
  return moves;
}

Extent Grammar::after(Extent extent, size_t move) const {
  const Move &next = moves_[move];
  const bool is_edge = next.attribute == Attribute::kEdge;
  extent.alternations += static_cast<uint8_t>(alternations(extent, next));
  if (next.stage == Stage::kLeft && extent.inner_move == Extent::kNoMove)
    extent.inner_move = static_cast<uint8_t>(move);
  if (next.stage == Stage::kGrowRight && !is_edge) ++extent.rewritten_right;
  if (next.stage == Stage::kFocus) {
    if (!is_tag(next.attribute)) ++extent.focus_tests;
  } else {
    ++(next.goes_left() ? extent.left : extent.right);
    (next.goes_left() ? extent.at_start : extent.at_end) = is_edge;
  }
  extent.last_move = static_cast<uint8_t>(move);
  return extent;
}

}  // namespace strlearn::rules
