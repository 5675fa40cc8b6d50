#include "rules/model/model.h"

#include <algorithm>

namespace strlearn::rules {

Model::Model(const store::ModelFile &file) : Model(RuleSet(file)) {
  if (Ranker::is_in(file)) ranker_.emplace(file, set_.conventions);
}

Model::Model(RuleSet set)
    : set_(std::move(set)),
      index_(set_),
      words_(set_),
      no_tag_(set_.texts.find(kNoTag)),
      class_of_(set_.class_of_each()),
      entries_(set_.texts.size(), kNoId) {
  for (size_t index = index_of(Attribute::kShape); index < index_of(Attribute::kPos); ++index) {
    if (index_.uses(static_cast<Attribute>(index)))
      spelled_.push_back(static_cast<Attribute>(index));
  }
  for (size_t entry = 0; entry < set_.lexicon.size(); ++entry)
    entries_[set_.lexicon[entry].input] = static_cast<Id>(entry);
  Spelling spelling;
  for (const LexiconEntry &entry : set_.lexicon) {
    cells_.push_back(describe_input(set_.texts[entry.input], entry.input, spelling));
  }
}

Cell Model::describe_input(std::string_view input, Id text, Spelling &spelling) const {
  const Conventions &conventions = set_.conventions;
  Cell cell = kEdgeCell;
  cell[index_of(Attribute::kEdge)] = kNoId;
  cell[index_of(Attribute::kAny)] = 0;
  cell[index_of(Attribute::kInput)] = text;
  cell[index_of(Attribute::kInputClass)] = text == kNoId ? kNoId : class_of_[text];
  if (!spelled_.empty() || conventions.folds_case != 0) spelling.read(input);
  for (const Attribute attribute : spelled_) {
    const std::string_view value = spelling[attribute];
    if (!value.empty()) cell[index_of(attribute)] = set_.texts.find(value);
  }

  Id entry = text == kNoId ? kNoId : entries_[text];
  if (entry == kNoId && conventions.folds_case != 0) {
    const Id lower = set_.texts.find(spelling.lower());
    if (lower != kNoId) entry = entries_[lower];
  }
  if (entry == kNoId) {
    cell[index_of(Attribute::kSeen)] = set_.texts.find("");
    set_current(conventions.unknown != kNoId ? conventions.unknown : text, cell);
  } else {
    cell[index_of(Attribute::kSeen)] = set_.lexicon[entry].seen;
    set_current(set_.lexicon[entry].start, cell);
  }
  return cell;
}

bool Model::heeds(std::string_view tags) const {
  const std::string_view pos = split_tags(tags).first;
  const std::vector<Id> &listed = set_.parts_of_speech;
  return pos != kNoTag &&
         (listed.empty() || std::ranges::find(listed, set_.texts.find(pos)) != listed.end());
}

Tags Model::find_tags(std::string_view tags) const {
  if (!heeds(tags)) return {no_tag_, no_tag_};
  const auto [pos, feats] = split_tags(tags);
  return {set_.texts.find(pos), set_.texts.find(feats)};
}

void Model::require_tokens() const {
  if (set_.conventions.unit != text::Unit::kTokens && !set_.edits_each_token)
    throw Error(Status::kKind, "CoNLL-U needs a model whose unit is tokens");
}

store::Facts Model::describe() const {
  const Conventions &conventions = set_.conventions;
  const auto unit_name = [](text::Unit unit) {
    return std::string(choice_name(text::kUnitOption, static_cast<size_t>(unit)));
  };
  store::Facts facts = {{"rules", std::to_string(set_.rules.size())},
                        {"unit", unit_name(conventions.unit)},
                        {"target-unit", unit_name(conventions.target_unit)},
                        {"lexicon", std::to_string(set_.lexicon.size())},
                        {"classes", std::to_string(set_.classes.size())}};
  if (!set_.words.empty()) facts.emplace_back("words", std::to_string(set_.words.size()));
  if (set_.edits_each_token) facts.emplace_back("each-token", "on");
  if (ranker_) facts.emplace_back("ranker-weights", std::to_string(ranker_->transducer.size()));
  if (!set_.conllu_column.empty()) facts.emplace_back("column", set_.conllu_column);
  return facts;
}

}  // namespace strlearn::rules
