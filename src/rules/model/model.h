// A rule set made ready for queries. Immutable.
#pragma once

#include "rules/model/features.h"
#include "rules/model/ranker.h"
#include "rules/model/rule_index.h"
#include "rules/model/word_list.h"

namespace strlearn::rules {

class Model {
 public:
  // The file must outlive it.
  explicit Model(const store::ModelFile &file);
  explicit Model(RuleSet set);

  const RuleSet &set() const { return set_; }
  const RuleIndex &index() const { return index_; }
  const WordList &words() const { return words_; }
  // Null if it has none.
  const Ranker *ranker() const { return ranker_ ? &*ranker_ : nullptr; }
  store::Facts describe() const;
  // Whether a word's tags have a part of speech, and one that the model lists if it lists any.
  bool heeds(std::string_view tags) const;
  // As a word's cells have them.
  Tags find_tags(std::string_view tags) const;
  // For CoNLL-U. Throws kKind unless it rewrites tokens, or edits each.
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
  WordList words_;
  std::optional<Ranker> ranker_;
  Id no_tag_;
  std::vector<Id> class_of_;
  std::vector<Id> entries_;         // for each text, its place in the lexicon
  std::vector<Attribute> spelled_;  // the features of spelling that some rule tests
  Array<Cell> cells_;               // for each entry
};

}  // namespace strlearn::rules
