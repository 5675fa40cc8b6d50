#include "prose/segmenter.h"

#include "base/error.h"
#include "base/scan.h"
#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

// A long run of letters is searched in windows. The words near the end of one are left to the next,
// which sees what follows them.
constexpr size_t kWindowLetters = 2000;
constexpr size_t kOverlapLetters = 100;

bool is_apostrophe(int32_t character) { return character == '\'' || character == U'’'; }

// "2nd" and "mp3" keep their digits.
bool parts_from_digits(std::string_view run) { return run.size() > 2; }

// After "one," and "one." before "Two", but not within "e.g" or "example.com".
bool wants_space_between(std::string_view gap, std::string_view run) {
  if (gap.empty()) return false;
  const bool is_capital =
      text::kind_of(character_at(run, 0).code_point) == text::CharacterKind::kUpper;
  return std::string_view(",;!?").find(gap.back()) != std::string_view::npos ||
         (gap.back() == '.' && is_capital && parts_from_digits(run)) ||
         (is_digit(gap.back()) && parts_from_digits(run));
}

// The first web or mail address from `place` on that has a space beside it; empty and at the end if
// there is none. In a line without spaces, nothing shows where an address ends.
Range next_address(std::string_view text, size_t place) {
  constexpr std::string_view kBlanks = " \t\r\n";
  while ((place = text.find_first_not_of(kBlanks, place)) != std::string_view::npos) {
    const Range range = {place, std::min(text.find_first_of(kBlanks, place), text.size())};
    const std::string_view chunk = range.of(text);
    const bool is_spaced =
        text.substr(0, range.begin).ends_with(' ') || text.substr(range.end).starts_with(' ');
    if (is_spaced && is_ascii(chunk) &&
        (contains(chunk, "://") || chunk.starts_with("www.") ||
         chunk.find('.', chunk.find('@')) != std::string_view::npos))
      return range;
    place = range.end;
  }
  return {text.size(), text.size()};
}

}  // namespace

void Segmenter::read_letters(std::string_view run) {
  letters_.clear();
  keys_.clear();
  int32_t before = 0;
  size_t place = 0;
  while (place < run.size() && letters_.size() < kWindowLetters) {
    const auto [character, length] = character_at(run, place);
    const size_t end = skip_while(run, place + length, is_attached);
    letters_.push_back({place, keys_.size(), !is_apostrophe(before) && !is_apostrophe(character),
                        text::kind_of(character) == text::CharacterKind::kUpper &&
                            text::kind_of(before) == text::CharacterKind::kLower});
    keys_ += folder_.key(Range{place, end}.of(run));
    place = end;
    before = character;
  }
  letters_.push_back({place, keys_.size(), true, false});
}

// Costs are in nats.
void Segmenter::add_arcs(size_t first) {
  // Few unlisted words are longer, and those come out in two parts.
  constexpr size_t kLongestUnlisted = 24;
  // "helloWorld" has its boundary marked, but "McCoy" is a word.
  constexpr float kInnerCapital = 6;
  // Every letter has an arc to the next, so that there is a path. Any other beats this one.
  constexpr float kMisplacedSpace = 100;
  WordModel::Spelling spelling = words_.start_spelling();
  float penalty = letters_[first].may_start_word ? 0 : kMisplacedSpace;
  for (size_t end = first + 1; end < letters_.size(); ++end) {
    const std::string_view key = Range{letters_[first].in_keys, letters_[end].in_keys}.of(keys_);
    const bool may_be_unlisted = end - first <= kLongestUnlisted;
    if (!may_be_unlisted && key.size() > finder_.longest_key()) break;
    std::optional<Form> form = finder_.find(key);
    if (!form && key.ends_with("'s")) {
      form = finder_.find(key.substr(0, key.size() - 2));
      if (form) form = form->with_affix(key);
    }
    if (may_be_unlisted)
      spelling =
          words_.extend(spelling, key.substr(letters_[end - 1].in_keys - letters_[first].in_keys));
    if (form) {
      const Term term = words_.listed(*form, Initial::kEither);
      lattice_.add(first, end, {term.symbol, term.cost + penalty});
    } else if (may_be_unlisted) {
      // A word between spaces has shown its length. Here a long unlisted one would swallow its
      // neighbours, so each letter from the fifth on costs a nat more, and each before it one less.
      const float length = words_.has_text() ? static_cast<float>(end - first) - 4 : 0;
      const Term term = words_.unlisted(spelling, false);
      lattice_.add(first, end, {term.symbol, term.cost + penalty + length});
    }
    if (letters_[end].is_camel) penalty += kInnerCapital;
  }
}

// Appends the words at the start of a run, and returns how many of its bytes they take.
size_t Segmenter::segment_window(std::string_view run, Symbol before, Symbol after) {
  // Paths with few, long words fall behind for a while, so this is wider than for corrections.
  constexpr Lattice::Beam kBeam = {10, 12};
  read_letters(run);
  const size_t count = letters_.size() - 1;
  const bool is_whole = letters_.back().in_text == run.size();
  lattice_.clear();
  for (size_t first = 0; first < count; ++first) add_arcs(first);
  lattice_.add(count, count + 1, {is_whole ? after : kGap, 0});
  size_t taken = 0;
  for (const uint32_t number : lattice_.best_path(before, kBeam)) {
    const Lattice::Arc &arc = lattice_[number];
    if (arc.end > count || (!is_whole && arc.begin + kOverlapLetters > count)) break;
    output_ += Range{taken, letters_[arc.end].in_text}.of(run);
    taken = letters_[arc.end].in_text;
    if (taken < run.size()) output_ += ' ';
  }
  return taken;
}

void Segmenter::segment_prose(std::string_view text, Range prose, Monitor &monitor) {
  for (size_t place = prose.begin; place < prose.end;) {
    const Range range = next_word(text.substr(0, prose.end), place);
    const std::string_view gap = Range{place, range.begin}.of(text);
    output_ += gap;
    if (range.is_empty()) break;
    std::string_view run = range.of(text);
    // Two runs meet where the script changes.
    if ((gap.empty() && place > 0) || wants_space_between(gap, run)) output_ += ' ';
    const bool precedes_digit = range.end < text.size() && is_digit(text[range.end]);
    const bool adds_space = precedes_digit && parts_from_digits(run);
    const Symbol after = range.end == text.size() ? kBoundary : kGap;
    for (Symbol before = place == 0 ? kBoundary : kGap; !run.empty(); before = kGap) {
      run.remove_prefix(segment_window(run, before, after));
      monitor.poll();
    }
    if (adds_space) output_ += ' ';
    place = range.end;
  }
}

std::string_view Segmenter::segment(std::string_view text, Monitor &monitor) {
  if (valid_utf8_prefix(text) < text.size())
    throw Error(Status::kData, "invalid UTF-8; set encoding to the text's own");
  output_.clear();
  for (size_t place = 0; place < text.size();) {
    const Range address = next_address(text, place);
    segment_prose(text, {place, address.begin}, monitor);
    output_ += address.of(text);
    place = address.end;
  }
  return output_;
}

}  // namespace strlearn::prose
