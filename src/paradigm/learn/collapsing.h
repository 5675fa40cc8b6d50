// Turns tables into paradigms, and collapses the equal ones (Hulden 2014, section 3).
#pragma once

#include "paradigm/model/paradigm_set.h"
#include "paradigm/model/tables.h"

namespace strlearn::paradigm {

enum class Ties : uint8_t { kLeftmost, kFewestParadigms };

struct Extraction {
  Ties ties;
  uint64_t budget;
  size_t threads;
};

// Largest first. Calls inexact(table) for each that ran out of budget.
std::vector<Paradigm> extract_paradigms(const Tables &tables, const Extraction &how,
                                        Monitor &monitor,
                                        const std::function<void(const Tables::Table &)> &inexact);

}  // namespace strlearn::paradigm
