// Algorithm 3. The tree of pairs is aligned with itself, for negative evidence, and with the tree
// of the sources' classes. A rewrite u x v leads to a point in the class tree, and each point below
// that is a context. The rule's evidence is the suffixes of u x v, and of u x u, that lie below it.
//
// The paper gathers these counts bottom-up. Here they are found top-down, which visits the same
// pairs of nodes but stops wherever the positive evidence falls short of the best score.
//
// A context cannot be empty, so unlike in Algorithm 2 the best u may end one symbol above a node.

#include "rules/learn/best_rules.h"
#include "suffix/tree_alignment.h"

namespace strlearn::rules {
namespace {

using suffix::SuffixTree;

Array<Symbol> classes_of(std::span<const Symbol> symbols, std::span<const Symbol> to_class) {
  Array<Symbol> classes(symbols.size());
  std::ranges::transform(symbols, classes.begin(), [&](Symbol symbol) { return to_class[symbol]; });
  return classes;
}

class ContextSearch {
 public:
  ContextSearch(const PairText &text, Monitor &monitor)
      : text_(text),
        monitor_(monitor),
        pairs_(text.symbols(), text.width(), monitor),
        classes_(classes_of(pairs_.text(), text.to_class()), text.class_width(), monitor),
        to_unchanged_(suffix::align_trees(pairs_, pairs_, text.to_unchanged())),
        to_classes_(suffix::align_trees(pairs_, classes_, text.to_class())),
        shortest_changes_(text.shortest_changes()),
        class_ranks_(pairs_.text().size()) {
    for (uint32_t rank = 0; rank < class_ranks_.size(); ++rank)
      class_ranks_[classes_.suffixes()[rank]] = rank;
  }

  void run(Shortlist &best) {
    std::vector<Rewrite> winners;
    for (const Rewrite &rewrite : rewrites_near_nodes()) {
      const int64_t before = best_score_;
      bool ties = false;
      for_each_best_context(rewrite,
                            [&](uint32_t /*context*/, Evidence /*evidence*/) { ties = true; });
      if (best_score_ > before) winners.clear();
      if (ties) winners.push_back(rewrite);
    }
    std::ranges::stable_sort(winners, {}, &Rewrite::length);
    for (Rewrite rewrite : winners) {
      // Further up an edge the score can only fall.
      const bool climbs = rewrite.length < pairs_[rewrite.node].depth;
      while (list(rewrite, best) && climbs && is_rewrite(rewrite.node, rewrite.length - 1))
        rewrite = rewrite_at(rewrite.node, rewrite.length - 1);
    }
  }

 private:
  // The first `length` symbols of a node's string.
  struct Rewrite {
    uint32_t node;
    uint32_t length;
    uint32_t unchanged;  // the node at or below u x u, if that occurs
  };
  // The ranks in the class tree of a node's suffixes, ascending.
  struct Ranks {
    uint32_t node = SuffixTree::kNone;
    std::vector<uint32_t> values;
  };

  bool is_rewrite(uint32_t node, uint32_t length) const {
    return length > pairs_[pairs_[node].parent].depth &&
           length >= shortest_changes_[pairs_[node].start];
  }

  Rewrite rewrite_at(uint32_t node, uint32_t length) const {
    const suffix::AlignmentLink link = to_unchanged_[node];
    return {node, length,
            link.length < length ? SuffixTree::kNone : pairs_.locate_prefix(link.node, length)};
  }

  // Those that share their negative evidence come together, and the most frequent first.
  std::vector<Rewrite> rewrites_near_nodes() const {
    std::vector<Rewrite> rewrites;
    for (uint32_t node = 0; node < pairs_.root(); ++node) {
      for (const uint32_t length : {pairs_[node].depth - 1, pairs_[node].depth}) {
        if (is_rewrite(node, length)) rewrites.push_back(rewrite_at(node, length));
      }
    }
    std::ranges::sort(rewrites, std::greater(), [&](const Rewrite &rewrite) {
      const uint32_t leader =
          rewrite.unchanged != SuffixTree::kNone ? rewrite.unchanged : rewrite.node;
      return uint64_t{pairs_[leader].count()} << 32U | leader;
    });
    return rewrites;
  }

