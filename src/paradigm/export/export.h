// Writes a paradigm model as text, JSON, pextract's format or a foma script. docs/paradigms.md
// describes each.
#pragma once

#include <array>

#include "base/output.h"
#include "paradigm/model/model.h"

namespace strlearn::paradigm {

inline constexpr std::array kExportOptions = {OptionSpec{.name = "to",
                                                         .type = OptionType::kChoice,
                                                         .fallback = "text",
                                                         .help = "The format to write",
                                                         .choices = "text|json|pextract|foma"}};

void export_model(const Model &model, const Options &options, Output &output);

}  // namespace strlearn::paradigm
