#include "transducer/edits.h"

#include <algorithm>

#include "text/letter_case.h"

namespace strlearn::transducer {

char32_t Edit::written(char32_t read) const {
  if (operation() == Operation::kCopy) return read;
  return operation() == Operation::kLower ? text::lower_symbol(read) : symbol();
}

// Where nothing is copied, the last symbol replaces and the others are inserted before it, so that
// the symbol which yields them is the one being read.
void append_chunk(char32_t symbol, WordView chunk, bool may_copy, Script &script) {
  if (chunk.empty()) return script.push_back(Edit(Operation::kDelete));
  size_t place = chunk.find(symbol);
  Edit reading(Operation::kCopy);
  if (place == WordView::npos) {
    place = chunk.find(text::lower_symbol(symbol));
    reading = Edit(Operation::kLower);
  }
  if (place == WordView::npos || !may_copy) {
    place = chunk.size() - 1;
    reading = Edit(Operation::kReplace, chunk.back());
  }
  for (size_t index = 0; index < chunk.size(); ++index)
    script.push_back(index == place ? reading : Edit(Operation::kInsert, chunk[index]));
}

void append_copying(WordView source, WordView target,
                    std::span<const align::CopyAligner::Copy> copies, Script &script) {
  size_t read = 0;
  size_t written = 0;
  const auto fill_gap = [&](size_t from, size_t to) {
    for (; read < from; ++read) script.emplace_back(Operation::kDelete);
    for (; written < to; ++written) script.emplace_back(Operation::kInsert, target[written]);
  };
  for (const auto [from, to] : copies) {
    fill_gap(from, to);
    script.emplace_back(source[read++] == target[written++] ? Operation::kCopy : Operation::kLower);
  }
  fill_gap(source.size(), target.size());
  script.emplace_back(Operation::kEnd);
}

void append_mirrored(ScriptView script, Script &mirrored) {
  mirrored.insert(mirrored.end(), script.rbegin() + 1, script.rend());
  mirrored.push_back(script.back());
}

void append_output(WordView source, ScriptView script, Word &output) {
  size_t position = 0;
  for (const Edit edit : script) {
    if (edit.writes()) output += edit.written(edit.inserts() ? 0 : source[position]);
    if (!edit.inserts()) ++position;
  }
}

}  // namespace strlearn::transducer
