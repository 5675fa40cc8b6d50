// The exports for people: a line a context, and a Graphviz drawing of the tree.

#include "base/format.h"
#include "pst/export/export.h"
#include "text/escape.h"

namespace strlearn::pst {
namespace {

// Letters are quoted and markers are not, so neither can pass for the other.
class Describer {
 public:
  Describer(const text::Alphabet &alphabet, const Tree &tree)
      : alphabet_(alphabet), tree_(tree), probabilities_(tree.edge_probabilities()) {}

  std::string context(uint32_t index) const {
    std::string marker;
    std::string letters;
    for (const Symbol symbol : tree_.spell(index)) {
      if (symbol == kBoundary) {
        marker = "<s> ";
        continue;
      }
      if (!letters.empty() && alphabet_.scheme().unit == text::Unit::kTokens) letters += ' ';
      letters += text::printable(alphabet_.name(symbol));
    }
    return marker + '"' + letters + '"';
  }

  // Up to `most` of the symbols seen after a context, most probable first.
  std::string successors(uint32_t index, size_t most, int digits) const {
    std::vector<uint32_t> edges;
    for (uint32_t edge = tree_.first_edge(index); edge < tree_.end_edge(index); ++edge)
      edges.push_back(edge);
    std::ranges::stable_sort(edges, std::greater(),
                             [&](uint32_t edge) { return probabilities_[edge]; });
    std::string list;
    for (const uint32_t edge : std::span(edges).first(std::min(most, edges.size()))) {
      const Symbol symbol = tree_.symbol(edge);
      const std::string name = text::printable(alphabet_.name(symbol));
      list += (list.empty() ? "" : "  ") + (symbol == kBoundary ? name : '"' + name + '"') + ' ' +
              format_rounded(probabilities_[edge], digits);
    }
    return edges.size() > most ? list + "  ..." : list;
  }

 private:
  const text::Alphabet &alphabet_;
  const Tree &tree_;
  Array<double> probabilities_;
};

}  // namespace

void write_text(const Model &model, std::span<const Model::Class> classes, Output &output) {
  output << "# context, occurrences, and the probability of each symbol seen after it\n";
  for (const Model::Class &each : classes) {
    if (model.is_labelled()) output << "# label \"" << text::printable(each.label) << "\"\n";
    const Describer describer(model.alphabet(), each.tree);
    for (uint32_t index = 0; index < each.tree.size(); ++index) {
      output << describer.context(index) << "\t" << each.tree[index].count << "\t"
             << describer.successors(index, SIZE_MAX, 6) << "\n";
    }
  }
}

void write_dot(const Model &model, std::span<const Model::Class> classes, Output &output) {
  constexpr size_t kShown = 4;
  output << "digraph pst {\n  rankdir=LR;\n  node [shape=box];\n";
  size_t first = 0;
  for (const Model::Class &each : classes) {
    const Describer describer(model.alphabet(), each.tree);
    for (uint32_t index = 0; index < each.tree.size(); ++index) {
      const std::string title = index == 0 && model.is_labelled() ? text::printable(each.label)
                                                                  : describer.context(index);
      output << "  n" << first + index << " [label=\"" << text::dot_label(title) << " ("
             << each.tree[index].count << ")\\n"
             << text::dot_label(describer.successors(index, kShown, 2)) << "\"];\n";
      if (index > 0)
        output << "  n" << first + each.tree[index].parent << " -> n" << first + index << ";\n";
    }
    first += each.tree.size();
  }
  output << "}\n";
}

}  // namespace strlearn::pst
