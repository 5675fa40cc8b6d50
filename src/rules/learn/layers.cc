#include "rules/learn/layers.h"

#include <xxhash.h>

#include <algorithm>

#include "rules/learn/lexicon.h"
#include "rules/model/features.h"
#include "text/escape.h"

namespace strlearn::rules {

Layers::Layers(const Examples &examples, const Parameters &parameters, RuleSet &set)
    : set_(set), first_target_(1, 0) {
  const Lexicon lexicon(examples, parameters, set);
  add_edge(parameters.boundaries);
  for (size_t source = 0; source < examples.sources.size(); ++source) {
    const auto pairs = examples.pairs_of(source);
    for (size_t index = 0; index < examples.sources[source].size(); ++index) {
      inputs_.push_back(examples.sources[source][index]);
      const auto [input, start, seen] = lexicon.view(inputs_.back(), source);
      const Cell values = {start, kNoId, input, kNoId, kNoId, 0, seen};
      for (size_t column = 0; column <= index_of(Attribute::kSeen); ++column)
        columns_.at(column).push_back(values.at(column));
      add_targets(pairs, index);
    }
    add_edge(parameters.boundaries);
  }
  if (parameters.tagging) {
    add_features(set);
    hide_private_features();
  }
  if (!examples.tags.empty()) add_tags(examples);
  if (parameters.wildcards) frames_ = {{set.texts.add(""), set.texts.add("")}};

  class_values_ = set.class_of_each();
  for (Id text = 0; text < class_values_.size(); ++text) {
    if (class_values_[text] == kNoId) class_values_[text] = static_cast<Id>(classes()) + text;
  }
  for (size_t position = 0; position < size(); ++position) {
    if (inputs_[position] == kNoId) continue;
    set_current(position, current(position));
    const Id input = column(Attribute::kInput)[position];
    if (input != kNoId) columns_[index_of(Attribute::kInputClass)][position] = class_values_[input];
  }
}

void Layers::add_edge(bool boundaries) {
  for (size_t column = 0; column <= index_of(Attribute::kSeen); ++column)
    columns_.at(column).push_back(kNoId);
  if (boundaries) columns_[index_of(Attribute::kEdge)].back() = 0;
  inputs_.push_back(kNoId);
  add_targets({}, 0);
}

void Layers::add_targets(std::span<const Examples::Pair> pairs, size_t index) {
  int32_t total = 0;
  for (const Examples::Pair &pair : pairs) {
    const Id chunk = pair.target[index];
    const auto known = std::ranges::find(targets_.begin() + first_target_.back(), targets_.end(),
                                         chunk, &Target::chunk);
    (known != targets_.end() ? *known : targets_.emplace_back(Target{chunk, 0})).weight +=
        pair.weight;
    total += pair.weight;
  }
  first_target_.push_back(static_cast<uint32_t>(targets_.size()));
  weights_.push_back({0, total});
  errors_ += total;
}

// An untagged word has no features to test.
void Layers::add_tags(const Examples &examples) {
  Array<Id> &pos = columns_[index_of(Attribute::kPos)];
  Array<Id> &feats = columns_[index_of(Attribute::kFeats)];
  pos.assign(size(), kNoId);
  feats.assign(size(), kNoId);
  const Id no_tag = set_.texts.find(kNoTag);
  size_t position = 1;
  for (size_t source = 0; source < examples.sources.size(); ++source, ++position) {
    const Tags tags = examples.tags[source];
    for (size_t left = examples.sources[source].size(); left > 0; --left, ++position) {
      pos[position] = tags.pos;
      if (tags.pos != no_tag) feats[position] = tags.feats;
    }
  }
}

void Layers::add_features(RuleSet &set) {
  constexpr size_t kFirst = index_of(Attribute::kShape);
  constexpr size_t kEnd = index_of(Attribute::kPos);
  for (size_t column = kFirst; column < kEnd; ++column) columns_.at(column).assign(size(), kNoId);
  std::vector<size_t> first_places(set.texts.size(), 0);
  Spelling spelling;
  for (size_t position = 0; position < size(); ++position) {
    const Id input = inputs_[position];
    if (input == kNoId) continue;
    if (const size_t first = first_places[input]; first != 0) {
      for (size_t column = kFirst; column < kEnd; ++column)
        columns_.at(column)[position] = columns_.at(column)[first];
      continue;
    }
    first_places[input] = position;
    spelling.read(set.texts[input]);
    for (size_t column = kFirst; column < kEnd; ++column) {
      const std::string_view value = spelling[static_cast<Attribute>(column)];
      if (!value.empty()) columns_.at(column)[position] = set.texts.add(value);
    }
  }
}

// A feature of just one word says no more than the word does, and would be searched all over again.
void Layers::hide_private_features() {
  constexpr Id kShared = kNoId - 1;
  for (Array<Id> &values : std::span(columns_).subspan(index_of(Attribute::kSeen))) {
    if (values.empty()) continue;
    std::vector<Id> owners(set_.texts.size(), kNoId);
    for (size_t position = 0; position < size(); ++position) {
      if (values[position] == kNoId) continue;
      Id &owner = owners[values[position]];
      owner = owner == kNoId || owner == inputs_[position] ? inputs_[position] : kShared;
    }
    for (Id &value : values) value = value != kNoId && owners[value] == kShared ? value : kNoId;
  }
}

int32_t Layers::weight_of(size_t position, Id chunk) const {
  const std::span<const Target> all = targets(position);
  const auto found = std::ranges::find(all, chunk, &Target::chunk);
  return found != all.end() ? found->weight : 0;
}

void Layers::set_current(size_t position, Id chunk) {
  columns_[index_of(Attribute::kCurrent)][position] = chunk;
  columns_[index_of(Attribute::kClass)][position] = class_values_[chunk];
  const int32_t correct = weight_of(position, chunk);
  errors_ += std::exchange(weights_[position].correct, correct) - correct;
}

uint64_t Layers::fingerprint(size_t position) const {
  Cell cell{};
  for (size_t column = 0; column < kAttributes; ++column) {
    if (!columns_.at(column).empty()) cell.at(column) = columns_.at(column)[position];
  }
  const std::span<const Target> own = targets(position);
  return XXH3_64bits_withSeed(own.data(), own.size_bytes(), XXH3_64bits(cell.data(), sizeof cell));
}

Id Layers::add_chunk(std::string_view text) {
  const Id chunk = set_.texts.add(text);
  while (class_values_.size() < set_.texts.size())
    class_values_.push_back(static_cast<Id>(values()));
  return chunk;
}

bool Layers::add_frame(FrameIds frame) {
  if (std::ranges::find(frames_, frame) != frames_.end()) return false;
  frames_.push_back(frame);
  return true;
}

Test Layers::as_rule_test(Test test) const {
  if (!is_class(test.attribute) || test.value < classes()) return test;
  return {test.offset,
          test.attribute == Attribute::kClass ? Attribute::kCurrent : Attribute::kInput,
          test.value - static_cast<Id>(classes())};
}

bool Layers::holds(const Test &test, size_t position) const {
  // An offset that leaves the text wraps round to a huge place.
  const size_t place = position + static_cast<size_t>(test.offset);
  return place < size() && column(test.attribute)[place] == test.value;
}

std::string Layers::example(size_t position, size_t reach) const {
  size_t begin = position;
  size_t end = position + 1;
  while (position - begin < reach && inputs_[begin - 1] != kNoId) --begin;
  while (end - position <= reach && inputs_[end] != kNoId) ++end;
  const std::string_view input_joint = set_.conventions.unit == text::Unit::kTokens ? " " : "";
  std::string source;
  std::string target;
  for (size_t place = begin; place < end; ++place) {
    source.append(source.empty() ? "" : input_joint).append(set_.texts[inputs_[place]]);
    const std::string_view chunk =
        set_.texts[std::ranges::max(targets(place), {}, &Target::weight).chunk];
    target.append(target.empty() || chunk.empty() ? "" : set_.joint()).append(chunk);
  }
  return '"' + text::printable(source) + "\" > \"" + text::printable(target) + '"';
}

}  // namespace strlearn::rules
