// Answers for one input of a query. That is one string, unless the model edits each token: then it
// is the words of a sentence, and after a tab their tags, if they have any.
//
//   the dogs ran<TAB>DET NOUN|Number=Plur VERB|Tense=Past   >   the dog run
#pragma once

#include "base/scan.h"
#include "rules/query/editor.h"

namespace strlearn::rules {

// Holds scratch memory, so each thread needs its own.
class LineEditor {
 public:
  explicit LineEditor(const Model &model) : model_(model), editor_(model) {}

  // As Editor::edit(). A sentence scores the product of its words' scores.
  const Outputs &edit(std::string_view line, size_t top);

  // Calls visit(number, word, tags) for each string that is edited on its own, from 0.
  template <typename Visit>
  void for_each_string(std::string_view line, const Visit &visit) {
    if (!model_.set().edits_each_token) return visit(size_t{0}, line, std::string_view());
    const std::span<const std::string_view> words = words_.split(take_until(line, '\t'));
    const std::span<const std::string_view> tags = tags_.split(line);
    if (!tags.empty() && tags.size() != words.size()) throw_unequal(words.size(), tags.size());
    for (size_t number = 0; number < words.size(); ++number)
      visit(number, words[number], tags.empty() ? std::string_view() : tags[number]);
  }

  Editor &editor() { return editor_; }

 private:
  [[noreturn]] static void throw_unequal(size_t words, size_t tags);

  const Model &model_;
  Editor editor_;
  text::Splitter words_{text::Unit::kTokens};
  text::Splitter tags_{text::Unit::kTokens};
  Outputs so_far_;
  Outputs longer_;
};

}  // namespace strlearn::rules
