#include "reference/literal_pst.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace reference {
namespace {

Fraction operator*(Fraction left, Fraction right) {
  return {left.numerator * right.numerator, left.denominator * right.denominator};
}
Fraction inverse(Fraction value) { return {value.denominator, value.numerator}; }
Fraction one_plus(int64_t factor, Fraction value) {
  return {value.denominator + factor * value.numerator, value.denominator};
}
auto operator<=>(Fraction left, Fraction right) {
  return left.numerator * right.denominator <=> right.numerator * left.denominator;
}

// Steps A to C, which the two figures share; `is_selected` is the test of step B.
Tree grow(const Sample &sample, Limits limits, Fraction p_min,
          const std::function<bool(const Word &)> &is_selected) {
  Tree tree = {Word()};
  std::vector<Word> waiting;
  const auto offer_extensions = [&](const Word &context) {
    for (const char32_t symbol : sample.context_symbols) {
      const Word longer = symbol + context;
      const Fraction probability =
          limits.is_overlap_aware ? sample.overlap_probability(longer) : sample.probability(longer);
      if (sample.count(longer) >= limits.min_count && probability >= p_min)
        waiting.push_back(longer);
    }
  };
  offer_extensions(Word());
  while (!waiting.empty()) {
    const Word context = waiting.back();
    waiting.pop_back();
    if (sample.count_followed(context) > 0 && is_selected(context)) {
      for (size_t start = 0; start < context.size(); ++start) tree.insert(context.substr(start));
    }
    if (context.size() < limits.max_depth) offer_extensions(context);
  }
  return tree;
}

// Whether test(P(symbol | context), its ratio to P(symbol | suffix)) holds for some symbol.
bool any_symbol(const Sample &sample, const Word &context,
                const std::function<bool(Fraction, Fraction)> &test) {
  return std::ranges::any_of(sample.outcomes, [&](char32_t symbol) {
    const Fraction own = sample.conditional(symbol, context);
    const Fraction shorter = sample.conditional(symbol, context.substr(1));
    return shorter.numerator > 0 && test(own, own * inverse(shorter));
  });
}

}  // namespace

Sample::Sample(const std::vector<Word> &sequences, bool boundaries) : boundaries_(boundaries) {
  for (const Word &sequence : sequences) {
    runs_.emplace_back();
    for (const char32_t symbol : boundaries ? kStart + sequence + kEnd : sequence) {
      if (symbol == kAmbiguous) {
        runs_.emplace_back();
        continue;
      }
      runs_.back() += symbol;
      if (symbol != kStart) outcomes.insert(symbol);
      if (symbol != kEnd) context_symbols.insert(symbol);
    }
  }
}

int64_t Sample::count(const Word &word) const {
  int64_t total = 0;
  for (const Word &run : runs_) {
    for (size_t place = run.find(word); place != Word::npos; place = run.find(word, place + 1))
      ++total;
  }
  return total;
}

int64_t Sample::count_followed(const Word &context) const {
  int64_t total = 0;
  for (const char32_t symbol : outcomes) total += count(context + symbol);
  return total;
}

Fraction Sample::probability(const Word &word) const {
  int64_t places = 0;
  for (const Word &run : runs_)
    places += std::max<int64_t>(0, std::ssize(run) - std::ssize(word) + 1);
  return {count(word), std::max<int64_t>(places, 1)};
}

Fraction Sample::overlap_probability(const Word &word) const {
  size_t period = 1;
  while (period < word.size() && !word.starts_with(word.substr(period))) ++period;
  int64_t most = 0;
  for (const Word &run : runs_) {
    for (size_t end = word.size(); end <= run.size(); end += period) ++most;
  }
  return {count(word), std::max<int64_t>(most, 1)};
}

Fraction Sample::conditional(char32_t symbol, const Word &context) const {
  return {count(context + symbol), count_followed(context)};
}

Tree learn_ron(const Sample &sample, Limits limits, Fraction gamma, Fraction epsilon0,
               Fraction epsilon1, Fraction epsilon2) {
  return grow(sample, limits, one_plus(-1, epsilon1) * epsilon0, [&](const Word &context) {
    return any_symbol(sample, context, [&](Fraction probability, Fraction change) {
      return probability >= one_plus(1, epsilon2) * gamma && change > one_plus(3, epsilon2);
    });
  });
}

Tree add_missing_sons(const Sample &sample, const Tree &tree) {
  Tree full = tree;
  for (const Word &node : tree) {
    if (node.empty()) continue;
    for (const char32_t symbol : sample.context_symbols) full.insert(symbol + node.substr(1));
  }
  return full;
}

Tree learn_bejerano_yona(const Sample &sample, Limits limits, Fraction p_min, Fraction gamma,
                         Fraction alpha, Fraction ratio) {
  return grow(sample, limits, p_min, [&](const Word &context) {
    return any_symbol(sample, context, [&](Fraction probability, Fraction change) {
      return probability >= one_plus(1, alpha) * gamma &&
             (change >= ratio || change <= inverse(ratio));
    });
  });
}

Tree learn_kl(const Sample &sample, Limits limits, Fraction p_min, double threshold) {
  return grow(sample, limits, p_min, [&](const Word &context) {
    double divergence = 0;
    for (const char32_t symbol : sample.outcomes) {
      const double own = sample.conditional(symbol, context).value();
      if (own > 0)
        divergence += own * std::log(own / sample.conditional(symbol, context.substr(1)).value());
    }
    return static_cast<double>(sample.count(context)) * std::max(divergence, 0.0) >= threshold;
  });
}

Word longest_suffix_in(const Tree &tree, Word history) {
  while (!tree.contains(history)) history.erase(0, 1);
  return history;
}

std::vector<std::pair<Word, char32_t>> events_of(const Word &sequence, bool boundaries) {
  std::vector<std::pair<Word, char32_t>> events;
  Word history = boundaries ? Word(1, kStart) : Word();
  for (const char32_t symbol : boundaries ? sequence + kEnd : sequence) {
    events.emplace_back(history, symbol);
    history = symbol == kAmbiguous ? Word() : history + symbol;
  }
  return events;
}

double floor_probability(const Sample &sample, double gamma, char32_t symbol, const Word &context) {
  return sample.conditional(symbol, context).value() *
             (1 - static_cast<double>(sample.outcomes.size()) * gamma) +
         gamma;
}

}  // namespace reference
