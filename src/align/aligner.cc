#include "align/aligner.h"

#include <cmath>
#include <numeric>

#include "align/lattice.h"
#include "base/pair_map.h"
#include "base/parallel.h"

namespace strlearn::align {
namespace {

constexpr double kMaxEdges = 0x1p27;
// The model is fitted on an even sample of about this many edges.
constexpr double kSampleEdges = 0x1p23;
constexpr int kIterations = 10;
// Keeps every cut possible.
constexpr double kLeastProbability = 1e-9;

// Multiplies a chunk's probability. Without it, a rare symbol would swallow its neighbours' output.
double bias(uint32_t symbol, std::span<const uint32_t> chunk) {
  const double if_copy = std::ranges::find(chunk, symbol) != chunk.end() ? 10 : 1;
  return chunk.empty()
             ? 0.5
             : if_copy * std::pow(0.3, static_cast<double>(std::min<size_t>(chunk.size() - 1, 16)));
}

Lattice lattice_of(const Pair &pair) { return {pair.source.size(), pair.target.size()}; }

// The pairs of a symbol and a chunk that the sample allows, as a trie for each symbol.
class Yields {
 public:
  static constexpr uint32_t kAbsent = PairMap::kAbsent;

  struct Yield {
    uint32_t root;  // the same symbol's yield of nothing
    double bias;
    double weight;
    double count;
  };

  uint32_t find(uint32_t symbol, std::span<const uint32_t> chunk) const {
    uint32_t yield = children_.find(kAbsent, symbol);
    for (size_t index = 0; index < chunk.size() && yield != kAbsent; ++index)
      yield = children_.find(yield, chunk[index]);
    return yield;
  }

  uint32_t add(uint32_t symbol, std::span<const uint32_t> chunk) {
    uint32_t yield = kAbsent;
    for (size_t length = 0; length <= chunk.size(); ++length) {
      const uint32_t label = length == 0 ? symbol : chunk[length - 1];
      uint32_t child = children_.find(yield, label);
      if (child == kAbsent) {
        child = static_cast<uint32_t>(yields_.size());
        const double first_weight = bias(symbol, chunk.first(length));
        yields_.push_back(
            {length == 0 ? child : yields_[yield].root, first_weight, first_weight, 0});
        children_.set(yield, label, child);
      }
      yield = child;
    }
    return yield;
  }

  Yield &operator[](uint32_t yield) { return yields_[yield]; }

  void maximise() {
    std::vector<double> totals(yields_.size(), 0.01);
    for (const Yield &yield : yields_) totals[yield.root] += yield.count;
    for (Yield &yield : yields_) {
      yield.weight = yield.bias * std::max(yield.count / totals[yield.root], kLeastProbability);
      yield.count = 0;
    }
  }

  // Whole numbers, so that cuts with the same chunks in another order tie exactly.
  int64_t cost(uint32_t symbol, std::span<const uint32_t> chunk) const {
    const uint32_t yield = find(symbol, chunk);
    const double weight =
        yield != kAbsent ? yields_[yield].weight : bias(symbol, chunk) * kLeastProbability;
    return std::llround(-256 * std::log(weight));
  }

 private:
  PairMap children_;
  std::vector<Yield> yields_;
};

class Fitter {
 public:
  explicit Fitter(Yields &yields) : yields_(yields) {}

  void add(const Pair &pair) {
    const Lattice lattice = lattice_of(pair);
    for (size_t row = 0; row < lattice.rows(); ++row) {
      lattice.for_each_edge(row, [&](size_t from, size_t to, size_t column, size_t length) {
        edges_.push_back({static_cast<uint32_t>(from), static_cast<uint32_t>(to),
                          yields_.add(pair.source[row], pair.target.subspan(column, length))});
      });
      row_ends_.push_back(edges_.size());
    }
    lattices_.push_back(lattice);
  }

  void iterate() {
    const size_t *row_ends = row_ends_.data();
    for (const Lattice &lattice : lattices_) {
      expect(lattice, row_ends);
      row_ends += lattice.rows();
    }
    yields_.maximise();
  }

 private:
  struct Edge {
    uint32_t from;
    uint32_t to;
    uint32_t yield;
  };

