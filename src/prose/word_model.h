// How likely a word is after those before it, and with its capital or without. Costs are in nats.
//
// A model that was learned with text has a suffix tree over the keys of words. That tree knows only
// the words that recur across the text. Any other counts as one of two classes, rare words and
// names, and has a cost within its class besides: by its count if the dictionary lists it, else by
// its spelling, under a second tree of letters. So "Mr. Quennell" costs
//
//   P(<name> | mr)  P(unlisted | <name>)  P(q u e n n e l l)
//
// A model without text has only the dictionary's counts.
#pragma once

#include <array>
#include <optional>

#include "prose/lexicon.h"
#include "prose/scanner.h"
#include "pst/model/model.h"

namespace strlearn::prose {

// A word as the search sees it: the symbol for the tree, and the cost that does not depend on
// context.
struct Term {
  Symbol symbol;
  float cost;
};

// What a word's first letter shows. At the start of a sentence it shows nothing.
enum class Initial : uint8_t { kSmall, kCapital, kEither };
Initial initial_of(text::CasePattern pattern, Position position);

// What training measured of the two classes.
struct ClassShares {
  std::array<double, 2> unlisted;  // of rare words and of names, the share that no dictionary had
  double listed_probability;       // of all dictionary words that the tree does not know
  // A short text has no symbols for the classes. Each then has half of what the tree leaves for new
  // words, which is this many times the probability of its unknown symbol. Else 1.
  double scale;
};

enum class ChangeKind : uint8_t { kUnlisted, kListed, kSplit, kJoin };
inline constexpr size_t kChangeKinds = 4;
// What training found that each kind must cost besides, so as to break few right words.
using Surcharges = std::array<float, kChangeKinds>;

// Immutable. Refers to a model file, which must outlive it.
class WordModel {
 public:
  static constexpr std::string_view kWordsSection = "prose.words";
  static constexpr std::string_view kLettersSection = "prose.letters";
  static constexpr std::string_view kCapitalsSection = "prose.capitals";
  static constexpr std::string_view kSharesSection = "prose.shares";
  static constexpr std::string_view kSurchargesSection = "prose.surcharges";
  // No key is spelled like these.
  static constexpr std::array<std::string_view, 2> kClassNames = {"<rare>", "<name>"};
  static constexpr std::string_view kPauseName = ",";
  static constexpr std::string_view kOtherName = "<other>";

  // `least_probability` is that of the dictionary's rarest word.
  WordModel(const store::ModelFile &file, double least_probability, size_t threads);

  bool has_text() const { return words_ != nullptr; }
  // Returns the state after the symbol, and adds its cost.
  pst::State step(pst::State state, Symbol symbol, float &cost) const {
    return has_text() ? words_->step(state, symbol, cost) : state;
  }

  // For a token that is not a word.
  Symbol symbol_of(Token::Kind kind) const;
  float surcharge(ChangeKind kind) const { return surcharges_.at(static_cast<size_t>(kind)); }
  // False if the tree does not know the word.
  bool is_seldom_capitalised(std::string_view key) const;
  Term listed(const Form &form, Initial initial) const;

  // A spelling is costed a letter at a time, from start_spelling() on.
  struct Spelling {
    pst::State state;
    float cost;
  };
  Spelling start_spelling() const;
  Spelling extend(Spelling spelling, std::string_view letters) const;
  Term unlisted(Spelling spelling, bool is_name) const;

 private:
  class Tree {
   public:
    Tree(const store::ModelFile &outer, std::string_view section, size_t threads);

    const text::Alphabet &alphabet() const { return model_.alphabet(); }
    pst::State step(pst::State state, Symbol symbol, float &cost) const;

   private:
    store::ModelFile file_;
    pst::Model model_;
    const pst::Automaton *automaton_ = nullptr;
  };

  std::unique_ptr<const Tree> words_;
  std::unique_ptr<const Tree> letters_;
  std::span<const float> capital_shares_;  // for each symbol, within a sentence
  ClassShares shares_{};
  Surcharges surcharges_{};
  double least_probability_;
  std::array<Symbol, 2> classes_{};
  Symbol pause_ = kGap;
  Symbol other_ = kGap;
};

}  // namespace strlearn::prose
