// Makes the file of a sequence model from its packed trees, and converts one file to another.
#pragma once

#include "pst/model/model.h"

namespace strlearn::pst {

inline constexpr OptionSpec kLayoutOption = {
    .name = "layout",
    .type = OptionType::kChoice,
    .fallback = "small",
    .help =
        "For pst: small stores packed trees, from which loading builds the automaton; ready stores "
        "that too, to be used in place",
    .choices = "small|ready"};

// A file together with its model, since making the one takes loading the other.
struct Packed {
  store::ModelFile file;
  Model model;
};

// Both take a writer with all sections but the automata, which must still be there.
// Throws OutOfProportion if the model cannot do without them.
Packed finish_small(store::Writer writer, size_t threads);
Packed finish_ready(store::Writer writer, size_t threads);

// Why a model that was to be small is ready.
inline constexpr std::string_view kStoredAnyway =
    "this automaton is so much larger than its tree that the file holds it, as with layout ready; "
    "set automaton to auto for a small file";

// The same model in the current format. To be small, a default model of format 1 has its
// probabilities rounded.
Packed convert(const store::ModelFile &file, const Model &model, bool wants_ready, size_t threads,
               const Monitor &monitor);

}  // namespace strlearn::pst