  // Forward and backward sums, with each row scaled to 1 against underflow.
  void expect(const Lattice &lattice, const size_t *row_ends) {
    const auto edges_of = [&](size_t row) {
      return std::span(&edges_[row_ends[row]], row_ends[row + 1] - row_ends[row]);
    };
    forward_.assign(lattice.last_cell() + lattice.width(), 0);
    backward_.assign(forward_.size(), 0);
    scales_.resize(lattice.rows());
    forward_[0] = 1;
    for (size_t row = 0; row < lattice.rows(); ++row) {
      for (const Edge &edge : edges_of(row))
        forward_[edge.to] += forward_[edge.from] * yields_[edge.yield].weight;
      const std::span next(&forward_[(row + 1) * lattice.width()], lattice.width());
      const double sum = std::accumulate(next.begin(), next.end(), 0.0);
      if (sum < 1e-100) return;
      scales_[row] = 1 / sum;
      for (double &value : next) value *= scales_[row];
    }
    backward_[lattice.last_cell()] = 1;
    for (size_t row = lattice.rows(); row-- > 0;) {
      for (const Edge &edge : edges_of(row)) {
        Yields::Yield &yield = yields_[edge.yield];
        const double rest = std::min(yield.weight * scales_[row] * backward_[edge.to], 1e150);
        backward_[edge.from] += rest;
        yield.count += forward_[edge.from] * rest;
      }
    }
  }

  Yields &yields_;
  std::vector<Lattice> lattices_;
  Array<Edge> edges_;
  std::vector<size_t> row_ends_ = {0};
  std::vector<double> forward_;
  std::vector<double> backward_;
  std::vector<double> scales_;
};

Yields fit(std::span<const Pair> pairs, Monitor &monitor) {
  double edges = 0;
  for (const Pair &pair : pairs) edges += lattice_of(pair).most_edges();
  const auto stride = static_cast<size_t>(edges / kSampleEdges) + 1;
  Yields yields;
  Fitter fitter(yields);
  for (size_t index = 0; index < pairs.size(); index += stride) {
    if (lattice_of(pairs[index]).most_edges() <= kSampleEdges) fitter.add(pairs[index]);
  }
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    monitor.poll();
    fitter.iterate();
  }
  return yields;
}

// Viterbi. Of equal cuts, it takes the one whose output comes earliest.
void cut(const Yields &yields, const Pair &pair, uint32_t *lengths) {
  struct Cell {
    int64_t cost = INT64_MAX / 2;
    uint32_t from = 0;
    uint32_t length = 0;
  };
  const Lattice lattice = lattice_of(pair);
  std::vector<Cell> cells(lattice.last_cell() + 1);
  cells[0].cost = 0;
  for (size_t row = 0; row < lattice.rows(); ++row) {
    lattice.for_each_edge(row, [&](size_t from, size_t to, size_t column, size_t length) {
      const int64_t cost =
          cells[from].cost + yields.cost(pair.source[row], pair.target.subspan(column, length));
      if (cost <= cells[to].cost)
        cells[to] = {cost, static_cast<uint32_t>(from), static_cast<uint32_t>(length)};
    });
  }
  for (size_t row = lattice.rows(), cell = lattice.last_cell(); row-- > 0;
       cell = cells[cell].from) {
    lengths[row] = cells[cell].length;
  }
}

}  // namespace

bool can_align(const Pair &pair) {
  if (pair.source.empty()) return false;
  const Lattice lattice = lattice_of(pair);
  // Looking up a chunk takes a step for each of its symbols.
  return lattice.most_edges() * static_cast<double>(lattice.longest_chunk()) <= 4 * kMaxEdges;
}

std::vector<uint32_t> align_pairs(std::span<const Pair> pairs, size_t threads, Monitor &monitor) {
  monitor.begin("aligning", pairs.size());
  const Yields yields = fit(pairs, monitor);
  std::vector<size_t> starts = {0};
  for (const Pair &pair : pairs) starts.push_back(starts.back() + pair.source.size());
  std::vector<uint32_t> lengths(starts.back());
  parallel_ranges(pairs.size(), 256, threads, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index)
      cut(yields, pairs[index], &lengths[starts[index]]);
    monitor.advance(end - begin);
  });
  return lengths;
}

}  // namespace strlearn::align
