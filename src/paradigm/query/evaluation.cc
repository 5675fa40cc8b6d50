// Compares a paradigm model's tables and analyses with those of a corpus.

#include <algorithm>

#include "base/figures.h"
#include "paradigm/model/tables.h"
#include "paradigm/query/query.h"

namespace strlearn::paradigm {
namespace {

constexpr size_t kTopAnalyses = 5;

enum Tally : uint8_t {
  kCells,
  kRightCells,
  kRightTables,
  kForms,
  kLemmaFirst,
  kLemmaListed,
  kBothFirst,
  kBothListed,
  kTallies
};
using Tallies = std::array<uint64_t, kTallies>;

class Judge {
 public:
  Judge(const Model &model, const Tables &tables, const Tables::Table &table, Worker &worker)
      : model_(model),
        tables_(tables),
        rows_(table.rows),
        lemma_(tables.form(table.lemma)),
        worker_(worker) {}

  // The best table for the part of speech, with any cell that it lacks filled by analogy.
  void inflect(Tallies &tallies) {
    Inflector &inflector = worker_.inflector;
    const std::string_view part = part_of_speech(tables_.canonical[rows_[0].tags]);
    const auto found = inflector.inflect(lemma_, part, 1);
    bool has_started = false;
    for (size_t index = 0; index < rows_.size(); ++index) {
      if (index > 0 && rows_[index].tags == rows_[index - 1].tags) continue;
      const uint32_t tags = tags_of(rows_[index]);
      const auto row = std::ranges::find(found, tags, &Inflector::Row::tags);
      if (row == found.end() && !std::exchange(has_started, true))
        inflector.completer().start(lemma_, {});
      ++tallies[kCells];
      tallies[kRightCells] +=
          has(row != found.end() ? inflector.form(*row) : inflector.completer().guess(tags).form,
              tags)
              ? 1U
              : 0U;
    }
    tallies[kRightTables] = tallies[kRightCells] == tallies[kCells] ? 1 : 0;
  }

  // Each distinct form once. An analysis is right if any cell with that form has its tags.
  void analyze(Tallies &tallies) {
    for (size_t index = 0; index < rows_.size(); ++index) {
      const WordView form = tables_.form(rows_[index]);
      if (std::ranges::any_of(rows_.first(index),
                              [&](const Tables::Row &row) { return tables_.form(row) == form; }))
        continue;
      const auto found = worker_.analyzer.analyze(form, kTopAnalyses);
      const auto has_lemma = [&](const Analyzer::Analysis &each) {
        return worker_.analyzer.lemma(each) == lemma_;
      };
      const auto has_both = [&](const Analyzer::Analysis &each) {
        return has_lemma(each) && has(form, each.tags);
      };
      ++tallies[kForms];
      tallies[kLemmaFirst] += !found.empty() && has_lemma(found[0]) ? 1U : 0U;
      tallies[kLemmaListed] += std::ranges::any_of(found, has_lemma) ? 1U : 0U;
      tallies[kBothFirst] += !found.empty() && has_both(found[0]) ? 1U : 0U;
      tallies[kBothListed] += std::ranges::any_of(found, has_both) ? 1U : 0U;
    }
  }

 private:
  uint32_t tags_of(const Tables::Row &row) const {
    return model_.find_tags(tables_.canonical[row.tags]);
  }
  bool has(WordView form, uint32_t tags) const {
    return std::ranges::any_of(rows_, [&](const Tables::Row &row) {
      return tables_.form(row) == form && tags_of(row) == tags;
    });
  }

  const Model &model_;
  const Tables &tables_;
  std::span<const Tables::Row> rows_;
  WordView lemma_;
  Worker &worker_;
};

}  // namespace

void Query::evaluate(const corpus::Corpus &corpus, Table &rows) {
  Monitor monitor(workers_.callbacks());
  text::Coder coder(model_.set().unit, model_.set().long_symbols);
  const Tables tables(corpus.forms, model_.set().unit, coder, monitor);
  std::vector<Tallies> each(tables.tables.size());
  workers_.run(each.size(), 1, {}, rows, [&](size_t table, Worker &worker, Table & /*answers*/) {
    Judge judge(model_, tables, tables.tables[table], worker);
    judge.inflect(each[table]);
    judge.analyze(each[table]);
  });
  Tallies sum{};
  for (const Tallies &tallies : each)
    std::ranges::transform(sum, tallies, sum.begin(), std::plus());
  Figures figures(rows);
  figures.count("tables", each.size());
  figures.share("table-accuracy", sum[kRightTables], each.size());
  figures.count("forms", sum[kCells]);
  figures.share("form-accuracy", sum[kRightCells], sum[kCells]);
  figures.count("analyzed", sum[kForms]);
  figures.share("lemma-top-1", sum[kLemmaFirst], sum[kForms]);
  figures.share("lemma-top-5", sum[kLemmaListed], sum[kForms]);
  figures.share("analysis-top-1", sum[kBothFirst], sum[kForms]);
  figures.share("analysis-top-5", sum[kBothListed], sum[kForms]);
  figures.count("skipped", tables.skipped);
}

}  // namespace strlearn::paradigm
