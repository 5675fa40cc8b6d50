// The verbs of fuzzy correction.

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
    asking.ask(is_plain ? stl_fuzzy_correct_batch : stl_fuzzy_correct_json,
               is_plain ? STL_INPUT_TEXT : STL_INPUT_JSON, top);
    asking.print_answers(STL_INPUT_ID, printer);
  });
}

// Unless it must be decoded, the text is read byte for byte, so that its line ends stay.
void fix(const Invocation &invocation) {
  const Asking asking = start_correcting(invocation, "read.classes");
  Invocation verbatim = invocation;
  if (!invocation.has("encoding")) verbatim.set("encoding", "binary");
  for (const std::string &file : invocation.files()) {
    std::string text = read_whole_file(verbatim, file);
    if (file != "-" && (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")))
      text = read_whole_file(invocation, file);
    call(stl_fuzzy_fix, asking.query.get(), text.data(), text.size(), asking.answers.get());
    write_out(text_at(asking.answers.get(), STL_FUZZY_FIX_TEXT, 0));
  }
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
           {},
           {"read.classes", "fuzzy.query"},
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
