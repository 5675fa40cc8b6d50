#include "fuzzy/model/edit_costs.h"

namespace strlearn::fuzzy {

EditCosts::EditCosts(const Memberships &memberships, std::span<const PrefixEdit> prefix_edits,
                     size_t letters)
    : layout_(letters) {
  missing_.fill(kNever);
  for (size_t number = 1; number <= letters; ++number) {
    const auto letter = static_cast<Letter>(number);
    uint8_t &least = missing_.at(group_of(letter));
    least = std::min(least, cost_of(memberships.of(0, letter)));
  }
  for (const Edit &edit : memberships.edits()) add(edit);
  for (const PrefixEdit &each : prefix_edits) add(each.edit);
  for (Listed &listed : lists_) {
    for (std::vector<Entry> *entries : {&listed.entries, &listed.tree_entries}) {
      std::ranges::sort(*entries, {},
                        [](const Entry &entry) { return std::pair(entry.row, entry.cost); });
      entries->erase(std::ranges::unique(*entries, {}, &Entry::row).begin(), entries->end());
    }
  }
}

void EditCosts::add(const Edit &edit) {
  const uint8_t cost = cost_of(edit.membership);
  if (edit.observed == 0) {
    uint8_t &least = missing_.at(group_of(last_of(edit.intended)));
    least = std::min(least, cost);
    return;
  }
  if (places_.find(edit.observed, 0) == PairMap::kAbsent) {
    places_.set(edit.observed, 0, static_cast<uint32_t>(lists_.size()));
    lists_.emplace_back();
  }
  Listed &listed = lists_[places_.find(edit.observed, 0)];
  const bool reads_two = first_of(edit.observed) != 0;
  const auto add_row = [&](std::vector<Entry> &entries, size_t row) {
    entries.push_back({static_cast<uint16_t>(row + (reads_two ? 1 : 0)), cost});
  };
  const size_t first = group_of(first_of(edit.intended));
  const size_t last = group_of(last_of(edit.intended));
  if (first != 0) {
    add_row(listed.entries, layout_.of_pair(first, last));
    add_row(listed.tree_entries, RowLayout::of_letter(first, RowLayout::kOrFirst));
    add_row(listed.tree_entries, RowLayout::of_letter(last, RowLayout::kOrLast));
  } else {
    add_row(listed.entries,
            last == 0 ? RowLayout::kExtra : RowLayout::of_letter(last, RowLayout::kAlone));
  }

  const uint32_t bits = bit_of(first_of(edit.intended)) | bit_of(last_of(edit.intended));
  const std::array<bool, 2> lacks = {reads_two && (bits & bit_of(first_of(edit.observed))) == 0,
                                     (bits & bit_of(last_of(edit.observed))) == 0};
  const auto share = static_cast<uint8_t>(lacks[0] && lacks[1] ? cost / 2 : cost);
  for (size_t side = 0; side < 2; ++side) {
    if (lacks.at(side)) listed.unmatched.at(side) = std::min(listed.unmatched.at(side), share);
  }
}

}  // namespace strlearn::fuzzy
