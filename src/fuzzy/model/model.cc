#include "fuzzy/model/model.h"

#include <algorithm>
#include <cmath>

#include "base/format.h"
#include "base/utf8.h"

namespace strlearn::fuzzy {
namespace {

bool is_share(double value) { return value >= 0 && value <= 1; }

}  // namespace

uint8_t rarity_of(double own, double highest) {
  return static_cast<uint8_t>(std::min(std::log(highest / own) * kRarityPerNat, double{UINT8_MAX}));
}

int32_t sole_character(std::string_view symbol) {
  if (symbol.empty()) return 0;
  const Decoded first = decode_utf8(symbol);
  return first.length == symbol.size() ? first.code_point : 0;
}

Model::Model(const store::ModelFile &file)
    : summary_(file.value<Summary>("fuzzy.summary")),
      memberships_(summary_.defaults, file.array<Edit>("fuzzy.edits")),
      prefix_edits_(file, file.strings("fuzzy.letters").size()),
      words_(file.strings("fuzzy.words")),
      counts_(file.array<uint64_t>("fuzzy.counts")),
      trees_{file.array<Node>("fuzzy.tree", 0), file.array<Node>("fuzzy.tree", 1)} {
  const auto &[match, substitute, extra, missing, transpose, start, variant] = summary_.defaults;
  store::require(std::ranges::all_of(std::array{match, substitute, extra, missing, transpose, start,
                                                variant, summary_.prior_weight / 10},
                                     is_share) &&
                     summary_.unit <= static_cast<uint64_t>(text::Unit::kTokens),
                 "fuzzy.summary");
  read_letters(file.strings("fuzzy.letters"));
  store::require(std::ranges::is_sorted(memberships_.edits(), {}, &Edit::observed), "fuzzy.edits");
  for (const Edit &edit : memberships_.edits()) check_edit(edit, "fuzzy.edits");
  for (const PrefixEdit &each : prefix_edits_.edits()) check_edit(each.edit, "fuzzy.prefix_edits");
  edit_costs_ = EditCosts(memberships_, prefix_edits_.edits(), letters());
  edit_matrix_ = EditMatrix(memberships_, letters());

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

void Model::read_letters(StringsView names) {
  for (size_t index = 0; index < names.size(); ++index)
    store::require(letters_.add(names[index]) == index && index + 1 < kForeign, "fuzzy.letters");
  for (size_t byte = 0; byte < ascii_letters_.size(); ++byte)
    ascii_letters_[byte] = find_letter(std::string(1, static_cast<char>(byte)));
}

void Model::check_edit(const Edit &edit, std::string_view section) const {
  const auto is_gram = [&](Gram gram) {
    return std::max(first_of(gram), last_of(gram)) <= letters() &&
           (last_of(gram) != 0 || gram == 0);
  };
  const auto &[observed, intended, membership] = edit;
  const bool has_shape = std::min(observed, intended) != 0 || first_of(observed | intended) == 0;
  store::require(is_gram(observed) && is_gram(intended) && observed != intended && has_shape &&
                     is_share(membership),
                 section);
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

bool Model::splits_into_ascii(std::string_view text) const {
  // A carriage return and a line feed are one grapheme.
  return unit() != text::Unit::kTokens && is_ascii(text) &&
         (unit() != text::Unit::kGraphemes || text.find('\r') == std::string_view::npos);
}

void Model::spell(std::string_view text, text::Splitter &splitter,
                  std::vector<Letter> &letters) const {
  if (splits_into_ascii(text)) {
    letters.resize(text.size());
    std::ranges::transform(text, letters.begin(), [&](char byte) { return find_ascii(byte); });
    return;
  }
  letters.clear();
  for (const std::string_view unit : splitter.split(text)) letters.push_back(find_letter(unit));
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
  store::Facts facts = {
      {"words", std::to_string(words_.size())},
      {"unit", std::string(choice_name(text::kUnitOption, static_cast<size_t>(unit())))},
      {"alphabet-size", std::to_string(letters())},
      {"edits", std::to_string(memberships_.edits().size())},
      {"prior-weight", format_exact(prior_weight())}};
  if (const size_t count = prefix_edits_.edits().size(); count > 0)
    facts.emplace_back("prefix-edits", std::to_string(count));
  return facts;
}

}  // namespace strlearn::fuzzy
