#include "rules/query/evaluation.h"

#include <algorithm>
#include <numeric>

#include "base/figures.h"

namespace strlearn::rules {
namespace {

using Units = std::span<const std::string_view>;

size_t edit_distance(Units found, Units expected, Monitor &monitor) {
  std::vector<size_t> row(expected.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t index = 0; index < found.size(); ++index) {
    if (index % 256 == 255) monitor.poll();
    size_t diagonal = row[0]++;
    for (size_t column = 1; column < row.size(); ++column) {
      const size_t changed = diagonal + (found[index] == expected[column - 1] ? 0 : 1);
      diagonal =
          std::exchange(row[column], std::min({changed, row[column] + 1, row[column - 1] + 1}));
    }
  }
  return row.back();
}

// Where the strings are as long as their source, symbols are compared in place, as tags must be.
size_t count_errors(size_t source_size, Units found, Units expected, Monitor &monitor) {
  if (found.size() != source_size || expected.size() != source_size)
    return edit_distance(found, expected, monitor);
  return std::transform_reduce(found.begin(), found.end(), expected.begin(), size_t{0}, std::plus(),
                               std::not_equal_to());
}

}  // namespace

void evaluate_rules(const Model &model, Rewriter &rewriter, const corpus::Records &pairs,
                    Monitor &monitor, Table &rows) {
  if (pairs.size() == 0) throw Error(Status::kData, "there are no pairs to evaluate on");
  if (!pairs.traits().conllu_column.empty()) model.require_tokens();
  text::Splitter outputs(model.set().conventions.target_unit);
  text::Splitter targets(model.set().conventions.target_unit, model.set().target_fold());
  uint64_t correct = 0;
  uint64_t symbols = 0;
  uint64_t errors = 0;
  monitor.begin("evaluating", pairs.size());
  for (size_t pair = 0; pair < pairs.size(); ++pair) {
    try {
      rewriter.rewrite(pairs.field(pair, 0));
      const Units expected = targets.split(pairs.field(pair, 1));
      const size_t wrong =
          count_errors(rewriter.size(), outputs.split(rewriter.output()), expected, monitor);
      correct += wrong == 0 ? 1 : 0;
      symbols += expected.size();
      errors += wrong;
    } catch (const Error &error) {
      throw Error(error.status(), pairs.origin(pair) + ": " + error.what());
    }
    if (pair % 256 == 255) monitor.advance(256);
  }
  Figures figures(rows);
  figures.count("pairs", pairs.size());
  figures.count("correct", correct);
  figures.share("accuracy", correct, pairs.size());
  figures.share("error-rate", pairs.size() - correct, pairs.size());
  figures.count("symbols", symbols);
  figures.count("symbol-errors", errors);
  figures.share("symbol-accuracy", symbols - std::min(errors, symbols), symbols);
  figures.count("skipped", pairs.skipped_lines());
}

}  // namespace strlearn::rules
