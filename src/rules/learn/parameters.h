// The options of learning rules, checked and with their defaults filled in.
#pragma once

#include <optional>
#include <span>

#include "corpus/records.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {

enum class Family : uint8_t { kGeneral, kPlain, kRight, kLeft };

std::span<const OptionSpec> train_options();
std::span<const OptionSpec> best_options();

struct Parameters {
  // Reads what the two tables share.
  Parameters(const Options &options, std::span<const OptionSpec> specs,
             const corpus::Records &pairs);

  // Fills in the defaults that depend on whether this is tagging.
  void choose_defaults(bool looks_like_tagging);
  // The paper has an algorithm for each of its families, unless contexts mix symbols and classes.
  bool has_tree_algorithm() const { return family != Family::kGeneral && alternations == 0; }
  store::Facts describe() const;

  Settings settings;
  Conventions conventions;
  Family family;
  bool boundaries;
  bool edits_each_token;
  bool ranker;
  bool tagging = false;
  bool wildcards = false;  // set with the examples, as it depends on them
  bool exceptions = false;
  uint32_t alternations = 0;  // 0 in the paper's families, for contexts of one kind
  uint32_t max_context = 0;
  int32_t min_score = 1;
  uint64_t max_rules = UINT64_MAX;
};

}  // namespace strlearn::rules
