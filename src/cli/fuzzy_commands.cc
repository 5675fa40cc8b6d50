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
  Invocation for_text = invocation.only({"encoding", "gzip-limit"});
  for_text.set("format", "text");
  for (const std::string &file : invocation.all("text"))
    call(stl_corpus_read_words, corpus, file.c_str(), reading(for_text, "read.words").get());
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

std::vector<Flag> completing_flags() {
  std::vector<Flag> flags = flags_of("read.inputs", {"encoding", "gzip-limit"});
  flags.insert(flags.begin(),
               {{"top", "N", "Words for each input; 0 is all. Default: 5"}, with_file_flag()});
  return flags;
}

// The length of the text up to the last sure sentence end after `from`, else 0. A full stop after
// a short word may be an abbreviation's.
size_t whole_sentences(std::string_view text, size_t from) {
  constexpr size_t kTail = 5;
  constexpr std::string_view kBlanks = " \t\r\n";
  for (size_t place = text.size(); place-- > std::max(from, kTail);) {
    if (kBlanks.find(text[place]) != std::string_view::npos &&
        std::string_view(".!?").find(text[place - 1]) != std::string_view::npos &&
        std::ranges::none_of(text.substr(place - kTail, kTail),
                             [](char byte) { return byte >= 'A' && byte <= 'Z'; }))
      return place;
  }
  return 0;
}

// A sentence is fixed alike wherever it stands, so a file can go through in pieces.
void fix(const Invocation &given) {
  constexpr size_t kPiece = size_t{256} << 10U;
  Invocation invocation = given;
  invocation.set("format", "whole");
  invocation.set("keep-line-ends", "on");
  QuerySession session(invocation, STL_KIND_FUZZY, kSequenceFile);
  Printer printer(invocation, {});
  std::string text;
  session.for_each_batch(kPiece, printer, [&] {
    const size_t old_size = text.size();
    text += session.text(STL_SEQUENCE_TEXT);
    const bool continues = session.integer(STL_SEQUENCE_CONTINUES) != 0;
    const size_t size = continues ? whole_sentences(text, old_size) : text.size();
    call(stl_fuzzy_fix, session.query(), text.data(), size, session.answers());
    printer.verbatim(text_at(session.answers(), STL_FUZZY_FIX_TEXT, 0));
    text.erase(0, size);
  });
}

void evaluate_dictionary(const Invocation &given) {
  Invocation invocation = given;
  invocation.set("tagging", "off");
  QuerySession(invocation, STL_KIND_FUZZY, kPairFile).evaluate(stl_corpus_read_pairs);
}

}  // namespace

std::vector<Command> fuzzy_commands() {
  const Operand model = {"MODEL", "A model from fuzzy train"};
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
        {"text", "FILE", "Clean running text, whose words join the dictionary. May be repeated"}},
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
       completing_flags(),
       {"fuzzy.query"},
       true,
       complete_beginnings},
      {"fuzzy",
       "fix",
       "Correct running text",
       model,
       {"FILE", "Text; standard input if there is none", false},
       flags_of("read.sequences", {"encoding", "gzip-limit"}),
       {"fuzzy.query"},
       false,
       fix},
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
