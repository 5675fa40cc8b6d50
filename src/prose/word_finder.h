// Decides whether a word of running text is in the dictionary, however it is written.
#pragma once

#include "prose/language.h"

namespace strlearn::prose {

// Holds scratch memory, so each thread needs its own.
class WordFinder {
 public:
  struct Finding {
    Range core;                // the word less an elided article or a possessive ending
    std::optional<Form> form;  // of the core
    bool is_fixed = false;     // no candidate could be better than what is written
    bool is_personal = false;
  };

  WordFinder(const Language &language, const Lexicon &personal)
      : language_(language), personal_(personal) {}

  // By its key alone.
  std::optional<Form> find(std::string_view key) const;
  size_t longest_key() const {
    return std::max(language_.lexicon.longest_key(), personal_.longest_key());
  }
  Finding look_up(std::string_view word);

  Term term_as_written(const Finding &finding, std::string_view word, Initial initial);
  // For the word with `form` in the place of its core.
  Term term_with_affixes(const Form &form, std::string_view word, Range core, Initial initial);

 private:
  Finding look_up_core(std::string_view word, Range core);
  std::optional<Form> find_by_capitals(std::string_view word, std::string_view key);
  std::optional<Form> find_with_umlauts(std::string_view key);
  bool is_elided(std::string_view head, std::string_view rest);
  bool is_foreign(std::string_view key);

  const Language &language_;
  const Lexicon &personal_;
  text::CaseFolder folder_;
  std::string text_;
  std::string umlauted_;
};

}  // namespace strlearn::prose
