#include "rules/query/query.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "rules/query/evaluation.h"
#include "rules/syntax/notation.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

constexpr std::array kOutputColumns = {ColumnSpec{"output", ColumnType::kText}};

constexpr std::array kExplainColumns = {
    ColumnSpec{"number", ColumnType::kInteger}, ColumnSpec{"position", ColumnType::kInteger},
    ColumnSpec{"before", ColumnType::kText}, ColumnSpec{"after", ColumnType::kText},
    ColumnSpec{"rule", ColumnType::kText}};

}  // namespace

Query::Query(const Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model),
      column_(settings.given(formats::kColumnOption.name)
                  ? settings.text(formats::kColumnOption.name)
              : model.set().conllu_column.empty() ? formats::kDefaultConlluColumn
                                                  : model.set().conllu_column),
      workers_(settings, callbacks, model),
      unseen_(callbacks,
              {.unit = model.set().conventions.unit,
               .is_strict = !model.set().copies_most,
               .fold = model.set().input_fold()},
              [&alphabet = model.set().alphabet](std::string_view symbol) {
                // Punctuation is copied, and nobody takes it for a letter of the output.
                return alphabet.find(symbol) != text::Vocabulary::kAbsent ||
                       text::kind_of(decode_utf8(symbol).code_point) == text::CharacterKind::kOther;
              }) {
  formats::check_conllu_column(column_);
}

void Query::apply(StringsView inputs, Table &rows) {
  workers_.run(inputs.size(), 256, kOutputColumns, rows,
               [&](size_t input, Worker &worker, Table &answers) {
                 worker.rewriter.rewrite(inputs[input]);
                 answers.add_row(worker.rewriter.output());
               });
  if (model_.set().alphabet.size() > 0) unseen_.check(inputs);
}

void Query::annotate(StringsView documents, Table &rows) {
  model_.require_tokens();
  workers_.run(documents.size(), 256, kOutputColumns, rows,
               [&](size_t input, Worker &worker, Table &answers) {
                 annotate_document(documents[input], worker);
                 answers.add_row(worker.output);
               });
}

void Query::annotate_document(std::string_view document, Worker &worker) const {
  const char *copied = document.data();
  const auto finish_sentence = [&] {
    worker.rewriter.rewrite(worker.sentence);
    for (size_t word = 0; word < worker.cells.size(); ++word) {
      const std::string_view cell = worker.cells[word];
      const std::string_view tag = worker.rewriter.chunk(word);
      worker.output.append(copied, cell.data());
      formats::append_with_spaces(tag.empty() ? "_" : tag, worker.output);
      copied = cell.data() + cell.size();
    }
    worker.sentence.clear();
    worker.cells.clear();
  };
  worker.sentence.clear();
  worker.cells.clear();
  worker.output.clear();
  formats::ConlluLines lines(column_);
  uint64_t number = 1;
  for (size_t start = 0; start < document.size(); ++number) {
    const std::string_view line = document.substr(start, document.find('\n', start) - start);
    start += line.size() + 1;
    if (number == 1 && line.starts_with(formats::kRepeatedDeclaration))
      copied += std::min(start, document.size());
    try {
      if (is_blank(line)) {
        finish_sentence();
      } else if (const auto word = lines.parse(line)) {
        worker.tokens.append(word->form, worker.sentence);
        worker.cells.push_back(word->value);
      }
    } catch (const Error &error) {
      throw Error(error.status(), "line " + std::to_string(number) + ": " + error.what());
    }
  }
  finish_sentence();
  worker.output.append(copied, document.data() + document.size());
}

void Query::explain(std::string_view input, Table &rows) {
  const RuleSet &set = model_.set();
  Rewriter &rewriter = workers_.first().rewriter;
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
  Monitor monitor(workers_.callbacks());
  evaluate_rules(model_, workers_.first().rewriter, corpus.pairs, monitor, rows);
}

}  // namespace strlearn::rules
