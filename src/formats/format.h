// What a file format provides. A new format is a file that defines one Format, and an entry in the
// table of catalog.cc.
#pragma once

#include <memory>

#include "corpus/traits.h"
#include "input/record.h"
#include "input/source.h"

namespace strlearn::formats {

using input::Content;
using input::Record;
using input::Role;
using input::Source;

// Turns a source into records. The roles that it sets depend on the content:
//
//   sequences  text, and any of id, label, count
//   pairs      source, target, and in CoNLL-U tags, and for queries conllu
//   classes    name, members
//   forms      lemma, form, tags, and an id that tells apart two tables of one lemma
//   words      word, count
//   inputs     id, text, json
//   confusions observed, intended, membership, prefix
class Parser {
 public:
  explicit Parser(Source &source) : source_(source) {}
  Parser(const Parser &) = delete;
  Parser &operator=(const Parser &) = delete;
  virtual ~Parser() = default;

  // Returns false at the end of the file.
  virtual bool next(Record &record) = 0;
  // Final once the file is read.
  virtual corpus::Traits traits() const { return {}; }
  // Whether next() would return without waiting for a pipe or a terminal.
  virtual bool ready() const { return source_.text().ready(); }

 protected:
  // Reads the next line that is not blank, and sets the record's line. Returns false at the end.
  bool read_filled_line(Record &record, std::string &line) {
    do {
      record.line = source_.text().line();
      if (!source_.text().read_line(line)) return false;
    } while (line.find_first_not_of(" \t") == std::string::npos);
    return true;
  }

  Source &source_;
};

// How well the start of a file fits a format.
enum class Match : uint8_t {
  kNo,
  kPossible,  // it is not taken for this format, but the user is told that it might be
  kLikely,    // it is taken for it, and the user is told
  kSure,
};

struct Format {
  std::string_view name;  // the value of the option "format"
  Content content;
  std::string_view description;   // completes "taken for"
  std::string_view options = {};  // that it heeds besides the common ones, between spaces
  // Whether kSure holds whatever the file was given for, so that other verbs can name the mistake.
  // Its detect() may then use no option.
  bool is_distinct = false;
  Match (*detect)(Source &source) = nullptr;  // null if it must be asked for by name
  std::unique_ptr<Parser> (*open)(Source &source);
};

inline constexpr std::string_view kTableOptionNames = "columns delimiter header-row quoting trim";

template <typename Own>
std::unique_ptr<Parser> open_as(Source &source) {
  return std::make_unique<Own>(source);
}

// For the format that a file is taken for when no other fits.
inline Match always(Source & /*source*/) { return Match::kSure; }

}  // namespace strlearn::formats
