#include "rules/model/ranker.h"

#include <xxhash.h>

#include <algorithm>
#include <cmath>

#include "base/scan.h"
#include "store/alphabet_sections.h"

namespace strlearn::rules {

Ranker::Ranker(const store::ModelFile &file, const Conventions &conventions)
    : settings(file.value<Settings>("ranker.settings")),
      long_symbols(store::read_long_symbols(file, "ranker.symbols", conventions.target_unit)),
      targets(file.array<uint32_t>("ranker.targets")),
      transducer(file, conventions.target_unit, long_symbols) {
  store::require(std::abs(settings.rules_bonus) < 100 && std::abs(settings.known_bonus) < 100,
                 "ranker.settings");
  store::require(std::ranges::is_sorted(targets), "ranker.targets");
}

uint32_t Ranker::hash(text::WordView output) {
  return static_cast<uint32_t>(XXH3_64bits(output.data(), output.size() * sizeof(char32_t)));
}

bool Ranker::is_known(text::WordView output) const {
  return std::ranges::binary_search(targets, hash(output));
}

void hash_tags(std::string_view pos, std::string_view feats, std::vector<uint32_t> &hashes) {
  hashes.clear();
  for (std::string_view tag = pos; !tag.empty() && tag != kNoTag; tag = take_until(feats, '|'))
    hashes.push_back(static_cast<uint32_t>(XXH3_64bits(tag.data(), tag.size())));
}

}  // namespace strlearn::rules
