// The work that one table may take. Counted in steps, so results do not depend on the machine.
#pragma once

#include <cstdint>

namespace strlearn::paradigm {

class Budget {
 public:
  explicit Budget(uint64_t steps) : left_(static_cast<int64_t>(steps)) {}

  // Returns whether any is left.
  bool spend(uint64_t steps) { return (left_ -= static_cast<int64_t>(steps)) >= 0; }
  bool is_spent() const { return left_ < 0; }

 private:
  int64_t left_;
};

}  // namespace strlearn::paradigm
