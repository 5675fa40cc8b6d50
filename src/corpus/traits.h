// What a file's format says about its records. Learners take their defaults from it.
#pragma once

#include <string>

namespace strlearn::corpus {

struct Traits {
  bool has_tokens = false;         // a sequence or a source is tokens between spaces
  bool has_target_tokens = false;  // and so is a target
  bool is_tagged = false;          // each token of a source has one of the target
  std::string conllu_column;       // that the targets come from; empty for other formats
};

}  // namespace strlearn::corpus
