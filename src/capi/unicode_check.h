// Whether a model that was learned under another version of Unicode may answer differently here.
#pragma once

#include "capi/handles.h"

namespace strlearn::capi {

// The warning; empty if the versions agree, the file does not say, or it cannot matter.
std::string unicode_caveat(const Loaded &loaded);

}  // namespace strlearn::capi
