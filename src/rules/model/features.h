// What a token's spelling says about it.
#pragma once

#include <string>
#include <string_view>

#include "rules/model/rule_set.h"

namespace strlearn::rules {

// "Mid-1990s" has the lower form "mid-1990s", whose first and last characters are its affixes, and
// the shape "Xx-dx". Holds scratch memory, so each thread needs its own.
class Spelling {
 public:
  void read(std::string_view token);

  // For the attributes from kShape on. Empty for an affix longer than the token.
  std::string_view operator[](Attribute attribute) const;
  std::string_view lower() const { return lower_; }

 private:
  std::string lower_;
  std::string shape_;
};

// "seen", "shape", "suffix" or "prefix".
std::string_view feature_name(Attribute attribute);

}  // namespace strlearn::rules
