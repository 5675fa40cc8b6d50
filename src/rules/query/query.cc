#include "rules/query/query.h"

#include "base/parallel.h"
#include "rules/query/evaluation.h"
#include "rules/syntax/notation.h"

namespace strlearn::rules {
namespace {

constexpr std::array kOutputColumns = {ColumnSpec{"output", ColumnType::kText}};

constexpr std::array kExplainColumns = {
    ColumnSpec{"number", ColumnType::kInteger}, ColumnSpec{"position", ColumnType::kInteger},
    ColumnSpec{"before", ColumnType::kText}, ColumnSpec{"after", ColumnType::kText},
    ColumnSpec{"rule", ColumnType::kText}};

}  // namespace

Query::Query(const Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model), callbacks_(callbacks), workers_(settings.threads(), Worker(model)) {
  const uint32_t learned = model.set().conventions.conllu_column;
  column_ = corpus::chosen_conllu_column(settings, learned != 0 ? learned : corpus::kUposColumn);
}

// rewrite(input, worker) adds one string to the worker's outputs.
template <typename Rewrite>
void Query::rewrite_each(StringsView inputs, Table &rows, const Rewrite &rewrite) {
  constexpr size_t kBlock = 256;
  rows.reset(kOutputColumns);
  Monitor monitor(callbacks_);
  monitor.begin("rewriting", inputs.size());
  parallel_in_order((inputs.size() + kBlock - 1) / kBlock, workers_.size(),
                    [&](size_t block, size_t number) {
                      Worker &worker = workers_[number];
                      worker.outputs.truncate(0);
                      for (size_t index = block * kBlock;
                           index < std::min(inputs.size(), (block + 1) * kBlock); ++index) {
                        try {
                          rewrite(inputs[index], worker);
                        } catch (const Error &error) {
                          if (inputs.size() == 1) throw;
                          throw Error(error.status(),
                                      "string " + std::to_string(index + 1) + ": " + error.what());
                        }
                      }
                      monitor.advance(worker.outputs.size());
                    },
                    [&](size_t /*block*/, size_t number) {
                      const Strings &outputs = workers_[number].outputs;
                      for (size_t index = 0; index < outputs.size(); ++index)
                        rows.add_row(outputs[index]);
                    });
}

void Query::apply(StringsView inputs, Table &rows) {
  rewrite_each(inputs, rows, [](std::string_view input, Worker &worker) {
    worker.rewriter.rewrite(input);
    worker.outputs.add(worker.rewriter.output());
  });
}

void Query::annotate(StringsView documents, Table &rows) {
  if (model_.set().conventions.unit != text::Unit::kTokens) {
    throw Error(Status::kKind, "CoNLL-U needs a model whose unit is tokens");
  }
  rewrite_each(documents, rows, [&](std::string_view document, Worker &worker) {
    annotate_document(document, worker);
  });
}

void Query::annotate_document(std::string_view document, Worker &worker) const {
  const char *copied = document.data();
  const auto finish_sentence = [&] {
    worker.rewriter.rewrite(worker.sentence);
    for (size_t word = 0; word < worker.cells.size(); ++word) {
      const std::string_view cell = worker.cells[word];
      const std::string_view tag = worker.rewriter.chunk(word);
      worker.outputs.extend({copied, cell.data()});
      worker.outputs.extend(tag.empty() ? "_" : tag);
      copied = cell.data() + cell.size();
    }
    worker.sentence.clear();
    worker.cells.clear();
  };
  worker.sentence.clear();
  worker.cells.clear();
  uint64_t number = 1;
  for (size_t start = 0; start < document.size(); ++number) {
    const std::string_view line = document.substr(start, document.find('\n', start) - start);
    start += line.size() + 1;
    try {
      if (corpus::is_blank(line)) {
        finish_sentence();
      } else if (const auto word = corpus::parse_conllu_line(line, column_)) {
        corpus::append_as_token(word->form, worker.tokens, worker.sentence);
        worker.cells.push_back(word->value);
      }
    } catch (const Error &error) {
      throw Error(error.status(), "line " + std::to_string(number) + ": " + error.what());
    }
  }
  finish_sentence();
  worker.outputs.add({copied, document.data() + document.size()});
}

void Query::explain(std::string_view input, Table &rows) {
  const RuleSet &set = model_.set();
  Rewriter &rewriter = workers_[0].rewriter;
  rows.reset(kExplainColumns);
  rewriter.rewrite(input);
  rule_texts_.resize(set.rules.size());
  const auto join = [&](const std::vector<Id> &chunks, std::string &text) -> std::string_view {
    text.clear();
    for (const Id chunk : chunks)
      text.append(text.empty() || set.texts[chunk].empty() ? "" : set.joint())
          .append(set.texts[chunk]);
    return text;
  };
  for (const auto [number, position] : rewriter.firings()) {
    const Rule &rule = set.rules[number];
    if (rule_texts_[number].empty()) rule_texts_[number] = Notation(set).rule(rule);
    rows.add_row(number + 1, position + 1, join(rule.from, changed_[0]), join(rule.to, changed_[1]),
                 rule_texts_[number]);
  }
}

void Query::evaluate(const corpus::Corpus &corpus, Table &rows) {
  Monitor monitor(callbacks_);
  evaluate_rules(model_, workers_[0].rewriter, corpus.pairs, monitor, rows);
}

}  // namespace strlearn::rules
