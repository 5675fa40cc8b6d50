#include "paradigm/query/query.h"

#include <numeric>
#include <set>

#include "base/utf8.h"

namespace strlearn::paradigm {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
constexpr ColumnSpec kInputColumn = {"input", ColumnType::kInteger};
constexpr ColumnSpec kFormColumn = {"form", ColumnType::kText};
constexpr ColumnSpec kTagsColumn = {"tags", ColumnType::kText};
constexpr ColumnSpec kScoreColumn = {"score", ColumnType::kNumber};

constexpr ColumnSpec kOriginColumn = {"origin", ColumnType::kText};

constexpr std::array kInflectColumns = {kInputColumn, kFormColumn,
                                        kTagsColumn,  ColumnSpec{"rank", ColumnType::kInteger},
                                        kScoreColumn, kOriginColumn};
constexpr std::array kCompleteColumns = {kFormColumn, kScoreColumn, kOriginColumn};
constexpr std::array kAnalyzeColumns = {kInputColumn, ColumnSpec{"lemma", ColumnType::kText},
                                        kTagsColumn, kScoreColumn};
constexpr std::array kGenerateColumns = {kFormColumn, kTagsColumn};
constexpr std::array kMatchColumns = {ColumnSpec{"number", ColumnType::kInteger},
                                      ColumnSpec{"paradigm", ColumnType::kInteger}, kTagsColumn,
                                      ColumnSpec{"variable", ColumnType::kInteger},
                                      ColumnSpec{"value", ColumnType::kText}};

std::string_view name_of(Origin origin) {
  constexpr std::array<std::string_view, 4> kNames = {"", "known", "paradigm", "transducer"};
  return kNames.at(static_cast<size_t>(origin));
}

// A stem may have any letters, so only those of another script are a reason for doubt. Unicode
// keeps a script together, and the alphabets take about 128 code points each; the ideographs take
// more.
struct KnowsScript {
  static int32_t block_of(std::string_view symbol) {
    constexpr int32_t kFirstIdeograph = 0x3400;
    return std::min(decode_utf8(symbol).code_point, kFirstIdeograph) / 128;
  }

  bool operator()(std::string_view symbol) {
    if (blocks.empty()) {
      const text::Vocabulary symbols = model.list_symbols();
      for (size_t index = 0; index < symbols.size(); ++index)
        blocks.insert(block_of(symbols[index]));
    }
    return blocks.contains(block_of(symbol));
  }

  const Model &model;
  std::set<int32_t> blocks = {};
};

}  // namespace

WordView Worker::read(std::string_view input) {
  word.clear();
  coder.forget_added();
  coder.encode(input, word);
  return word;
}

WordView Worker::read_lemma(std::string_view input) {
  return read(capitals.respell(
      input, [&](std::string_view lemma) { return !known.tables_of(read(lemma)).empty(); }));
}

WordView Worker::read_form(std::string_view input) {
  return read(
      capitals.respell(input, [&](std::string_view form) { return analyzer.knows(read(form)); }));
}

Query::Query(const Model &model, const Options &options)
    : model_(model),
      workers_(Settings(options, kQueryOptions), options.callbacks, model),
      unseen_(options.callbacks, {model.set().unit, false}, KnowsScript{model}) {}

void Query::doubt_tags(size_t input, std::string_view tags, bool is_answered) {
  if (!unseen_.is_listening()) return;
  const std::string_view wanted = workers_.first().tags.canonical(tags);
  const CellCatalog &cells = model_.cells();
  for (uint32_t each = 1; each < cells.size(); ++each) {
    if (includes_tags(cells[each], wanted)) return;
  }
  const std::string_view unknown = cells.find_singles(wanted, singles_);
  std::string message = "string " + std::to_string(input + 1) + ": no cell of the model has the ";
  if (is_answered && !unknown.empty()) {
    message += "tag " + quote(unknown) + ", so the form was guessed without it";
  } else {
    message += "tags " + quote(tags) +
               (is_answered ? ", so the form was guessed from the single tags" : "");
  }
  unseen_.warn(message + "; export lists the tags that it has");
}

