#include "prose/speller.h"

#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

// What a slip costs with a model of word order, in nats. These were chosen together on development
// sets of English: children's writing, web text, typing errors, OCR and clean text. Training adds
// to them where they would break too much of its own text.
constexpr float kUnlistedWeight = 1.1F;  // times the cost of the membership
// Few slips happen to make another word, and a list of errors says less of which those are.
constexpr float kListedSlip = 4;
constexpr float kListedWeight = 0.85F;
constexpr float kUnlistedSplit = 7.5;  // an unlisted word may well be a compound
constexpr float kListedSplit = 5;
constexpr float kJoin = 4.5;
// More for what is written like a name within a sentence, an acronym, or a part of a word.
constexpr float kName = 1;
constexpr float kAcronym = 4;
constexpr float kPart = 8;

// Without context, most words of two letters are one slip from a dozen others.
constexpr size_t kShortestWithoutText = 3;

size_t count_characters(std::string_view text) {
  return text.size() - static_cast<size_t>(std::ranges::count_if(text, is_continuation));
}

bool has_accents(std::string_view word) {
  return skip_while(word, 0, [](int32_t letter) { return text::base_of(letter) == letter; }) <
         word.size();
}

// With a dictionary alone: the membership of about one slip. The likelier it is that the word is a
// name, an acronym or a prefix, the likelier the slip must be.
double convincing_membership(std::string_view word, CasePattern pattern, Setting setting) {
  constexpr double kUsualSlip = 3e-4;
  constexpr double kLikelySlip = 2e-3;
  constexpr double kLikeliestSlip = 0.05;
  constexpr size_t kLongestAcronym = 5;
  if (pattern == CasePattern::kTitle)
    return setting.position == Position::kStart ? kLikelySlip : kLikeliestSlip;
  const bool may_be_acronym =
      (pattern == CasePattern::kUpper && !has_accents(word)) || setting.may_be_part;
  return may_be_acronym && count_characters(word) <= kLongestAcronym ? kLikeliestSlip : kUsualSlip;
}

}  // namespace

Speller::Speller(const Sources &sources)
    : words_(sources.language.words),
      lexicon_(sources.language.lexicon),
      caution_(sources.caution),
      min_membership_(sources.method.min_membership),
      corrector_(sources.dictionary, sources.method),
      finder_(sources.language, sources.personal) {}

void Speller::start_sentence() {
  // Some 4 MB, and more than the words that make up 95% of an English text.
  constexpr size_t kMostChanges = 100'000;
  if (cached_.size() + replacements_.size() < kMostChanges) return;
  cached_.clear();
  ends_.resize(1);
  readings_.clear();
  replacements_.truncate(0);
  kinds_.clear();
}

uint32_t Speller::add_change(std::string_view replacement, ChangeKind kind) {
  kinds_.resize(replacements_.size());
  kinds_.push_back(kind);
  replacements_.add(replacement);
  return static_cast<uint32_t>(replacements_.size() - 1);
}

// Adds `text_` as a change. `evidence` is by what factor it is better than just convincing.
void Speller::offer(Reading reading, ChangeKind kind, double evidence) {
  if (reading.cost < best_cost_) {
    best_cost_ = reading.cost;
    best_evidence_ = evidence;
  }
  reading.cost += caution_ + words_.surcharge(kind);
  // Entries that differ in case alone give the same text.
  for (Reading &other : std::span(readings_).subspan(ends_.back() + 1)) {
    if (replacements_[other.change] != text_) continue;
    other.cost = std::min(other.cost, reading.cost);
    return;
  }
  reading.change = add_change(text_, kind);
  readings_.push_back(reading);
}

float Speller::cost_of_shape(const Word &word) {
  return (word.setting.may_be_part ? kPart : 0) + (word.initial == Initial::kCapital ? kName : 0) +
         (word.style.pattern == CasePattern::kUpper ? kAcronym : 0);
}

