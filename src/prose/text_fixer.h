// Corrects a text that arrives in pieces, and changes no byte outside the words that it corrects.
//
// Only the sentence in progress is held back, and the scanner bounds its length. The result does
// not depend on where the pieces end.
#pragma once

#include <array>

#include "base/monitor.h"
#include "base/table.h"
#include "prose/sentence_fixer.h"

namespace strlearn::prose {

inline constexpr std::array kTextColumns = {ColumnSpec{"text", ColumnType::kText}};
inline constexpr std::array kChangeColumns = {
    ColumnSpec{"input", ColumnType::kInteger},  ColumnSpec{"line", ColumnType::kInteger},
    ColumnSpec{"offset", ColumnType::kInteger}, ColumnSpec{"old", ColumnType::kText},
    ColumnSpec{"new", ColumnType::kText},       ColumnSpec{"confidence", ColumnType::kNumber}};

// Holds scratch memory, so each thread needs its own.
class TextFixer {
 public:
  TextFixer(const Sources &sources, size_t threads);

  // Each takes the next piece, and adds rows for as much as is now decided: one in kTextColumns, or
  // one for each change in kChangeColumns. After the last piece, or a failure, a new text starts.
  void fix(std::string_view piece, bool is_last, Monitor &monitor, Table &rows);
  void list_changes(size_t input, std::string_view piece, bool is_last, Monitor &monitor,
                    Table &rows);
  // For a whole text. Valid until the next call.
  std::span<const Change> changes_in(std::string_view text, Monitor &monitor);

 private:
  struct alignas(64) Worker {
    SentenceFixer fixer;
    Changes changes;
  };

  void restart();
  // Calls take(text) for each stretch that is decided. It lies at `offset_`, and has `changes_`.
  template <typename Take>
  void feed(std::string_view piece, bool is_last, Monitor &monitor, const Take &take);
  size_t fix_sentences(Monitor &monitor);

  std::vector<Worker> workers_;
  Scanner scanner_;
  std::string held_;
  size_t offset_ = 0;   // of what is held
  size_t scanned_ = 0;  // of its bytes
  uint64_t line_ = 1;   // on which it starts
  std::vector<Token> tokens_;
  std::vector<size_t> task_ends_;  // among the tokens
  Changes changes_;
  std::string output_;
  std::vector<Change> all_changes_;
};

}  // namespace strlearn::prose
