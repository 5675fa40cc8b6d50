#include "pst/query/sampling.h"

namespace strlearn::pst {
namespace {

// A distribution is a mixture, so a draw lands on one of the context's own shares or backs off.
Symbol draw(const Tree &tree, uint32_t context, Random &random) {
  for (bool more = true; more; context = tree[context].parent) {
    double rest = random.uniform();
    for (uint32_t edge = tree.first_edge(context); edge < tree.end_edge(context); ++edge) {
      rest -= tree.share(edge);
      if (rest < 0) return tree.symbol(edge);
    }
    more = tree.backs_off_to_parent(context);
  }
  while (true) {
    const auto symbol = static_cast<Symbol>(random.below(tree.outcomes().width()));
    if (tree.outcomes().contains(symbol)) return symbol;
  }
}

}  // namespace

bool sample_sequence(const text::Alphabet &alphabet, std::span<const Predictor> trees,
                     std::vector<Symbol> &history, Random &random, uint64_t max_length,
                     std::string &text, Monitor &monitor) {
  constexpr uint64_t kPollInterval = uint64_t{1} << 12U;
  const size_t needed = history.size();
  for (uint64_t length = 0;; ++length) {
    Symbol symbol = kUnknown;
    while (symbol == kUnknown) {
      const Predictor &chosen = trees[trees.size() == 1 ? 0 : random.below(trees.size())];
      symbol = draw(chosen.tree(), chosen.context_of(std::span(history).last(needed)), random);
    }
    if (symbol == kBoundary) return true;
    if (length == max_length) return false;
    if (!text.empty() && alphabet.scheme().unit == text::Unit::kTokens && text.back() != ' ')
      text += ' ';
    text += alphabet.name(symbol);
    if (history.size() == 2 * needed)
      history.erase(history.begin(), history.begin() + static_cast<ptrdiff_t>(needed));
    history.push_back(symbol);
    if ((length + 1) % kPollInterval == 0) monitor.poll();
  }
}

}  // namespace strlearn::pst