void Speller::add_replacement(const Word &word, const Form &form, std::string_view spelling,
                              double membership) {
  text_ = word.whole.substr(0, word.core.begin);
  append_in_style(spelling, word.style, text_);
  text_ += word.whole.substr(word.core.end);
  if (text_ == word.whole || membership < min_membership_) return;
  const Term term = finder_.term_with_affixes(form, word.whole, word.core, word.initial);
  auto slip = static_cast<float>(-std::log(membership));
  if (words_.has_text()) {
    slip = cost_of_shape(word) +
           (word.is_listed ? kListedSlip + kListedWeight * slip : kUnlistedWeight * slip);
  }
  const double convincing =
      convincing_membership(word.core.of(word.whole), word.style.pattern, word.setting);
  offer({term.symbol, term.cost + slip},
        word.is_listed ? ChangeKind::kListed : ChangeKind::kUnlisted, membership / convincing);
}

// The words that differ only in apostrophes and accents, which many leave out on purpose. Lists of
// errors seldom have those, so the learned memberships make too little of them.
void Speller::add_variants(const Word &word) {
  // With a model of word order, "its" for "it's" so costs 2.3 nats and "dont" nothing. Without one,
  // this is as likely as the likeliest slips, but seldom enough to change a capitalised name.
  const double odds = !words_.has_text() ? 0.04 : word.is_listed ? 7 : 1;
  lexicon_.for_each_variant(folder_.skeleton(key_), [&](const Form &form) {
    if (form.is_entry && form.key != key_) add_replacement(word, form, form.spelling, odds);
  });
}

void Speller::add_candidates(const Word &word, std::string_view spelling) {
  // Context seldom lifts a candidate from further down, or one with a lower membership: about three
  // unusual slips for an unlisted word, and two for a listed one.
  const size_t top = !words_.has_text() ? 3 : word.is_listed ? 8 : 12;
  const double least = word.is_listed ? 2e-6 : 1e-7;
  corrector_.observation().read_plain(spelling);
  for (const fuzzy::Candidate &candidate :
       word.is_listed ? corrector_.neighbours(top, least) : corrector_.rank(top, least)) {
    const std::string_view found = corrector_.spelling(candidate.word);
    const std::optional<Form> form = finder_.find(folder_.key(found));
    if (form && form->key != key_) add_replacement(word, *form, found, candidate.membership);
  }
}

// A key that was held down, as in "sooooo", is one slip however long the run.
void Speller::add_shortened(const Word &word) {
  constexpr double kHeldKey = 0.01;
  const auto is_run = [&](size_t place) {
    return place >= 2 && key_[place] == key_[place - 1] && key_[place] == key_[place - 2];
  };
  for (const bool keeps_two : {true, false}) {
    respelled_.clear();
    for (size_t place = 0; place < key_.size(); ++place) {
      if (!is_run(place) && (keeps_two || place + 1 == key_.size() || !is_run(place + 1)))
        respelled_ += key_[place];
    }
    if (respelled_.size() == key_.size()) return;
    if (const std::optional<Form> form = finder_.find(respelled_))
      add_replacement(word, *form, form->spelling, kHeldKey);
  }
}

void Speller::add_splits(const Word &word) {
  // With a dictionary alone, a lost space is as likely as a lost letter. A pair convinces if it is
  // far likelier than the rarest word, which an unlisted compound is not.
  constexpr double kLostSpace = 0.01;
  constexpr double kConvincingPair = 1000;
  const std::string_view whole = word.whole;
  for (size_t cut = character_at(whole, 0).length; cut < whole.size();
       cut += character_at(whole, cut).length) {
    const std::optional<Form> first = finder_.find(folder_.key(whole.substr(0, cut)));
    if (!first || !first->is_entry || !is_word_letter(character_at(whole, cut).code_point))
      continue;
    const std::optional<Form> second = finder_.find(folder_.key(whole.substr(cut)));
    if (!second || !second->is_entry) continue;
    const Term head = words_.listed(*first, word.initial);
    const Term tail = words_.listed(
        *second, word.style.pattern == CasePattern::kUpper ? Initial::kEither : Initial::kSmall);
    const float slip = words_.has_text()
                           ? (word.is_listed ? kListedSplit : kUnlistedSplit) + cost_of_shape(word)
                           : static_cast<float>(-std::log(kLostSpace));
    text_.assign(whole.substr(0, cut)).append(" ").append(whole.substr(cut));
    const double evidence =
        first->probability * second->probability / (kConvincingPair * lexicon_.least_probability());
    offer({head.symbol, head.cost + tail.cost + slip, Reading::kAsWritten, tail.symbol},
          ChangeKind::kSplit, evidence);
  }
}

