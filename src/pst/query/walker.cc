#include "pst/query/walker.h"

#include <utility>

#include "base/cpu.h"
#include "pst/model/lanes.h"

namespace strlearn::pst {

// One tree is fastest with a buffer that stays in the cache. With many, the buffer is longer, so
// that each tree is brought into the cache less often.
Walker::Walker(const Model &model, std::span<const Model::Class> classes, bool counts_unknown)
    : model_(model),
      classes_(classes),
      counts_unknown_(counts_unknown),
      capacity_(classes.size() == 1 ? kRun : 32 * kRun),
      kernels_(cost_kernels(has_avx2())),
      splitter_(model.alphabet().split_unit()),
      states_(classes.size()) {}

void Walker::start(std::span<const State> states) {
  std::ranges::copy(states, states_.begin());
  size_ = 0;
  spans_.clear();
}

std::span<Symbol> Walker::claim(size_t count, Tally *tallies) {
  if (size_ == capacity_) flush();
  const size_t end = std::min(capacity_, size_ + count);
  if (end > symbols_.size()) symbols_.resize(std::min(capacity_, 2 * end));
  if (!spans_.empty() && spans_.back().tallies == tallies && spans_.back().end == size_) {
    spans_.back().end = end;
  } else if (tallies != nullptr) {
    spans_.push_back({tallies, size_, end});
  }
  const size_t begin = std::exchange(size_, end);
  return {&symbols_[begin], end - begin};
}

void Walker::add(std::string_view text, Tally *tallies) {
  const text::Alphabet &alphabet = model_.alphabet();
  while (!text.empty()) {
    const size_t cut =
        text.size() <= kRun ? text.size() : text::next_safe_cut(alphabet.split_unit(), text, kRun);
    std::string_view block = text.substr(0, cut);
    text.remove_prefix(cut);
    if (alphabet.is_bytewise(block)) {
      while (!block.empty()) {
        const std::span<Symbol> room = claim(block.size(), tallies);
        alphabet.bytes().map(block.substr(0, room.size()), room.data());
        block.remove_prefix(room.size());
      }
      continue;
    }
    for (auto units = splitter_.split(block); !units.empty();) {
      const std::span<Symbol> room = claim(units.size(), tallies);
      for (size_t index = 0; index < room.size(); ++index)
        room[index] = alphabet.find(units[index]);
      units = units.subspan(room.size());
    }
  }
}

void Walker::end_sequence(Tally *tallies) {
  const bool boundaries = model_.outcomes().boundaries();
  claim(1, boundaries ? tallies : nullptr).front() = boundaries ? kBoundary : kGap;
}

void Walker::flush() {
  ensure_size(costs_, symbols_.size());
  const std::span<const Symbol> symbols(symbols_.data(), size_);
  for (size_t index = 0; index < classes_.size(); ++index) {
    states_[index] = classes_[index].automaton->walk(states_[index], symbols, costs_.data());
    for (const Span &span : spans_) {
      span.tallies[index].add(symbols.subspan(span.begin, span.end - span.begin),
                              &costs_[span.begin], kernels_);
    }
  }
  for (const Span &span : counts_unknown_ ? std::span(spans_) : std::span<Span>()) {
    uint32_t unknown = 0;  // as narrow as a symbol, so that the loop is vectorised well
    for (const Symbol symbol : symbols.subspan(span.begin, span.end - span.begin))
      unknown += symbol == kUnknown ? 1 : 0;
    span.tallies[0].unknown += unknown;
  }
  size_ = 0;
  spans_.clear();
}

}  // namespace strlearn::pst
