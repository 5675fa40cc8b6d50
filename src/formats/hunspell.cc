// A Hunspell dictionary: the stems of a .dic file, each with all the forms that the .aff file
// beside it allows. Compounds are left out, as they have no end.

#include <filesystem>
#include <set>

#include "base/scan.h"
#include "base/strings.h"
#include "formats/format.h"
#include "formats/hunspell_expander.h"
#include "text/letter_case.h"
#include "text/vocabulary.h"

namespace strlearn::formats {
namespace {

// Empty if there is none.
std::string affix_path(const Source &source) {
  std::filesystem::path path = source.name();
  if (path.extension() == ".gz") path.replace_extension();
  std::error_code ignored;
  for (const char *extension : {".aff", ".AFF", ".aff.gz"}) {
    std::string beside = std::filesystem::path(path).replace_extension(extension);
    if (source.is_named(".dic") && std::filesystem::exists(beside, ignored)) return beside;
  }
  return {};
}

// "and\/or/AB po:conj" has the word "and/or" and the flags "AB". A word may hold spaces.
std::pair<std::string, std::string_view> split_stem(std::string_view line) {
  line = line.substr(0, line.find('\t'));
  for (size_t colon = line.find(':', 4); colon < line.size(); colon = line.find(':', colon + 1)) {
    if (line[colon - 3] == ' ') line = line.substr(0, colon - 3);
  }
  line = trimmed(line);
  std::string word;
  for (size_t place = 0; place < line.size(); ++place) {
    if (line[place] == '/' && place > 0) {
      std::string_view flags = line.substr(place + 1);
      return {std::string(trimmed(word)), take_word(flags)};
    }
    if (line.substr(place).starts_with("\\/")) ++place;
    word += line[place];
  }
  return {word, {}};
}

bool is_stem_count(std::string_view line) { return is_digits(take_word(line)); }

class HunspellParser final : public Parser {
 public:
  explicit HunspellParser(Source &source)
      : Parser(source),
        affixes_(given_encoding()),
        most_forms_(source.settings().integer("max-forms")),
        expander_(affixes_, [this] { step(); }) {
    const std::string path = affix_path(source);
    const input::Decoding undecoded = {std::string(input::kBytesEncoding)};
    if (!path.empty()) {
      input::TextInput file(path, undecoded, source.settings(), source.monitor());
      affixes_.read(file, source.monitor());
    }
    // The source has been decoded as UTF-8 to tell its format, so a file is opened anew.
    if (!path.empty() && source.text().file().size() > 0) {
      input::TextInput file(source.name(), undecoded, source.settings(), source.monitor());
      read_stems(file);
    } else {
      read_stems(source.text());
    }
    count_forms();
    warn_of_losses(path);
  }

  bool next(Record &record) override {
    while (given_ == words_.size()) {
      if (expanded_ == stems_.size()) return false;
      const Stem &stem = stems_[expanded_++];
      line_ = stem.line;
      if (!stem.flags->has(affixes_.forbidden)) add_forms(stem);
    }
    record[Role::kWord] = words_[given_++];
    record[Role::kCount] = "1";
    record.line = line_;
    return true;
  }

 private:
  struct Stem {
    std::u32string text;
    const hunspell::Flags *flags;
    uint64_t line;
  };

  std::string given_encoding() const {
    const std::string_view encoding = source_.settings().text(input::kEncodingOption.name);
    const bool is_raw = encoding == input::kBytesEncoding || encoding == input::kBinaryEncoding;
    return is_raw ? "" : std::string(encoding);
  }

  void read_stems(input::TextInput &file) {
    bool is_first = true;
    std::string line;
    for (uint64_t number = 1; file.read_line(line); ++number) {
      if (number % 4096 == 0) source_.monitor().poll();
      if (is_blank(line) || line.starts_with('\t') || line.starts_with('#')) continue;
      if (std::exchange(is_first, false) && is_stem_count(line)) continue;
      if (stems_.size() == most_forms_) refuse(number);
      try {
        const auto [word, field] = split_stem(line);
        auto [flags, is_new] = flag_sets_.try_emplace(std::string(field));
        if (is_new) flags->second = affixes_.parse_flags(field);
        stems_.push_back({affixes_.decode(word, file.is_decoded()), &flags->second, number});
      } catch (const Error &error) {
        file.fail(number, error.what(), error.status());
      }
      if (affixes_.is_mirrored) std::ranges::reverse(stems_.back().text);
    }
  }

