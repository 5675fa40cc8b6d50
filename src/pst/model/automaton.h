// A tree compiled for on-line scoring (Apostolico 1999, section 4).
//
// The state after each symbol is the longest suffix of the input that begins some context, so a
// symbol costs constant work however deep the tree is. Its forms trade size for speed.
#pragma once

#include <span>
#include <string_view>

#include "pst/model/costs.h"
#include "store/writer.h"

namespace strlearn::pst {

// Its meaning is the automaton's own, except that kRoot has read nothing.
using State = uint64_t;
inline constexpr State kRoot = 0;

class Automaton {
 public:
  Automaton() = default;
  Automaton(const Automaton &) = delete;
  Automaton &operator=(const Automaton &) = delete;
  virtual ~Automaton() = default;

  // Writes the cost of each symbol, and returns the state after the last. A gap costs nothing and
  // leads to the root.
  virtual State walk(State state, std::span<const Symbol> symbols, Cost *costs) const = 0;
  // Adds the sections that its constructor reads. It must outlive the writer.
  virtual void write(uint32_t part, store::Writer &writer) const = 0;

  virtual std::string_view form() const = 0;
  virtual size_t states() const = 0;

  State step(State state, Symbol symbol) const {
    Cost unused = 0;
    return walk(state, {&symbol, 1}, &unused);
  }
};

}  // namespace strlearn::pst
