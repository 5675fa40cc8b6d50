// Clean running text as a dictionary: its words, and how often each occurs.

#include "base/utf8.h"
#include "formats/format.h"
#include "text/letter_case.h"
#include "text/vocabulary.h"

namespace strlearn::formats {
namespace {

class RunningTextParser final : public Parser {
 public:
  explicit RunningTextParser(Source &source) : Parser(source) {
    Record record;
    for (std::string line; read_filled_line(record, line); source.monitor().poll())
      add_words(line, record.line);
    // "The" is "the" at the start of a sentence. A name is never written in lower case.
    std::string lower;
    for (size_t word = 0; word < words_.size(); ++word) {
      text::to_lower(words_[word], lower);
      const uint32_t plain = words_.find(lower);
      if (plain != text::Vocabulary::kAbsent && plain != word)
        uses_[plain].count += std::exchange(uses_[word].count, 0);
    }
  }

  bool next(Record &record) override {
    while (given_ < uses_.size() && uses_[given_].count == 0) ++given_;
    if (given_ == uses_.size()) return false;
    record[Role::kWord] = words_[given_];
    record[Role::kCount] = std::to_string(uses_[given_].count);
    record.line = uses_[given_++].first_line;
    return true;
  }

 private:
  struct Use {
    uint64_t count;
    uint64_t first_line;
  };

  // A word is letters, with apostrophes between them. One that touches a digit is left out.
  void add_words(std::string_view line, uint64_t number) {
    std::string word;
    bool has_digit = false;
    const auto finish = [&] {
      if (word.ends_with('\'')) word.pop_back();
      if (!word.empty() && !has_digit) {
        const uint32_t place = words_.add(word);
        if (place == uses_.size()) uses_.push_back({0, number});
        ++uses_[place].count;
      }
      word.clear();
      has_digit = false;
    };
    while (!line.empty()) {
      const Decoded first = decode_utf8(line);
      const std::string_view character = line.substr(0, std::max<size_t>(first.length, 1));
      line.remove_prefix(character.size());
      const text::CharacterKind kind =
          first.length == 0 ? text::CharacterKind::kCaseless : text::kind_of(first.code_point);
      has_digit |= kind == text::CharacterKind::kDigit;
      if (kind != text::CharacterKind::kOther) {
        word += character;
      } else if ((character == "'" || character == "\u2019") && !word.empty() &&
                 word.back() != '\'') {
        word += '\'';
      } else {
        finish();
      }
    }
    finish();
  }

  text::Vocabulary words_;
  std::vector<Use> uses_;
  size_t given_ = 0;
};

}  // namespace

extern constinit const Format kRunningText = {.name = "text",
                                              .content = Content::kWords,
                                              .description = "running text",
                                              .open = open_as<RunningTextParser>};

}  // namespace strlearn::formats
