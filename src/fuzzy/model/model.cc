#include "fuzzy/model/model.h"

#include <algorithm>

#include "base/format.h"
#include "base/utf8.h"

namespace strlearn::fuzzy {

Model::Model(const store::ModelFile &file)
    : summary_(file.value<Summary>("fuzzy.summary")),
      memberships_(summary_.defaults, file.array<Edit>("fuzzy.edits")),
      words_(file.strings("fuzzy.words")),
      counts_(file.array<uint64_t>("fuzzy.counts")),
      trees_{file.array<Node>("fuzzy.tree", 0), file.array<Node>("fuzzy.tree", 1)} {
  const auto is_share = [](double value) { return value >= 0 && value <= 1; };
  const auto &[match, substitute, extra, missing, transpose, start, variant] = summary_.defaults;
  store::require(std::ranges::all_of(std::array{match, substitute, extra, missing, transpose, start,
                                                variant, summary_.prior_weight / 10},
                                     is_share) &&
                     summary_.unit <= static_cast<uint64_t>(text::Unit::kTokens),
                 "fuzzy.summary");
  const StringsView names = file.strings("fuzzy.letters");
  for (size_t index = 0; index < names.size(); ++index)
    store::require(letters_.add(names[index]) == index && index + 1 < kForeign, "fuzzy.letters");
  const auto is_gram = [&](Gram gram) {
    return std::max(first_of(gram), last_of(gram)) <= letters() &&
           (last_of(gram) != 0 || gram == 0);
  };
  store::require(std::ranges::is_sorted(memberships_.edits(), {}, &Edit::observed), "fuzzy.edits");
  for (const auto &[observed, intended, membership] : memberships_.edits()) {
    const bool has_shape = std::min(observed, intended) != 0 || first_of(observed | intended) == 0;
    store::require(is_gram(observed) && is_gram(intended) && observed != intended && has_shape &&
                       is_share(membership),
                   "fuzzy.edits");
  }
  edit_costs_ = EditCosts(memberships_, letters());

  const std::string_view all = words_.joined();
  store::require(!counts_.empty() && counts_.size() == words_.size() &&
                     (unit() == text::Unit::kBytes || valid_utf8_prefix(all) == all.size()),
                 "fuzzy.words");
  for (const uint64_t count : counts_) total_ += static_cast<double>(std::max<uint64_t>(count, 1));
  highest_ =
      probability(static_cast<uint32_t>(std::ranges::max_element(counts_) - counts_.begin()));
  for (const Node &node : trees_[0]) rarest_ = std::max(rarest_, node.rarity);
  for (const std::span<const Node> each : trees_) check_tree(each);
}

// Each list must belong to exactly one node before it, and no path be longer than a word may be.
void Model::check_tree(std::span<const Node> tree) const {
  store::require(!tree.empty() && tree.back().is_last(), "fuzzy.tree");
  const auto end_of_list = [&](size_t place) {
    const size_t first = place;
    while (!tree[place].is_last()) ++place;
    store::require(place - first <= letters(), "fuzzy.tree");
    return place + 1;
  };
  size_t claimed = end_of_list(0);
  size_t level_end = claimed;
  size_t depth = 1;
  for (size_t place = 0; place < tree.size(); ++place) {
    if (place == level_end) ++depth;
    if (place == level_end) level_end = claimed;
    const Node &node = tree[place];
    const bool leads_on = node.letter != 0 && node.next == claimed && claimed < tree.size();
    store::require((node.is_leaf() ? node.next < words_.size() : leads_on) && place < claimed &&
                       node.letter <= letters() && depth <= kLongestWord + 1,
                   "fuzzy.tree");
    if (!node.is_leaf()) claimed = end_of_list(claimed);
  }
}

uint32_t Model::find_word(std::span<const Letter> letters) const {
  uint32_t place = 0;
  for (size_t index = 0;; ++index) {
    const Letter wanted = index < letters.size() ? letters[index] : 0;
    for (; trees_[0][place].letter != wanted; ++place) {
      if (trees_[0][place].is_last()) return kNoWord;
    }
    const Node &node = trees_[0][place];
    if (node.is_leaf()) return index + 1 >= letters.size() ? node.next : kNoWord;
    place = node.next;
  }
}

store::Facts Model::describe() const {
  return {{"words", std::to_string(words_.size())},
          {"unit", std::string(choice_name(text::kUnitOption, static_cast<size_t>(unit())))},
          {"alphabet-size", std::to_string(letters())},
          {"edits", std::to_string(memberships_.edits().size())},
          {"prior-weight", format_exact(prior_weight())}};
}

}  // namespace strlearn::fuzzy
