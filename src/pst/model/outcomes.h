// What a model's distributions range over, and how they reach symbols that a context never saw.
#pragma once

#include "base/options.h"
#include "text/alphabet.h"

namespace strlearn::pst {

enum class Smoothing : uint8_t { kKneserNey, kFloor };

inline constexpr OptionSpec kSmoothingOption = {
    .name = "smoothing",
    .type = OptionType::kChoice,
    .fallback = "kneser-ney",
    .help = "Interpolate with shorter contexts, or give every symbol at least gamma-min",
    .choices = "kneser-ney|floor"};

// The letters; the end marker if there are boundaries; and the unknown symbol, unless the alphabet
// is declared or the floor, by its definition, leaves no room for it. An unknown symbol is scored
// like a letter never seen, whether or not it is an outcome.
class Outcomes {
 public:
  Outcomes() = default;
  Outcomes(const text::Alphabet &alphabet, bool boundaries, Smoothing smoothing)
      : width_(alphabet.width()),
        boundaries_(boundaries),
        interpolates_(smoothing == Smoothing::kKneserNey),
        has_unknown_(interpolates_ && !alphabet.is_declared()) {}

  Symbol width() const { return width_; }
  bool boundaries() const { return boundaries_; }
  // Whether a context backs off to its suffix. If not, and from the root, it backs off to
  // uniform().
  bool interpolates() const { return interpolates_; }

  bool contains(Symbol symbol) const {
    if (symbol >= kFirstLetter) return symbol < width_;
    return (symbol == kBoundary && boundaries_) || (symbol == kUnknown && has_unknown_);
  }
  size_t size() const {
    return width_ - kFirstLetter + (boundaries_ ? 1 : 0) + (has_unknown_ ? 1 : 0);
  }
  double uniform() const { return 1 / static_cast<double>(size()); }

 private:
  Symbol width_ = kFirstLetter;
  bool boundaries_ = false;
  bool interpolates_ = false;
  bool has_unknown_ = false;
};

}  // namespace strlearn::pst
