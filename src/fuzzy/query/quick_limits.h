// When the quick search stops. The limits follow from the model, so that one which expects many
// errors, such as those of children or of OCR, looks further than one of typing slips.
#pragma once

#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

struct QuickLimits {
  // After each index, a word convinces if it scores as a word of mean probability would with this
  // membership.
  double after_one;
  double after_two;
  // How long the trees are searched, as TreeWalk counts it.
  size_t steps;
};

QuickLimits quick_limits_of(const Model &model);

}  // namespace strlearn::fuzzy
