// The verbs of fuzzy correction.

#include <algorithm>
#include <sstream>

#include "cli/library_options.h"
#include "cli/model_files.h"
#include "cli/query_session.h"
#include "cli/training.h"

namespace cli {
namespace {

// The flag whose files have this role of --columns; empty for the dictionary.
std::string_view flag_with_role(const Invocation &given, std::string_view entry) {
  const auto is_any = [&](std::initializer_list<std::string_view> roles) {
    return std::ranges::any_of(roles, [&](auto role) { return entry.starts_with(role); });
  };
  if (given.has("pairs") && is_any({"source", "target"})) return "pairs";
  if (given.has("confusions") && is_any({"observed", "intended", "membership", "prefix"}))
    return "confusions";
  return {};
}

// The flags of `fuzzy train` as they apply to the dictionary, or to the files of --pairs or
// --confusions: each gets the roles of --columns and the --format that it knows.
Invocation flags_for(const Invocation &given, std::string_view flag) {
  Invocation own = given;
  own.values.erase("columns");
  std::string columns;
  std::istringstream entries(given.text("columns"));
  for (std::string entry; std::getline(entries, entry, ',');) {
    if (flag_with_role(given, entry) == flag) columns += (columns.empty() ? "" : ",") + entry;
  }
  if (!columns.empty()) own.set("columns", columns);
  const std::string format = given.text("format");
  const bool is_for_pairs = given.has("pairs") && (format == "pairs" || format == "arrow");
  if (flag != (is_for_pairs ? "pairs" : "")) own.values.erase("format");
  if (flag == "pairs") own.set("tagging", "off");
  return own;
}

void read_dictionary_files(const Invocation &invocation, Console &console, stl_corpus *corpus) {
  const auto reading = [&](const Invocation &flags, const char *scope) {
    return read_options(flags, scope, invocation.text("unit"), console);
  };
  for (const std::string &file : invocation.operands) {
    call(stl_corpus_read_words, corpus, file.c_str(),
         reading(flags_for(invocation, ""), "read.words").get());
  }
  for (const std::string &file : invocation.all("text")) {
    call(stl_corpus_read_text, corpus, file.c_str(),
         reading(invocation.only({"encoding", "gzip-limit"}), "read.sequences").get());
  }
  for (const std::string &file : invocation.all("pairs")) {
    call(stl_corpus_read_pairs, corpus, file.c_str(),
         reading(flags_for(invocation, "pairs"), "read.pairs").get());
  }
  for (const std::string &file : invocation.all("confusions")) {
    call(stl_corpus_read_confusions, corpus, file.c_str(),
         reading(flags_for(invocation, "confusions"), "read.confusions").get());
  }
}

void train_dictionary(const Invocation &invocation) {
  if (invocation.operands.empty() && !invocation.has("text"))
    throw Failure(kBadUsage, "DICTIONARY is required, unless there is --text; see --help");
  learn_and_save(invocation, STL_KIND_FUZZY, "fuzzy.train",
                 [&](Console &console, stl_corpus *corpus) {
                   read_dictionary_files(invocation, console, corpus);
                 });
}

void correct(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  QuerySession session(invocation, STL_KIND_FUZZY, kInputFile);
  Printer printer(invocation, {"input", "word", "membership", "score"});
  session.for_each_batch(0, printer, [&] {
    const bool is_plain = session.text(STL_INPUT_JSON).empty();
    session.ask(is_plain ? stl_fuzzy_correct_batch : stl_fuzzy_correct_json_batch,
                is_plain ? STL_INPUT_TEXT : STL_INPUT_JSON, top);
    session.print_answers(STL_INPUT_ID, printer);
  });
}

void complete_beginnings(const Invocation &given) {
  constexpr int kUsualTop = 5;
  const auto top = static_cast<size_t>(given.integer("top", kUsualTop));
  Invocation invocation = given;
  invocation.set("format", "lines");
  QuerySession session(invocation, STL_KIND_FUZZY, kInputFile);
  Printer printer(invocation, {"input", "word", "membership", "score"});
  session.for_each_batch(0, printer, [&] {
    session.ask(stl_fuzzy_complete_batch, STL_INPUT_TEXT, top);
    session.print_answers(STL_INPUT_ID, printer);
  });
}

void fix(const Invocation &given) {
  constexpr size_t kPiece = size_t{256} << 10U;
  Invocation invocation = given;
  invocation.set("format", "whole");
  invocation.set("keep-line-ends", "on");
  invocation.set("keep-byte-order-mark", "on");
  const bool lists_changes = given.has("changes");
  for (const std::string name : {"header", "json", "spreadsheet", "with-file"}) {
    if (given.has(name) && !lists_changes)
      throw Failure(kBadUsage, "--" + name + " is for rows, so it needs --changes");
  }
  // Only the stream reads the file of words, which may be a pipe.
  const bool has_words = given.all("words").size() == 1;
  if (has_words) invocation.values.erase("words");
  QuerySession session(invocation, STL_KIND_FUZZY, kSequenceFile);
  if (has_words)
    call(stl_options_set, session.query_options(), "words", given.text("words").c_str());
  const auto stream =
      make<stl_fuzzy_stream>(stl_fuzzy_stream_create, session.model(), session.query_options());
  Printer printer(invocation, lists_changes ? std::vector<std::string>{"line", "offset", "old",
                                                                       "new", "confidence"}
                                            : std::vector<std::string>());
  stl_table *rows = session.answers();
  session.for_each_batch(kPiece, printer, [&] {
    const std::string_view piece = session.text(STL_SEQUENCE_TEXT);
    call(lists_changes ? stl_fuzzy_stream_changes : stl_fuzzy_stream_fix, stream.get(),
         piece.data(), piece.size(), session.integer(STL_SEQUENCE_CONTINUES) == 0 ? 1 : 0, rows);
    if (!lists_changes) return printer.verbatim(text_at(rows, STL_FUZZY_FIX_TEXT, 0));
    for (size_t row = 0; row < stl_table_rows(rows); ++row) {
      for (size_t column = STL_FUZZY_CHANGES_LINE; column < stl_table_columns(rows); ++column)
        printer.cell(rows, column, row);
    }
  });
}

void segment(const Invocation &given) {
  Invocation invocation = given;
  invocation.set("format", "lines");
  invocation.set("trim", "off");
  QuerySession session(invocation, STL_KIND_FUZZY, kSequenceFile);
  Printer printer(invocation, {});
  session.for_each_batch(0, printer, [&] {
    session.ask(stl_fuzzy_segment_batch, STL_SEQUENCE_TEXT);
    for (size_t row = 0; row < session.size(); ++row) {
      printer.verbatim(text_at(session.answers(), STL_FUZZY_FIX_TEXT, row));
      printer.verbatim("\n");
    }
  });
}

std::vector<Flag> joined(std::vector<Flag> first, const std::vector<Flag> &second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void evaluate_dictionary(const Invocation &given) {
  Invocation invocation = given;
  invocation.set("tagging", "off");
  QuerySession(invocation, STL_KIND_FUZZY, kPairFile).evaluate(stl_corpus_read_pairs);
}

}  // namespace

std::vector<Command> fuzzy_commands() {
  const Operand model = {"MODEL", "A model from fuzzy train"};
  const std::vector<Flag> decoding = flags_of("read.sequences", {"encoding", "gzip-limit"});
  return {
      {"fuzzy",
       "train",
       "Build a dictionary, and learn from errors",
       {},
       {"DICTIONARY", "Words with or without counts, JSON, or a Hunspell .dic; - is standard input",
        false},
       {output_flag(),
        {"pairs", "FILE",
         "Errors to learn from: a wrong word, a tab and the right one. May be repeated"},
        {"confusions", "FILE",
         "Memberships of your own: observed, intended, membership, and perhaps the prefix after "
         "which the row holds. May be repeated"},
        {"text", "FILE",
         "Clean running text, to learn words and their order from. May be repeated"}},
       {"read.words", "fuzzy.train"},
       false,
       train_dictionary},
      {"fuzzy",
       "correct",
       "Give the nearest words to each input",
       model,
       {"FILE", "Words, JSON Lines, hOCR, ALTO or PAGE; standard input if there is none", false},
       {{"top", "N", "Words for each input; 0 is all. Default: 1"}, with_file_flag()},
       {"read.inputs", "fuzzy.query"},
       true,
       correct},
      {"fuzzy",
       "complete",
       "Give the likeliest words that begin with something like each input",
       model,
       {"FILE", "A beginning a line; standard input if there is none", false},
       joined({{"top", "N", "Words for each input; 0 is all. Default: 5"}, with_file_flag()},
              flags_of("read.inputs", {"encoding", "gzip-limit"})),
       {"fuzzy.query"},
       true,
       complete_beginnings},
      {"fuzzy",
       "fix",
       "Correct running text",
       model,
       {"FILE", "Text; standard input if there is none", false},
       joined({{"changes", "",
                "In place of the text, a row for each change: line, byte offset in the file, old, "
                "new, confidence"},
               with_file_flag()},
              decoding),
       {"fuzzy.query"},
       true,
       fix},
      {"fuzzy",
       "segment",
       "Put spaces between the words of each line",
       model,
       {"FILE", "Text; standard input if there is none", false},
       joined(decoding, flags_of("fuzzy.query", {"words", "threads"})),
       {},
       false,
       segment},
      {"fuzzy",
       "eval",
       "Compare the corrections with the right words of pairs",
       model,
       {"FILE", "Pairs; standard input if there is none", false},
       {},
       {"read.pairs", "fuzzy.query"},
       true,
       evaluate_dictionary}};
}

}  // namespace cli
