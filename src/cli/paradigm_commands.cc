// The verbs of inflection paradigms.

#include "cli/library_options.h"
#include "cli/model_files.h"
#include "cli/query_session.h"
#include "cli/training.h"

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

// For the verbs that read one word a line.
QuerySession start_reading_words(Invocation invocation, const std::string &format) {
  invocation.set("format", format);
  return {invocation, STL_KIND_PARADIGM, kFormFile};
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
  QuerySession session = start_reading_words(invocation, "lemmas");
  const stl_table *answers = session.answers();
  const bool is_ranked = invocation.has("top") || invocation.has("json");
  std::vector<std::string> columns = {"lemma", "form", "tags"};
  if (is_ranked) columns.insert(columns.end(), {"rank", "score"});
  Printer printer(invocation, columns);
  session.for_each_record(printer, [&] {
    const std::string_view lemma = session.text(STL_FORM_LEMMA);
    std::string tags = invocation.text("tags");
    const std::string_view own_tags = session.text(STL_FORM_TAGS);
    tags.append(tags.empty() || own_tags.empty() ? "" : ";").append(own_tags);
    call(stl_paradigm_inflect, session.query(), lemma.data(), lemma.size(), tags.c_str(), top,
         session.answers());
    for (size_t row = 0; row < stl_table_rows(answers); ++row) {
      printer.text(lemma)
          .cell(answers, STL_PARADIGM_INFLECT_FORM, row)
          .cell(answers, STL_PARADIGM_INFLECT_TAGS, row);
      if (is_ranked)
        printer.cell(answers, STL_PARADIGM_INFLECT_RANK, row)
            .cell(answers, STL_PARADIGM_INFLECT_SCORE, row);
    }
  });
}

// Reads all the input first, since a table's rows may stand anywhere in it.
void complete(const Invocation &invocation) {
  QuerySession session(invocation, STL_KIND_PARADIGM, kFormFile);
  Printer printer(invocation, {"lemma", "form", "tags"});
  Batch cells;
  std::map<size_t, std::string> files;  // by the first row of each batch
  session.for_each_batch(0, printer, [&] {
    files[cells.size() / 3] = session.file();
    for (size_t row = 0; row < session.size(); ++row) {
      for (const size_t column : {STL_FORM_LEMMA, STL_FORM_FORM, STL_FORM_TAGS})
        cells.add(session.text(column, row));
    }
  });
  call(stl_paradigm_complete, session.query(), cells.texts.data(), cells.offsets.data(),
       cells.size(), session.answers());
  for (size_t row = 0; row < stl_table_rows(session.answers()); ++row) {
    if (files.contains(row)) printer.set_file(files[row]);
    printer.text(cells[3 * row])
        .cell(session.answers(), STL_PARADIGM_COMPLETE_FORM, row)
        .text(cells[3 * row + 2]);
  }
  printer.flush();
}

void analyze(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  QuerySession session = start_reading_words(invocation, "forms");
  Printer printer(invocation, {"form", "lemma", "tags", "score"});
  session.for_each_batch(0, printer, [&] {
    session.ask(stl_paradigm_analyze_batch, STL_FORM_FORM, top);
    session.print_answers(STL_FORM_FORM, printer);
  });
}

void generate(const Invocation &invocation) {
  const QuerySession session(invocation, STL_KIND_PARADIGM, kFormFile);
  Batch values;
  for (const std::string &value : invocation.operands) values.add(value);
  call(stl_paradigm_generate, session.query(), values.texts.data(), values.offsets.data(),
       values.size(), invocation.integer("paradigm", 0), session.answers());
  print_table(invocation, session.answers());
}

void match(const Invocation &invocation) {
  const QuerySession session(invocation, STL_KIND_PARADIGM, kFormFile);
  const stl_table *answers = session.answers();
  Printer printer(invocation, {"form", "match", "paradigm", "tags", "variable", "value"});
  for (const std::string &form : invocation.operands) {
    call(stl_paradigm_match, session.query(), form.data(), form.size(),
         static_cast<size_t>(invocation.integer("limit", 0)), session.answers());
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
  QuerySession(invocation, STL_KIND_PARADIGM, kFormFile).evaluate(stl_corpus_read_forms);
}

}  // namespace

std::vector<Command> paradigm_commands() {
  const Operand model = {"MODEL", "A model from paradigm train"};
  const Operand tables = {"FILE", "Inflection tables; standard input if there is none", false};
  const Flag top = {"top", "N", "Answers for each input; 0 is all. Default: 1"};
  std::vector<Flag> analyze_flags =
      flags_of("read.forms",
               {"encoding", "columns", "delimiter", "header-row", "quoting", "trim", "gzip-limit"});
  analyze_flags.insert(analyze_flags.begin(), {top, with_file_flag()});
  std::vector<Flag> inflect_flags = analyze_flags;
  inflect_flags.insert(inflect_flags.begin(),
                       {"tags", "TAGS", "Only the cells that have these, such as N or V;PST"});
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
           inflect_flags,
           {"paradigm.query"},
           true,
           inflect},
          {"paradigm",
           "complete",
           "Fill the empty forms of partial tables",
           model,
           tables,
           {with_file_flag()},
           scopes,
           true,
           complete},
          {"paradigm",
           "analyze",
           "Give the lemma and tags of each form",
           model,
           {"FILE", "A form a line", false},
           analyze_flags,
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
