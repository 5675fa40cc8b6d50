// Algorithm 2. The count of a node u x v is the positive evidence of u -> v, and the count of the
// node u x u that it is aligned with is the negative. Down an edge the first stays and the second
// can only fall, so the best score is at a node, and the rules that tie with it are just above.
//
// The best rule is usually short, and more frequent than any long factor. The top of the tree,
// which stays in the cache, is then enough, so that is tried first.

#include <queue>

#include "rules/learn/best_rules.h"
#include "suffix/tree_alignment.h"

namespace strlearn::rules {

namespace {

// Returns false, and adds nothing, if a longer rule might be as good.
bool search_to_depth(const PairText &text, uint32_t max_depth, Monitor &monitor, Shortlist &best) {
  const suffix::SuffixTree tree(text.symbols(), text.width(), monitor, max_depth);
  const auto links = suffix::align_trees(tree, tree, text.to_unchanged());
  monitor.poll();
  const auto evidence_of = [&](uint32_t node) -> Evidence {
    return {tree[node].count(),
            links[node].length == tree[node].depth ? tree[links[node].node].count() : 0};
  };

  int64_t best_score = INT64_MIN;
  std::vector<uint32_t> winners;
  for (uint32_t node = 0; node < tree.root(); ++node) {
    // A node that changes nothing is aligned with itself.
    if (tree[node].count() < best_score ||
        (links[node].node == node && links[node].length == tree[node].depth))
      continue;
    const int64_t score = evidence_of(node).score();
    if (score > best_score) winners.clear();
    if (score >= best_score) winners.push_back(node);
    best_score = std::max(best_score, score);
  }

  for (uint32_t node = 0; node < tree.root(); ++node) {
    if (tree[node].depth == max_depth && tree[node].count() >= best_score) return false;
  }

  // Each winner's edge, from where the negative evidence last fell, shortest rules first.
  using Point = std::pair<uint32_t, uint32_t>;
  std::priority_queue<Point, std::vector<Point>, std::greater<>> points;
  for (const uint32_t node : winners) {
    const auto [aligned, length] = links[node];
    const uint32_t last_fall =
        length < tree[node].depth ? length : tree[tree[aligned].parent].depth;
    points.emplace(std::max(last_fall, tree[tree[node].parent].depth) + 1, node);
  }
  while (!points.empty() && best.has_room_for(points.top().first)) {
    const auto [length, node] = points.top();
    points.pop();
    best.add(text.rule(tree.text().subspan(tree[node].start, length), length, evidence_of(node)));
    if (length < tree[node].depth) points.emplace(length + 1, node);
  }
  return true;
}

}  // namespace

void find_best_plain_rules(const PairText &text, Monitor &monitor, Shortlist &best) {
  constexpr uint32_t kShort = 4;
  if (!search_to_depth(text, kShort, monitor, best))
    search_to_depth(text, suffix::SuffixTree::kNone, monitor, best);
}

}  // namespace strlearn::rules
