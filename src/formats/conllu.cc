// CoNLL-U and CoNLL-U Plus. A sentence is a pair: its forms, and the values of one column; beside
// lemmas it has its tags too. A query also gets every line of the file, so that it can be written
// again.

#include "base/scan.h"
#include "formats/conllu_line.h"
#include "formats/format.h"
#include "formats/tokens.h"

namespace strlearn::formats {
namespace {

class ConlluParser final : public Parser {
 public:
  explicit ConlluParser(Source &source)
      : Parser(source),
        lines_(source.settings().given(kColumnOption.name)
                   ? source.settings().text(kColumnOption.name)
                   : kDefaultConlluColumn) {}

  bool next(Record &record) override {
    while (read_sentence(record)) {
      if (source_.is_for_queries() || !record[Role::kSource].empty()) return true;
    }
    if (std::exchange(has_words_, false) && !has_values_ && !source_.is_for_queries()) {
      source_.monitor().warn(source_.name() + ": the column " + std::string(lines_.column_name()) +
                             " is '_' for every word; set column to one that is filled");
    }
    return false;
  }

  corpus::Traits traits() const override {
    return {true, true, true, std::string(lines_.column_name())};
  }

 private:
  bool read_sentence(Record &record) {
    input::TextInput &input = source_.text();
    if (input.at_end()) return false;
    std::string &own_lines = record[Role::kConllu];
    for (const Role role : {Role::kSource, Role::kTarget, Role::kTags, Role::kConllu})
      record[role].clear();
    record.line = input.line();
    record.defect = {};
    if (source_.is_for_queries() && !declaration_.empty())
      own_lines.append(kRepeatedDeclaration).append(" = ").append(lines_.names()).append("\n");
    for (uint64_t line = record.line; input.read_line(line_); ++line) {
      if (source_.is_for_queries()) own_lines.append(line_).append("\n");
      if (is_blank(line_)) break;
      try {
        add_word(record);
      } catch (const Error &error) {
        source_.fail(line, error.what(), error.status());
      }
      if (std::max(own_lines.size(), record[Role::kSource].size()) > input::kMaxLineBytes)
        source_.fail(record.line, "a sentence is longer than 64 MiB", Status::kLimit);
    }
    return true;
  }

  void add_word(Record &record) {
    const bool declares =
        line_.starts_with(kColumnsDeclaration) || line_.starts_with(kRepeatedDeclaration);
    const std::optional<ConlluWord> word = lines_.parse(declares ? (declaration_ = line_) : line_);
    if (!word) return;
    tokens_.append(word->form, record[Role::kSource]);
    tokens_.append(word->value, record[Role::kTarget]);
    if (is_lemma_column(lines_.column_name())) tokens_.append_tags(*word, record[Role::kTags]);
    has_words_ = true;
    has_values_ |= word->value != "_";
    if (word->value == "_" && lines_.column_name() == kDefaultConlluColumn)
      record.defect = "starting a sentence that lacks a UPOS tag";
  }

  ConlluLines lines_;
  TokenWriter tokens_;
  std::string line_;
  std::string declaration_;
  bool has_words_ = false;
  bool has_values_ = false;
};

Match detect_conllu(Source &source) {
  // A document may open with long comments. Only then does this wait for a pipe.
  constexpr size_t kLookAhead = size_t{1} << 20U;
  if (source.is_named(".conllu .conllup .cupt")) return Match::kSure;
  std::string_view text = source.sample();
  if (source.content() == Content::kPairs && text.find_first_of("#\n") == 0)
    text = source.text().look_ahead(kLookAhead, true);
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    if (line.starts_with(kColumnsDeclaration)) return Match::kSure;
    if (is_blank(line) || line.starts_with('#')) continue;
    // A sentence starts with word 1, a range from it, or the empty node 0.1.
    const std::string_view id = line.substr(0, line.find_first_of("\t-."));
    return (id == "1" || id == "0") && std::ranges::count(line, '\t') >= 9 ? Match::kSure
                                                                           : Match::kNo;
  }
  return Match::kNo;
}

}  // namespace

extern constinit const Format kConllu = {.name = "conllu",
                                         .content = Content::kPairs,
                                         .description = "CoNLL-U",
                                         .options = "column",
                                         .is_distinct = true,
                                         .detect = detect_conllu,
                                         .open = open_as<ConlluParser>};

}  // namespace strlearn::formats
