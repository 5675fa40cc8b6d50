// Learns which inflection class a lemma belongs to: a log-linear model over the classes that fit
// it and the ways in which they do, fitted by AdaGrad (Duchi, Hazan and Singer 2011).
#pragma once

#include "base/monitor.h"
#include "paradigm/model/cell_catalog.h"

namespace strlearn::paradigm {

std::vector<Weight> learn_ranker(const ParadigmSet &set, const CellCatalog &cells, size_t threads,
                                 Monitor &monitor);

}  // namespace strlearn::paradigm