  void spend(uint64_t steps) {
    constexpr unsigned kPollBits = 18;
    if (work_ >> kPollBits != (work_ + steps) >> kPollBits) monitor_.poll();
    work_ += steps;
    if (work_ > (uint64_t{1} << 27U) + 100 * uint64_t{class_ranks_.size()}) {
      throw Error(Status::kLimit,
                  "these strings are too long and repetitive to compare every context; set "
                  "alternations, which bounds the context by max-context");
    }
  }

  void load(uint32_t node, Ranks &ranks) {
    if (std::exchange(ranks.node, node) == node) return;
    ranks.values.clear();
    if (node == SuffixTree::kNone) return;
    for (const uint32_t position :
         pairs_.suffixes().subspan(pairs_[node].begin, pairs_[node].count())) {
      ranks.values.push_back(class_ranks_[position]);
    }
    std::ranges::sort(ranks.values);
    spend(ranks.values.size());
  }

  std::span<const uint32_t> below(const Ranks &ranks, uint32_t context) const {
    return {std::ranges::lower_bound(ranks.values, classes_[context].begin),
            std::ranges::lower_bound(ranks.values, classes_[context].end)};
  }

  // Raises the best score if it can, and calls take(context, evidence) for those that reach it.
  template <typename Take>
  void for_each_best_context(const Rewrite &rewrite, const Take &take) {
    if (pairs_[rewrite.node].count() < best_score_) return;
    load(rewrite.node, positive_);
    load(rewrite.unchanged, negative_);
    contexts_.assign(1, classes_.locate_prefix(to_classes_[rewrite.node].node, rewrite.length));
    while (!contexts_.empty()) {
      spend(1);
      const uint32_t context = contexts_.back();
      contexts_.pop_back();
      const std::span<const uint32_t> positive = below(positive_, context);
      if (std::ssize(positive) < best_score_) continue;
      const Evidence evidence = {positive.size(), below(negative_, context).size()};
      if (classes_[context].depth > rewrite.length && evidence.score() >= best_score_) {
        best_score_ = evidence.score();
        take(context, evidence);
      }
      push_children(context, positive);
    }
  }

  // Only those that hold one of the ranks.
  void push_children(uint32_t context, std::span<const uint32_t> ranks) {
    const auto children = classes_.children(context);
    if (children.empty()) return;
    const auto end_of = [&](const SuffixTree::Child &child) { return classes_[child.node].end; };
    for (auto rank = std::ranges::lower_bound(ranks, classes_[children[0].node].begin);
         rank != ranks.end();) {
      const SuffixTree::Child &child = *std::ranges::upper_bound(children, *rank, {}, end_of);
      contexts_.push_back(child.node);
      rank = std::lower_bound(rank, ranks.end(), end_of(child));
    }
  }

  // Returns whether the rewrite reaches the best score.
  bool list(const Rewrite &rewrite, Shortlist &best) {
    bool ties = false;
    for_each_best_context(rewrite, [&](uint32_t context, Evidence evidence) {
      ties = true;
      const uint32_t start = classes_.suffixes()[below(positive_, context)[0]];
      const uint32_t above = std::max(rewrite.length, classes_[classes_[context].parent].depth);
      for (uint32_t size = above + 1; size <= classes_[context].depth && best.has_room_for(size);
           ++size) {
        best.add(text_.rule(pairs_.text().subspan(start, size), rewrite.length, evidence));
      }
    });
    return ties;
  }

  const PairText &text_;
  Monitor &monitor_;
  SuffixTree pairs_;
  SuffixTree classes_;
  Array<suffix::AlignmentLink> to_unchanged_;
  Array<suffix::AlignmentLink> to_classes_;
  Array<uint32_t> shortest_changes_;
  Array<uint32_t> class_ranks_;  // by position
  int64_t best_score_ = INT64_MIN;
  Ranks positive_;
  Ranks negative_;
  std::vector<uint32_t> contexts_;
  uint64_t work_ = 0;
};

}  // namespace

void find_best_context_rules(const PairText &text, Monitor &monitor, Shortlist &best) {
  ContextSearch(text, monitor).run(best);
}

}  // namespace strlearn::rules
