// A rule set made ready for queries. Immutable.
#pragma once

#include "rules/model/features.h"
#include "rules/model/rule_index.h"

namespace strlearn::rules {

class Model {
 public:
  explicit Model(const store::ModelFile &file) : Model(RuleSet(file)) {}
  explicit Model(RuleSet set);

  const RuleSet &set() const { return set_; }
  const RuleIndex &index() const { return index_; }
  store::Facts describe() const;
  // For CoNLL-U. Throws kKind if the unit is another.
  void require_tokens() const;

  // An input symbol before any rule. Its current chunk is kNoId if it is a copy of a symbol that
  // the model has never heard of.
  void start(std::string_view input, Spelling &scratch, Cell &cell) const {
    const Id text = set_.texts.find(input);
    if (text != kNoId && entries_[text] != kNoId) {
      cell = cells_[entries_[text]];
    } else {
      cell = describe_input(input, text, scratch);
    }
  }

  void set_current(Id chunk, Cell &cell) const {
    cell[index_of(Attribute::kCurrent)] = chunk;
    cell[index_of(Attribute::kClass)] = chunk == kNoId ? kNoId : class_of_[chunk];
  }

  static constexpr Cell kEdgeCell = [] {
    Cell cell{};
    cell.fill(kNoId);
    cell[index_of(Attribute::kEdge)] = 0;
    return cell;
  }();

 private:
  Cell describe_input(std::string_view input, Id text, Spelling &spelling) const;

  RuleSet set_;
  RuleIndex index_;
  std::vector<Id> class_of_;
  std::vector<Id> entries_;         // for each text, its place in the lexicon
  std::vector<Attribute> spelled_;  // the features of spelling that some rule tests
  Array<Cell> cells_;               // for each entry
};

}  // namespace strlearn::rules
