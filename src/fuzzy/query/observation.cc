#include "fuzzy/query/observation.h"

#include <algorithm>

#include "base/error.h"
#include "base/format.h"
#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::fuzzy {

void Observation::clear() {
  given_.clear();
  alternatives_.clear();
  ends_.resize(1);
  own_word_ = Model::kNoWord;
}

void Observation::read_plain(std::string_view text) {
  clear();
  letters_.clear();
  const auto units = splitter_.split(text);
  for (const std::string_view unit : units.first(std::min(units.size(), kLongestWord + 1))) {
    add_unit(unit, 1);
    letters_.push_back(given_[0].letter);
    close_position();
  }
  own_word_ = model_.find_word(letters_);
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
  const Decoded first = decode_utf8(unit);
  given_.push_back({membership, given_.size(), model_.find_letter(unit),
                    first.length == unit.size() ? first.code_point : 0});
}

void Observation::add_variant(int32_t character, double membership) {
  variant_.clear();
  text::append_utf8(character, variant_);
  const Letter letter = model_.find_letter(variant_);
  if (letter == kForeign) return;
  const auto open = std::span(alternatives_).subspan(ends_.back());
  const auto known = std::ranges::find(open, letter, &Alternative::letter);
  if (known == open.end()) {
    alternatives_.push_back({letter, membership});
  } else {
    known->membership = std::max(known->membership, membership);
  }
}

void Observation::close_position(bool ignores_case) {
  std::ranges::sort(given_, {},
                    [](const Given &each) { return std::pair(-each.membership, each.order); });
  if (most_ != 0 && given_.size() > most_) given_.resize(most_);
  for (const Given &each : given_) alternatives_.push_back({each.letter, each.membership});
  if (const double factor = model_.memberships().defaults().variant; factor > 0 || ignores_case) {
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
}

}  // namespace strlearn::fuzzy
