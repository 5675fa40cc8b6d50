#include "rules/query/editor.h"

#include <algorithm>
#include <cmath>

#include "text/letter_case.h"

namespace strlearn::rules {

void Outputs::add(std::initializer_list<std::string_view> parts, double score, Origin origin) {
  const size_t begin = buffer_.size();
  for (const std::string_view part : parts) buffer_ += part;
  entries_.push_back({begin, buffer_.size() - begin, score, origin});
}

void Outputs::extend_only(std::initializer_list<std::string_view> parts, const Entry &more) {
  for (const std::string_view part : parts) buffer_ += part;
  Entry &only = entries_.front();
  only = {0, buffer_.size(), only.score * more.score, std::max(only.origin, more.origin)};
}

void Outputs::keep_best(size_t top) {
  std::ranges::sort(entries_, {}, [](const Entry &each) {
    return std::tuple(-each.score, each.begin, each.size);
  });
  if (top != 0 && entries_.size() > top) entries_.resize(top);
}

Editor::Editor(const Model &model)
    : model_(model),
      rewriter_(model),
      normalizer_(model.set().conventions.unit, model.set().input_fold()) {
  if (model.ranker() != nullptr)
    ranking_.emplace(*model.ranker(), model.set().conventions.target_unit);
}

// A tagged word is not looked up in lower case, since its tag already tells a name from a noun.
const WholeWord *Editor::find_word(std::string_view input, Tags tags, bool is_tagged) {
  const RuleSet &set = model_.set();
  if (set.words.empty()) return nullptr;
  join_symbols(normalizer_.split(input), set.conventions.unit, joined_);
  input = joined_;
  uint32_t number = model_.words().find(set.texts.find(input), tags);
  if (number == kNoId && set.folds_words && !is_tagged) {
    text::to_lower(input, lower_);
    number = model_.words().find(set.texts.find(lower_), tags);
  }
  return number == kNoId ? nullptr : &set.words[number];
}

// The rules' own script is among those that are scored, so their output always has a place.
std::span<transducer::Decoder::Output> Editor::transduce(Ranking &ranking, size_t top) {
  ranking.coder.forget_added();
  ranking.source.clear();
  ranking.script.clear();
  for (size_t position = 0; position < rewriter_.size(); ++position) {
    ranking.source += ranking.coder.code(rewriter_.symbol(position));
    ranking.chunk.clear();
    ranking.coder.encode(rewriter_.chunk(position), ranking.chunk);
    const bool passes_through = rewriter_.chunk(position) == rewriter_.symbol(position) &&
                                !model_.ranker()->transducer.actions().knows(ranking.source.back());
    if (passes_through) {
      ranking.script.emplace_back(transducer::Operation::kCopy);
    } else {
      transducer::append_chunk(ranking.source.back(), ranking.chunk,
                               model_.ranker()->settings.may_copy != 0, ranking.script);
    }
  }
  ranking.script.emplace_back(transducer::Operation::kEnd);
  ranking.by_rules.clear();
  transducer::append_output(ranking.source, ranking.script, ranking.by_rules);
  ranking.decoder.start({ranking.source, ranking.tags});
  ranking.decoder.propose(ranking.script);
  ranking.decoder.search(top == 0 ? SIZE_MAX : top);
  return ranking.decoder.finish();
}

void Editor::add_ranked(Ranking &ranking, size_t top) {
  const Ranker &ranker = *model_.ranker();
  const std::span<transducer::Decoder::Output> found = transduce(ranking, top);
  for (auto &[word, log_score] : found) {
    if (word == ranking.by_rules) log_score += ranker.settings.rules_bonus;
    if (ranker.is_known(word)) log_score += ranker.settings.known_bonus;
  }
  const double best =
      std::ranges::max(found, {}, &transducer::Decoder::Output::log_score).log_score;
  double total = 0;
  for (const auto &[word, log_score] : found) total += std::exp(log_score - best);
  if (word_ != nullptr) total *= 2;
  for (const auto &[word, log_score] : found) {
    const std::string_view text = rewriter_.tidy(ranking.coder.decode(word, ranking.text));
    if (word_ != nullptr && text == outputs_.best()) continue;
    outputs_.add({text}, std::exp(log_score - best) / total,
                 word == ranking.by_rules ? Origin::kRules : Origin::kRanker);
  }
  outputs_.keep_best(top);
}

const Outputs &Editor::edit(std::string_view input, std::string_view tags, size_t top) {
  const bool is_tagged = model_.heeds(tags);
  const Tags known_tags = model_.find_tags(tags);
  outputs_.clear();
  word_ = find_word(input, known_tags, is_tagged);
  if (word_ != nullptr) outputs_.add({model_.set().texts[word_->output]}, 1, Origin::kRules);
  if (word_ != nullptr && (top == 1 || !ranking_)) return outputs_;
  rewriter_.rewrite(input, known_tags);
  if (ranking_ && rewriter_.size() > 0 && rewriter_.size() <= Ranker::kLongestInput) {
    const auto [pos, feats] = split_tags(is_tagged ? tags : "");
    hash_tags(pos, feats, ranking_->tags);
    add_ranked(*ranking_, top);
  } else if (word_ == nullptr) {
    outputs_.add({rewriter_.output()}, 1, Origin::kRules);
  }
  return outputs_;
}

}  // namespace strlearn::rules
