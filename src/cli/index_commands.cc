// The verbs of the suffix index.

#include <array>
#include <filesystem>
#include <fstream>

#include "cli/library_options.h"
#include "cli/model_files.h"
#include "cli/printer.h"
#include "cli/training.h"

namespace cli {
namespace {

bool is_model_file(const std::string &path) {
  constexpr std::string_view kMagic = "\x89STL\r\n\x1A\n";
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored))
    return false;  // peeking would drain a pipe
  std::array<char, kMagic.size()> start{};
  std::ifstream(path, std::ios::binary).read(start.data(), start.size());
  return std::string_view(start.data(), start.size()) == kMagic;
}

Owned<stl_query> open_index(const Invocation &invocation, Console &console) {
  Owned<stl_model> model;
  if (is_model_file(invocation.subject)) {
    model = load(invocation, STL_KIND_INDEX);
    for (const std::string name : {"unit", "alphabet"}) {
      if (invocation.has(name) && invocation.text(name) != fact(model.get(), name)) {
        throw Failure(kBadUsage,
                      "this index was built with " + name + " " + fact(model.get(), name));
      }
    }
  } else {
    model = learn(invocation, STL_KIND_INDEX, "index.train",
                  from_sequences(invocation, {invocation.subject}));
  }
  const auto options = options_for(invocation, "index.query");
  console.listen_to(options.get());
  return make<stl_query>(stl_query_create, model.get(), options.get());
}

// Both queries have three columns, which follow the word.
void ask_each_word(const Invocation &invocation, decltype(stl_index_count) *ask, Printer printer) {
  Console console(invocation.has("quiet"));
  const Owned<stl_query> query = open_index(invocation, console);
  const Owned<stl_table> rows = make_table();
  for (const std::string &word : invocation.operands) {
    call(ask, query.get(), word.data(), word.size(), rows.get());
    if (stl_table_rows(rows.get()) == 0) printer.text(word).blank(3);
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row) {
      printer.text(word).cell(rows.get(), 0, row).cell(rows.get(), 1, row).cell(rows.get(), 2, row);
    }
  }
  printer.flush();
}

void count(const Invocation &invocation) {
  ask_each_word(invocation, stl_index_count,
                {invocation, {"word", "occurrences", "probability", "overlap_probability"}});
}

void next(const Invocation &invocation) {
  ask_each_word(invocation, stl_index_next,
                {invocation, {"word", "symbol", "occurrences", "probability"}});
}

void repeats(const Invocation &invocation) {
  constexpr size_t kPage = 4096;
  Console console(invocation.has("quiet"));
  const Owned<stl_query> query = open_index(invocation, console);
  const Owned<stl_table> rows = make_table();
  Printer printer(invocation, {"word", "occurrences", "probability", "overlap_probability"});
  uint64_t first = 0;
  do {
    call(stl_index_repeats, query.get(), first, kPage, rows.get());
    console.clear_bar();
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row, ++first) {
      for (size_t column = 0; column <= STL_INDEX_REPEATS_OVERLAP_PROBABILITY; ++column)
        printer.cell(rows.get(), column, row);
    }
    printer.flush();
  } while (stl_table_rows(rows.get()) > 0);
}

void train_index(const Invocation &invocation) {
  learn_and_save(invocation, STL_KIND_INDEX, "index.train",
                 from_sequences(invocation, invocation.operands));
}

}  // namespace

std::vector<Command> index_commands() {
  const Operand corpus = {"CORPUS", "A file of sequences, - for standard input, or a saved index"};
  const Operand words = {"WORD", "The words to look up"};
  const std::vector<std::string> scopes = {"read.sequences", "index.train"};
  return {{"index",
           "count",
           "Count words, and give their empirical probabilities",
           corpus,
           words,
           {},
           scopes,
           true,
           count},
          {"index",
           "next",
           "List the symbols that follow words",
           corpus,
           words,
           {},
           scopes,
           true,
           next},
          {"index",
           "repeats",
           "List the words at the nodes of the suffix tree",
           corpus,
           {},
           flags_of("index.query", {"min-count", "min-length", "max-length"}),
           scopes,
           true,
           repeats},
          {"index",
           "train",
           "Build an index and save it",
           {},
           {"FILE", "Sequences; - is standard input"},
           {output_flag()},
           scopes,
           false,
           train_index}};
}

}  // namespace cli
