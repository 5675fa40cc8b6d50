// The verbs of inflection paradigms.

#include <filesystem>

#include "cli/batch.h"
#include "cli/library_options.h"
#include "cli/model_files.h"
#include "cli/query_session.h"
#include "cli/training.h"

namespace cli {
namespace {

// For the verbs that read one word a line.
QuerySession start_reading_words(Invocation invocation, const std::string &format) {
  invocation.set("format", format);
  return {invocation, STL_KIND_PARADIGM, kFormFile};
}

// Whether its first lines have several words each. A pipe cannot be read twice, so it counts as a
// list, whose entries the learner cuts into words anyway.
bool is_running_text(const Invocation &flags, const std::string &file, Console &console) {
  constexpr size_t kSpacesInProse = 3;
  std::error_code unreadable;
  if (!std::filesystem::is_regular_file(file, unreadable)) return false;
  const Owned<stl_options> options = read_options(flags, "read.sequences", {}, console);
  call(stl_options_set, options.get(), "format", "whole");
  stl_options_set_warning(options.get(), nullptr, nullptr);
  const Owned<stl_table> rows = make_table();
  call(stl_reader_next,
       make<stl_reader>(stl_reader_open_sequences, file.c_str(), options.get()).get(),
       size_t{64} << 10U, rows.get());
  const std::string_view start =
      stl_table_rows(rows.get()) > 0 ? text_at(rows.get(), STL_SEQUENCE_TEXT, 0) : "";
  size_t lines = 1;
  size_t gaps = 0;
  for (size_t place = 1; place + 1 < start.size(); ++place) {
    const bool ends_word = start[place - 1] != ' ' && start[place - 1] != '\n';
    lines += start[place] == '\n' && ends_word ? 1U : 0U;
    gaps += start[place] == ' ' && ends_word ? 1U : 0U;
  }
  return gaps >= kSpacesInProse * lines;
}

void read_words_or_text(const Invocation &flags, const std::string &file, Console &console,
                        stl_corpus *corpus) {
  const bool is_text = is_running_text(flags, file, console);
  call(is_text ? stl_corpus_read_text : stl_corpus_read_words, corpus, file.c_str(),
       read_options(flags, is_text ? "read.sequences" : "read.words", {}, console).get());
}

void train_paradigms(const Invocation &invocation) {
  learn_and_save(
      invocation, STL_KIND_PARADIGM, "paradigm.train", [&](Console &console, stl_corpus *corpus) {
        const Owned<stl_options> reading =
            read_options(invocation, "read.forms", invocation.text("unit"), console);
        for (const std::string &file : invocation.files())
          call(stl_corpus_read_forms, corpus, file.c_str(), reading.get());
        for (const std::string &file : invocation.all("words"))
          read_words_or_text(invocation.only({"encoding", "gzip-limit"}), file, console, corpus);
      });
}

// Those of --tags, and of the row itself.
std::string wanted_tags(const Invocation &invocation, std::string_view own_tags) {
  std::string tags = invocation.text("tags");
  return tags.append(tags.empty() || own_tags.empty() ? "" : ";").append(own_tags);
}

void inflect(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  QuerySession session = start_reading_words(invocation, "lemmas");
  const stl_table *answers = session.answers();
  const bool is_ranked = invocation.has("top") || invocation.has("json");
  std::vector<std::string> columns = {"lemma", "form", "tags"};
  if (is_ranked) columns.insert(columns.end(), {"rank", "score"});
  if (invocation.has("explain")) columns.emplace_back("origin");
  Printer printer(invocation, columns);
  session.for_each_record(printer, [&] {
    const std::string_view lemma = session.text(STL_FORM_LEMMA);
    const std::string tags = wanted_tags(invocation, session.text(STL_FORM_TAGS));
    call(stl_paradigm_inflect, session.query(), lemma.data(), lemma.size(), tags.c_str(), top,
         session.answers());
    for (size_t row = 0; row < stl_table_rows(answers); ++row) {
      printer.text(lemma)
          .cell(answers, STL_PARADIGM_INFLECT_FORM, row)
          .cell(answers, STL_PARADIGM_INFLECT_TAGS, row);
      if (is_ranked)
        printer.cell(answers, STL_PARADIGM_INFLECT_RANK, row)
            .cell(answers, STL_PARADIGM_INFLECT_SCORE, row);
      if (invocation.has("explain")) printer.cell(answers, STL_PARADIGM_INFLECT_ORIGIN, row);
    }
  });
}

// Reads all the input first, since a table's rows may stand anywhere in it.
void complete(const Invocation &invocation) {
  QuerySession session(invocation, STL_KIND_PARADIGM, kFormFile);
  std::vector<std::string> columns = {"lemma", "form", "tags"};
  if (invocation.has("explain")) columns.insert(columns.end(), {"score", "origin"});
  Printer printer(invocation, columns);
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
    if (!invocation.has("explain")) continue;
    printer.cell(session.answers(), STL_PARADIGM_COMPLETE_SCORE, row)
        .cell(session.answers(), STL_PARADIGM_COMPLETE_ORIGIN, row);
  }
  printer.flush();
}

void analyze(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  QuerySession session = start_reading_words(invocation, "forms");
  Printer printer(invocation, {"form", "lemma", "tags", "score"});
  Batch pairs;
  session.for_each_batch(0, printer, [&] {
    pairs.clear();
    for (size_t row = 0; row < session.size(); ++row) {
      pairs.add(session.text(STL_FORM_FORM, row));
      pairs.add(wanted_tags(invocation, session.text(STL_FORM_TAGS, row)));
    }
    call(stl_paradigm_analyze_tagged, session.query(), pairs.texts.data(), pairs.offsets.data(),
         pairs.size(), top, session.answers());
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
  analyze_flags.insert(analyze_flags.begin(),
                       {{"tags", "TAGS", "Only the cells that have these, such as N or V;PST"},
                        top,
                        with_file_flag()});
  std::vector<Flag> inflect_flags = analyze_flags;
  inflect_flags.push_back(
      {"explain", "", "Add where each form came from: known, paradigm or transducer"});
  const std::vector<std::string> scopes = {"read.forms", "paradigm.query"};
  return {{"paradigm",
           "train",
           "Extract paradigms from inflection tables",
           {},
           {"FILE", "Inflection tables; - is standard input"},
           {output_flag(),
            {"words", "FILE",
             "A word list, with counts or without, or plain text: evidence of which forms exist"}},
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
           {{"explain", "", "Add each form's score, and where it came from"}, with_file_flag()},
           scopes,
           true,
           complete},
          {"paradigm",
           "analyze",
           "Give the lemma and tags of each form",
           model,
           {"FILE", "A form a line, and optionally a tab and tags", false},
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
