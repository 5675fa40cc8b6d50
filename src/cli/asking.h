// A loaded model with all that querying files needs.
#pragma once

#include "cli/console.h"
#include "cli/printer.h"

namespace cli {

struct Asking {
  Asking(const Invocation &asked, Owned<stl_model> loaded, const std::string &query_scope,
         const std::string &read_scope);

  // Opens each file with `open`, and calls answer() with each batch of it in `records`.
  template <typename Open, typename Answer>
  void read(Open open, size_t piece_size, Printer &printer, const Answer &answer) {
    for (const std::string &file : invocation.files()) {
      const auto reader = make<stl_reader>(open, file.c_str(), reading.get());
      while (true) {
        call(stl_reader_next, reader.get(), piece_size, records.get());
        if (stl_table_rows(records.get()) == 0) break;
        answer_from(file, answer);
        printer.flush();
      }
    }
    printer.flush();
  }

  template <typename Answer>
  static void answer_from(const std::string &file, const Answer &answer) {
    try {
      answer();
    } catch (const Failure &failure) {
      if (failure.exit_status() != kBadData || file == "-") throw;
      throw Failure(kBadData, file + ": " + failure.what());
    }
  }

  // Fills `answers` from a batch query on one column of `records`.
  template <typename Ask, typename... Arguments>
  void ask(Ask batch_query, size_t column, Arguments... arguments) {
    const uint64_t *offsets = nullptr;
    const char *texts = stl_table_texts(records.get(), column, &offsets);
    call(batch_query, query.get(), texts, offsets, stl_table_rows(records.get()), arguments...,
         answers.get());
  }

  // The record that a row of `answers` names in its first column.
  size_t record_of(size_t row) const {
    return static_cast<size_t>(stl_table_integers(answers.get(), 0)[row]);
  }

  // For each row of `answers`: a column of its record, then its own columns after the first.
  void print_answers(size_t record_column, Printer &printer) const;

  // Reads the files into a corpus, and prints the model's figures on it.
  void evaluate(decltype(stl_corpus_read_pairs) *read_file);

  const Invocation &invocation;
  std::unique_ptr<Console> console;
  Owned<stl_model> model;
  Owned<stl_options> reading;
  Owned<stl_query> query;
  Owned<stl_table> records = make_table();
  Owned<stl_table> answers = make_table();
};

}  // namespace cli
