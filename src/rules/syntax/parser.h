// Reads the text that the export writes, or that a person does. See docs/rule-syntax.md.
#pragma once

#include "rules/model/rule_set.h"

namespace strlearn::rules {

inline constexpr OptionSpec kTargetUnitOption = {
    .name = "target-unit",
    .type = OptionType::kChoice,
    .fallback = "",
    .help = "What an output symbol is. Default: as unit",
    .choices = text::kUnitOption.choices};

// For a text that does not state its units.
inline constexpr std::array kCompileOptions = {text::kUnitOption, kTargetUnitOption};

// Throws kData, naming the line and column.
RuleSet parse_rules(std::string_view text, const Options &options);

}  // namespace strlearn::rules
