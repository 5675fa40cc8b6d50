// The options of learning a probabilistic suffix tree, and their values once checked.
#pragma once

#include <span>

#include "base/options.h"
#include "pst/learn/counting.h"
#include "pst/model/outcomes.h"
#include "store/layout.h"
#include "text/alphabet.h"

namespace strlearn::pst {

enum class Selection : uint8_t { kAuto, kRon, kBejeranoYona, kKl };
enum class Form : uint8_t { kAuto, kDense, kSparse, kCompact };

std::span<const OptionSpec> train_options();

struct Parameters {
  // Throws kOption for an option that the chosen selection and smoothing ignore.
  Parameters(const Settings &settings, bool has_tokens);

  // Settles the last three members, which depend on the corpus.
  void settle(const Settings &settings, size_t outcomes, size_t labels);
  // The bounds for one label's text of this many symbols.
  CandidateBounds bounds_for(size_t text_size) const;
  // The options that took effect, defaults included.
  store::Facts describe(const Settings &settings) const;

  text::Scheme scheme;
  bool boundaries;
  Selection selection;
  Smoothing smoothing;
  Form form;
  CandidateBounds bounds;
  bool has_min_count;
  double max_loss;
  double alpha;
  double ratio;
  double epsilon2;
  double kl_threshold;
  double gamma = 0;
  double hedge = 0;
  size_t symbols_per_count = 1;  // for an automatic min_count
};

}  // namespace strlearn::pst