  [[noreturn]] void refuse(uint64_t line) const {
    source_.fail(
        line,
        "this Hunspell dictionary expands to more than " + std::to_string(most_forms_) +
            " forms, or takes as long; raise max-forms, or give a list of the words in use",
        Status::kLimit);
  }

  // Rules that do not apply take time too. A large class has some dozens for each that applies.
  void step() {
    constexpr uint64_t kStepsPerForm = 64;
    if (++steps_ > kStepsPerForm * most_forms_) refuse(line_);
    if (steps_ % (1U << 16U) == 0) source_.monitor().poll();
  }

  // A dry run, so that a refusal takes seconds and no memory. It also finds the forbidden forms.
  void count_forms() {
    uint64_t forms = 0;
    for (const Stem &stem : stems_) {
      line_ = stem.line;
      const bool is_forbidden = stem.flags->has(affixes_.forbidden);
      if (is_forbidden) forbidden_stems_.insert(stem.text);
      expander_.expand(stem.text, *stem.flags, [&](std::u32string_view form) {
        // A word this long is no word, and counts for the room that it takes.
        constexpr size_t kLongWord = 64;
        forms += 1 + form.size() / kLongWord;
        if (forms > most_forms_) refuse(stem.line);
        if (is_forbidden) forbidden_forms_.emplace(form);
      });
    }
    steps_ = 0;
  }

  // A stem that is listed as a word outranks a form of a forbidden one.
  void add_forms(const Stem &stem) {
    std::string word;
    expander_.expand(stem.text, *stem.flags, [&](std::u32string_view form) {
      if (form.empty() || forbidden_stems_.contains(form) ||
          (form != stem.text && forbidden_forms_.contains(form)))
        return;
      word.clear();
      for (size_t place = 0; place < form.size(); ++place) {
        const char32_t character = form[affixes_.is_mirrored ? form.size() - 1 - place : place];
        text::append_utf8(static_cast<int32_t>(character), word);
      }
      words_.add(word);
    });
  }

  void warn_of_losses(const std::string &path) const {
    const auto flagged =
        std::ranges::find_if(stems_, [](const Stem &stem) { return !stem.flags->sorted.empty(); });
    if (path.empty() && flagged != stems_.end()) {
      source_.warn(flagged->line,
                   "there is no .aff file beside this Hunspell dictionary, so its flags are "
                   "dropped and only its stems are words");
    }
    if (affixes_.compounding_line != 0) {
      source_.monitor().warn(path + ":" + std::to_string(affixes_.compounding_line) +
                             ": compounds are not expanded, so the dictionary lacks those that it "
                             "does not list; add a list of the ones that you need");
    }
  }

  hunspell::Affixes affixes_;
  uint64_t most_forms_;
  hunspell::Expander expander_;
  std::map<std::string, hunspell::Flags> flag_sets_;  // by their spelling, as stems share a few
  std::vector<Stem> stems_;
  std::set<std::u32string, std::less<>> forbidden_stems_;
  std::set<std::u32string, std::less<>> forbidden_forms_;
  text::Vocabulary words_;  // each once, so that all have the same count
  size_t expanded_ = 0;
  size_t given_ = 0;
  uint64_t line_ = 1;
  uint64_t steps_ = 0;
};

Match detect_hunspell(Source &source) {
  if (!affix_path(source).empty()) return Match::kSure;
  const auto lines = source.sample_lines();
  const bool has_count = !lines.empty() && is_digits(lines[0]);
  const bool has_flags =
      source.share_of_lines([](auto line) { return !split_stem(line).second.empty(); }) >= 0.2;
  if (source.is_named(".dic")) return has_count || has_flags ? Match::kSure : Match::kNo;
  if (!has_flags) return Match::kNo;
  return has_count ? Match::kLikely : Match::kPossible;
}

}  // namespace

extern constinit const Format kHunspell = {.name = "hunspell",
                                           .content = Content::kWords,
                                           .description = "a Hunspell dictionary",
                                           .options = "max-forms",
                                           .is_distinct = true,
                                           .detect = detect_hunspell,
                                           .open = open_as<HunspellParser>};

}  // namespace strlearn::formats
