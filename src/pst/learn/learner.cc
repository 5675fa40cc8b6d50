#include "pst/learn/learner.h"

#include "base/error.h"
#include "base/parallel.h"
#include "corpus/encoding.h"
#include "pst/learn/pruning.h"
#include "pst/learn/selection.h"
#include "pst/model/compact_automaton.h"
#include "pst/model/dense_automaton.h"
#include "pst/model/model.h"
#include "pst/model/sparse_automaton.h"
#include "store/alphabet_sections.h"

namespace strlearn::pst {
namespace {

Mixture smooth_floor(const CountTree &tree, double gamma, size_t outcomes) {
  const double floor_mass = static_cast<double>(outcomes) * gamma;
  Mixture mixture = {Array<double>(tree.edges.size()),
                     Array<double>(tree.nodes.size(), floor_mass)};
  for (const CountTree::Node &node : tree.nodes) {
    const double total = tree.total(node);
    for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
      mixture.shares[edge] = tree.edges[edge].count / total * (1 - floor_mass);
    }
  }
  return mixture;
}

TreeArrays freeze(const CountTree &tree, Mixture mixture, size_t threads) {
  TreeArrays arrays = {Array<Context>(tree.nodes.size()), Array<Symbol>(tree.edges.size()),
                       std::move(mixture.shares)};
  parallel_ranges(tree.nodes.size(), kNodeGrain, threads, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const CountTree::Node &node = tree.nodes[index];
      arrays.contexts[index] = {node.parent, node.symbol, node.count, node.first_edge,
                                mixture.backoffs[index]};
      for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
        arrays.symbols[edge] = tree.edges[edge].symbol;
      }
    }
  });
  return arrays;
}

// Learns the tree of one label.
class TreeLearner {
 public:
  TreeLearner(const Parameters &parameters, const Outcomes &outcomes, size_t threads,
              Monitor &monitor)
      : parameters_(parameters), outcomes_(outcomes), threads_(threads), monitor_(monitor) {}

  // Advances the monitor by twice the size of the text.
  void learn(const corpus::SymbolText &text, uint32_t part, store::Writer &writer) {
    CountTree tree =
        count_candidates(text, parameters_.bounds_for(text.size()), threads_, monitor_);
    Mixture mixture = select_and_smooth(tree);
    monitor_.advance(text.size() / 2);
    TreeArrays arrays = freeze(tree, std::move(mixture), threads_);
    Array<uint32_t> witnesses(tree.nodes.size());
    std::ranges::transform(tree.nodes, witnesses.begin(), &CountTree::Node::witness);
    tree = {};

    const Tree frozen(arrays, outcomes_);
    if (!compile_states(frozen, part, writer))
      CompactAutomaton::compile(frozen, text, witnesses, part, writer);
    std::move(arrays).write(part, writer);
    monitor_.advance(text.size() / 2);
  }

 private:
  // Replaces the candidates with the selected tree.
  Mixture select_and_smooth(CountTree &tree) {
    const bool automatic = parameters_.selection == Selection::kAuto;
    const size_t outcomes = outcomes_.size();
    if (parameters_.smoothing == Smoothing::kFloor) {
      tree = keep_marked(
          tree,
          automatic ? prune_for_floor(tree, parameters_.gamma, outcomes, parameters_.max_loss)
                    : select_contexts(tree, parameters_, threads_),
          threads_);
      return smooth_floor(tree, parameters_.gamma, outcomes);
    }
    DiscountFit fit =
        fit_discounts(tree, parameters_.bounds.extend_deterministic, outcomes, threads_, monitor_);
    fit.model.hedge(parameters_.hedge);
    tree = keep_marked(
        tree,
        automatic ? prune_for_kneser_ney(tree, fit, outcomes, parameters_.max_loss, threads_)
                  : select_contexts(tree, parameters_, threads_),
        threads_);
    return smooth_kneser_ney(tree, fit.model, threads_);
  }

  // Writes a dense or a sparse automaton. Returns false if the compact form is to be used.
  bool compile_states(const Tree &tree, uint32_t part, store::Writer &writer) const {
    const Form form = parameters_.form;
    if (form == Form::kCompact) return false;
    const size_t max_states =
        form == Form::kAuto ? (size_t{1} << 16U) + 8 * tree.size() : kMaxStates;
    const std::optional<StateGraph> graph =
        StateGraph::build(tree, std::min(max_states, kMaxStates), threads_);
    if (!graph && form == Form::kAuto) return false;
    if (!graph) {
      throw Error(Status::kLimit, "the automaton would have more than " +
                                      std::to_string(kMaxStates) +
                                      " states; set automaton to auto or compact");
    }
    monitor_.poll();
    if (form == Form::kDense || (form == Form::kAuto && DenseAutomaton::suits(*graph))) {
      DenseAutomaton::compile(*graph, threads_, part, writer);
    } else {
      SparseAutomaton::compile(*graph, part, writer);
    }
    return true;
  }

  const Parameters &parameters_;
  const Outcomes &outcomes_;
  size_t threads_;
  Monitor &monitor_;
};

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, train_options());
  Parameters parameters(settings, corpus.sequences.has_tokens());
  const size_t threads = settings.threads();
  Monitor monitor(options.callbacks);
  corpus::EncodedCorpus encoded = corpus::encode(
      corpus.sequences,
      {parameters.scheme, parameters.boundaries ? kBoundary : kGap, true, threads}, monitor);
  if (encoded.groups.size() == 1 && !encoded.groups[0].label.empty()) {
    monitor.warn(corpus.sequences.origin(0) + ": every sequence has the one label " +
                 quote(encoded.groups[0].label) +
                 ", so classifying can give no other; give a file for each label, or set columns "
                 "to name a column of labels");
  }
  const Outcomes outcomes(encoded.alphabet, parameters.boundaries, parameters.smoothing);
  parameters.settle(settings, outcomes.size(), encoded.groups.size());

  ModelSummary summary = {0, parameters.boundaries ? 1U : 0U,
                          static_cast<uint32_t>(parameters.smoothing)};
  Strings labels;
  uint64_t work = 0;
  for (const corpus::EncodedCorpus::Group &group : encoded.groups) {
    labels.add(group.label);
    summary.sequences += group.sequences;
    work += 2 * group.text.size();
  }
  store::Writer writer;
  writer.add_facts("options", parameters.describe(settings));
  store::write_alphabet(encoded.alphabet, writer);
  writer.add_strings("pst.labels", labels.view());
  writer.add_value("pst.summary", 0, summary);

  // Many labels keep the threads busy with a tree each; a few share the threads in turn.
  const bool side_by_side = labels.size() >= 2 * threads;
  std::vector<store::Writer> parts(labels.size());
  monitor.begin("learning", work);
  parallel_for(parts.size(), side_by_side ? threads : 1, [&](size_t label, size_t /*worker*/) {
    const corpus::SymbolText text = std::move(encoded.groups[label].text);
    TreeLearner(parameters, outcomes, side_by_side ? 1 : threads, monitor)
        .learn(text, static_cast<uint32_t>(label), parts[label]);
  });
  monitor.advance(work);
  for (store::Writer &part : parts) writer.append(std::move(part));
  return std::move(writer).finish(store::Kind::kPst, threads);
}

}  // namespace strlearn::pst
