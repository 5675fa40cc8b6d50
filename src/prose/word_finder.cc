#include "prose/word_finder.h"

#include "base/scan.h"
#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

Range find_apostrophe(std::string_view word) {
  const size_t straight = word.find('\'');
  const size_t curly = word.find(text::kCurlyApostrophe);
  if (straight < curly) return {straight, straight + 1};
  return curly == std::string_view::npos ? Range{}
                                         : Range{curly, curly + text::kCurlyApostrophe.size()};
}

std::string_view after_first_letter(std::string_view text) {
  return text.substr(skip_while(text, character_at(text, 0).length, is_attached));
}

}  // namespace

std::optional<Form> WordFinder::find(std::string_view key) const {
  const std::optional<Form> own = personal_.longest_key() > 0 ? personal_.find(key) : std::nullopt;
  const std::optional<Form> listed = language_.lexicon.find(key);
  return own && (!listed || listed->probability < own->probability) ? own : listed;
}

// Capitals often go without accents, as Greek ones must, and I is the capital of both i and ı.
std::optional<Form> WordFinder::find_by_capitals(std::string_view word, std::string_view key) {
  const text::CasePattern pattern = text::case_pattern_of(word);
  std::optional<Form> found;
  const auto consider = [&](const Form &form) {
    if (pattern == text::CasePattern::kTitle
            ? after_first_letter(form.key) == after_first_letter(key)
            : std::ranges::count(form.key, '\'') == std::ranges::count(key, '\''))
      found = form;
  };
  if (pattern == text::CasePattern::kLower) return found;
  const std::string_view skeleton = folder_.skeleton(key);
  language_.lexicon.for_each_variant(skeleton, consider);
  personal_.for_each_variant(skeleton, consider);
  return found;
}

// "fuer" and "Steuererhoehung" are how German is typed without its letters.
std::optional<Form> WordFinder::find_with_umlauts(std::string_view key) {
  constexpr std::string_view kVowels = "aou";
  constexpr std::array<std::string_view, 3> kUmlauts = {"ä", "ö", "ü"};
  bool has_any = false;
  umlauted_.clear();
  for (size_t place = 0; place < key.size(); ++place) {
    const size_t vowel = kVowels.find(key[place]);
    // The u of "Quelle", "Steuer" and "Bauer" is a plain one.
    const bool is_bound =
        place > 0 && key[place] == 'u' && is_listed(key.substr(place - 1, 1), "q e a");
    if (vowel == std::string_view::npos || is_bound || !key.substr(place + 1).starts_with('e')) {
      umlauted_ += key[place];
      continue;
    }
    umlauted_ += kUmlauts.at(vowel);
    has_any = true;
    ++place;
  }
  return has_any ? find(umlauted_) : std::nullopt;
}

// Whether the dictionary lacks half of the letters, as it does those of another script.
bool WordFinder::is_foreign(std::string_view key) {
  int balance = 0;
  for (size_t place = 0; place < key.size();) {
    const auto [character, length] = character_at(key, place);
    place += length;
    if (is_attached(character)) continue;
    balance += language_.lexicon.has_letter(text::base_of(character)) ? 1 : -1;
  }
  return balance <= 0;
}

WordFinder::Finding WordFinder::look_up_core(std::string_view word, Range core) {
  const std::string_view key = folder_.key(core.of(word));
  if (const std::optional<Form> form = find(key)) {
    const bool is_personal = personal_.longest_key() > 0 && personal_.find(key);
    return {core, form, is_personal, is_personal};
  }
  std::optional<Form> form = find_by_capitals(core.of(word), key);
  // "naïve" is no slip for "naive", nor "it's" for "its".
  if (!form) form = find(folder_.skeleton(key));
  if (!form) form = find_with_umlauts(key);
  return {core, form, form || is_foreign(key)};
}

// As in "l'étang" and "jusqu'ici": a word loses its last vowel before another.
bool WordFinder::is_elided(std::string_view head, std::string_view rest) {
  constexpr size_t kShortestRest = 3;  // "I'am" and "ma'am" are not of this kind
  const std::string_view bare = folder_.skeleton(folder_.key(rest));
  if (bare.size() < kShortestRest || bare.find_first_of("aeiouyh") != 0) return false;
  text_ = folder_.key(head);
  if (text_.size() == 1 || text_ == "qu") return true;
  if (text::case_pattern_of(head) == text::CasePattern::kTitle && find(text_))
    return false;  // "Ankara'ya"
  text_ += 'e';
  return std::ranges::any_of(std::string_view("eao"), [&](char vowel) {
    text_.back() = vowel;
    return find(text_).has_value();
  });
}

// Dictionaries seldom list words with apostrophes, so those are taken apart.
WordFinder::Finding WordFinder::look_up(std::string_view word) {
  const Finding whole = look_up_core(word, {0, word.size()});
  const Range mark = find_apostrophe(word);
  if (whole.form || mark.is_empty()) return whole;
  const std::string_view head = word.substr(0, mark.begin);
  const std::string_view rest = word.substr(mark.end);
  if (is_elided(head, rest)) return look_up_core(word, {mark.end, word.size()});
  Finding stem = look_up_core(word, {0, mark.begin});
  if (rest == "s" || rest == "S") return stem;
  // English has "needn't" for "need not".
  if (!stem.form && head.size() > 2 && folder_.key(word).ends_with("n't"))
    stem = look_up_core(word, {0, mark.begin - 1});
  if (!stem.form) return whole;
  // A listed word with an ending, such as "dog'll". But "do'nt" is a listed word too.
  bool has_variant = false;
  language_.lexicon.for_each_variant(folder_.skeleton(folder_.key(word)),
                                     [&](const Form & /*form*/) { has_variant = true; });
  stem.is_fixed = true;
  return has_variant ? whole : stem;
}

Term WordFinder::term_with_affixes(const Form &form, std::string_view word, Range core,
                                   Initial initial) {
  const WordModel &words = language_.words;
  if (core.of(word).size() == word.size()) return words.listed(form, initial);
  text_.assign(word.substr(0, core.begin)).append(form.key).append(word.substr(core.end));
  const std::string_view key = folder_.key(text_);
  return words.listed(find(key).value_or(form.with_affix(key)), initial);
}

Term WordFinder::term_as_written(const Finding &finding, std::string_view word, Initial initial) {
  if (finding.form) return term_with_affixes(*finding.form, word, finding.core, initial);
  const WordModel &words = language_.words;
  const std::string_view core = finding.core.of(word);
  return words.unlisted(words.extend(words.start_spelling(), folder_.key(core)),
                        text::case_pattern_of(core) != text::CasePattern::kLower);
}

}  // namespace strlearn::prose
