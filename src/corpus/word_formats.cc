#include "corpus/word_formats.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "corpus/hocr.h"

namespace strlearn::corpus {
namespace {

// Returns false at the end. Leaves a row that is not blank.
bool next_filled_row(TableInput &table, std::vector<std::string> &cells, Record &record) {
  do {
    if (!table.next(cells)) return false;
  } while (cells.empty());
  record.line = table.line();
  return true;
}

bool is_count(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// What stands before the count that ends a line, which a spreadsheet may quote and pad; else 0.
char count_separator(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t,;\"") + 1);
  // A fraction is no count, but is better refused than taken for part of the word.
  const size_t digits = line.find_last_not_of("0123456789.") + 1;
  if (digits == line.size() || line.ends_with('.')) return 0;
  const std::string_view before = line.substr(0, digits);
  const size_t end = before.find_last_not_of(" \"");
  if (end == std::string_view::npos) return 0;
  if (before.find_first_of("\t,;", end) == end) return before[end];
  return before.ends_with(' ') ? ' ' : '\0';
}

// As uniq -c writes it.
bool starts_with_count(std::string_view line) {
  const size_t end = line.find_first_of(" \t");
  return end != std::string_view::npos && is_count(line.substr(0, end));
}

class WordFormat final : public RecordFormat {
 public:
  WordFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        table_(*this, settings, 1) {
    if (settings.text("counts") != "auto") has_counts_ = settings.is_on("counts");
  }

  bool next(Record &record) override {
    if (!std::exchange(has_looked_, true)) look_for_counts();
    std::vector<std::string> &cells = record.fields;
    if (!next_filled_row(table_, cells, record)) return false;
    if (!*has_counts_) {
      record.defect = cells.size() > 1 ? "with more columns than a word" : "";
      cells.resize(1);
      cells.emplace_back("1");
      return true;
    }
    split_off_count(cells);
    record.defect = cells.size() > 2 ? "with more columns than a word and a count"
                    : cells.size() == 1 || !is_count(cells[1]) ? "with no whole number for a count"
                                                               : "";
    uint64_t count = 0;
    if (record.defect.empty() &&
        std::from_chars(cells[1].data(), cells[1].data() + cells[1].size(), count).ec !=
            std::errc())
      input().fail(record.line, "the count " + quote(cells[1]) + " does not fit in 64 bits");
    return true;
  }

 private:
  void split_off_count(std::vector<std::string> &cells) const {
    const std::string_view line = cells[0];
    const size_t space = counts_first_ ? line.find(' ') : line.rfind(' ');
    if (cells.size() == 1 && space != std::string::npos)
      cells = {std::string(trimmed(line.substr(0, space))),
               std::string(trimmed(line.substr(space)))};
    if (counts_first_ && cells.size() == 2) std::swap(cells[0], cells[1]);
  }

  void look_for_counts() {
    if (has_counts_ == false) return;
    std::map<char, int> votes;
    int lines = 0;
    int counted_first = 0;
    for (std::string_view rest = trimmed(input().peek(size_t{64} << 10U)); !rest.empty(); ++lines) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      ++votes[count_separator(line)];
      counted_first += starts_with_count(line) ? 1 : 0;
      rest = trimmed(rest.substr(line.size()));
    }
    counts_first_ = counted_first == lines && votes[0] > 0;
    if (!has_counts_) has_counts_ = counts_first_ || 2 * votes[0] <= lines;
    for (const char delimiter : {',', ';'}) {
      if (2 * votes[delimiter] >= lines && !input().peek().starts_with("sep="))
        table_.prefer_delimiter(delimiter);
    }
  }

  TableInput table_;
  std::optional<bool> has_counts_;
  bool counts_first_ = false;
  bool has_looked_ = false;
};

class InputFormat final : public RecordFormat {
 public:
  InputFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        syntax_(settings.choice<Syntax>("format")),
        table_(*this, settings, 1) {
    for (const OptionSpec &spec :
         {kDelimiterOption, kHeaderRowOption, kQuotingOption, kTrimCellsOption})
      settings.allow_only_if(syntax_ <= Syntax::kLines, spec.name, "format lines");
  }

  bool next(Record &record) override {
    if (syntax_ == Syntax::kAuto) {
      syntax_ = detect(trimmed(input().peek()));
      is_in_doubt_ = true;
    }
    if (syntax_ == Syntax::kHocr) {
      if (!hocr_) hocr_.emplace(input());
      return hocr_->next(record);
    }
    if (syntax_ == Syntax::kLines) {
      if (!next_filled_row(table_, cells_, record)) return false;
      if (is_in_doubt_ && detect(cells_[0]) != Syntax::kLines) {
        is_in_doubt_ = false;
        monitor().warn(input().file().name() + ":" + std::to_string(record.line) +
                       ": taken for a word, as the first line is neither JSON nor hOCR; remove "
                       "what is above it, or set format to lines");
      }
      record.fields = {cells_[0], cells_[0], ""};
      return true;
    }
    do {
      record.line = input().line();
      if (!input().read_line(line_)) return false;
    } while (trimmed(line_).empty());
    try {
      parse_uncertain(line_);
    } catch (const Error &error) {
      input().fail(record.line, error.what(), error.status());
    }
    record.fields = {std::to_string(record.line), "", line_};
    return true;
  }

  bool ready() const override { return table_.has_rows_ahead() || RecordFormat::ready(); }

 private:
  enum class Syntax : uint8_t { kAuto, kLines, kJsonl, kHocr };

  static Syntax detect(std::string_view start) {
    if (start.starts_with("<?xml") || start.starts_with("<!DOCTYPE") || start.starts_with("<html"))
      return Syntax::kHocr;
    return start.starts_with("{\"") ||
                   (start.starts_with('[') && trimmed(start.substr(1)).starts_with('['))
               ? Syntax::kJsonl
               : Syntax::kLines;
  }

  Syntax syntax_;
  bool is_in_doubt_ = false;
  TableInput table_;
  std::vector<std::string> cells_;
  std::optional<HocrInput> hocr_;
  std::string line_;
};

}  // namespace

std::unique_ptr<RecordFormat> open_words(const std::string &path, const Options &options) {
  return std::make_unique<WordFormat>(path, Settings(options, kReadWordsOptions),
                                      options.callbacks);
}

std::unique_ptr<RecordFormat> open_inputs(const std::string &path, const Options &options) {
  return std::make_unique<InputFormat>(path, Settings(options, kReadInputsOptions),
                                       options.callbacks);
}

}  // namespace strlearn::corpus
