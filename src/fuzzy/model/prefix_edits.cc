#include "fuzzy/model/prefix_edits.h"

namespace strlearn::fuzzy {

PrefixEdits::PrefixEdits(const store::ModelFile &file, size_t letters) {
  if (!file.has("fuzzy.prefix_edits")) return;
  steps_ = file.array<PrefixStep>("fuzzy.prefixes");
  edits_ = file.array<PrefixEdit>("fuzzy.prefix_edits");
  store::require(std::max(steps_.size(), edits_.size()) < INT32_MAX, "fuzzy.prefixes");
  std::vector<size_t> lengths = {0};
  for (const auto &[parent, letter] : steps_) {
    store::require(parent < lengths.size() && lengths[parent] < kLongestWord && letter != 0 &&
                       letter <= letters && children_.find(parent, letter) == PairMap::kAbsent,
                   "fuzzy.prefixes");
    children_.set(parent, letter, static_cast<Prefix>(lengths.size()));
    lengths.push_back(lengths[parent] + 1);
  }
  has_edits_.resize(lengths.size());
  for (uint32_t place = 0; place < edits_.size(); ++place) {
    const auto &[edit, prefix] = edits_[place];
    store::require(prefix < lengths.size(), "fuzzy.prefix_edits");
    has_edits_[prefix] = true;
    if (kinds_.find(edit.observed, edit.intended) == PairMap::kAbsent)
      kinds_.set(edit.observed, edit.intended, place);
    places_.set(static_cast<Prefix>(prefix), kinds_.find(edit.observed, edit.intended), place);
  }
}

bool PrefixEdits::applies_to(std::span<const Letter> word) const {
  Prefix prefix = root();
  for (size_t length = 0; prefix != kOtherPrefix; prefix = after(prefix, word[length++])) {
    if (has_edits_[prefix]) return true;
    if (length == word.size()) break;
  }
  return false;
}

const Edit *PrefixEdits::find(Prefix prefix, Gram observed, Gram intended) const {
  const uint32_t place = places_.find(prefix, kinds_.find(observed, intended));
  return place == PairMap::kAbsent ? nullptr : &edits_[place].edit;
}

}  // namespace strlearn::fuzzy
