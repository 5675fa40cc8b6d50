#include "pst/model/automata.h"

#include <atomic>
#include <set>

#include "base/parallel.h"
#include "pst/model/compact_automaton.h"
#include "pst/model/dense_automaton.h"
#include "pst/model/narrow_automaton.h"
#include "pst/model/sparse_automaton.h"

namespace strlearn::pst {
namespace {

bool has_automaton(const store::ModelFile &file, uint32_t part) {
  return file.has(DenseAutomaton::kSection, part) || file.has(SparseAutomaton::kSection, part) ||
         file.has(NarrowAutomaton::kSection, part) || file.has(CompactAutomaton::kSection, part);
}

class AutomatonLoader {
 public:
  AutomatonLoader(const store::ModelFile &file, const Forest &forest, const Loading &loading)
      : file_(file),
        forest_(forest),
        form_(static_cast<Form>(forest.plan().form)),
        is_rounded_(forest.plan().is_rounded == 1),
        labels_(forest.labels().size()),
        width_(forest.outcomes().width()),
        threads_(loading.threads),
        // A dense table of a book has 30 entries for each byte of its file, and the usual forms 2.
        allowance_(loading.is_bounded ? (uint64_t{1} << 22U) + 64 * uint64_t{file.bytes().size()}
                                      : UINT64_MAX / kEntryBytes) {}

  Automata load() {
    if (!forest_.views().empty() || (forest_.plan().substitution > 0 && form_ == Form::kAuto))
      return load_residue_trees();
    if (file_.has(SharedAutomaton::kSection))
      return SharedAutomaton(file_, labels_, width_, forest_.depth());
    if (should_share()) {
      if (std::optional<SharedAutomaton> shared = build_shared()) return std::move(*shared);
    }
    SeparateAutomata automata(labels_);
    // Many labels keep the threads busy with a tree each; a few share the threads in turn.
    const bool side_by_side = labels_ >= threads_;
    parallel_for(labels_, side_by_side ? threads_ : 1, [&](size_t label, size_t /*worker*/) {
      const auto part = static_cast<uint32_t>(label);
      automata[label] =
          has_automaton(file_, part) ? read(part) : build(part, side_by_side ? 1 : threads_);
    });
    return automata;
  }

 private:
  // The most that a state, an arc or a cell of a table takes.
  static constexpr uint64_t kEntryBytes = 16;

  void spend(uint64_t entries) {
    spent_ += entries;
    if (spent_ > allowance_) throw OutOfProportion();
  }

  Tree tree_of(size_t label) {
    if (forest_.plan().substitution > 0) spend(uint64_t{forest_.size(label).contexts} * kResidues);
    return forest_.tree(label);
  }

  // It takes a few hundred bytes for each context, and so is in proportion to any file.
  ResidueTrees load_residue_trees() const {
    store::require(labels_ <= ResidueTrees::kMostLabels, "pst.labels");
    if (file_.has(ResidueTrees::kSection)) return {file_, labels_, forest_.trees_per_label()};
    return {[&](size_t label, size_t view) { return forest_.stored_tree(label, view); }, labels_,
            forest_.trees_per_label(), forest_.plan().substitution, threads_};
  }

  // A shared walk takes as long as about three separate ones, or as a dozen through the dense
  // tables of DNA.
  bool should_share() const {
    if (form_ == Form::kShared) return true;
    for (uint32_t part = 0; part < labels_; ++part) {
      if (has_automaton(file_, part) || file_.has(Forest::kCoverSection, part)) return false;
    }
    return form_ == Form::kAuto && is_rounded_ && labels_ >= (width_ <= 8 ? 12 : 4);
  }

  // The less that labels have in common, the more rows they need. Unless sharing was asked for, it
  // may take eight times the memory of narrow automata.
  std::optional<SharedAutomaton> build_shared() {
    constexpr uint64_t kBytesPerEdge = 8 * 12;
    std::vector<Tree> trees(labels_);
    parallel_for(labels_, threads_,
                 [&](size_t label, size_t /*worker*/) { trees[label] = tree_of(label); });
    uint64_t edges = uint64_t{1} << 16U;
    for (const Tree &tree : trees) edges += tree.edges();
    const uint64_t most = form_ == Form::kShared ? allowance_ * kEntryBytes : edges * kBytesPerEdge;
    std::optional<SharedAutomaton> shared = SharedAutomaton::build(trees, most, threads_);
    if (!shared && form_ == Form::kShared) refuse();
    return shared;
  }

  [[noreturn]] void refuse() const {
    if (allowance_ < UINT64_MAX / kEntryBytes || form_ == Form::kAuto) throw OutOfProportion();
    throw Error(Status::kLimit,
                "the automaton would have more than " + std::to_string(kMaxStates) +
                    " states, or too many labels; set automaton to auto or compact");
  }

