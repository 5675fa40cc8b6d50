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

  // For the attributes from kShape to kPrefix4. Empty for an affix longer than the token.
  std::string_view operator[](Attribute attribute) const;
  std::string_view lower() const { return lower_; }

 private:
  std::string lower_;
  std::string shape_;
};

// The two parts of a word's tags, such as "VERB|Mood=Ind|Tense=Past": its part of speech, and the
// rest. Each is kNoTag if it is missing.
std::pair<std::string_view, std::string_view> split_tags(std::string_view tags);

// "seen", "shape", "suffix", "prefix", "pos" or "feats".
std::string_view feature_name(Attribute attribute);

}  // namespace strlearn::rules
