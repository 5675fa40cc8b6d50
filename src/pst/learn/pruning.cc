#include "pst/learn/pruning.h"

#include <cmath>

#include "base/parallel.h"

namespace strlearn::pst {
namespace {

class Pruner {
 public:
  Pruner(const CountTree &tree, Array<float> gains)
      : gains_(std::move(gains)),
        parents_(gains_.size()),
        values_(gains_.size()),
        marks_(gains_.size()) {
    for (size_t index = 0; index < parents_.size(); ++index)
      parents_[index] = tree.nodes[index].parent;
  }

  // The smallest subtree found that gives up at most `allowance` nats.
  Array<uint8_t> prune(double allowance) && {
    constexpr int kBisections = 10;
    double low = 1e-6;  // just enough to drop contexts that change nothing
    double high = std::max(low, allowance);
    const double needed = mark(low) - allowance;
    for (int step = 0; step < kBisections; ++step) {
      const double price = std::sqrt(low * high);
      (mark(price) >= needed ? low : high) = price;
    }
    mark(low);
    return std::move(marks_);
  }

 private:
  // Marks the subtree with the most gain net of the price. Returns its gain.
  double mark(double price) {
    const auto cost = static_cast<float>(price);
    for (size_t index = 0; index < values_.size(); ++index) values_[index] = gains_[index] - cost;
    for (size_t index = values_.size(); index-- > 1;) {
      values_[parents_[index]] += std::max(values_[index], 0.0F);
    }
    double gain = 0;
    marks_[0] = 1;
    for (size_t index = 1; index < values_.size(); ++index) {
      marks_[index] = values_[index] > 0 ? marks_[parents_[index]] : 0;
      gain += gains_[index] * static_cast<float>(marks_[index]);
    }
    return gain;
  }

  Array<float> gains_;
  Array<uint32_t> parents_;
  Array<float> values_;
  Array<uint8_t> marks_;
};

}  // namespace

Array<uint8_t> prune_for_kneser_ney(const CountTree &candidates, const DiscountFit &fit,
                                    size_t outcomes, double max_loss, size_t threads) {
  Mixture mixture = smooth_kneser_ney(candidates, fit.model, threads);
  Array<double> &probabilities = mixture.shares;
  for (size_t index = 0; index < candidates.nodes.size(); ++index) {
    const CountTree::Node &node = candidates.nodes[index];
    for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
      const double below = index == 0 ? 1 / static_cast<double>(outcomes)
                                      : probabilities[candidates.edges[edge].parent];
      probabilities[edge] += mixture.backoffs[index] * below;
    }
  }
  Array<float> gains(candidates.nodes.size());
  parallel_ranges(gains.size(), kNodeGrain, threads, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const CountTree::Node &node = candidates.nodes[index];
      double divergence = 0;
      double unseen = 1;
      for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
        const double probability = probabilities[edge];
        divergence +=
            probability * std::log(probability / probabilities[candidates.edges[edge].parent]);
        unseen -= probability;
      }
      gains[index] = static_cast<float>(node.count *
                                        (divergence + unseen * std::log(mixture.backoffs[index])));
    }
  });
  mixture = {};
  const double loss = fit.nats_per_symbol * candidates.nodes[0].count;
  return Pruner(candidates, std::move(gains)).prune(max_loss * loss);
}

Array<uint8_t> prune_for_floor(const CountTree &candidates, double gamma, size_t outcomes,
                               double max_loss) {
  const double scale = 1 - static_cast<double>(outcomes) * gamma;
  const auto log_left_out = [&](double count, double total) {
    return std::log((count - 1) / std::max(total - 1, 1.0) * scale + std::max(gamma, 1e-12));
  };
  Array<uint32_t> totals(candidates.nodes.size());
  Array<float> gains(candidates.nodes.size(), 0);
  double loss = 0;
  for (size_t index = 0; index < gains.size(); ++index) {
    const CountTree::Node &node = candidates.nodes[index];
    totals[index] = candidates.total(node);
    double gain = 0;
    for (const CountTree::Edge &edge : candidates.edges_of(node)) {
      const double own = log_left_out(edge.count, totals[index]);
      gain += edge.count *
              (own - log_left_out(candidates.edges[edge.parent].count, totals[node.parent]));
      if (index == 0) loss -= edge.count * own;
    }
    // One occurrence left out says nothing. And among many contexts some gain by luck, which
    // Akaike's penalty of a nat for each probability offsets.
    gains[index] = static_cast<float>((totals[index] > 1 ? gain : 0) - node.degree);
  }
  return Pruner(candidates, std::move(gains)).prune(max_loss * loss);
}

}  // namespace strlearn::pst
