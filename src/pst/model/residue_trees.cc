#include "pst/model/residue_trees.h"

#include "base/error.h"
#include "base/parallel.h"
#include "pst/model/tree_union.h"

namespace strlearn::pst {
namespace {

constexpr size_t kColumns = ResidueTrees::kColumns;
// Padded to whole vectors.
using Probabilities = std::array<float, 24>;
using Codes = std::array<uint16_t, std::tuple_size_v<Probabilities>>;
// What a share of each column's symbol adds to all columns.
using Spread = std::array<Probabilities, kColumns>;

Spread spread_of(double substitution) {
  constexpr size_t kFirstResidue = kFirstLetter - kBoundary;
  const SubstitutionMatrix matrix = substitution_matrix(substitution);
  Spread spread{};
  spread[0][0] = 1;
  for (size_t seen = 0; seen < kResidues; ++seen) {
    for (size_t other = 0; other < kResidues; ++other)
      spread[kFirstResidue + seen][kFirstResidue + other] = static_cast<float>(matrix[seen][other]);
  }
  return spread;
}

uint16_t encode(float probability) {
  constexpr int32_t kHalf = 1 << (ResidueTrees::kDroppedBits - 1);
  const int32_t above_least = std::bit_cast<int32_t>(probability) - ResidueTrees::kLeastProbability;
  return static_cast<uint16_t>(
      std::clamp((above_least + kHalf) >> ResidueTrees::kDroppedBits, 0, int32_t{UINT16_MAX}));
}

Array<Codes> code_contexts(const Tree &tree, const Spread &spread) {
  Array<Probabilities> all(tree.size());
  Array<Codes> codes(tree.size());
  all[0].fill(static_cast<float>(tree.outcomes().uniform()));
  for (uint32_t context = 0; context < tree.size(); ++context) {
    Probabilities own = all[tree[context].parent];
    const auto backoff = static_cast<float>(tree[context].backoff);
    for (float &probability : own) probability *= backoff;
    for (uint32_t edge = tree.first_edge(context), end = tree.end_edge(context); edge < end;
         ++edge) {
      const auto share = static_cast<float>(tree.share(edge));
      const Probabilities &parts = spread[tree.symbol(edge) - kBoundary];
      for (size_t column = 0; column < own.size(); ++column) own[column] += share * parts[column];
    }
    all[context] = own;
    std::ranges::transform(own, codes[context].begin(), encode);
  }
  return codes;
}

size_t count_values(size_t own_labels, size_t labels) {
  return own_labels * kColumns + (own_labels == labels ? 0 : own_labels);
}

// Returns the number of values.
size_t lay_out_nodes(const TreeUnion &all, size_t labels, Array<ResidueTrees::Node> &nodes) {
  uint64_t values = 0;
  for (uint32_t index = 0; index < all.size(); ++index) {
    const size_t members = all.members_of(index).size();
    const size_t own_labels = 4 * members > labels ? labels : members;
    nodes[index] = {0, 0, static_cast<uint32_t>(values), static_cast<uint32_t>(own_labels)};
    values += count_values(own_labels, labels);
    if (index == 0) continue;
    ResidueTrees::Node &parent = nodes[all.nodes[index].parent];
    if (parent.children == 0) parent.first_child = index;
    parent.children |= 1U << all.nodes[index].symbol;
  }
  if (values > UINT32_MAX)
    throw Error(Status::kLimit, "the trees have too many contexts together; raise min-count");
  return static_cast<size_t>(values);
}

ResidueTrees::Merged merge(std::span<const Tree> trees, std::span<const Array<Codes>> codes) {
  const size_t labels = trees.size();
  const TreeUnion all(trees);
  Array<ResidueTrees::Node> nodes(all.size());
  Array<uint16_t> values(lay_out_nodes(all, labels, nodes));
  for (uint32_t index = 0; index < all.size(); ++index) {
    const size_t own_labels = nodes[index].labels;
    const auto members = all.members_of(index);
    uint16_t *next = &values[nodes[index].first_value];
    if (own_labels < labels) {
      for (const TreeUnion::Member &member : members) *next++ = static_cast<uint16_t>(member.tree);
    } else if (members.size() < labels) {
      std::copy_n(&values[nodes[all.nodes[index].parent].first_value], labels * kColumns, next);
    }
    for (size_t rank = 0; rank < members.size(); ++rank) {
      const Codes &own = codes[members[rank].tree][members[rank].context];
      uint16_t *first = next + (own_labels < labels ? rank : members[rank].tree);
      for (size_t column = 0; column < kColumns; ++column) first[column * own_labels] = own[column];
    }
  }
  return {store::Held(std::move(nodes)), store::Held(std::move(values))};
}

void check_merged(const ResidueTrees::Merged &merged, size_t labels) {
  const auto &[nodes, values] = merged;
  store::require(!nodes.empty() && nodes[0].labels == labels, ResidueTrees::kSection);
  // Nodes may not share values, which keeps this check linear.
  uint64_t used = 0;
  for (const ResidueTrees::Node &node : nodes) {
    const auto children = static_cast<uint64_t>(std::popcount(node.children));
    store::require(node.labels <= labels && node.first_value == used &&
                       node.first_child + children <= nodes.size(),
                   ResidueTrees::kSection);
    used += count_values(node.labels, labels);
    store::require(used <= values.size(), ResidueTrees::kSection);
    for (const uint16_t label : values.subspan(node.first_value, node.labels % labels))
      store::require(label < labels, ResidueTrees::kSection);
  }
}

}  // namespace

ResidueTrees::ResidueTrees(const std::function<Tree(size_t, size_t)> &tree_of, size_t labels,
                           size_t views, double substitution, size_t threads)
    : merged_(views) {
  const Spread spread = spread_of(substitution);
  parallel_for(views, threads, [&](size_t view, size_t /*worker*/) {
    std::vector<Tree> trees(labels);
    std::vector<Array<Codes>> codes(labels);
    parallel_for(labels, views == 1 ? threads : 1, [&](size_t label, size_t /*worker*/) {
      trees[label] = tree_of(label, view);
      codes[label] = code_contexts(trees[label], spread);
    });
    merged_[view] = merge(trees, codes);
  });
}

ResidueTrees::ResidueTrees(const store::ModelFile &file, size_t labels, size_t views) {
  for (uint32_t view = 0; view < views; ++view) {
    merged_.push_back(
        {file.held<Node>(kSection, view), file.held<uint16_t>("residues.values", view)});
    check_merged(merged_.back(), labels);
  }
}

void ResidueTrees::write(store::Writer &writer) const {
  for (uint32_t view = 0; view < merged_.size(); ++view) {
    writer.add_view(kSection, view, merged_[view].nodes);
    writer.add_view("residues.values", view, merged_[view].values);
  }
}

size_t ResidueTrees::nodes() const {
  size_t count = 0;
  for (const Merged &each : merged_) count += each.nodes.size();
  return count;
}

}  // namespace strlearn::pst
