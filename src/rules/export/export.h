// Writes a rule model as text, JSON or a foma script. docs/rule-syntax.md describes each.
#pragma once

#include <array>

#include "base/output.h"
#include "rules/model/model.h"

namespace strlearn::rules {

inline constexpr std::array kExportOptions = {OptionSpec{.name = "to",
                                                         .type = OptionType::kChoice,
                                                         .fallback = "text",
                                                         .help = "The format to write",
                                                         .choices = "text|json|foma"}};

void export_model(const Model &model, const Options &options, Output &output);

void write_foma(const Model &model, Output &output);

}  // namespace strlearn::rules
