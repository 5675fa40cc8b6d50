// Writes a fuzzy dictionary's memberships and words, as text or JSON.
#pragma once

#include <array>

#include "base/output.h"
#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

inline constexpr std::array kExportOptions = {OptionSpec{.name = "to",
                                                         .type = OptionType::kChoice,
                                                         .fallback = "text",
                                                         .help = "The format to write",
                                                         .choices = "text|json"}};

void export_model(const Model &model, const Options &options, Output &output);

}  // namespace strlearn::fuzzy
