// The features were chosen on held-out parts of the training files of eight languages for
// inflection, and four for pronunciation. A small number in a hash only tells one kind of fact from
// another.

#include "transducer/features.h"

#include <algorithm>

#include "text/letter_case.h"

namespace strlearn::transducer {
namespace {

// The widest reach of a window, so that none needs a bounds check.
constexpr size_t kPadding = 5;
constexpr char32_t kBeforeSource = 0x0FFFFFFE;
constexpr char32_t kAfterSource = 0x0FFFFFFF;

enum LetterClass : uint8_t { kOutside, kVowel, kConsonant, kSeparator };

LetterClass class_of(char32_t symbol, WordView vowels) {
  if (symbol == ' ' || symbol == '-') return kSeparator;
  return std::ranges::binary_search(vowels, symbol) ? kVowel : kConsonant;
}

template <typename... Values>
constexpr Feature mix(Feature hash, Values... values) {
  ((hash = (hash ^ static_cast<uint64_t>(values)) * 0x9E3779B97F4A7C15U, hash ^= hash >> 29U), ...);
  return hash;
}

// Each kind of fact starts from its own hash.
template <typename... Values>
constexpr Feature fact(uint64_t kind, Values... values) {
  return mix(mix(0, kind), values...);
}

void bring_nearest(char32_t vowel, NearVowels &vowels) {
  if (vowel != vowels[0]) vowels = {vowel, vowels[0], vowel == vowels[1] ? vowels[2] : vowels[1]};
}

template <typename T, size_t Size>
void push_latest(T value, std::array<T, Size> &latest) {
  for (T &each : latest) std::swap(each, value);
}

}  // namespace

// The source around one position. Offset 0 is the symbol that is read next.
struct FeatureReader::Window {
  const char32_t *letters;
  const uint8_t *classes;

