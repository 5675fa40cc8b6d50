// Records that cannot be used: counted, and reported with their lines in a message for each cause.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "base/monitor.h"
#include "base/number_list.h"

namespace strlearn::input {

// A record from memory has no file, and its number for a line.
struct Place {
  std::string_view file;
  uint64_t line;
};

class Skips {
 public:
  explicit Skips(std::string_view noun) : noun_(noun) {}

  // The cause follows the noun: "skipped 2 pairs of unequal length". Both texts must outlive this.
  void add(std::string_view cause, Place place);
  uint64_t count() const { return count_; }

  // Warns of each cause; or if there are skips and nothing else, throws kData with the same text.
  void report(const Monitor &monitor, bool has_others) const;

 private:
  std::string describe(std::string_view file, std::string_view cause,
                       const NumberList &lines) const;

  std::string_view noun_;
  std::map<std::pair<std::string_view, std::string_view>, NumberList> groups_;  // by file and cause
  uint64_t count_ = 0;
};

}  // namespace strlearn::input
