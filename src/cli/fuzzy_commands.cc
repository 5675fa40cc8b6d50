// The verbs of fuzzy correction.

#include <algorithm>

#include "cli/asking.h"
#include "cli/steps.h"

namespace cli {
namespace {

Asking start_correcting(const Invocation &invocation, const std::string &read_scope) {
  return {invocation, load(invocation.subject, STL_KIND_FUZZY), "fuzzy.query", read_scope};
}

void train_dictionary(const Invocation &invocation) {
  learn_and_save(invocation, STL_KIND_FUZZY, "fuzzy.train",
                 [&](Console &console, stl_corpus *corpus) {
                   const auto reading = [&](const char *scope) {
                     return read_options(invocation, scope, invocation.text("unit"), console);
                   };
                   for (const std::string &file : invocation.files())
                     call(stl_corpus_read_words, corpus, file.c_str(), reading("read.words").get());
                   for (const std::string &file : invocation.all("pairs"))
                     call(stl_corpus_read_pairs, corpus, file.c_str(), reading("read.pairs").get());
                 });
}

void correct(const Invocation &invocation) {
  const auto top = static_cast<size_t>(invocation.integer("top", 1));
  Asking asking = start_correcting(invocation, "read.inputs");
  Printer printer(invocation, {"input", "word", "membership", "score"});
  asking.read(stl_reader_open_inputs, 0, printer, [&] {
    const bool is_plain = text_at(asking.records.get(), STL_INPUT_JSON, 0).empty();
    asking.ask(is_plain ? stl_fuzzy_correct_batch : stl_fuzzy_correct_json_batch,
               is_plain ? STL_INPUT_TEXT : STL_INPUT_JSON, top);
    asking.print_answers(STL_INPUT_ID, printer);
  });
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
  Asking asking = start_correcting(invocation, "read.sequences");
  Printer printer(invocation, {});
  std::string text;
  asking.read(stl_reader_open_sequences, kPiece, printer, [&] {
    const size_t old_size = text.size();
    text += text_at(asking.records.get(), STL_SEQUENCE_TEXT, 0);
    const bool continues = stl_table_integers(asking.records.get(), STL_SEQUENCE_CONTINUES)[0] != 0;
    const size_t size = continues ? whole_sentences(text, old_size) : text.size();
    call(stl_fuzzy_fix, asking.query.get(), text.data(), size, asking.answers.get());
    printer.verbatim(text_at(asking.answers.get(), STL_FUZZY_FIX_TEXT, 0));
    text.erase(0, size);
  });
}

void evaluate_dictionary(const Invocation &invocation) {
  start_correcting(invocation, "read.pairs").evaluate(stl_corpus_read_pairs);
}

}  // namespace

std::vector<Command> fuzzy_commands() {
  const Operand model = {"MODEL", "A model from fuzzy train"};
  return {{"fuzzy",
           "train",
           "Build a dictionary, and learn from errors",
           {},
           {"DICTIONARY", "A word a line, optionally with a count; - is standard input"},
           {output_flag(),
            {"pairs", "FILE",
             "Errors to learn from: a wrong word, a tab and the right one. May be repeated"}},
           {"read.words", "fuzzy.train"},
           false,
           train_dictionary},
          {"fuzzy",
           "correct",
           "Give the nearest words to each input",
           model,
           {"FILE", "Words, JSON Lines or hOCR; standard input if there is none", false},
           {{"top", "N", "Words for each input; 0 is all. Default: 1"}},
           {"read.inputs", "fuzzy.query"},
           true,
           correct},
          {"fuzzy",
           "fix",
           "Correct running text",
           model,
           {"FILE", "Text; standard input if there is none", false},
           {encoding_flag()},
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
