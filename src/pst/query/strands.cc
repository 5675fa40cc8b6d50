#include "pst/query/strands.h"

namespace strlearn::pst {
namespace {

// The complement of an ambiguity code is another, so those stay as they are.
constexpr std::array<char, 256> kComplements = [] {
  std::array<char, 256> table{};
  for (size_t byte = 0; byte < table.size(); ++byte) table[byte] = static_cast<char>(byte);
  constexpr std::string_view kBases = "ACGTUacgtu";
  for (size_t base = 0; base < kBases.size(); ++base)
    table[static_cast<uint8_t>(kBases[base])] = "TGCAA"[base % 5];
  return table;
}();

}  // namespace

void BothStrands::pair_up(StringsView sequences, size_t begin, size_t end) {
  pairs_.truncate(0);
  for (size_t index = begin; index < end; ++index) {
    const std::string_view forward = sequences[index];
    reversed_.resize(forward.size());
    std::transform(forward.rbegin(), forward.rend(), reversed_.begin(),
                   [](char base) { return kComplements[static_cast<uint8_t>(base)]; });
    pairs_.add(forward);
    pairs_.add(reversed_);
  }
}

// The background is the mean of the two strands', so that log odds are the same from either.
void BothStrands::keep_likelier(std::span<const Tally> reverse) {
  ExactSum background;
  background.add((tallies_[0].background_bits.value() + reverse[0].background_bits.value()) / 2);
  for (size_t label = 0; label < tallies_.size(); ++label) {
    if (reverse[label].bits.value() >= tallies_[label].bits.value()) continue;
    tallies_[label] = reverse[label];
    tallies_[label].is_reversed = true;
  }
  tallies_[0].background_bits = background;
}

void BothStrands::score(Scorer &scorer, StringsView sequences, const Scorer::Take &take,
                        Monitor &monitor) {
  constexpr size_t kGroupBytes = size_t{8} << 20U;  // so that the copies stay small
  for (size_t begin = 0, end = 0; begin < sequences.size(); begin = end) {
    while (end < sequences.size() && sequences.joined(begin, end).size() < kGroupBytes) ++end;
    pair_up(sequences, begin, end);
    const auto take_strand = [&](size_t index, std::span<const Tally> tallies) {
      if (index % 2 == 0) return tallies_.assign(tallies.begin(), tallies.end());
      keep_likelier(tallies);
      take(begin + index / 2, tallies_);
    };
    scorer.score(pairs_.view(), std::cref(take_strand), monitor);
  }
}

}  // namespace strlearn::pst
