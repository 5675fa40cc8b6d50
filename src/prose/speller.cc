#include "prose/speller.h"

namespace strlearn::prose {
namespace {

// Without context, most words of two letters are one slip from a dozen others.
constexpr size_t kShortestWithoutText = 3;

// Cuts each run of three equal letters or more to `kept` of them. Returns whether there was one.
bool shorten_runs(std::string_view word, size_t kept, std::string &shortened) {
  shortened.clear();
  for (size_t place = 0; place < word.size();) {
    const Decoded letter = character_at(word, place);
    const size_t end =
        skip_while(word, place, [&](int32_t next) { return next == letter.code_point; });
    shortened +=
        word.substr(place, end - place > 2 * letter.length ? kept * letter.length : end - place);
    place = end;
  }
  return shortened.size() < word.size();
}

}  // namespace

Speller::Speller(const Sources &sources)
    : words_(sources.language.words),
      lexicon_(sources.language.lexicon),
      caution_(sources.caution),
      min_membership_(sources.method.min_membership),
      corrector_(sources.dictionary, sources.method),
      finder_(sources.language, sources.personal) {}

// Adds `text_` as a change that reads one or two words, whose own cost is `words.cost`.
void Speller::offer(Term words, Symbol second, Slip slip) {
  slip.cost += words.cost;
  if (!best_ || slip.cost < best_->cost) best_ = slip;
  const float cost = slip.cost + caution_ + words_.surcharge(slip.kind);
  // Entries that differ in case alone give the same text.
  for (Reading &other : cache_.listed().subspan(1)) {
    if (cache_.replacement(other.change) != text_) continue;
    other.cost = std::min(other.cost, cost);
    return;
  }
  cache_.add({words.symbol, cost, cache_.add_change(text_, slip.kind), second});
}

void Speller::add_replacement(const Suspect &word, const Form &form, std::string_view spelling,
                              Slip slip) {
  // A short text may have a word only at the start of a sentence, which does not make it a name.
  if (word.style.pattern == text::CasePattern::kLower && spelling != form.key &&
      words_.is_seldom_capitalised(form.key))
    spelling = folder_.lower(spelling, word.style.is_turkic);
  text_ = word.whole.substr(0, word.core.begin);
  text::append_in_style(spelling, word.style, text_);
  text_ += word.whole.substr(word.core.end);
  if (text_ == word.whole) return;
  offer(finder_.term_with_affixes(form, word.whole, word.core, word.initial), Reading::kNoWord,
        slip);
}

// The words that differ only in apostrophes and accents.
void Speller::add_variants(const Suspect &word) {
  const Slip slip = slip_of_omitted_marks(word, words_.has_text());
  lexicon_.for_each_variant(folder_.skeleton(key_), [&](const Form &form) {
    if (form.is_entry && form.key != key_) add_replacement(word, form, form.spelling, slip);
  });
  // A French dictionary lists "c'" and "est", but not "c'est".
  for (size_t cut = 1; cut < 3 && cut < key_.size() && !word.is_listed; ++cut) {
    const std::optional<Form> article = finder_.find(respelled_.assign(key_, 0, cut).append("'"));
    const std::optional<Form> rest = finder_.find(std::string_view(key_).substr(cut));
    if (article && rest && folder_.skeleton(rest->key).find_first_of("aeiouh") == 0)
      add_replacement(word, *rest, respelled_.append(rest->spelling), slip);
  }
}

void Speller::add_candidates(const Suspect &word, std::string_view spelling) {
  // On the development sets, more candidates gained nothing, and nor did lower memberships: these
  // are about three unusual slips for an unlisted word, and two for a listed one.
  const size_t top = !words_.has_text() ? 3 : word.is_listed ? 8 : 12;
  const double least = std::max(word.is_listed ? 2e-6 : 1e-7, min_membership_);
  corrector_.observation().read_plain(spelling);
  for (const fuzzy::Candidate &candidate :
       word.is_listed ? corrector_.neighbours(top, least) : corrector_.rank(top, least)) {
    const std::string_view found = corrector_.spelling(candidate.word);
    const std::optional<Form> form = finder_.find(folder_.key(found));
    if (form && form->key != key_)
      add_replacement(word, *form, found,
                      slip_of_spelling(word, candidate.membership, words_.has_text()));
  }
}

// The dictionary is asked for each way in which it might spell the word's capitals.
void Speller::add_near_words(const Suspect &word) {
  const std::string_view core = word.core.of(word.whole);
  respelled_ = folder_.lower(core, word.style.is_turkic);
  add_candidates(word, respelled_);
  if (word.style.pattern == text::CasePattern::kTitle && lexicon_.has_names())
    add_candidates(word, core);
  // SS is also the capital of ß, of which few words have two.
  if (const size_t place = respelled_.find("ss");
      word.style.pattern == text::CasePattern::kUpper && place != std::string::npos)
    add_candidates(word, respelled_.replace(place, 2, "ß"));
}

// A key that was held down, as in "sooooo", is one slip however long the run.
void Speller::add_shortened(const Suspect &word) {
  constexpr double kHeldKey = 0.01;  // as one extra letter
  for (const size_t kept : {2U, 1U}) {
    if (!shorten_runs(key_, kept, respelled_)) return;
    if (const std::optional<Form> form = finder_.find(respelled_))
      add_replacement(word, *form, form->spelling, slip_of_spelling(word, kHeldKey, true));
  }
}

void Speller::add_splits(const Suspect &word) {
  const std::string_view whole = word.whole;
  for (size_t cut = character_at(whole, 0).length; cut < whole.size();
       cut += character_at(whole, cut).length) {
    const std::optional<Form> first = finder_.find(folder_.key(whole.substr(0, cut)));
    if (!first || !first->is_entry || !is_word_letter(character_at(whole, cut).code_point))
      continue;
    const std::optional<Form> second = finder_.find(folder_.key(whole.substr(cut)));
    if (!second || !second->is_entry) continue;
    const Term head = words_.listed(*first, word.initial);
    const Term tail =
        words_.listed(*second, word.style.pattern == text::CasePattern::kUpper ? Initial::kEither
                                                                               : Initial::kSmall);
    const double odds = first->probability * second->probability / lexicon_.least_probability();
    text_.assign(whole.substr(0, cut)).append(" ").append(whole.substr(cut));
    offer({head.symbol, head.cost + tail.cost}, tail.symbol,
          slip_of_lost_space(word, odds, words_.has_text()));
  }
}

void Speller::add_changes_for_context(const Suspect &word) {
  add_variants(word);
  add_near_words(word);
  if (!word.is_listed) add_shortened(word);
  if (word.core.of(word.whole).size() == word.whole.size()) add_splits(word);
}

void Speller::add_changes_alone(const Suspect &word) {
  const std::string_view core = word.core.of(word.whole);
  if (word.is_listed || count_characters(core) < kShortestWithoutText) return;
  add_variants(word);
  // "dont" is "don't", however much commoner "dot" is.
  if (!best_) {
    add_near_words(word);
    if (core.size() == word.whole.size() && word.style.pattern == text::CasePattern::kLower)
      add_splits(word);
  }
  if (!best_) return;
  constexpr float kTie = 1e-4F;  // a change that just convinces wins, however costs are rounded
  cache_.listed()[0].cost = best_->cost + static_cast<float>(std::log(best_->evidence)) + kTie;
}

std::span<const Reading> Speller::read(std::string_view word, Setting setting) {
  return cache_.get(word, setting, [&] {
    const WordFinder::Finding found = finder_.look_up(word);
    const std::string_view core = found.core.of(word);
    const text::Style style =
        text::style_of(core, lexicon_.is_turkic(), setting.has_curly_apostrophes);
    const Initial initial = initial_of(style.pattern, setting.position);
    const Term own = finder_.term_as_written(found, word, initial);
    cache_.add({own.symbol, own.cost});
    if (setting.is_fixed || found.is_fixed || style.pattern == text::CasePattern::kMixed) return;
    best_.reset();
    key_ = folder_.key(core);
    const Suspect suspect = {word, found.core, setting, style, initial, found.form.has_value()};
    words_.has_text() ? add_changes_for_context(suspect) : add_changes_alone(suspect);
  });
}

std::optional<Reading> Speller::join(std::string_view first, std::string_view second,
                                     Setting setting) {
  const std::optional<Form> form = finder_.find(folder_.key(text_.assign(first).append(second)));
  if (!form || !form->is_entry) return std::nullopt;
  const text::CasePattern pattern = text::case_pattern_of(text_);
  if (pattern == text::CasePattern::kMixed) return std::nullopt;
  const WordFinder::Finding head = finder_.look_up(first);
  const WordFinder::Finding tail = finder_.look_up(second);
  const bool is_doubtful = (!head.form && count_characters(first) >= kShortestWithoutText) ||
                           (!tail.form && count_characters(second) >= kShortestWithoutText);
  if (head.is_personal || tail.is_personal || !(words_.has_text() || is_doubtful))
    return std::nullopt;
  const Term term = words_.listed(*form, initial_of(pattern, setting.position));
  const Slip slip = slip_of_extra_space();
  return Reading{term.symbol, term.cost + slip.cost + caution_ + words_.surcharge(slip.kind),
                 cache_.add_change(text_, slip.kind)};
}

}  // namespace strlearn::prose
