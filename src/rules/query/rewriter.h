// Applies a model's rules, in order, to one string at a time.
//
// Each position knows the next rule that matches it. The earliest of those fires, and only the
// positions that can see a change are looked up again, so rules that do not fire cost nothing.
#pragma once

#include "rules/model/model.h"

namespace strlearn::rules {

// Holds scratch memory, so each thread needs its own. Results last until the next rewrite().
class Rewriter {
 public:
  // A rule's match.
  struct Firing {
    uint32_t rule = 0;
    uint32_t position = 0;
    uint32_t change = 0;  // for a wildcard rule, where changes_ has the old chunk and then the new

    auto operator<=>(const Firing &) const = default;
  };

  explicit Rewriter(const Model &model)
      : model_(model),
        inputs_(model.set().conventions.unit, model.set().input_fold()),
        outputs_(model.set().conventions.target_unit) {}

  void rewrite(std::string_view text, Tags tags);

  size_t size() const { return symbols_.size(); }
  std::string_view symbol(size_t position) const { return symbols_[position]; }
  std::string_view chunk(size_t position) const;
  // The chunks joined.
  std::string_view output();
  // A text of output symbols, written as output() would write it. Valid until the next call.
  std::string_view tidy(std::string_view text);
  // In the order in which they happened.
  std::span<const Firing> firings() const { return firings_; }
  // What a wildcard rule found, and what it wrote.
  std::pair<std::string_view, std::string_view> change(const Firing &firing) const {
    return {changes_[firing.change], changes_[firing.change + 1]};
  }

 private:
  void look_up(size_t position, uint32_t earliest);
  void fire_next_rule();
  uint32_t fire_wildcard(const Rule &rule, size_t position);
  void look_again(std::span<const Firing> matches);

  const Model &model_;
  text::Splitter inputs_;
  text::Splitter outputs_;
  Spelling spelling_;
  std::span<const std::string_view> symbols_;
  Array<Cell> cells_;           // with an edge on each side
  Array<uint32_t> next_rules_;  // by position
  std::vector<Firing> agenda_;  // a heap, earliest first, whose entries may be out of date
  std::vector<Firing> matches_;
  std::vector<Firing> firings_;
  // A wildcard rule can make a chunk that the model has no text for. Then its position has its
  // place in changes_ here, and otherwise 0.
  std::vector<uint32_t> new_chunks_;
  Strings changes_;
  std::vector<uint32_t> stack_;
  std::string output_;
};

}  // namespace strlearn::rules
