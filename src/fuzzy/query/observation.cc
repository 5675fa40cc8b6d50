#include "fuzzy/query/observation.h"

#include <algorithm>

#include "base/error.h"
#include "base/format.h"
#include "text/letter_case.h"

namespace strlearn::fuzzy {

void Observation::clear() {
  given_.clear();
  alternatives_.clear();
  ends_.resize(1);
  letters_.clear();
  skeletons_.clear();
  pairs_ = 0;
  strength_ = 1;
  runners_up_.clear();
  own_word_ = Model::kNoWord;
}

// The usual input, ASCII without capitals, needs no normalising, sorting or look-up by name.
bool Observation::read_without_variants(std::string_view text) {
  const Model &alphabet = known_.alphabet();
  const auto is_special = [](char byte) { return byte == 0 || (byte >= 'A' && byte <= 'Z'); };
  if (!alphabet.splits_into_ascii(text)) return false;
  text = text.substr(0, kLongestWord + 1);
  if (std::ranges::any_of(text, is_special)) return false;
  letters_.resize(text.size());
  skeletons_.resize(text.size());
  alternatives_.resize(text.size());
  ends_.resize(text.size() + 1);
  for (size_t place = 0; place < text.size(); ++place) {
    letters_[place] = alphabet.find_ascii(text[place]);
    skeletons_[place] = static_cast<uint8_t>(text[place]);
    alternatives_[place] = {letters_[place], 1};
    ends_[place + 1] = place + 1;
  }
  pairs_ = std::max<size_t>(text.size(), 1) - 1;
  return true;
}

void Observation::read_plain(std::string_view text) {
  clear();
  if (!read_without_variants(text)) {
    const auto units = splitter_.split(text);
    for (const std::string_view unit : units.first(std::min(units.size(), kLongestWord + 1))) {
      add_unit(unit, 1);
      close_position();
    }
  }
  own_word_ = known_.find_word(letters_);
}

void Observation::add(std::string_view symbol, double membership) {
  constexpr size_t kMaxAlternatives = 256;
  const auto units = splitter_.split(symbol);
  if (units.size() != 1)
    throw Error(Status::kData,
                quote(symbol) + " is " + std::to_string(units.size()) + " symbols, not one");
  if (!(membership >= 0 && membership <= 1))
    throw Error(Status::kData, "a membership lies from 0 to 1, but that of " + quote(symbol) +
                                   " is " + format_exact(membership));
  if (given_.size() == kMaxAlternatives)
    throw Error(Status::kLimit, "a position has at most 256 alternatives");
  add_unit(units[0], membership);
}

void Observation::add_unit(std::string_view unit, double membership) {
  given_.push_back(
      {membership, given_.size(), known_.alphabet().find_letter(unit), sole_character(unit)});
}

void Observation::add_variant(int32_t character, double membership) {
  variant_.clear();
  text::append_utf8(character, variant_);
  const Letter letter = known_.alphabet().find_letter(variant_);
  if (letter == kForeign) return;
  const auto open = std::span(alternatives_).subspan(ends_.back());
  const auto known = std::ranges::find(open, letter, &Alternative::letter);
  if (known == open.end()) {
    alternatives_.push_back({letter, membership});
  } else {
    known->membership = std::max(known->membership, membership);
  }
}

void Observation::note_strongest() {
  // Each is one more look-up in an index.
  constexpr size_t kMostRunnersUp = 4;
  const Given first = given_.empty() ? Given{0, 0, kForeign, 0} : given_[0];
  letters_.push_back(first.letter);
  skeletons_.push_back(skeleton_of(first.character, first.letter));
  strength_ *= first.membership;
  for (size_t index = 1; index < given_.size() && given_[index].membership > 0; ++index) {
    const RunnerUp other = {size(), skeleton_of(given_[index].character, given_[index].letter),
                            given_[index].membership / first.membership};
    if (other.skeleton == skeletons_.back()) continue;
    runners_up_.insert(
        std::ranges::upper_bound(runners_up_, other.ratio, std::greater(), &RunnerUp::ratio),
        other);
    if (runners_up_.size() > kMostRunnersUp) runners_up_.pop_back();
    return;
  }
}

void Observation::close_position(bool ignores_case) {
  std::ranges::sort(given_, {},
                    [](const Given &each) { return std::pair(-each.membership, each.order); });
  if (most_ != 0 && given_.size() > most_) given_.resize(most_);
  note_strongest();
  for (const Given &each : given_) alternatives_.push_back({each.letter, each.membership});
  if (const double factor = known_.alphabet().memberships().defaults().variant;
      factor > 0 || ignores_case) {
    for (const Given &each : given_) {
      if (each.character >= 'a' && each.character <= 'z') continue;
      const int32_t lower = text::lower_of(each.character);
      if (lower != each.character)
        add_variant(lower, each.membership * (ignores_case ? 1 : factor));
      if (text::base_of(lower) != lower)
        add_variant(text::base_of(lower), each.membership * factor * factor);
    }
  }
  given_.clear();
  ends_.push_back(alternatives_.size());
  if (size() > 1) pairs_ += (*this)[size() - 2].size() * (*this)[size() - 1].size();
}

}  // namespace strlearn::fuzzy
