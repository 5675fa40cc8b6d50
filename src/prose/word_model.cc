#include "prose/word_model.h"

#include <numbers>

namespace strlearn::prose {
namespace {

// Names and new words are spelled more freely than the listed words that the tree of letters has
// seen. So its costs count for less, none for more than 8 nats, and each word pays a sum instead.
// The figures were chosen with those in slips.cc.
float softened(float letter_cost) { return 0.56F * std::min(letter_cost, 8.0F); }
constexpr std::array<float, 2> kUnlistedCosts = {3.5F, 2.5F};  // of a rare word and of a name
// Without that tree, a letter is one of some twenty.
constexpr float kPlainLetter = 3;
// For a name of the dictionary that is written without its capital.
constexpr float kLostCapital = 2;

float nats_of(double probability) { return static_cast<float>(-std::log(probability)); }

}  // namespace

Initial initial_of(text::CasePattern pattern, Position position) {
  if (pattern == text::CasePattern::kLower) return Initial::kSmall;
  return pattern == text::CasePattern::kTitle && position == Position::kInside ? Initial::kCapital
                                                                               : Initial::kEither;
}

WordModel::Tree::Tree(const store::ModelFile &outer, std::string_view section, size_t threads)
    : file_(outer.nested(section, store::Kind::kPst)), model_(file_, {threads}) {
  const auto *automata = std::get_if<pst::SeparateAutomata>(&model_.automata());
  store::require(automata != nullptr && automata->size() == 1, section);
  automaton_ = automata->front().get();
}

pst::State WordModel::Tree::step(pst::State state, Symbol symbol, float &cost) const {
  // Only a damaged tree has infinite costs, which would leave the search no path.
  constexpr float kMostBits = 1000;
  pst::Cost bits = 0;
  state = automaton_->walk(state, {&symbol, 1}, &bits);
  cost += (bits < kMostBits ? bits : kMostBits) * std::numbers::ln2_v<float>;
  return state;
}

WordModel::WordModel(const store::ModelFile &file, double least_probability, size_t threads)
    : least_probability_(least_probability) {
  if (!file.has(kWordsSection)) return;
  words_ = std::make_unique<const Tree>(file, kWordsSection, threads);
  letters_ = std::make_unique<const Tree>(file, kLettersSection, threads);
  capital_shares_ = file.array<float>(kCapitalsSection);
  shares_ = file.value<ClassShares>(kSharesSection);
  surcharges_ = file.value<Surcharges>(kSurchargesSection);
  // The bounds keep every cost finite.
  const auto within = [](double least, double most) {
    return [=](double value) { return value >= least && value <= most; };
  };
  store::require(capital_shares_.size() == words_->alphabet().width() &&
                     std::ranges::all_of(capital_shares_, within(0, 1)),
                 kCapitalsSection);
  store::require(std::ranges::all_of(shares_.unlisted, within(1e-12, 1 - 1e-12)) &&
                     within(1e-30, 1)(shares_.listed_probability) &&
                     within(0.5, 1e12)(shares_.scale),
                 kSharesSection);
  store::require(std::ranges::all_of(surcharges_, within(0, 100)), kSurchargesSection);
  const text::Alphabet &alphabet = words_->alphabet();
  classes_ = {alphabet.find(kClassNames[0]), alphabet.find(kClassNames[1])};
  pause_ = alphabet.find(kPauseName);
  other_ = alphabet.find(kOtherName);
}

Symbol WordModel::symbol_of(Token::Kind kind) const {
  if (kind == Token::Kind::kPause) return pause_;
  if (kind == Token::Kind::kOther) return other_;
  return kind == Token::Kind::kEnd ? kBoundary : kGap;
}

bool WordModel::is_seldom_capitalised(std::string_view key) const {
  const Symbol symbol = has_text() ? words_->alphabet().find(key) : kUnknown;
  return symbol != kUnknown && capital_shares_[symbol] < 0.25F;
}

Term WordModel::listed(const Form &form, Initial initial) const {
  if (!has_text()) return {kGap, nats_of(form.probability)};
  if (const Symbol symbol = words_->alphabet().find(form.key); symbol != kUnknown) {
    // Hasty writers leave out the capitals of names, and others add them for weight.
    const double capital = std::clamp<double>(capital_shares_[symbol], 0.005, 0.9);
    return {symbol, initial == Initial::kEither
                        ? 0
                        : nats_of(initial == Initial::kCapital ? capital : 1 - capital)};
  }
  const bool is_listed_name = text::case_pattern_of(form.spelling) != text::CasePattern::kLower;
  const bool is_name = initial == Initial::kEither ? is_listed_name : initial == Initial::kCapital;
  const size_t kind = is_name ? 1 : 0;
  const double share = std::min(form.probability / shares_.listed_probability, 1.0);
  return {classes_.at(kind), nats_of(shares_.scale * (1 - shares_.unlisted.at(kind)) * share) +
                                 (is_listed_name && !is_name ? kLostCapital : 0)};
}

WordModel::Spelling WordModel::start_spelling() const {
  if (!has_text()) return {pst::kRoot, 0};
  float unused = 0;
  return {letters_->step(pst::kRoot, kBoundary, unused), 0};
}

WordModel::Spelling WordModel::extend(Spelling spelling, std::string_view letters) const {
  for (size_t place = 0; place < letters.size();) {
    const size_t length = character_at(letters, place).length;
    float cost = 0;
    if (has_text()) {
      spelling.state = letters_->step(
          spelling.state, letters_->alphabet().find(letters.substr(place, length)), cost);
    }
    spelling.cost += has_text() ? softened(cost) : kPlainLetter;
    place += length;
  }
  return spelling;
}

Term WordModel::unlisted(Spelling spelling, bool is_name) const {
  if (!has_text()) return {kGap, nats_of(least_probability_) + spelling.cost};
  float end = 0;
  letters_->step(spelling.state, kBoundary, end);
  const size_t kind = is_name ? 1 : 0;
  return {classes_.at(kind), nats_of(shares_.scale * shares_.unlisted.at(kind)) + spelling.cost +
                                 softened(end) + kUnlistedCosts.at(kind)};
}

}  // namespace strlearn::prose
