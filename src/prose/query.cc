#include "prose/query.h"

namespace strlearn::prose {
namespace {

std::unique_ptr<const Lexicon> personal_lexicon(const fuzzy::Model &dictionary,
                                                const fuzzy::Query &words) {
  auto lexicon = std::make_unique<Lexicon>();
  if (!reads_text(dictionary.unit())) return lexicon;
  const double probability = fuzzy::KnownWords(dictionary, nullptr).mean_probability();
  const corpus::Records &spellings = words.personal_words();
  text::CaseFolder folder;
  for (size_t word = 0; word < spellings.size(); ++word) {
    if (!spellings.field(word, 0).empty())
      lexicon->add(spellings.field(word, 0), probability, folder);
  }
  return lexicon;
}

}  // namespace

Query::Query(const Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model),
      words_(model.dictionary(), settings, callbacks),
      text_method_(method_for_text(words_.method(), settings.given("prior-weight"),
                                   settings.given("search"))),
      caution_(static_cast<float>(settings.number("caution"))),
      threads_(settings.threads()),
      personal_(personal_lexicon(model.dictionary(), words_)),
      workers_(settings, callbacks) {}

Sources Query::sources(std::string_view purpose) const {
  if (!reads_text(model_.dictionary().unit())) {
    throw Error(Status::kKind,
                std::string(purpose) + " needs a model whose unit is chars or graphemes");
  }
  // Costs add up as the logarithms of memberships.
  if (text_method_.operators.norm != fuzzy::Norm::kProduct)
    throw Error(Status::kOption, std::string(purpose) + " needs the t-norm product");
  return {model_.dictionary(), model_.language(threads_), *personal_, text_method_, caution_};
}

void Query::correct_json(StringsView texts, size_t top, Table &rows) {
  const auto answer = [&](size_t input, Worker &worker, Table &answers) {
    const formats::UncertainText uncertain = formats::parse_uncertain(texts[input]);
    if (uncertain.confidence) {
      if (!worker.ocr) worker.ocr = std::make_unique<OcrCorrector>(sources("a word from OCR"));
      const auto [word, membership, score] = worker.ocr->correct(uncertain);
      answers.add_row(input, word, membership, score);
      return;
    }
    if (!worker.corrector)
      worker.corrector = std::make_unique<fuzzy::Corrector>(model_.dictionary(), words_.method());
    fuzzy::Observation &observation = worker.corrector->observation();
    observation.clear();
    for (const formats::UncertainText::Position &position : uncertain.positions) {
      for (const auto &[symbol, membership] : position) observation.add(symbol, membership);
      observation.close_position();
    }
    words_.add_rows(input, worker.corrector->rank(top), answers);
  };
  workers_.run(texts.size(), fuzzy::kWordsATask, fuzzy::kCandidateColumns, rows, answer);
}

TextFixer &Query::long_text_fixer() {
  if (!long_text_fixer_)
    long_text_fixer_ = std::make_unique<TextFixer>(sources("running text"), threads_);
  return *long_text_fixer_;
}

// The threads share the sentences of a single text, and else the texts.
template <typename Answer>
void Query::for_each_text(StringsView texts, std::span<const ColumnSpec> columns, Table &rows,
                          const Answer &answer) {
  const Sources shared = sources("running text");
  workers_.run(texts.size(), 1, columns, rows,
               [&](size_t input, Worker &worker, Table &answers, Monitor &monitor) {
                 if (texts.size() == 1 || threads_ == 1)
                   return answer(input, long_text_fixer(), monitor, answers);
                 if (!worker.fixer) worker.fixer = std::make_unique<TextFixer>(shared, 1);
                 answer(input, *worker.fixer, monitor, answers);
               });
}

void Query::fix(StringsView texts, Table &rows) {
  for_each_text(texts, kTextColumns, rows,
                [&](size_t input, TextFixer &fixer, Monitor &monitor, Table &answers) {
                  fixer.fix(texts[input], true, monitor, answers);
                });
}

void Query::list_changes(StringsView texts, Table &rows) {
  for_each_text(texts, kChangeColumns, rows,
                [&](size_t input, TextFixer &fixer, Monitor &monitor, Table &answers) {
                  fixer.list_changes(input, texts[input], true, monitor, answers);
                });
}

void Query::segment(StringsView texts, Table &rows) {
  constexpr size_t kLinesATask = 16;
  const Sources shared = sources("putting spaces in");
  workers_.run(texts.size(), kLinesATask, kTextColumns, rows,
               [&](size_t input, Worker &worker, Table &answers, Monitor &monitor) {
                 if (!worker.segmenter) worker.segmenter = std::make_unique<Segmenter>(shared);
                 answers.add_row(worker.segmenter->segment(texts[input], monitor));
               });
}

}  // namespace strlearn::prose
