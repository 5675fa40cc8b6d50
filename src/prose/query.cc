#include "prose/query.h"

#include "prose/ocr_word.h"

namespace strlearn::prose {
namespace {

constexpr std::array kFixedColumns = {ColumnSpec{"text", ColumnType::kText}};

// Pairs list each error once, but running text follows the counts, so there the prior weighs in
// full.
fuzzy::Method method_for_text(fuzzy::Method method, const Settings &settings) {
  if (!settings.given("prior-weight")) method.prior_weight = 1;
  return method;
}

}  // namespace

Query::Query(const fuzzy::Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model),
      words_(model, settings, callbacks),
      workers_(settings, callbacks, model, words_.method(),
               method_for_text(words_.method(), settings)) {}

void Query::require_text_method(std::string_view purpose) const {
  if (model_.unit() != text::Unit::kChars && model_.unit() != text::Unit::kGraphemes) {
    throw Error(Status::kKind,
                std::string(purpose) + " needs a model whose unit is chars or graphemes");
  }
  // What counts as convincing is a product of memberships.
  if (words_.method().operators.norm != fuzzy::Norm::kProduct)
    throw Error(Status::kOption, std::string(purpose) + " needs the t-norm product");
}

void Query::correct_json(StringsView texts, size_t top, Table &rows) {
  workers_.run(texts.size(), kWordsATask, kCandidateColumns, rows,
               [&](size_t input, Worker &worker, Table &answers) {
                 const formats::UncertainText uncertain = formats::parse_uncertain(texts[input]);
                 if (uncertain.confidence) {
                   require_text_method("a word from OCR");
                   const auto [word, membership, score] =
                       correct_ocr_word(model_, uncertain, worker.known, worker.in_text);
                   answers.add_row(input, word, membership, score);
                   return;
                 }
                 Observation &observation = worker.corrector.observation();
                 observation.clear();
                 for (const formats::UncertainText::Position &position : uncertain.positions) {
                   for (const auto &[symbol, membership] : position)
                     observation.add(symbol, membership);
                   observation.close_position();
                 }
                 words_.add_rows(input, worker.corrector.rank(top), answers);
               });
}

void Query::fix(StringsView texts, Table &rows) {
  require_text_method("running text");
  workers_.run(texts.size(), 1, kFixedColumns, rows,
               [&](size_t input, Worker &worker, Table &answers, Monitor &monitor) {
                 answers.add_row(worker.fixer.fix(texts[input], worker.in_text, monitor));
               });
}

}  // namespace strlearn::prose
