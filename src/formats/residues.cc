#include "formats/residues.h"

#include <algorithm>

#include "base/scan.h"
#include "base/strings.h"

namespace strlearn::formats {
namespace {

bool is_comment(std::string_view line) { return line.starts_with(';') || line.starts_with('#'); }

// Turns the bytes into capitals. Returns whether any is a blank, a control or '>'.
template <size_t Size>
bool capitalize(std::span<char, Size> bytes) {
  uint8_t unusual = 0;
  for (char &byte : bytes) {
    byte = static_cast<char>(is_lower(byte) ? byte - 'a' + 'A' : byte);
    unusual |= static_cast<uint8_t>(byte <= ' ' || byte == '>');
  }
  return unusual != 0;
}

// A line is a few vectors long, and a byte at a time for what is left over would take most of the
// time. So the last vector overlaps the one before it.
bool capitalize_line(std::span<char> line) {
  constexpr size_t kVector = 16;
  if (line.size() < kVector) return capitalize(line);
  const bool is_last_unusual = capitalize(line.last<kVector>());
  return capitalize(line.first(line.size() / kVector * kVector)) || is_last_unusual;
}

}  // namespace

uint64_t skip_line(input::TextInput &input) {
  uint64_t count = 0;
  for (bool ended = false; !ended;) {
    const input::TextInput::LinePart part = input.read_line_part();
    for (const char byte : part.text) count += static_cast<uint8_t>(byte) > ' ' ? 1 : 0;
    ended = part.ends_line;
  }
  return count;
}

bool read_header(input::TextInput &input, char mark, Record &record) {
  constexpr size_t kLongestName = size_t{64} << 10U;
  while (!input.peek().starts_with(mark)) {
    if (input.at_end()) return false;
    const uint64_t line = input.line();
    const bool may_skip = is_comment(input.peek());
    if (skip_line(input) > 0 && !may_skip) {
      input.fail(line, std::string("expected a ") + (mark == '>' ? "FASTA" : "FASTQ") +
                           " header, which starts with '" + mark + "'");
    }
  }
  record.line = input.line();
  std::string &name = record[Role::kId];
  name.clear();
  for (bool ended = false; !ended;) {
    const input::TextInput::LinePart part = input.read_line_part();
    if (name.size() <= kLongestName) name += part.text;
    ended = part.ends_line;
  }
  name.erase(0, name.find_first_not_of(" \t", 1));
  name.resize(std::min(name.size(), name.find_first_of(" \t")));
  if (name.size() >= kLongestName) input.fail(record.line, "the name is longer than 64 KiB");
  return true;
}

bool read_residues(input::TextInput &input, std::string &text) {
  const uint64_t line = input.line();
  const input::TextInput::LinePart part = input.read_line_part();
  const size_t from = text.size();
  text += part.text;
  if (capitalize_line(std::span(text).subspan(from))) {
    if (text.find('>', from) != std::string::npos) {
      input.fail(line, "'>' inside a sequence; is a newline missing before a header?");
    }
    text.erase(std::remove_if(text.begin() + static_cast<ptrdiff_t>(from), text.end(),
                              [](char byte) { return byte == ' ' || byte == '\t'; }),
               text.end());
  }
  return part.ends_line;
}

std::string_view take_filled_line(std::string_view &text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return trimmed(take_until(text, '\n'));
}

std::string_view text_from_header(Source &source, char mark) {
  // The '+' line of FASTQ comes after a whole read, and nanopore reads are this long.
  constexpr size_t kLookAhead = size_t{1} << 20U;
  std::string_view text = trimmed(source.sample());
  // It waits for a pipe only if this could be a header, so typed lines are answered at once.
  if (source.content() == Content::kSequences && (text.starts_with(mark) || text.starts_with(';')))
    text = trimmed(source.text().look_ahead(kLookAhead, true));
  while (is_comment(text)) {
    take_until(text, '\n');
    text = trimmed(text);
  }
  return text.starts_with(mark) ? text : std::string_view();
}

bool is_wordy(std::string_view line) {
  constexpr size_t kBlock = 10;
  const size_t space = line.find(' ');
  if (space == std::string_view::npos) return false;
  const auto consists_of = [&](bool (*is_residue)(char)) {
    return std::ranges::all_of(line, [&](char byte) {
      return is_residue(byte) || byte == ' ' || byte == '*' || byte == '-' || byte == '.';
    });
  };
  return !consists_of(is_upper) && !(space == kBlock && consists_of(is_letter)) &&
         line.find_first_not_of("ACGTUNacgtun- ") != std::string_view::npos;
}

}  // namespace strlearn::formats
