// The verbs of rewrite rules.

#include "cli/asking.h"
#include "cli/steps.h"

namespace cli {
namespace {

// Reads the operands and --classes.
void read_pairs_and_classes(const Invocation &invocation, Console &console, stl_corpus *corpus) {
  const std::string unit = invocation.text("unit");
  const Owned<stl_options> reading = read_options(invocation, "read.pairs", unit, console);
  for (const std::string &file : invocation.files())
    call(stl_corpus_read_pairs, corpus, file.c_str(), reading.get());
  // The options for tables describe the pairs' file.
  Invocation for_classes;
  if (invocation.has("encoding")) for_classes.set("encoding", invocation.text("encoding"));
  for (const std::string &file : invocation.all("classes")) {
    call(stl_corpus_read_classes, corpus, file.c_str(),
         read_options(for_classes, "read.classes", {}, console).get());
  }
}

void train_rules(const Invocation &invocation) {
  learn_and_save(invocation, STL_KIND_RULES, "rules.train",
                 [&](Console &console, stl_corpus *corpus) {
                   read_pairs_and_classes(invocation, console, corpus);
                 });
}

void list_best(const Invocation &invocation) {
  const Owned<stl_table> rows = make_table();
  {
    Console console(invocation.has("quiet"));
    const Owned<stl_options> options = options_for(invocation, "rules.best");
    console.listen_to(options.get());
    const auto corpus = make<stl_corpus>(stl_corpus_create);
    if (stl_rules_best(corpus.get(), options.get(), rows.get(), nullptr) != STL_ERROR_OPTION) {
      read_pairs_and_classes(invocation, console, corpus.get());
    }
    call(stl_rules_best, corpus.get(), options.get(), rows.get());
    if (stl_table_rows(rows.get()) == 0) console.warn("no rule of this family mends anything");
  }
  print_table(invocation, rows.get());
}

std::string read_whole_file(const Invocation &invocation, const std::string &path) {
  const auto options = make<stl_options>(stl_options_create);
  call(stl_options_set, options.get(), "format", "whole");
  if (invocation.has("encoding"))
    call(stl_options_set, options.get(), "encoding", invocation.text("encoding").c_str());
  const Owned<stl_table> rows = make_table();
  call(stl_reader_next,
       make<stl_reader>(stl_reader_open_sequences, path.c_str(), options.get()).get(), size_t{0},
       rows.get());
  return std::string(text_at(rows.get(), STL_SEQUENCE_TEXT, 0));
}

void compile_rules(const Invocation &invocation) {
  check_output(invocation, {invocation.subject});
  const std::string text = read_whole_file(invocation, invocation.subject);
  Console console(invocation.has("quiet"));
  const Owned<stl_options> options = options_for(invocation, "rules.compile");
  console.listen_to(options.get());
  Owned<stl_model> model;
  try {
    model = make<stl_model>(stl_rules_compile, text.data(), text.size(), options.get());
  } catch (const Failure &failure) {
    throw Failure(failure.exit_status(), invocation.subject + ": " + failure.what());
  }
  save(invocation, model.get());
}

// The column option serves both reading and writing, and its default is the model's.
Asking start_rewriting(Invocation &invocation) {
  Owned<stl_model> model = load(invocation.subject, STL_KIND_RULES);
  const std::string column = fact(model.get(), "column");
  if (!invocation.has("column") && !column.empty() && invocation.text("format") != "pairs")
    invocation.set("column", column);
  return {invocation, std::move(model), "rules.query", "read.pairs"};
}

// Gives "12 at 3: n -> m / _ Labial" for each firing, each between `before` and `after`.
std::string explain(Asking &asking, stl_table *firings, size_t record, std::string_view before,
                    std::string_view after) {
  const std::string_view source = text_at(asking.records.get(), STL_PAIR_SOURCE, record);
  call(stl_rules_explain, asking.query.get(), source.data(), source.size(), firings);
  std::string text;
  for (size_t row = 0; row < stl_table_rows(firings); ++row) {
    text.append(before).append("rule ").append(
        std::to_string(stl_table_integers(firings, STL_RULES_EXPLAIN_NUMBER)[row]));
    text.append(" at ").append(
        std::to_string(stl_table_integers(firings, STL_RULES_EXPLAIN_POSITION)[row]));
    text.append(": ").append(text_at(firings, STL_RULES_EXPLAIN_RULE, row)).append(after);
  }
  return text;
}

void apply_rules(const Invocation &given) {
  Invocation invocation = given;
  Asking asking = start_rewriting(invocation);
  const bool explains = invocation.has("explain");
  const Owned<stl_table> firings = make_table();
  std::vector<std::string> columns = {"input", "output"};
  if (explains) columns.emplace_back("rules");
  Printer printer(invocation, columns);
  asking.read(stl_reader_open_pairs, 0, printer, [&] {
    const bool keeps_conllu = !text_at(asking.records.get(), STL_PAIR_CONLLU, 0).empty() &&
                              !invocation.has("json") && !invocation.has("header") &&
                              !invocation.has("spreadsheet");
    asking.ask(keeps_conllu ? stl_rules_annotate_batch : stl_rules_apply_batch,
               keeps_conllu ? STL_PAIR_CONLLU : STL_PAIR_SOURCE);
    for (size_t row = 0; row < stl_table_rows(asking.records.get()); ++row) {
      const std::string_view output = text_at(asking.answers.get(), STL_RULES_APPLY_OUTPUT, row);
      if (keeps_conllu) {
        if (explains) printer.verbatim(explain(asking, firings.get(), row, "# ", "\n"));
        printer.verbatim(output);
        continue;
      }
      printer.cell(asking.records.get(), STL_PAIR_SOURCE, row).text(output);
      if (!explains) continue;
      const std::string fired = explain(asking, firings.get(), row, "; ", "");
      printer.text(fired.empty() ? fired : fired.substr(2));
    }
  });
}

void evaluate_rules(const Invocation &given) {
  Invocation invocation = given;
  start_rewriting(invocation).evaluate(stl_corpus_read_pairs);
}

}  // namespace

std::vector<Command> rules_commands() {
  const Operand model = {"MODEL", "A model from rules train or rules compile"};
  const Operand pairs = {"FILE", "Pairs, or CoNLL-U; - is standard input"};
  const Operand inputs = {
      "FILE", "A string a line, pairs, or CoNLL-U; standard input if there is none", false};
  const Flag classes = {"classes", "FILE",
                        "Classes of symbols: a name, a tab and the members on each line"};
  const std::vector<std::string> scopes = {"read.pairs", "rules.query"};
  return {{"rules",
           "best",
           "List the single rules that score best",
           {},
           {"FILE", pairs.help, false},
           {classes},
           {"read.pairs", "rules.best"},
           true,
           list_best},
          {"rules",
           "train",
           "Learn an ordered list of rules from pairs",
           {},
           pairs,
           {output_flag(), classes},
           {"read.pairs", "rules.train"},
           false,
           train_rules},
          {"rules",
           "compile",
           "Make a model from rules written as text",
           {"RULES", "As export --to text writes them"},
           {},
           {output_flag(), encoding_flag()},
           {"rules.compile"},
           false,
           compile_rules},
          {"rules",
           "apply",
           "Rewrite each input",
           model,
           inputs,
           {{"explain", "", "Add the rules that fired"}},
           scopes,
           true,
           apply_rules},
          {"rules",
           "eval",
           "Compare the output with the targets of pairs",
           model,
           {"FILE", pairs.help, false},
           {},
           scopes,
           true,
           evaluate_rules}};
}

}  // namespace cli
