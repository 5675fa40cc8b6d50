// A dictionary in JSON or JSON Lines, in any of the shapes that programs write:
//
//   {"the": 900, "garden": 40}             {"the": {"count": 900}}
//   ["the", "garden"]                      [["the", 900], ["garden", 40]]
//   [{"word": "the", "count": 900}]        {"language": "en", "words": ANY OF THESE}
//   {"word": ["the"], "count": [900]}      {"word": {"0": "the"}, "count": {"0": 900}}

#include <array>

#include "base/scan.h"
#include "formats/format.h"
#include "input/column_names.h"
#include "input/counts.h"
#include "input/json_values.h"

namespace strlearn::formats {
namespace {

using JsonType = input::JsonValues::Type;

class JsonWordParser final : public Parser {
 public:
  explicit JsonWordParser(Source &source) : Parser(source), json_(source), counts_(source) {
    const std::vector<size_t> documents = json_.children(0);
    const bool is_one =
        documents.size() == 1 && is_container(documents[0]) && !is_entry(documents[0]);
    const size_t list = is_one ? unwrap(documents[0]) : 0;
    has_words_as_keys_ = json_[list].type == JsonType::kObject;
    entries_ = json_.children(list);
    if (is_one) take_columns(documents[0]);
    std::vector<std::string_view> counts;
    for (size_t place = 0; place < entries_.size(); ++place) {
      if (const std::optional<size_t> count = parts_at(place).count) {
        counts.push_back(json_.text(*count));
        if (json_[*count].type == JsonType::kString) counts_.preview(counts.back());
      }
    }
    has_counts_ = 2 * counts.size() >= entries_.size() && !input::is_numbering(counts);
    if (!has_counts_ && !entries_.empty() && json_[entries_[0]].type != JsonType::kOther &&
        (has_words_as_keys_ || !counts.empty()))
      source.warn(
          json_[entries_[0]].line,
          "the words are read, and the values beside them, which are no counts, are dropped");
  }

  bool next(Record &record) override {
    if (given_ == entries_.size()) {
      counts_.finish();
      return false;
    }
    const auto [word, count] = parts_at(given_);
    const size_t entry = entries_[given_++];
    record.line = json_[entry].line;
    record[Role::kWord] = word;
    record[Role::kCount] = "1";
    record.defect = word.empty() ? "with no word"
                    : has_counts_ && !(count && read_count(*count, record))
                        ? "with no number for a count"
                        : "";
    return true;
  }

 private:
  static constexpr size_t kMostFacts = 16;

  struct Parts {
    std::string_view word;
    std::optional<size_t> count;
  };

  bool is_container(size_t value) const { return json_[value].type <= JsonType::kArray; }
  bool is_count(size_t value) const {
    return json_[value].type == JsonType::kNumber || input::is_count(json_.text(value));
  }

  // The members of an object that are named like the columns of a dictionary.
  input::Columns named_members(size_t object) const {
    constexpr std::array kRoles = {Role::kWord, Role::kCount};
    const std::vector<size_t> members = json_.children(object);
    std::vector<std::string> keys;
    keys.reserve(members.size());
    for (const size_t member : members) keys.emplace_back(json_.key(member));
    // The entries of a list have the same names as a rule, and matching them takes a while.
    if (keys != last_keys_) last_columns_ = input::match_names(last_keys_ = keys, kRoles);
    input::Columns found = last_columns_;
    for (const Role role : kRoles) {
      if (found[role]) found[role] = members[*found[role]];
    }
    return found;
  }

  // Whether a file's only value is one line of JSON Lines, such as {"word": "the", "count": 900}.
  bool is_entry(size_t value) const {
    const std::vector<size_t> members = json_.children(value);
    if (members.size() != 2 || json_[members[0]].type != JsonType::kString) return false;
    return json_[members[1]].type == JsonType::kNumber &&
           (json_[value].type == JsonType::kArray || json_.key(members[0]) == "word");
  }

  // As in "the": {"count": 900}.
  bool is_word_with_facts(size_t member) const {
    return json_[member].type == JsonType::kObject && json_.children(member).size() <= 2 &&
           named_members(member)[Role::kCount];
  }

