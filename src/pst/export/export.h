// Writes a sequence model as text, JSON, Graphviz or ARPA. docs/pst.md describes each.
#pragma once

#include <array>
#include <span>

#include "base/output.h"
#include "pst/model/model.h"

namespace strlearn::pst {

inline constexpr std::array kExportOptions = {OptionSpec{.name = "to",
                                                         .type = OptionType::kChoice,
                                                         .fallback = "text",
                                                         .help = "The format to write",
                                                         .choices = "text|json|dot|arpa"},
                                              kLabelOption};

void export_model(const Model &model, const Options &options, Output &output);

void write_text(const Model &model, std::span<const Model::Class> classes, Output &output);
void write_json(const Model &model, std::span<const Model::Class> classes, Output &output);
void write_dot(const Model &model, std::span<const Model::Class> classes, Output &output);
void write_arpa(const Model &model, const Model::Class &owner, Output &output);

}  // namespace strlearn::pst
