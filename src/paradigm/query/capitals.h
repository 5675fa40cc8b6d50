// Asks a model about a word as it would have been written in the training tables, and carries the
// word's capitals over to the answer: WALK is asked as "walk", and its past is WALKED.
#pragma once

#include "paradigm/model/model.h"
#include "text/word_case.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Capitals {
 public:
  explicit Capitals(const Model &model) : habits_(model.case_habits()) {}

  // Returns the spelling to ask about: the first that knows(spelling) of the word itself, the word
  // in lower case and the word with one capital. If it knows none, a word all in capitals is
  // spelled as most lemmas are, and any other loses its capital only if hardly any lemma has one.
  template <typename Knows>
  std::string_view respell(std::string_view word, const Knows &knows) {
    style_ = {text::CasePattern::kLower, habits_.is_turkic, false};
    const text::CasePattern pattern = pattern_of(word);
    if ((pattern != text::CasePattern::kTitle && pattern != text::CasePattern::kUpper) ||
        knows(word))
      return word;
    const bool is_upper = pattern == text::CasePattern::kUpper;
    wants_title_ = false;
    if (!knows(like_last(word, true))) {
      wants_title_ = true;
      if (!is_upper && habits_.has_titles) return word;
      wants_title_ = is_upper && (habits_.mostly_titles || knows(like_last(word, true)));
    }
    style_.pattern = pattern;
    return like_last(word, true);
  }

  // Another word of the same table, changed as the last was. Valid until the next call.
  std::string_view like_last(std::string_view word) {
    return like_last(word, style_.pattern != text::CasePattern::kLower);
  }
  // With the capitals that the last word lost. Valid until the next call.
  std::string_view restore(std::string_view answer);

 private:
  text::CasePattern pattern_of(std::string_view word) const;
  std::string_view like_last(std::string_view word, bool changes);

  Model::CaseHabits habits_;
  text::CaseFolder folder_;
  text::Style style_ = {};
  bool wants_title_ = false;
  std::string respelled_;
  std::string restored_;
};

}  // namespace strlearn::paradigm
