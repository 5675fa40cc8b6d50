#include "corpus/word_formats.h"

#include <algorithm>
#include <charconv>

#include "corpus/hocr.h"

namespace strlearn::corpus {
namespace {

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

// Returns false at the end. Leaves a line that is not blank, without the blanks around it.
bool next_filled_line(TextInput &input, std::string &line, Record &record) {
  do {
    record.line = input.line();
    if (!input.read_line(line)) return false;
    line = std::string(without_blanks(line));
  } while (line.empty());
  return true;
}

// Where the separator before a line's count is; npos if it has no count.
size_t count_separator(std::string_view line) {
  const size_t place = line.find_last_not_of("0123456789");
  return place + 1 < line.size() && place != 0 && line.find_first_of(" \t,;", place) == place
             ? place
             : std::string_view::npos;
}

class WordFormat final : public RecordFormat {
 public:
  WordFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks) {
    if (settings.text("counts") != "auto") has_counts_ = settings.is_on("counts");
  }

  bool next(Record &record) override {
    if (!has_counts_) has_counts_ = most_lines_have_counts();
    if (!next_filled_line(input(), line_, record)) return false;
    const size_t place = *has_counts_ ? count_separator(line_) : std::string_view::npos;
    record.defect = *has_counts_ && place == std::string_view::npos ? "with no count" : "";
    record.fields = {line_, "1"};
    if (place == std::string_view::npos) return true;
    std::string_view word = without_blanks(std::string_view(line_).substr(0, place));
    const bool is_quoted = line_[place] != ' ' && line_[place] != '\t' && word.size() > 2 &&
                           word.starts_with('"') && word.ends_with('"');
    record.fields = {std::string(is_quoted ? word.substr(1, word.size() - 2) : word),
                     line_.substr(place + 1)};
    uint64_t count = 0;
    if (std::from_chars(&line_[place + 1], line_.data() + line_.size(), count).ec != std::errc()) {
      input().fail(record.line,
                   "the count " + quote(record.fields[1]) + " does not fit in 64 bits");
    }
    return true;
  }

 private:
  bool most_lines_have_counts() {
    int balance = 0;
    for (std::string_view rest = without_blanks(input().peek(size_t{64} << 10U)); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      balance += count_separator(without_blanks(line)) != std::string_view::npos ? 1 : -1;
      rest = without_blanks(rest.substr(line.size()));
    }
    return balance >= 0;
  }

  std::optional<bool> has_counts_;
  std::string line_;
};

class InputFormat final : public RecordFormat {
 public:
  InputFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        syntax_(settings.choice<Syntax>("format")) {}

  bool next(Record &record) override {
    if (syntax_ == Syntax::kAuto) syntax_ = detect(without_blanks(input().peek()));
    if (syntax_ == Syntax::kHocr) {
      if (!hocr_) hocr_.emplace(input());
      return hocr_->next(record);
    }
    if (!next_filled_line(input(), line_, record)) return false;
    if (syntax_ == Syntax::kLines) {
      const std::string word(without_blanks(std::string_view(line_).substr(0, line_.find('\t'))));
      record.fields = {word, word, ""};
      return true;
    }
    try {
      parse_uncertain(line_);
    } catch (const Error &error) {
      input().fail(record.line, error.what(), error.status());
    }
    record.fields = {std::to_string(record.line), "", line_};
    return true;
  }

 private:
  enum class Syntax : uint8_t { kAuto, kLines, kJsonl, kHocr };

  static Syntax detect(std::string_view start) {
    if (start.starts_with("<?xml") || start.starts_with("<!DOCTYPE") || start.starts_with("<html"))
      return Syntax::kHocr;
    return start.starts_with("{\"") ||
                   (start.starts_with('[') && without_blanks(start.substr(1)).starts_with('['))
               ? Syntax::kJsonl
               : Syntax::kLines;
  }

  Syntax syntax_;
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
