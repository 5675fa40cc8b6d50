// The figures were chosen together on development sets of English: children's writing, web text,
// typing errors, OCR and clean text. With a model of word order, training adds to them where they
// would break too much of its own text.

#include "prose/slips.h"

#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

ChangeKind kind_of_replacing(const Suspect &word) {
  return word.is_listed ? ChangeKind::kListed : ChangeKind::kUnlisted;
}

// With a model of word order: what is written like a name within a sentence, an acronym or a part
// of a word is less often a slip.
float cost_of_shape(const Suspect &word) {
  constexpr float kName = 1;
  constexpr float kAcronym = 4;
  constexpr float kPart = 8;
  return (word.initial == Initial::kCapital ? kName : 0) +
         (word.style.pattern == text::CasePattern::kUpper ? kAcronym : 0) +
         (word.setting.may_be_part ? kPart : 0);
}

bool has_accents(std::string_view word) {
  return skip_while(word, 0, [](int32_t letter) { return text::base_of(letter) == letter; }) <
         word.size();
}

// With a dictionary alone, such words need a likelier slip instead.
double convincing_membership(const Suspect &word) {
  constexpr double kUsualSlip = 3e-4;      // one wrong letter
  constexpr double kLikelySlip = 2e-3;     // one letter left out
  constexpr double kLikeliestSlip = 0.05;  // a double letter written once
  constexpr size_t kLongestAcronym = 5;    // and prefix, such as "inter"
  const std::string_view core = word.core.of(word.whole);
  if (word.style.pattern == text::CasePattern::kTitle)
    return word.setting.position == Position::kStart ? kLikelySlip : kLikeliestSlip;
  const bool is_like_acronym =
      word.style.pattern == text::CasePattern::kUpper && !has_accents(core);
  return (is_like_acronym || word.setting.may_be_part) && count_characters(core) <= kLongestAcronym
             ? kLikeliestSlip
             : kUsualSlip;
}

}  // namespace

Slip slip_of_spelling(const Suspect &word, double membership, bool has_text) {
  const auto cost = static_cast<float>(-std::log(membership));
  if (!has_text) return {kind_of_replacing(word), cost, membership / convincing_membership(word)};
  // Few slips happen to make another word, and a list of errors says less of which those are.
  return {kind_of_replacing(word),
          cost_of_shape(word) + (word.is_listed ? 4 + 0.85F * cost : 1.1F * cost)};
}

Slip slip_of_omitted_marks(const Suspect &word, bool has_text) {
  // Just short of kLikeliestSlip, so that a capitalised name gets no accent.
  constexpr double kOmission = 0.04;
  constexpr float kOmissionFromListed = 2.35F;  // "its" for "it's"
  if (!has_text) return slip_of_spelling(word, kOmission, false);
  return {kind_of_replacing(word),
          cost_of_shape(word) + (word.is_listed ? kOmissionFromListed : 0)};
}

Slip slip_of_lost_space(const Suspect &word, double odds, bool has_text) {
  // "ofthe" has odds of some 50,000 in a large dictionary, and a compound that it lacks under 100.
  constexpr double kConvincingOdds = 1000;
  if (!has_text)
    return {ChangeKind::kSplit, static_cast<float>(-std::log(kLostSpace)), odds / kConvincingOdds};
  // A listed word has its own probability to defend it. An unlisted compound has only its spelling.
  return {ChangeKind::kSplit, cost_of_shape(word) + (word.is_listed ? 5 : 7.5F)};
}

Slip slip_of_extra_space() { return {ChangeKind::kJoin, 4.5F}; }

}  // namespace strlearn::prose
