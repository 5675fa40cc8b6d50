#include "paradigm/query/capitals.h"

#include "base/utf8.h"

namespace strlearn::paradigm {

text::CasePattern Capitals::pattern_of(std::string_view word) const {
  return habits_.is_style && valid_utf8_prefix(word) == word.size() ? text::case_pattern_of(word)
                                                                    : text::CasePattern::kMixed;
}

std::string_view Capitals::like_last(std::string_view word, bool changes) {
  if (!changes || valid_utf8_prefix(word) < word.size()) return word;
  respelled_.clear();
  text::append_in_style(
      folder_.lower(word, habits_.is_turkic),
      {wants_title_ ? text::CasePattern::kTitle : text::CasePattern::kLower, habits_.is_turkic,
       word.find(text::kCurlyApostrophe) != std::string_view::npos},
      respelled_);
  return respelled_;
}

std::string_view Capitals::restore(std::string_view answer) {
  if (style_.pattern == text::CasePattern::kLower) return answer;
  restored_.clear();
  text::append_in_style(answer, style_, restored_);
  return restored_;
}

}  // namespace strlearn::paradigm