void Speller::list_readings(std::string_view whole, Setting setting) {
  const WordFinder::Finding found = finder_.look_up(whole);
  const std::string_view core = found.core.of(whole);
  const Style style = style_of(core, lexicon_.is_turkic(), setting.has_curly_apostrophes);
  const Word word = {whole,
                     found.core,
                     setting,
                     style,
                     initial_of(style.pattern, setting.position),
                     found.form.has_value()};
  const Term own = finder_.term_as_written(found, whole, word.initial);
  readings_.push_back({own.symbol, own.cost});
  if (setting.is_fixed || found.is_fixed || style.pattern == CasePattern::kMixed) return;
  if (!words_.has_text() && (word.is_listed || count_characters(core) < kShortestWithoutText))
    return;

  best_cost_ = HUGE_VALF;
  key_ = folder_.key(core);
  add_variants(word);
  // "dont" is "don't", however much commoner "dot" is.
  if (words_.has_text() || best_cost_ == HUGE_VALF) {
    respelled_ = folder_.lower(core, style.is_turkic);
    add_candidates(word, respelled_);
    if (style.pattern == CasePattern::kTitle && lexicon_.has_names()) add_candidates(word, core);
    if (const size_t place = respelled_.find("ss");
        style.pattern == CasePattern::kUpper && place != std::string::npos)
      add_candidates(word, respelled_.replace(place, 2, "ß"));
    if (words_.has_text() && !word.is_listed) add_shortened(word);
    if (core.size() == whole.size() && (words_.has_text() || style.pattern == CasePattern::kLower))
      add_splits(word);
  }
  if (words_.has_text() || best_cost_ == HUGE_VALF) return;
  constexpr float kTie = 1e-4F;  // a candidate that just convinces wins, however costs are rounded
  readings_[ends_.back()].cost = best_cost_ + static_cast<float>(std::log(best_evidence_)) + kTie;
}

std::span<const Reading> Speller::read(std::string_view word, Setting setting) {
  key_.assign(word).append(
      {static_cast<char>(setting.position), static_cast<char>(setting.is_fixed),
       static_cast<char>(setting.may_be_part), static_cast<char>(setting.has_curly_apostrophes)});
  uint32_t number = cached_.find(key_);
  if (number == text::Vocabulary::kAbsent) {
    // Should memory run out, the next word starts afresh.
    readings_.resize(ends_.back());
    ends_.reserve(std::bit_ceil(ends_.size() + 1));
    cache_key_ = key_;
    list_readings(word, setting);
    number = cached_.add(cache_key_);
    ends_.push_back(static_cast<uint32_t>(readings_.size()));
  }
  return std::span(readings_).subspan(ends_[number], ends_[number + 1] - ends_[number]);
}

std::optional<Reading> Speller::join(std::string_view first, std::string_view second,
                                     Setting setting) {
  const std::optional<Form> form = finder_.find(folder_.key(text_.assign(first).append(second)));
  if (!form || !form->is_entry) return std::nullopt;
  const CasePattern pattern = case_pattern_of(text_);
  if (pattern == CasePattern::kMixed) return std::nullopt;
  const WordFinder::Finding head = finder_.look_up(first);
  const WordFinder::Finding tail = finder_.look_up(second);
  const bool is_doubtful = (!head.form && count_characters(first) >= kShortestWithoutText) ||
                           (!tail.form && count_characters(second) >= kShortestWithoutText);
  if (head.is_personal || tail.is_personal || !(words_.has_text() || is_doubtful))
    return std::nullopt;
  const Term term = words_.listed(*form, initial_of(pattern, setting.position));
  const float slip = kJoin + caution_ + words_.surcharge(ChangeKind::kJoin);
  return Reading{term.symbol, term.cost + slip, add_change(text_, ChangeKind::kJoin)};
}

}  // namespace strlearn::prose
