// Probabilistic suffix trees exactly as defined, with no thought for speed: Figures 1 and 2 of
// Apostolico 1999, over strings in which a character is a symbol. It shares no code with src/.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace reference {

using Word = std::u32string;

inline constexpr char32_t kStart = U'^';
inline constexpr char32_t kEnd = U'$';
inline constexpr char32_t kAmbiguous = U'N';

// A threshold as the user wrote it, so that comparisons need no floating point.
struct Fraction {
  int64_t numerator;
  int64_t denominator;

  double value() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }
};

class Sample {
 public:
  // Adds the markers if there are `boundaries`, and cuts sequences at kAmbiguous.
  Sample(const std::vector<Word> &sequences, bool boundaries);

  bool boundaries() const { return boundaries_; }
  // Those that can be predicted, and those that can be in a context.
  std::set<char32_t> outcomes;
  std::set<char32_t> context_symbols;

  int64_t count(const Word &word) const;
  int64_t count_followed(const Word &context) const;
  Fraction probability(const Word &word) const;
  Fraction overlap_probability(const Word &word) const;
  Fraction conditional(char32_t symbol, const Word &context) const;

 private:
  bool boundaries_;
  std::vector<Word> runs_;
};

struct Limits {
  size_t max_depth;
  int64_t min_count;
  bool is_overlap_aware;  // which probability p_min bounds
};

using Tree = std::set<Word>;

// Figure 1's first phase.
Tree learn_ron(const Sample &sample, Limits limits, Fraction gamma, Fraction epsilon0,
               Fraction epsilon1, Fraction epsilon2);
// Figure 1's second phase: the tree with all missing sons of its inner nodes.
Tree add_missing_sons(const Sample &sample, const Tree &tree);
// Figure 2.
Tree learn_bejerano_yona(const Sample &sample, Limits limits, Fraction p_min, Fraction gamma,
                         Fraction alpha, Fraction ratio);
Tree learn_kl(const Sample &sample, Limits limits, Fraction p_min, double threshold);

Word longest_suffix_in(const Tree &tree, Word history);

// What precedes each predicted symbol of a sequence, and that symbol.
std::vector<std::pair<Word, char32_t>> events_of(const Word &sequence, bool boundaries);

double floor_probability(const Sample &sample, double gamma, char32_t symbol, const Word &context);

}  // namespace reference
