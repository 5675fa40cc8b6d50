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

void write_text(const Model &model, LabelRange labels, Output &output);
void write_json(const Model &model, LabelRange labels, Output &output);
void write_dot(const Model &model, LabelRange labels, Output &output);
void write_arpa(const Model &model, size_t label, const Monitor &monitor, Output &output);

// The text of a letter in a context: itself, or in a view the residues of its class.
std::string context_letter(const Model &model, size_t view, Symbol symbol);
// A view's offsets, such as "2,5,6".
std::string list_offsets(const View &view);

}  // namespace strlearn::pst
