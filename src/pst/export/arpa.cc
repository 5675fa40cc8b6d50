// The ARPA back-off format, which KenLM, SRILM and speech decoders read.
//
// An arc of the automaton is an n-gram, and the arc that leads to a state carries that state's
// back-off weight. Floor smoothing does not back off, so there a context lists every outcome.

#include <numbers>
#include <utility>

#include "base/format.h"
#include "base/utf8.h"
#include "pst/export/export.h"
#include "pst/model/state_graph.h"

namespace strlearn::pst {
namespace {

// A word may hold no white space, and may not be a marker. Offending bytes become <0xNN>.
std::string arpa_word(std::string_view letter) {
  bool is_marker = letter == "<s>" || letter == "</s>" || letter == "<unk>" || letter == "<UNK>";
  std::string word;
  while (!letter.empty()) {
    const Decoded first = decode_utf8(letter);
    const bool escaped = std::exchange(is_marker, false) || letter.starts_with("<0x") ||
                         first.length == 0 || first.code_point == ' ' ||
                         is_control(first.code_point);
    word += escaped ? "<0x" + format_hex(letter.front()) + ">"
                    : std::string(letter.substr(0, first.length));
    letter.remove_prefix(escaped ? 1 : first.length);
  }
  return word;
}

std::string log10_of(Cost cost) {
  if (cost == kImpossible) return "-99";
  return cost == 0 ? "0" : format_rounded(-cost * std::numbers::ln2 / std::numbers::ln10, 9);
}

class ArpaWriter {
 public:
  ArpaWriter(const Model &model, const Tree &tree, StateGraph graph, Output &output)
      : tree_(tree),
        costs_(tree, model.plan().is_rounded == 1),
        graph_(std::move(graph)),
        output_(output),
        words_{"", "</s>", "<unk>"} {
    for (Symbol symbol = kFirstLetter; symbol < graph_.width; ++symbol) {
      words_.push_back(arpa_word(model.alphabet().name(symbol)));
    }
    // KenLM refuses a model of unigrams alone, so there is always a section of bigrams.
    by_length_ = {{0}, {}};
    lengths_.resize(graph_.states());
    for (uint32_t state = 1; state < graph_.states(); ++state) {
      lengths_[state] = lengths_[graph_.nodes[state].failure] + 1;
      if (lengths_[state] == by_length_.size()) by_length_.emplace_back();
      by_length_[lengths_[state]].push_back(state);
    }
  }

  void write() {
    output_ << "\\data\\\n";
    for (size_t length = 0; length < by_length_.size(); ++length) {
      size_t count = 0;  // the root's arc for the gap stands in for <s>
      for (const uint32_t state : by_length_[length]) {
        count += lists_all(state) ? tree_.outcomes().size() : graph_.arcs_of(state).size();
      }
      output_ << "ngram " << length + 1 << "=" << count << "\n";
    }
    output_ << "\n\\1-grams:\n";
    write_unigrams();
    for (size_t length = 1; length < by_length_.size(); ++length) {
      output_ << "\n\\" << length + 1 << "-grams:\n";
      for (const uint32_t state : by_length_[length]) write_ngrams(state);
    }
    output_ << "\n\\end\\\n";
  }

 private:
  bool lists_all(uint32_t state) const {
    return state != 0 && state < tree_.size() && !tree_.outcomes().interpolates();
  }

  // The back-off weight of the n-gram that an arc spells, if that n-gram is a state.
  std::string backoff_field(uint32_t state, const StateGraph::Arc &arc) const {
    if (lengths_[arc.target] != lengths_[state] + 1) return {};
    return "\t" +
           log10_of(tree_.outcomes().interpolates() ? StateGraph::backoff(arc.target, costs_) : 0);
  }

  void write_unigrams() {
    const auto arcs = graph_.arcs_of(0);
    output_ << "-99\t<s>" << backoff_field(0, arcs[kBoundary]) << "\n";
    output_ << (tree_.outcomes().boundaries() ? log10_of(costs_.edges[arcs[kBoundary].edge])
                                              : "-99")
            << "\t</s>\n";
    for (const StateGraph::Arc &arc : arcs.subspan(kUnknown)) {
      output_ << log10_of(costs_.edges[arc.edge]) << "\t" << words_[arc.symbol]
              << backoff_field(0, arc) << "\n";
    }
  }

  void write_ngrams(uint32_t state) {
    std::string history = "\t";
    for (uint32_t rest = state; rest != 0; rest = graph_.nodes[rest].failure) {
      const Symbol symbol = graph_.first_symbols[rest];
      history.append(symbol == kBoundary ? "<s>" : words_[symbol]).append(" ");
    }
    Symbol unlisted = 0;
    const auto fill_up_to = [&](Symbol end) {
      for (; lists_all(state) && unlisted < end; ++unlisted) {
        if (tree_.outcomes().contains(unlisted))
          output_ << log10_of(costs_.ceiling) << history << words_[unlisted] << "\n";
      }
      unlisted = end + 1;
    };
    for (const StateGraph::Arc &arc : graph_.arcs_of(state)) {
      fill_up_to(arc.symbol);
      output_ << log10_of(costs_.edges[arc.edge]) << history << words_[arc.symbol]
              << backoff_field(state, arc) << "\n";
    }
    fill_up_to(graph_.width);
  }

  const Tree &tree_;
  TreeCosts costs_;
  StateGraph graph_;
  Output &output_;
  std::vector<std::string> words_;
  std::vector<uint32_t> lengths_;
  std::vector<std::vector<uint32_t>> by_length_;
};

}  // namespace

void write_arpa(const Model &model, size_t label, const Monitor &monitor, Output &output) {
  if (!model.views().empty())
    throw Error(Status::kKind, "ARPA cannot hold the gapped contexts of views; export to json");
  const Tree tree = model.tree(label);
  // A tree with more prefixes than this would be written as many gigabytes of long lines.
  const size_t max_states = std::min(kMaxStates, (size_t{1} << 22U) + 8 * tree.size());
  std::optional<StateGraph> graph = StateGraph::build(tree, max_states);
  if (!graph) {
    throw Error(Status::kLimit,
                "ARPA must list every prefix of every context, and this tree has more than " +
                    std::to_string(max_states) + "; learn it with a lower max-depth");
  }
  constexpr uint32_t kUsualOrder = 6;  // KENLM_MAX_ORDER, unless it is built with another
  if (tree.depth() >= kUsualOrder) {
    monitor.warn(
        "this ARPA file has order " + std::to_string(tree.depth() + 1) +
        ", and KenLM as it is usually built reads up to order 6; for that, learn the model "
        "with max-depth 5 or less");
  }
  ArpaWriter(model, tree, std::move(*graph), output).write();
}

}  // namespace strlearn::pst
