// Trains the transducer to make each form of a table from its lemma, with other forms as hints.
#pragma once

#include "base/monitor.h"
#include "paradigm/model/cell_catalog.h"
#include "store/writer.h"

namespace strlearn::paradigm {

void learn_transducer(const ParadigmSet &set, const CellCatalog &cells, size_t threads,
                      Monitor &monitor, store::Writer &writer);

}  // namespace strlearn::paradigm
