#include "pst/learn/forest_packer.h"

#include "base/parallel.h"
#include "pst/model/background.h"
#include "pst/model/compact_automaton.h"

namespace strlearn::pst {
namespace {

class ForestPacker {
 public:
  ForestPacker(const LearnedForest &forest, size_t threads, Monitor &monitor)
      : forest_(forest), parameters_(forest.parameters), threads_(threads), monitor_(monitor) {
    Background background(forest.outcomes);
    for (const corpus::EncodedCorpus::Group &group : forest.corpus.groups) {
      const CountTree &tree = forest.trees[labels_.size() * trees_per_label()].counts;
      for (const CountTree::Edge &edge : tree.edges_of(tree.nodes[0]))
        background.add(edge.symbol, edge.count);
      labels_.add(group.label);
      sequences_ += group.sequences;
    }
    if (!labels_[0].empty()) background_ = background.costs(labels_.size());
  }

  Packed pack() {
    Packed whole = finish(forest_.trees);
    if (whole.file.bytes().size() > parameters_.max_size) whole = prune_to_size();
    if (is_stored_anyway_) monitor_.warn(std::string(kStoredAnyway));
    return whole;
  }

 private:
  size_t trees_per_label() const { return std::max<size_t>(forest_.views.size(), 1); }

  ScoringPlan plan_for(std::span<const LearnedTree> trees) const {
    uint64_t edges = 0;
    for (const LearnedTree &tree : trees) edges += tree.counts.edges.size();
    const bool is_default =
        parameters_.selection == Selection::kAuto && forest_.outcomes.interpolates();
    const bool rounds = parameters_.form == Form::kAuto
                            ? parameters_.substitution > 0 || !forest_.views.empty() ||
                                  (is_default && gains_from_rounding(edges, labels_.size()))
                            : parameters_.form >= Form::kNarrow;
    return {static_cast<uint32_t>(parameters_.form), rounds ? 1U : 0U, parameters_.substitution};
  }

  // With `finds_deep`, looks for the trees that `auto` gives the compact form.
  store::Writer write(std::span<const LearnedTree> trees, bool finds_deep) const {
    std::vector<store::Writer> parts(trees.size());
    parallel_for(trees.size(), threads_, [&](size_t index, size_t /*worker*/) {
      const auto part = static_cast<uint32_t>(index);
      const Tree tree = trees[index].freeze(forest_.outcomes);
      parts[index].add_array(Forest::kPackedSection, part, pack_tree(tree, trees[index].recipe));
      if (parameters_.form == Form::kCompact ||
          (finds_deep && !StateGraph::build(tree, usual_max_states(tree)))) {
        Array<uint32_t> witnesses(tree.size());
        std::ranges::transform(trees[index].counts.nodes, witnesses.begin(),
                               &CountTree::Node::witness);
        parts[index].add_array(
            Forest::kCoverSection, part,
            CompactAutomaton::pack_cover(tree, forest_.corpus.groups[index].text, witnesses));
      }
      monitor_.poll();
    });
    store::Writer writer;
    writer.add_facts("options", forest_.options);
    const ModelSummary summary = {sequences_, parameters_.boundaries ? 1U : 0U,
                                  static_cast<uint32_t>(parameters_.smoothing)};
    ForestHeader{forest_.corpus.alphabet, labels_.view(), summary,
                 plan_for(trees),         forest_.views,  background_}
        .write(writer);
    for (store::Writer &part : parts) writer.append(std::move(part));
    return writer;
  }

  // Nearly every model loads at the first try. Only those that do not pay for finding out why.
  Packed finish(std::span<const LearnedTree> trees) {
    is_stored_anyway_ = false;
    for (const bool finds_deep : {false, parameters_.form == Form::kAuto}) {
      try {
        return (parameters_.is_ready ? finish_ready : finish_small)(write(trees, finds_deep),
                                                                    threads_);
      } catch (const OutOfProportion &) {
        if (parameters_.form != Form::kAuto) break;
      }
    }
    is_stored_anyway_ = true;
    return finish_ready(write(trees, parameters_.form == Form::kAuto), threads_);
  }

  // One price for room holds in all trees, so that each byte goes where it gains most. A small
  // file's size is known without loading it, unless it turns out to need more than its trees.
  Packed prune_to_size() {
    std::vector<Pruner> pruners;
    pruners.reserve(forest_.trees.size());
    for (const LearnedTree &tree : forest_.trees) pruners.push_back(tree.pruner(forest_.outcomes));
    for (bool loads = parameters_.is_ready;; loads = true) {
      Packed packed = finish(prune(pruners, find_price(pruners, loads)));
      const size_t size = packed.file.bytes().size();
      if (size <= parameters_.max_size) return packed;
      if (!loads) continue;
      throw Error(Status::kOption,
                  "option 'max-size' is too small: with no contexts at all, the alphabet and "
                  "the labels take " +
                      std::to_string(size) + " bytes");
    }
  }

  double find_price(std::vector<Pruner> &pruners, bool loads) {
    constexpr int kBisections = 14;  // which find the price to within 0.3%
    double low = Pruner::kLeastPrice;
    double high = 1e13;  // more than any context gains in 2^32 symbols
    for (int step = 0; step < kBisections; ++step) {
      const double price = std::sqrt(low * high);
      const std::vector<LearnedTree> trees = prune(pruners, price);
      const size_t size = loads ? finish(trees).file.bytes().size()
                                : write(trees, false).finish(store::Kind::kPst, 1).size();
      (size <= parameters_.max_size ? high : low) = price;
    }
    return high;
  }

  std::vector<LearnedTree> prune(std::vector<Pruner> &pruners, double price) const {
    std::vector<LearnedTree> trees(pruners.size());
    parallel_for(trees.size(), threads_, [&](size_t index, size_t /*worker*/) {
      const LearnedTree &whole = forest_.trees[index];
      trees[index] = {keep_marked(whole.counts, pruners[index].at_price(price), 1), whole.recipe};
    });
    return trees;
  }

  const LearnedForest &forest_;
  const Parameters &parameters_;
  size_t threads_;
  Monitor &monitor_;
  Strings labels_;
  uint64_t sequences_ = 0;
  Array<Cost> background_;
  bool is_stored_anyway_ = false;
};

}  // namespace

Packed pack_forest(const LearnedForest &forest, size_t threads, Monitor &monitor) {
  return ForestPacker(forest, threads, monitor).pack();
}

}  // namespace strlearn::pst
