#include "prose/lexicon.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/scan.h"
#include "prose/words.h"
#include "text/letter_case.h"

namespace strlearn::prose {

Lexicon::Lexicon(size_t entries) {
  keys_.reserve(entries);
  forms_.reserve(entries);
}

void Lexicon::add_form(std::string_view key, const Stored &entry, text::CaseFolder &folder) {
  const uint32_t number = keys_.add(key);
  if (number < forms_.size()) {
    Stored &stored = forms_[number];
    stored.probability += entry.probability;
    if (entry.highest > stored.highest) stored.spelling = entry.spelling;
    stored.highest = std::max(stored.highest, entry.highest);
    return;
  }
  forms_.push_back(entry);
  longest_key_ = std::max(longest_key_, key.size());
  for (size_t place = 0; place < key.size();) {
    const auto [character, length] = character_at(key, place);
    const auto letter = static_cast<size_t>(length == 1 ? character : text::base_of(character));
    if (letter >= letters_.size()) letters_.resize(letter + 1);
    letters_[letter] = true;
    place += length;
  }
  if (is_ascii(key) && key.find('\'') == std::string_view::npos) return;
  dotless_ += key.find("ı") != std::string_view::npos ? 1U : 0U;
  const std::string_view skeleton = folder.skeleton(key);
  if (skeleton == key) return;
  const uint32_t place = skeletons_.add(skeleton);
  first_variants_.resize(skeletons_.size(), kNoForm);
  forms_.back().next_variant = std::exchange(first_variants_[place], number);
}

void Lexicon::add(std::string_view spelling, double probability, text::CaseFolder &folder) {
  least_probability_ = std::min(least_probability_, probability);
  const float own = std::max(static_cast<float>(probability), std::numeric_limits<float>::min());
  const std::string_view key = folder.key(spelling);
  add_form(key, {spelling, probability, own, kNoForm}, folder);
  if (key == spelling && std::ranges::all_of(key, is_lower)) return;
  has_names_ = has_names_ || text::case_pattern_of(spelling) != text::CasePattern::kLower;
  for (Range part = next_word(spelling, 0); !part.is_empty();
       part = next_word(spelling, part.end)) {
    const Stored stored = {part.of(spelling), probability, 0, kNoForm};
    if (stored.spelling.size() < spelling.size())
      add_form(folder.key(stored.spelling), stored, folder);
    // In Turkish, "Irmak" is the name of "ırmak".
    if (stored.spelling.find('I') != std::string_view::npos)
      add_form(folder.key(folder.lower(stored.spelling, true)), stored, folder);
  }
}

}  // namespace strlearn::prose
