// A sentence a line, each word with its tag after a slash, as in the Brown corpus and the Penn
// Treebank: "the/DT 1\/2/CD". The last slash counts.

#include "base/scan.h"
#include "formats/format.h"
#include "formats/tokens.h"

namespace strlearn::formats {
namespace {

// The tag is empty if there is none.
std::pair<std::string_view, std::string_view> split_at_slash(std::string_view token) {
  const size_t slash = token.rfind('/');
  if (slash == 0 || slash == std::string_view::npos) return {token, {}};
  return {token.substr(0, slash), token.substr(slash + 1)};
}

class SlashParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    if (!read_filled_line(record, line_)) return false;
    record[Role::kSource].clear();
    record[Role::kTarget].clear();
    record.defect = {};
    for (const std::string_view token : split_words(line_)) {
      const auto [word, tag] = split_at_slash(token);
      if (tag.empty()) record.defect = "with a word that has no /TAG";
      word_.clear();
      for (size_t place = 0; place < word.size(); ++place) {
        if (!word.substr(place).starts_with("\\/")) word_ += word[place];
      }
      tokens_.append(word_, record[Role::kSource]);
      if (!tag.empty()) tokens_.append(tag, record[Role::kTarget]);
    }
    return true;
  }

  corpus::Traits traits() const override { return {true, true, true}; }

 private:
  TokenWriter tokens_;
  std::string line_;
  std::string word_;
};

Match detect_slash(Source &source) {
  const std::string_view tagging = source.settings().text("tagging");
  if (tagging == "off" || (source.is_for_queries() && tagging != "on")) return Match::kNo;
  TagEvidence tags;
  size_t tokens = 0;
  size_t tagged = 0;
  for (const std::string_view line : source.sample_lines()) {
    if (contains(line, "\t")) return Match::kNo;
    for (const std::string_view token : split_words(line)) {
      const auto [word, tag] = split_at_slash(token);
      ++tokens;
      tagged += tag.empty() ? 0U : 1U;
      tags.add(word, tag);
    }
  }
  if (tokens == 0 || 10 * tagged < 9 * tokens) return Match::kNo;
  if (tags.are_known()) return Match::kSure;
  // A path a line has slashes too.
  if (tokens == source.sample_lines().size()) return Match::kNo;
  return tags.are_closed() ? Match::kSure : Match::kLikely;
}

}  // namespace

extern constinit const Format kSlash = {.name = "slash",
                                        .content = Content::kPairs,
                                        .description = "sentences of word/TAG",
                                        .detect = detect_slash,
                                        .open = open_as<SlashParser>};

}  // namespace strlearn::formats