  // An object with few members may only hold the list, beside facts about it.
  size_t unwrap(size_t value) const {
    constexpr std::string_view kListNames =
        "words data dictionary entries items vocab vocabulary counts frequencies wordlist";
    const std::vector<size_t> members = json_.children(value);
    if (json_[value].type != JsonType::kObject || members.size() > kMostFacts) return value;
    const bool has_one_list =
        std::ranges::count_if(members, [&](size_t member) { return is_container(member); }) == 1;
    for (const size_t member : members) {
      if (is_container(member) && (is_listed(ascii_lower(json_.key(member)), kListNames) ||
                                   (has_one_list && !is_word_with_facts(member))))
        return member;
    }
    return value;
  }

  // A data frame is written as a list or an object for each of its columns.
  void take_columns(size_t document) {
    if (json_[document].type != JsonType::kObject || json_.children(document).size() > kMostFacts)
      return;
    const input::Columns named = named_members(document);
    if (!named[Role::kWord] || !is_container(*named[Role::kWord])) return;
    std::vector<size_t> words = json_.children(*named[Role::kWord]);
    const auto is_word = [&](size_t value) { return json_[value].type == JsonType::kString; };
    const bool has_places = std::ranges::all_of(words, [&](size_t value) {
      return json_.key(value).empty() || is_digits(json_.key(value));
    });
    if (!has_places || std::ranges::none_of(words, is_word)) return;
    entries_ = std::move(words);
    has_words_as_keys_ = false;
    if (named[Role::kCount]) count_column_ = json_.children(*named[Role::kCount]);
  }

  Parts parts_at(size_t place) const {
    Parts parts = parts_of(entries_[place]);
    if (place < count_column_.size() && is_count(count_column_[place]))
      parts.count = count_column_[place];
    return parts;
  }

  // An entry's only number is its count, whatever its name, unless that says "id" or the like.
  std::optional<size_t> only_number(size_t object) const {
    std::optional<size_t> found;
    for (const size_t member : json_.children(object)) {
      if (json_[member].type != JsonType::kNumber || input::is_bookkeeping(json_.key(member)))
        continue;
      if (std::exchange(found, member)) return std::nullopt;
    }
    return found;
  }

  Parts parts_of(size_t entry) const {
    Parts parts = {json_.key(entry), std::nullopt};
    if (json_[entry].type == JsonType::kObject) {
      const input::Columns members = named_members(entry);
      if (!has_words_as_keys_ && members[Role::kWord])
        parts.word = json_.text(*members[Role::kWord]);
      parts.count = members[Role::kCount];
      if (!parts.count && members[Role::kWord]) parts.count = only_number(entry);
    } else if (json_[entry].type == JsonType::kArray) {
      for (const size_t member : json_.children(entry)) {
        if (parts.word.empty() && json_[member].type == JsonType::kString) {
          parts.word = json_.text(member);
        } else if (!parts.count && is_count(member)) {
          parts.count = member;
        }
      }
    } else if (!has_words_as_keys_) {
      parts.word = json_.text(entry);
    } else if (is_count(entry)) {
      parts.count = entry;
    }
    return parts;
  }

  bool read_count(size_t value, Record &record) {
    std::string &count = record[Role::kCount] = json_.text(value);
    return json_[value].type == JsonType::kNumber ? counts_.read_plain(count, record.line)
                                                  : counts_.read(count, record.line);
  }

  input::JsonValues json_;
  input::CountReader counts_;
  std::vector<size_t> entries_;
  std::vector<size_t> count_column_;
  size_t given_ = 0;
  bool has_words_as_keys_ = false;
  bool has_counts_ = false;
  mutable std::vector<std::string> last_keys_;
  mutable input::Columns last_columns_;
};

// A word may start with a bracket, but no quote follows it.
Match detect_json(Source &source) {
  const std::string_view sample = trimmed(source.sample());
  const size_t first = sample.find_first_not_of("{[ \t\n");
  const bool is_json = first != 0 && first != std::string_view::npos &&
                       (sample[first] == '"' || source.is_named(".json .jsonl .ndjson"));
  return is_json ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kJsonWords = {.name = "json",
                                            .content = Content::kWords,
                                            .description = "JSON",
                                            .options = "decimal-mark",
                                            .is_distinct = true,
                                            .detect = detect_json,
                                            .open = open_as<JsonWordParser>};

}  // namespace strlearn::formats