  std::unique_ptr<const Automaton> read(uint32_t part) const {
    const uint32_t depth = forest_.size(part).depth;
    if (file_.has(DenseAutomaton::kSection, part))
      return std::make_unique<DenseAutomaton>(file_, part, width_, depth);
    if (file_.has(NarrowAutomaton::kSection, part))
      return std::make_unique<NarrowAutomaton>(file_, part, width_, depth);
    if (file_.has(SparseAutomaton::kSection, part)) {
      const Cost ceiling = file_.version() == 1 ? max_cost(forest_.stored_tree(part))
                                                : file_.value<Cost>("sparse.ceiling", part);
      return std::make_unique<SparseAutomaton>(file_, part, width_, depth, ceiling);
    }
    const Tree tree = file_.version() == 1 ? forest_.stored_tree(part) : forest_.tree(part);
    const Cost unseen = is_rounded_ ? TreeCosts(tree, true).unseen()
                                    : cost_of(tree[0].backoff * tree.outcomes().uniform());
    return std::make_unique<CompactAutomaton>(file_, part, tree, unseen);
  }

  std::unique_ptr<const Automaton> build(uint32_t part, size_t threads) {
    store::require(file_.version() > 1, "automaton");
    const Tree tree = tree_of(part);
    if (file_.has(Forest::kCoverSection, part)) {
      return std::make_unique<CompactAutomaton>(tree, TreeCosts(tree, is_rounded_),
                                                file_.array<uint32_t>(Forest::kCoverSection, part));
    }
    spend(width_);
    const auto max_states = static_cast<size_t>(
        std::min<uint64_t>(allowance_, form_ == Form::kAuto ? usual_max_states(tree) : kMaxStates));
    std::optional<StateGraph> graph;
    std::optional<TreeCosts> costs;
    parallel_for(2, tree.edges() < kWorthAThread ? 1 : threads,
                 [&](size_t task, size_t /*worker*/) {
                   if (task == 0) graph = StateGraph::build(tree, max_states);
                   if (task == 1) costs.emplace(tree, is_rounded_);
                 });
    if (!graph) refuse();
    spend(graph->states());
    return compile(*graph, *costs, forest_.size(part).depth, threads);
  }

  std::unique_ptr<const Automaton> compile(const StateGraph &graph, const TreeCosts &costs,
                                           uint32_t depth, size_t threads) {
    if (form_ == Form::kDense || (form_ == Form::kAuto && DenseAutomaton::suits(graph))) {
      spend(uint64_t{graph.states()} * width_);
      return std::make_unique<DenseAutomaton>(graph, costs, depth, threads);
    }
    const SlotLayout layout(graph);
    spend(layout.size);
    if (is_rounded_ && NarrowAutomaton::suits(layout, width_))
      return std::make_unique<NarrowAutomaton>(graph, layout, costs, depth);
    return std::make_unique<SparseAutomaton>(graph, layout, costs, depth);
  }

  static constexpr size_t kWorthAThread = size_t{1} << 15U;

  const store::ModelFile &file_;
  const Forest &forest_;
  Form form_;
  bool is_rounded_;
  size_t labels_;
  Symbol width_;
  size_t threads_;
  uint64_t allowance_;  // in entries
  std::atomic<uint64_t> spent_ = 0;
};

}  // namespace

Automata load_automata(const store::ModelFile &file, const Forest &forest, const Loading &loading) {
  return AutomatonLoader(file, forest, loading).load();
}

bool stores_automata(const store::ModelFile &file) {
  return has_automaton(file, 0) || file.has(SharedAutomaton::kSection) ||
         file.has(ResidueTrees::kSection);
}

void write_automata(const Automata &automata, store::Writer &writer) {
  if (const auto *shared = std::get_if<SharedAutomaton>(&automata)) return shared->write(writer);
  if (const auto *residues = std::get_if<ResidueTrees>(&automata)) return residues->write(writer);
  uint32_t part = 0;
  for (const auto &automaton : std::get<SeparateAutomata>(automata))
    automaton->write(part++, writer);
}

store::Facts describe_automata(const Automata &automata) {
  const auto facts = [](std::string form, size_t states) -> store::Facts {
    return {{"automaton", std::move(form)}, {"states", std::to_string(states)}};
  };
  if (const auto *shared = std::get_if<SharedAutomaton>(&automata))
    return facts("shared", shared->states());
  if (const auto *residues = std::get_if<ResidueTrees>(&automata))
    return facts("none", residues->nodes());
  size_t states = 0;
  std::set<std::string_view> forms;
  for (const auto &automaton : std::get<SeparateAutomata>(automata)) {
    states += automaton->states();
    forms.insert(automaton->form());
  }
  std::string list;
  for (const std::string_view form : forms) list.append(list.empty() ? "" : ",").append(form);
  return facts(list, states);
}

}  // namespace strlearn::pst
