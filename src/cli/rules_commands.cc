// The verbs of rewrite rules.

#include <algorithm>

#include "cli/batch.h"
#include "cli/library_options.h"
#include "cli/model_files.h"
#include "cli/query_session.h"
#include "cli/training.h"

namespace cli {
namespace {

// Reads the operands and --classes.
void read_pairs_and_classes(const Invocation &invocation, Console &console, stl_corpus *corpus) {
  const std::string unit = invocation.text("unit");
  const Owned<stl_options> reading = read_options(invocation, "read.pairs", unit, console);
  if (!unit.empty() && unit != "tokens") call(stl_options_set, reading.get(), "tagging", "off");
  for (const std::string &file : invocation.files())
    call(stl_corpus_read_pairs, corpus, file.c_str(), reading.get());
  // The options for tables describe the pairs' file.
  const Invocation for_classes = invocation.only({"encoding", "gzip-limit"});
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

std::string read_whole_file(const Invocation &invocation, const std::string &path,
                            Console &console) {
  const Owned<stl_options> options = read_options(invocation, "read.sequences", {}, console);
  call(stl_options_set, options.get(), "format", "whole");
  const Owned<stl_table> rows = make_table();
  call(stl_reader_next,
       make<stl_reader>(stl_reader_open_sequences, path.c_str(), options.get()).get(), size_t{0},
       rows.get());
  return std::string(text_at(rows.get(), STL_SEQUENCE_TEXT, 0));
}

void compile_rules(const Invocation &invocation) {
  check_output(invocation, {invocation.subject});
  Console console(invocation.has("quiet"));
  const std::string text = read_whole_file(invocation, invocation.subject, console);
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

// The model says which CoNLL-U column is read and written, and whether a file may be tagged tokens.
QuerySession start_rewriting(Invocation invocation) {
  Owned<stl_model> model = load(invocation, STL_KIND_RULES);
  const std::string column = fact(model.get(), "column");
  const std::string format = invocation.text("format");
  if (!invocation.has("column") && !column.empty() &&
      (format.empty() || format == "auto" || format == "conllu"))
    invocation.set("column", column);
  const bool tags = (!column.empty() && fact(model.get(), "each-token") != "on") ||
                    fact(model.get(), "tagging") == "on";
  invocation.set("tagging", tags ? "on" : "off");
  return {std::move(invocation), std::move(model), kPairFile};
}

// Gives "rule 12 at 3: n -> m / _ Labial" for each firing, each between `before` and `after`. With
// a `position`, from 1, only the firings there.
std::string explain(const stl_table *firings, std::string_view before, std::string_view after,
                    int64_t position = 0) {
  std::string text;
  for (size_t row = 0; row < stl_table_rows(firings); ++row) {
    const int64_t number = stl_table_integers(firings, STL_RULES_EXPLAIN_NUMBER)[row];
    const int64_t place = stl_table_integers(firings, STL_RULES_EXPLAIN_POSITION)[row];
    if (position != 0 && place != position) continue;
    const std::string_view rule = text_at(firings, STL_RULES_EXPLAIN_RULE, row);
    text.append(before);
    if (number != 0)
      text += "rule " + std::to_string(number) + " at " + std::to_string(place) + ": ";
    text.append(rule);
    if (number == 0 && rule == "ranker") {
      text.append(": ").append(text_at(firings, STL_RULES_EXPLAIN_AFTER, row));
      text.append(" in place of ").append(text_at(firings, STL_RULES_EXPLAIN_BEFORE, row));
    }
    text.append(after);
  }
  return text;
}

// Removes and returns the first token, with the spaces that U+2423 stands for.
std::string take_token(std::string_view &sentence) {
  constexpr std::string_view kVisibleSpace = "\u2423";
  std::string token(sentence.substr(0, sentence.find(' ')));
  sentence.remove_prefix(std::min(token.size() + 1, sentence.size()));
  for (size_t mark = 0;
       token != kVisibleSpace && (mark = token.find(kVisibleSpace, mark)) < token.size();)
    token.replace(mark, kVisibleSpace.size(), " ");
  return token;
}

// Answers in the shape of the input: CoNLL-U as CoNLL-U, a token a line as that, and else as rows.
class RewritePrinter {
 public:
  RewritePrinter(const Invocation &invocation, QuerySession &session, Printer &printer)
      : session_(session),
        printer_(printer),
        explains_(invocation.has("explain")),
        is_json_(invocation.has("json")),
        ranks_(invocation.has("top")),
        top_(static_cast<size_t>(invocation.integer("top", 1))),
        takes_tags_(fact(session.model(), "each-token") == "on"),
        wants_rows_(is_json_ || ranks_ || invocation.has("header") ||
                    invocation.has("spreadsheet") || invocation.has("with-file")) {}

  void answer_batch() {
    gather_inputs();
    if (ranks_) return print_ranked();
    const std::string_view format = session_.text(STL_PAIR_FORMAT);
    const bool keeps_conllu = format == "conllu" && !wants_rows_;
    if (keeps_conllu) {
      session_.ask(stl_rules_annotate_batch, STL_PAIR_CONLLU);
    } else {
      call(stl_rules_apply_batch, session_.query(), inputs_.texts.data(), inputs_.offsets.data(),
           inputs_.size(), session_.answers());
    }
    for (size_t record = 0; record < session_.size(); ++record) {
      const std::string_view source = session_.text(STL_PAIR_SOURCE, record);
      const std::string_view output = text_at(session_.answers(), STL_RULES_APPLY_OUTPUT, record);
      find_firings(record);
      if (keeps_conllu) {
        if (explains_) printer_.verbatim(explain(firings_.get(), "# ", "\n"));
        printer_.verbatim(output);
      } else if (format == "vertical") {
        print_tokens(source, output);
      } else {
        print_row(source, output, 0);
      }
    }
  }

 private:
  void gather_inputs() {
    inputs_.clear();
    for (size_t record = 0; record < session_.size(); ++record) {
      const size_t start = inputs_.texts.size();
      inputs_.texts += session_.text(STL_PAIR_SOURCE, record);
      if (takes_tags_) {
        std::replace(inputs_.texts.begin() + static_cast<ptrdiff_t>(start), inputs_.texts.end(),
                     '\t', ' ');
        inputs_.texts += '\t';
      }
      inputs_.add(takes_tags_ ? session_.text(STL_PAIR_TAGS, record) : "");
    }
  }

  void find_firings(size_t record) {
    if (explains_)
      call(stl_rules_explain, session_.query(), inputs_[record].data(), inputs_[record].size(),
           firings_.get());
  }

  void print_ranked() {
    const stl_table *answers = session_.answers();
    call(stl_rules_rank_batch, session_.query(), inputs_.texts.data(), inputs_.offsets.data(),
         inputs_.size(), top_, session_.answers());
    for (size_t row = 0; row < stl_table_rows(answers); ++row) {
      const size_t record = session_.record_of(row);
      if (row == 0 || record != session_.record_of(row - 1)) find_firings(record);
      print_row(session_.text(STL_PAIR_SOURCE, record),
                text_at(answers, STL_RULES_RANK_OUTPUT, row), 0);
      printer_.cell(answers, STL_RULES_RANK_RANK, row).cell(answers, STL_RULES_RANK_SCORE, row);
      if (explains_) printer_.cell(answers, STL_RULES_RANK_ORIGIN, row);
    }
  }

  void print_row(std::string_view source, std::string_view output, int64_t position) {
    printer_.text(source).text(output);
    if (!explains_) return;
    const std::string fired = explain(firings_.get(), "; ", "", position);
    printer_.text(fired.empty() ? fired : fired.substr(2));
  }

  // A model that does not tag may give another number of tokens, and then the sentence is one row.
  void print_tokens(std::string_view source, std::string_view output) {
    if (source.empty() && !is_json_) printer_.verbatim("\n");
    if (std::ranges::count(source, ' ') != std::ranges::count(output, ' '))
      return print_row(source, output, 0);
    for (int64_t position = 1; !source.empty(); ++position)
      print_row(take_token(source), take_token(output), position);
  }

  QuerySession &session_;
  Printer &printer_;
  bool explains_;
  bool is_json_;
  bool ranks_;
  size_t top_;
  bool takes_tags_;
  bool wants_rows_;
  Batch inputs_;
  Owned<stl_table> firings_ = make_table();
};

void apply_rules(const Invocation &invocation) {
  QuerySession session = start_rewriting(invocation);
  std::vector<std::string> columns = {"input", "output"};
  if (invocation.has("explain")) columns.emplace_back("rules");
  if (invocation.has("top")) {
    if (fact(session.model(), "ranker") != "on")
      throw Failure(kBadUsage, "--top needs a model that was trained with --ranker on");
    columns.insert(columns.end(), {"rank", "score"});
    if (invocation.has("explain")) columns.emplace_back("origin");
  }
  Printer printer(invocation, columns);
  RewritePrinter rewrites(invocation, session, printer);
  session.for_each_batch(0, printer, [&] { rewrites.answer_batch(); });
}

void evaluate_rules(const Invocation &invocation) {
  start_rewriting(invocation).evaluate(stl_corpus_read_pairs);
}

}  // namespace

std::vector<Command> rules_commands() {
  const Operand model = {"MODEL", "A model from rules train or rules compile"};
  const Operand pairs = {"FILE", "Pairs, a lexicon, or tagged sentences; - is standard input"};
  const Operand inputs = {
      "FILE", "A string a line, or any file of pairs; standard input if there is none", false};
  const Flag classes = {"classes", "FILE",
                        "Classes of symbols: a name, a tab and the members on each line"};
  std::vector<Flag> compile_flags = flags_of("read.sequences", {"encoding", "gzip-limit"});
  compile_flags.insert(compile_flags.begin(), output_flag());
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
           compile_flags,
           {"rules.compile"},
           false,
           compile_rules},
          {"rules",
           "apply",
           "Rewrite each input",
           model,
           inputs,
           {{"explain", "", "Add the rules that fired"},
            {"top", "N", "With a ranker: outputs for each input, with rank and score; 0 is all"},
            with_file_flag()},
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
