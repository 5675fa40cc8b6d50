#include "corpus/pair_formats.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn::corpus {
namespace {

// Looks past the first line only if it is a comment, so typed lines are answered at once.
bool looks_like_conllu(TextInput &input) {
  if (has_extension(input.file().name(), ".conllu")) return true;
  std::string_view text = input.peek();
  if (text.find_first_of("#\n") == 0 || text.find('\n') == std::string_view::npos)
    text = input.peek(size_t{1} << 20U);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (!is_blank(line) && !line.starts_with('#')) {
      return line.find_first_of("0123456789") == 0 && std::ranges::count(line, '\t') >= 9;
    }
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return false;
}

class PairFormat final : public RecordFormat {
 public:
  PairFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks,
             bool for_queries)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        kind_(settings.choice<Kind>("format")),
        column_(chosen_conllu_column(settings, kUposColumn)),
        for_queries_(for_queries),
        table_(*this, settings, for_queries ? 1 : 2) {
    settings.allow_only_if(kind_ != Kind::kPairs, kColumnOption.name, "format conllu");
    for (const OptionSpec &spec :
         {kDelimiterOption, kHeaderRowOption, kQuotingOption, kTrimCellsOption}) {
      settings.allow_only_if(kind_ != Kind::kConllu, spec.name, "format pairs");
    }
  }

  bool next(Record &record) override {
    if (kind_ == Kind::kAuto) kind_ = looks_like_conllu(input()) ? Kind::kConllu : Kind::kPairs;
    if (kind_ == Kind::kPairs) return next_row(record);
    while (next_sentence(record)) {
      if (for_queries_ || !record.fields[0].empty()) return true;
    }
    return false;
  }

  uint32_t conllu_column() const override { return kind_ == Kind::kConllu ? column_ : 0; }

  bool ready() const override { return table_.has_rows_ahead() || RecordFormat::ready(); }

 private:
  enum class Kind : uint8_t { kAuto, kPairs, kConllu };

  bool next_row(Record &record) {
    std::vector<std::string> &cells = record.fields;
    do {
      if (!table_.next(cells)) return false;
    } while (cells.empty());
    record.line = table_.line();
    record.defect = cells.size() == 1  ? "with no tab between source and target"
                    : cells.size() > 2 ? "with more than two columns"
                                       : "";
    cells.resize(3);
    cells[2].clear();
    return true;
  }

  bool next_sentence(Record &record) {
    record.fields.resize(3);
    for (std::string &field : record.fields) field.clear();
    record.line = input().line();
    record.defect = {};
    for (uint64_t line = record.line; input().read_line(line_); ++line) {
      if (for_queries_) record.fields[2].append(line_).append("\n");
      if (is_blank(line_)) return true;
      try {
        add_word(record);
      } catch (const Error &error) {
        input().fail(line, error.what());
      }
      if (record.fields[for_queries_ ? 2 : 0].size() > kMaxLineBytes) {
        input().fail(record.line, "a sentence is longer than 64 MiB", Status::kLimit);
      }
    }
    return !record.fields[0].empty() || !record.fields[2].empty();
  }

  void add_word(Record &record) {
    const std::optional<ConlluWord> word = parse_conllu_line(line_, column_);
    if (!word) return;
    append_as_token(word->form, tokens_, record.fields[0]);
    append_as_token(word->value, tokens_, record.fields[1]);
    if (column_ == kUposColumn && word->value == "_")
      record.defect = "starting a sentence that lacks a UPOS tag";
  }

  Kind kind_;
  uint32_t column_;
  bool for_queries_;
  TableInput table_;
  text::Splitter tokens_{text::Unit::kTokens};
  std::string line_;
};

class ClassFormat final : public RecordFormat {
 public:
  ClassFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        table_(*this, settings, 2) {}

  bool next(Record &record) override {
    std::vector<std::string> &cells = record.fields;
    do {
      if (!table_.next(cells)) return false;
    } while (cells.empty() || cells[0].starts_with('#'));
    record.line = table_.line();
    if (cells.size() == 1)
      input().fail(record.line, "a class is a name, a tab, and its members separated by spaces");
    for (size_t index = 2; index < cells.size(); ++index) cells[1].append(" ").append(cells[index]);
    return true;
  }

 private:
  TableInput table_;
};

}  // namespace

std::unique_ptr<RecordFormat> open_pairs(const std::string &path, const Options &options,
                                         bool for_queries) {
  return std::make_unique<PairFormat>(path, Settings(options, kReadPairsOptions), options.callbacks,
                                      for_queries);
}

std::unique_ptr<RecordFormat> open_classes(const std::string &path, const Options &options) {
  return std::make_unique<ClassFormat>(path, Settings(options, kReadClassesOptions),
                                       options.callbacks);
}

}  // namespace strlearn::corpus
