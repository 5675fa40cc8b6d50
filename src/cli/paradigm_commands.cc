// The verbs of inflection paradigms.

#include "cli/asking.h"
#include "cli/steps.h"

namespace cli {
namespace {

struct Batch {
  void add(std::string_view text) { offsets.push_back(texts.append(text).size()); }
  size_t size() const { return offsets.size() - 1; }
  std::string_view operator[](size_t index) const {
    return std::string_view(texts).substr(static_cast<size_t>(offsets[index]),
                                          static_cast<size_t>(offsets[index + 1] - offsets[index]));
  }

  std::string texts;
  std::vector<uint64_t> offsets = {0};
};

Asking start_inflecting(const Invocation &invocation, const std::string &read_scope) {
  return {invocation, load(invocation.subject, STL_KIND_PARADIGM), "paradigm.query", read_scope};
}

void train_paradigms(const Invocation &invocation) {
  learn_and_save(invocation, STL_KIND_PARADIGM, "paradigm.train",
                 [&](Console &console, stl_corpus *corpus) {
                   const Owned<stl_options> reading =
                       read_options(invocation, "read.forms", invocation.text("unit"), console);
                   for (const std::string &file : invocation.files())
                     call(stl_corpus_read_forms, corpus, file.c_str(), reading.get());
                 });
}

void inflect(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  Asking asking = start_inflecting(invocation, "read.pairs");
  const stl_table *answers = asking.answers.get();
  const bool is_ranked = invocation.has("top") || invocation.has("json");
  std::vector<std::string> columns = {"lemma", "form", "tags"};
  if (is_ranked) columns.insert(columns.end(), {"rank", "score"});
  Printer printer(invocation, columns);
  asking.read(stl_reader_open_pairs, 0, printer, [&] {
    for (size_t record = 0; record < stl_table_rows(asking.records.get()); ++record) {
      const std::string_view lemma = text_at(asking.records.get(), STL_PAIR_SOURCE, record);
      const std::string tags = invocation.text("tags") + ";" +
                               std::string(text_at(asking.records.get(), STL_PAIR_TARGET, record));
      call(stl_paradigm_inflect, asking.query.get(), lemma.data(), lemma.size(), tags.c_str(), top,
           asking.answers.get());
      for (size_t row = 0; row < stl_table_rows(answers); ++row) {
        printer.text(lemma)
            .cell(answers, STL_PARADIGM_INFLECT_FORM, row)
            .cell(answers, STL_PARADIGM_INFLECT_TAGS, row);
        if (is_ranked)
          printer.cell(answers, STL_PARADIGM_INFLECT_RANK, row)
              .cell(answers, STL_PARADIGM_INFLECT_SCORE, row);
      }
    }
  });
}

// Reads all the input first, since a table's rows may stand anywhere in it.
void complete(const Invocation &invocation) {
  Asking asking = start_inflecting(invocation, "read.forms");
  Printer printer(invocation, {"lemma", "form", "tags"});
  Batch cells;
  asking.read(stl_reader_open_forms, 0, printer, [&] {
    for (size_t row = 0; row < stl_table_rows(asking.records.get()); ++row) {
      for (const size_t column : {STL_FORM_LEMMA, STL_FORM_FORM, STL_FORM_TAGS})
        cells.add(text_at(asking.records.get(), column, row));
    }
  });
  call(stl_paradigm_complete, asking.query.get(), cells.texts.data(), cells.offsets.data(),
       cells.size(), asking.answers.get());
  for (size_t row = 0; row < stl_table_rows(asking.answers.get()); ++row) {
    printer.text(cells[3 * row])
        .cell(asking.answers.get(), STL_PARADIGM_COMPLETE_FORM, row)
        .text(cells[3 * row + 2]);
  }
  printer.flush();
}

void analyze(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  Asking asking = start_inflecting(invocation, "read.pairs");
  Printer printer(invocation, {"form", "lemma", "tags", "score"});
  asking.read(stl_reader_open_pairs, 0, printer, [&] {
    asking.ask(stl_paradigm_analyze_batch, STL_PAIR_SOURCE, top);
    asking.print_answers(STL_PAIR_SOURCE, printer);
  });
}

void generate(const Invocation &invocation) {
  const Asking asking = start_inflecting(invocation, "read.pairs");
  Batch values;
  for (const std::string &value : invocation.operands) values.add(value);
  call(stl_paradigm_generate, asking.query.get(), values.texts.data(), values.offsets.data(),
       values.size(), invocation.integer("paradigm", 0), asking.answers.get());
  print_table(invocation, asking.answers.get());
}

void match(const Invocation &invocation) {
  const Asking asking = start_inflecting(invocation, "read.pairs");
  const stl_table *answers = asking.answers.get();
  Printer printer(invocation, {"form", "match", "paradigm", "tags", "variable", "value"});
  for (const std::string &form : invocation.operands) {
    call(stl_paradigm_match, asking.query.get(), form.data(), form.size(),
         static_cast<size_t>(invocation.integer("limit", 0)), asking.answers.get());
    if (stl_table_rows(answers) == 0) printer.text(form).blank(5);
    for (size_t row = 0; row < stl_table_rows(answers); ++row) {
      printer.text(form);
      for (size_t column = 0; column <= STL_PARADIGM_MATCH_VALUE; ++column)
        printer.cell(answers, column, row);
    }
  }
  printer.flush();
}

void evaluate_paradigms(const Invocation &invocation) {
  start_inflecting(invocation, "read.forms").evaluate(stl_corpus_read_forms);
}

}  // namespace

std::vector<Command> paradigm_commands() {
  const Operand model = {"MODEL", "A model from paradigm train"};
  const Operand tables = {"FILE", "Inflection tables; standard input if there is none", false};
  const Flag top = {"top", "N", "Answers for each input; 0 is all. Default: 1"};
  const Flag encoding = encoding_flag();
  const Flag header_row = {"header-row", "auto|on|off", "Whether the first row names the columns"};
  const std::vector<std::string> scopes = {"read.forms", "paradigm.query"};
  return {{"paradigm",
           "train",
           "Extract paradigms from inflection tables",
           {},
           {"FILE", "Inflection tables; - is standard input"},
           {output_flag()},
           {"read.forms", "paradigm.train"},
           false,
           train_paradigms},
          {"paradigm",
           "inflect",
           "Give the table of each lemma",
           model,
           {"FILE", "A lemma a line, and optionally a tab and tags", false},
           {top,
            {"tags", "TAGS", "Only the cells that have these, such as N or V;PST"},
            encoding,
            header_row},
           {"paradigm.query"},
           true,
           inflect},
          {"paradigm",
           "complete",
           "Fill the empty forms of partial tables",
           model,
           tables,
           {},
           scopes,
           true,
           complete},
          {"paradigm",
           "analyze",
           "Give the lemma and tags of each form",
           model,
           {"FILE", "A form a line", false},
           {top, encoding, header_row},
           {"paradigm.query"},
           true,
           analyze},
          {"paradigm",
           "generate",
           "Spell out a paradigm",
           model,
           {"VALUE", "One for each variable", false},
           {{"paradigm", "N", "Its number in the exports", 0, true}},
           {},
           true,
           generate},
          {"paradigm",
           "match",
           "List every paradigm, cell and values that fit a form",
           model,
           {"FORM", "The forms to match"},
           {{"limit", "N", "The most matches for a form. Default: all"}},
           {},
           true,
           match},
          {"paradigm",
           "eval",
           "Compare tables and analyses with those given",
           model,
           tables,
           {},
           scopes,
           true,
           evaluate_paradigms}};
}

}  // namespace cli