  Feature text(Feature hash, int left, int right) const {
    hash = mix(hash, 256 + 16 * left + right);
    for (int offset = -left; offset <= right; ++offset) hash = mix(hash, letters[offset]);
    return hash;
  }
  // Which of those symbols are vowels.
  Feature pattern(Feature hash, int left, int right) const {
    int bits = 512 + 16 * left + right;
    for (int offset = -left; offset <= right; ++offset) bits = 4 * bits + classes[offset];
    return mix(hash, bits);
  }
  // Which neighbours are the same letter twice.
  unsigned doubled() const {
    unsigned bits = 0;
    for (int offset = -2; offset < 2; ++offset)
      bits = 2 * bits + (letters[offset] == letters[offset + 1] ? 1 : 0);
    return bits;
  }
};

FeatureReader::Window FeatureReader::window_at(size_t position) const {
  return {&letters_[kPadding + position], &classes_[kPadding + position]};
}

void FeatureReader::start(const Input &input) {
  input_ = {input.source, input.tags.first(std::min(input.tags.size(), kMostTags)),
            input.hints.first(std::min(input.hints.size(), kMostHints))};
  tag_set_ = 0;
  for (const uint32_t tag : input.tags) tag_set_ += fact(1, tag);
  letters_.assign(kPadding, kBeforeSource);
  classes_.assign(kPadding, kOutside);
  for (const char32_t symbol : input.source) {
    letters_ += text::lower_symbol(symbol);
    classes_.push_back(class_of(letters_.back(), vowels_.of_source));
  }
  letters_.append(kPadding + 1, kAfterSource);
  classes_.resize(letters_.size(), kOutside);
  vowels_ahead_.assign(input.source.size() + 1, {});
  for (size_t position = input.source.size(); position-- > 0;) {
    const Window here = window_at(position);
    vowels_ahead_[position] = vowels_ahead_[position + 1];
    if (here.classes[0] == kVowel) bring_nearest(here.letters[0], vowels_ahead_[position]);
  }
  hint_starts_.clear();
  for (const Hint &hint : input_.hints) {
    hint_starts_.push_back(0);
    for (uint32_t index = 0; index < hint.script.size(); ++index) {
      if (!hint.script[index].inserts()) hint_starts_.push_back(index + 1);
    }
  }
}

Actions::Place FeatureReader::place(const History &history) const {
  const bool at_end = history.position == input_.source.size();
  return {at_end, !at_end && symbol_at(history.position) != window_at(history.position).letters[0],
          history.insertions < actions_.most_insertions(),
          !at_end && !actions_.knows(symbol_at(history.position))};
}

// Once other insertions were made, a hint proposes what it does with the source symbol.
Edit FeatureReader::proposed(size_t hint, const History &history) const {
  const uint32_t *starts = &hint_starts_[hint * (input_.source.size() + 2) + history.position];
  const bool is_left = ((history.left_here >> hint) & 1U) != 0;
  return input_.hints[hint].script[is_left ? starts[1] - 1 : starts[0] + history.insertions];
}

History FeatureReader::after(History history, Edit edit) const {
  for (size_t hint = 0; hint < input_.hints.size(); ++hint) {
    if (proposed(hint, history) != edit) history.left_here |= static_cast<uint8_t>(1U << hint);
  }
  history.left_ever |= history.left_here;
  if (edit.writes()) {
    const char32_t output = text::lower_symbol(edit.written(symbol_at(history.position)));
    const LetterClass its_class = class_of(output, vowels_.of_output);
    push_latest(output, history.outputs);
    history.vowel_pattern = 4 * history.vowel_pattern + its_class;
    if (its_class == kVowel) bring_nearest(output, history.vowels);
  }
  // What follows a capital is the same whether it was kept or not.
  history.last = edit.operation() == Operation::kLower ? Edit(Operation::kCopy) : edit;
  const char32_t read = edit.inserts() ? 0 : window_at(history.position).letters[0];
  push_latest(static_cast<uint32_t>(fact(2, history.last.bits(), read)), history.edits);
  if (history.last.operation() != Operation::kCopy)
    history.changes = static_cast<uint32_t>(fact(3, history.changes, history.edits[0]));
  if (edit.inserts()) {
    ++history.insertions;
    history.inserted = static_cast<uint32_t>(fact(4, history.inserted, edit.bits()));
  } else {
    ++history.position;
    history.insertions = history.inserted = history.left_here = 0;
  }
  return history;
}

// Crosses the features from `first` on with the whole set of tags, and the first `general` of those
// with each tag too, which is all that an unseen set has to go by.
void FeatureReader::cross_with_tags(size_t first, size_t general,
                                    std::vector<Feature> &features) const {
  const size_t end = features.size();
  for (size_t index = first; index < end && !input_.tags.empty(); ++index)
    features.push_back(mix(features[index], tag_set_));
  for (size_t index = first; index < first + general && input_.tags.size() > 1; ++index) {
    for (const uint32_t tag : input_.tags) features.push_back(mix(features[index], tag));
  }
}

// Whether a capital stays depends on the whole word: names keep theirs.
void FeatureReader::add_capital_features(size_t position, Feature seed,
                                         std::vector<Feature> &features) const {
  const size_t size = input_.source.size();
  const Window here = window_at(position);
  const bool has_another = position + 1 < size && symbol_at(position + 1) != here.letters[1];
  const Feature capital = mix(seed, 1, position == 0, position + 1 == size, has_another);
  features.push_back(capital);
  cross_with_tags(features.size() - 1, 1, features);
  features.push_back(mix(capital, std::min<size_t>(size, 7)));
  for (int reach = 0; reach <= 4; ++reach) {
    features.insert(features.end(), {here.text(capital, 0, reach), here.text(capital, reach + 1, 0),
                                     window_at(size).text(mix(capital, 1), reach + 1, 0),
                                     window_at(0).text(mix(capital, 2), 0, reach)});
  }
}

void FeatureReader::read_source(const History &history, std::vector<Feature> &features) const {
  const size_t size = input_.source.size();
  const Window here = window_at(history.position);
  const Window end = window_at(size);
  const Feature seed = fact(5, history.inserted);
  const size_t to_end = std::min<size_t>(size - history.position, 7);
  const size_t from_start = std::min<size_t>(history.position, 4);
  const char32_t *letters = here.letters;
  const uint8_t *classes = here.classes;
  const Feature letter = mix(seed, 2, letters[0]);
  features = {here.text(seed, 0, 0),
              here.text(seed, 0, 1),
              here.text(seed, 1, 0),
              here.text(seed, 2, 0),
              here.text(seed, 0, 2),
              here.text(seed, 3, 0),
              end.text(mix(seed, 3, to_end, from_start == 0), 2, 0)};
  if (!input_.tags.empty())
    features.insert(features.end(),
                    {mix(seed, 4, to_end, from_start == 0), here.pattern(seed, 2, 2)});
  const size_t general = features.size();
  features.insert(
      features.end(),
      {here.text(seed, 1, 1), here.text(seed, 0, 3), here.text(seed, 1, 2), here.text(seed, 2, 1),
       here.text(seed, 4, 0), here.pattern(letter, 3, 3), end.text(mix(letter, 1, to_end), 3, 0)});
  if (!input_.tags.empty())
    features.push_back(window_at(0).text(mix(seed, 5, to_end, from_start), 0, 1));
  cross_with_tags(0, general, features);
  features.insert(
      features.end(),
      {here.text(seed, 2, 2), here.text(seed, 0, 4), here.text(seed, 1, 3), here.text(seed, 3, 1),
       here.pattern(mix(letter, 2, from_start), 0, 5),
       here.pattern(mix(letter, 3, letters[1]), 1, 3),
       here.pattern(mix(seed, 6, here.doubled()), 1, 1),
       here.pattern(mix(letter, 4, here.doubled()), 1, 1),
       end.text(mix(letter, 5, to_end, from_start), 1, 0),
       // Windows with a gap, or with a class in place of a letter.
       mix(letter, 6, classes[1], letters[2]), mix(letter, 7, letters[2], letters[3]),
       mix(letter, 8, letters[-2], classes[-1]), mix(letter, 9, classes[1], classes[2]),
       mix(letter, 10, classes[-1], letters[1]), mix(letter, 11, letters[-1], classes[1]),
       mix(seed, 7, classes[0], letters[1], letters[2])});
  if (to_end > 0 && symbol_at(history.position) != letters[0])
    add_capital_features(history.position, seed, features);
}

// What an affix needs to know, when tags ask for one: what has been changed so far, and the vowels
// that it may have to agree with. Those of a prefix lie ahead.
void FeatureReader::add_affix_features(const History &history,
                                       std::vector<Feature> &features) const {
  const size_t to_end = std::min<size_t>(input_.source.size() - history.position, 5);
  const NearVowels &behind = history.vowels;
  const NearVowels &ahead = vowels_ahead_[history.position];
  const Feature inserted = fact(6, history.inserted, to_end == 0);
  const Feature inserting = fact(7, history.insertions > 0);
  const Feature output = mix(inserting, 1, history.outputs[0]);
  const size_t first = features.size();
  features.insert(features.end(), {mix(inserted, 1, behind[0]), fact(8, history.changes, to_end),
                                   mix(output, 1, behind[0]), mix(output, 2, ahead[0], to_end)});
  const size_t general = features.size() - first;
  features.push_back(fact(9, history.last.bits(), behind[0], to_end));
  cross_with_tags(first, general, features);
  features.insert(features.end(),
                  {mix(output, 3, behind[0], behind[1]), mix(output, 4, ahead[0], ahead[1]),
                   mix(inserting, 2, behind[0], behind[1], behind[2]),
                   mix(inserting, 3, ahead[0], ahead[1], ahead[2]), mix(inserted, 2, ahead[0])});
  for (size_t index = 0; index < behind.size(); ++index) {
    features.insert(features.end(),
                    {mix(inserting, 4, behind.at(index), index == 0),
                     mix(inserting, 5, ahead.at(index), index == 0, history.position == 0)});
  }
}

void FeatureReader::read_history(const History &history, std::vector<Feature> &features) const {
  const Window here = window_at(history.position);
  const char32_t letter = here.letters[0];
  const char32_t next = here.letters[1];
  const auto &edits = history.edits;
  const auto &outputs = history.outputs;
  const bool at_end = history.position == input_.source.size();
  const Feature inserted = fact(10, history.inserted, at_end);
  features = {fact(11, edits[0], at_end), fact(12, edits[0], edits[1], at_end),
              mix(inserted, 1, outputs[0], history.vowel_pattern % 16),
              fact(13, outputs[0], outputs[1], outputs[2], at_end)};
  const size_t general = features.size();
  // The joint n-grams of symbols and edits, which are all that Phonetisaurus has (Novak and others
  // 2016), here also with a look ahead.
  const Feature joint1 = fact(14, letter, edits[0]);
  const Feature joint2 = mix(joint1, 1, edits[1]);
  const Feature joint3 = mix(joint2, 1, edits[2]);
  features.insert(features.end(), {joint1, fact(15, outputs[0], outputs[1], letter),
                                   mix(inserted, 2, history.vowels[0], history.vowels[1], letter)});
  cross_with_tags(0, general, features);
  features.insert(features.end(),
                  {joint2, joint3, mix(joint3, 1, edits[3]), mix(joint1, 2, next),
                   mix(joint1, 3, next, here.letters[2]), mix(joint2, 2, next),
                   mix(joint3, 2, next), fact(16, outputs[0], outputs[1], at_end),
                   here.pattern(fact(17, history.vowels[0], letter), 0, 3),
                   fact(18, history.vowel_pattern % 256, letter, here.classes[1]),
                   fact(19, history.vowels[0], history.vowel_pattern % 64, letter, next)});
  if (!input_.tags.empty()) add_affix_features(history, features);
}

void FeatureReader::read_hints(const History &history, std::vector<Proposal> &proposals) const {
  const size_t to_end = std::min<size_t>(input_.source.size() - history.position, 5);
  const size_t from_start = std::min<size_t>(history.position, 3);
  const bool in_ending = to_end < 4;
  const bool is_inserting = history.insertions > 0;
  proposals.clear();
  for (size_t index = 0; index < input_.hints.size(); ++index) {
    const Hint &hint = input_.hints[index];
    const Edit edit = proposed(index, history);
    const Action action = actions_.find(edit);
    if (action == actions_.size()) continue;
    const Feature seed = fact(20, edit.operation(), (history.left_here >> index) & 1U);
    proposals.push_back(
        {action,
         {mix(seed, 1, (history.left_ever >> index) & 1U, to_end, from_start, input_.hints.size()),
          mix(seed, 2, hint.kind, to_end, is_inserting),
          mix(seed, 3, tag_set_, to_end, is_inserting),
          mix(seed, 4, hint.kind, tag_set_, in_ending, is_inserting),
          mix(seed, 5, hint.distance, in_ending, from_start),
          mix(seed, 6, action, symbol_at(history.position)),
          mix(seed, 7, action, hint.kind, history.inserted),
          mix(seed, 8, action, tag_set_, history.inserted)}});
  }
}

}  // namespace strlearn::transducer
