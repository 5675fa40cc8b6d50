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

bool sample_sequence(const text::Alphabet &alphabet, const Model::Class &owner, Random &random,
                     uint64_t max_length, std::string &text, Monitor &monitor) {
  constexpr uint64_t kPollInterval = uint64_t{1} << 16U;
  text.clear();
  State state = owner.start;
  for (uint64_t length = 0;; ++length) {
    Symbol symbol = kUnknown;
    while (symbol == kUnknown) symbol = draw(owner.tree, owner.automaton->context(state), random);
    if (symbol == kBoundary) return true;
    if (length == max_length) return false;
    if (length > 0 && alphabet.scheme().unit == text::Unit::kTokens) text += ' ';
    text += alphabet.name(symbol);
    state = owner.automaton->step(state, symbol);
    if ((length + 1) % kPollInterval == 0) monitor.poll();
  }
}

}  // namespace strlearn::pst