void Query::inflect(StringsView lemmas, std::string_view tags, size_t top, Table &rows) {
  workers_.run(
      lemmas.size(), 16, kInflectColumns, rows, [&](size_t input, Worker &worker, Table &answers) {
        const auto found = worker.inflector.inflect(worker.read_lemma(lemmas[input]),
                                                    worker.tags.canonical(tags), top);
        for (const Inflector::Row &row : found) {
          answers.add_row(input, worker.capitals.restore(worker.spell(worker.inflector.form(row))),
                          row.tags == CellCatalog::kAbsent ? tags : model_.set().tags[row.tags],
                          row.rank, row.probability, name_of(row.origin));
        }
        if (found.empty()) answers.add_row(input, "", "", 0, kNoValue, "");
      });
  unseen_.check(lemmas);
  if (lemmas.size() > 0 && !tags.empty()) doubt_tags(0, tags, !rows.column(1).texts[0].empty());
}

void Query::analyze(StringsView inputs, bool has_tags, size_t top, Table &rows) {
  const size_t width = has_tags ? 2 : 1;
  workers_.run(inputs.size() / width, 16, kAnalyzeColumns, rows,
               [&](size_t input, Worker &worker, Table &answers) {
                 const std::string_view wanted =
                     has_tags ? worker.tags.canonical(inputs[2 * input + 1]) : "";
                 const auto found =
                     worker.analyzer.analyze(worker.read_form(inputs[width * input]), wanted, top);
                 for (const Analyzer::Analysis &each : found) {
                   answers.add_row(input, worker.spell(worker.analyzer.lemma(each)),
                                   model_.set().tags[each.tags], each.score);
                 }
                 if (found.empty()) answers.add_row(input, "", "", kNoValue);
               });
  if (!has_tags) return unseen_.check(inputs);
  names_.truncate(0);
  for (size_t input = 0; input < inputs.size() / 2; ++input) names_.add(inputs[2 * input]);
  unseen_.check(names_.view());
  for (size_t row = 0; row < rows.rows(); ++row) {
    const auto input = static_cast<size_t>(rows.column(0).integers[row]);
    if (rows.column(1).texts[row].empty()) doubt_tags(input, inputs[2 * input + 1], false);
  }
}

void Query::complete_table(StringsView cells, std::span<const size_t> table, Worker &worker,
                           Table &rows) const {
  const auto tags_of = [&](size_t row) {
    return model_.cells().spell_out(worker.tags.canonical(cells[3 * row + 2]));
  };
  const WordView lemma = worker.read_lemma(cells[3 * table[0]]);
  worker.pool.clear();
  worker.forms.clear();
  worker.given.clear();
  for (const size_t row : table) {
    worker.forms.emplace_back(model_.cells().find(tags_of(row)), worker.pool.add([&](Word &buffer) {
      worker.coder.encode(worker.capitals.like_last(cells[3 * row + 1]), buffer);
    }));
  }
  for (const auto &[tags, form] : worker.forms) {
    if (form.size > 0 && form.size <= kLongestForm && tags != CellCatalog::kAbsent)
      worker.given.push_back({tags, worker.pool[form]});
  }
  std::ranges::sort(worker.given, {},
                    [](const GivenForm &each) { return std::pair(each.tags, each.form); });
  Completer &completer = worker.inflector.completer();
  const bool is_answerable = !lemma.empty() && lemma.size() <= kLongestForm;
  if (is_answerable)
    completer.start(lemma, model_.cells().find_part(tags_of(table[0])), worker.given);
  for (size_t index = 0; index < table.size(); ++index) {
    const auto [tags, form] = worker.forms[index];
    std::span<const Completer::Guess> guesses;
    if (form.size == 0 && is_answerable && tags != kLemmaTags)
      guesses = completer.guess(tags_of(table[index]), 1);
    if (form.size > 0) {
      rows.add_row(cells[3 * table[index] + 1], 1.0, name_of(Origin::kKnown));
    } else if (guesses.empty()) {
      rows.add_row("", kNoValue, "");
    } else {
      rows.add_row(worker.capitals.restore(worker.spell(guesses[0].form)), guesses[0].probability,
                   name_of(guesses[0].origin));
    }
  }
}

// The rows of one lemma and part of speech are a table, wherever they stand.
void Query::complete(StringsView cells, Table &rows) {
  Worker &first = workers_.first();
  names_.truncate(0);
  order_.resize(cells.size() / 3);
  for (size_t row = 0; row < order_.size(); ++row) {
    names_.extend(first.spell(first.read(cells[3 * row])));
    names_.add(part_of_speech(model_.cells().spell_out(first.tags.canonical(cells[3 * row + 2]))));
    order_[row] = row;
  }
  std::ranges::sort(order_, {}, [&](size_t row) { return std::pair(names_[row], row); });
  starts_.clear();
  for (size_t place = 0; place < order_.size(); ++place) {
    if (place == 0 || names_[order_[place]] != names_[order_[place - 1]]) starts_.push_back(place);
  }
  starts_.push_back(order_.size());
  workers_.run(starts_.size() - 1, 1, kCompleteColumns, sorted_,
               [&](size_t table, Worker &worker, Table &answers) {
                 complete_table(
                     cells,
                     std::span(order_).subspan(starts_[table], starts_[table + 1] - starts_[table]),
                     worker, answers);
               });
  starts_.resize(order_.size());
  for (size_t place = 0; place < order_.size(); ++place) starts_[order_[place]] = place;
  rows.reset(kCompleteColumns);
  for (const size_t place : starts_) {
    const size_t row = rows.rows();
    const std::string_view form = sorted_.column(0).texts[place];
    rows.add_row(form, sorted_.column(1).numbers[place], sorted_.column(2).texts[place]);
    if (!cells[3 * row + 1].empty()) continue;
    doubt_tags(row, cells[3 * row + 2], !form.empty());
    if (form.empty() &&
        model_.cells().spell_out(first.tags.canonical(cells[3 * row + 2])).empty()) {
      unseen_.warn("string " + std::to_string(row + 1) + ": several cells have the tags " +
                   quote(cells[3 * row + 2]) + "; give all the tags of one");
    }
  }
}

void Query::generate_table(uint64_t number, StringsView values, Table &rows) {
  const std::vector<Paradigm> &paradigms = model_.set().paradigms;
  if (number == 0 || number > paradigms.size()) {
    throw Error(Status::kData, "there is no paradigm " + std::to_string(number) +
                                   "; they run from 1 to " + std::to_string(paradigms.size()));
  }
  const Paradigm &paradigm = paradigms[static_cast<size_t>(number - 1)];
  Worker &worker = workers_.first();
  worker.read("");
  worker.pool.clear();
  worker.forms.clear();
  worker.values.clear();
  for (size_t index = 0; index < values.size(); ++index) {
    worker.forms.emplace_back(
        0, worker.pool.add([&](Word &buffer) { worker.coder.encode(values[index], buffer); }));
  }
  for (const auto &value : worker.forms) worker.values.push_back(worker.pool[value.second]);
  if (values.size() != paradigm.variables() ||
      std::ranges::any_of(worker.values, &WordView::empty)) {
    throw Error(Status::kData, "paradigm " + std::to_string(number) + " needs " +
                                   std::to_string(paradigm.variables()) +
                                   " values, none of them empty");
  }
  rows.reset(kGenerateColumns);
  for (const Cell &cell : paradigm.cells) {
    worker.word.clear();
    generate(cell.pattern, worker.values, worker.word);
    rows.add_row(worker.spell(worker.word), model_.set().tags[cell.tags]);
  }
}

void Query::match(std::string_view form, size_t limit, Table &rows) {
  constexpr size_t kMaxRows = size_t{1} << 22U;
  Worker &worker = workers_.first();
  const WordView word = worker.read(form);
  if (word.size() > kLongestForm) throw Error(Status::kLimit, "a form has at most 1,000 symbols");
  rows.reset(kMatchColumns);
  size_t found = 0;
  for (size_t number = 0; number < model_.set().paradigms.size(); ++number) {
    for (const Cell &cell : model_.set().paradigms[number].cells) {
      const std::string &tags = model_.set().tags[cell.tags];
      for (bool fits = worker.matcher.start(cell.pattern, word); fits;
           fits = worker.matcher.next()) {
        if (limit != 0 && found == limit) return;
        if (rows.rows() > kMaxRows)
          throw Error(Status::kLimit,
                      "the matches would take more than 4,194,304 rows; ask for fewer");
        ++found;
        const std::span<const WordView> values = worker.matcher.values();
        if (values.empty()) rows.add_row(found, number + 1, tags, 0, "");
        for (size_t index = 0; index < values.size(); ++index)
          rows.add_row(found, number + 1, tags, index + 1, worker.spell(values[index]));
      }
    }
  }
}

}  // namespace strlearn::paradigm
