#include "pst/learn/parameters.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/format.h"
#include "pst/learn/threshold.h"

namespace strlearn::pst {
namespace {

constexpr std::array kTrainOptions = {
    text::kUnitOption,
    text::kAlphabetOption,
    OptionSpec{.name = "boundaries",
               .type = OptionType::kChoice,
               .fallback = "on",
               .help = "Give each sequence a start marker and a predicted end marker",
               .choices = "on|off"},
    OptionSpec{.name = "select",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "Which contexts to keep",
               .choices = "auto|ron|bejerano-yona|kl"},
    kSmoothingOption,
    OptionSpec{
        .name = "max-depth",
        .type = OptionType::kInteger,
        .fallback = "",
        .help = "The longest context; 0 is unbounded. Default: 32 for auto, 15 for kl, else 20",
        .maximum = kUnboundedDepth},
    OptionSpec{
        .name = "min-count",
        .type = OptionType::kInteger,
        .fallback = "",
        .help =
            "The occurrences that a context needs. Default: 1, or for auto more on a large corpus",
        .maximum = UINT32_MAX},
    OptionSpec{.name = "p-min",
               .type = OptionType::kNumber,
               .fallback = "",
               .help = "The empirical probability that a context needs. Default: 0.0001 for "
                       "bejerano-yona, else 0. Not for ron",
               .maximum = 1},
    OptionSpec{.name = "max-loss",
               .type = OptionType::kNumber,
               .fallback = "0.002",
               .help = "For auto: the share of the log loss that pruning may add",
               .maximum = 1},
    OptionSpec{.name = "hedge",
               .type = OptionType::kNumber,
               .fallback = "",
               .help = "For kneser-ney: how much more to smooth than fits the training data best. "
                       "Default: 0.25 for several labels with select auto, else 0",
               .maximum = 0.99},
    OptionSpec{.name = "gamma-min",
               .type = OptionType::kNumber,
               .fallback = "",
               .help =
                   "For floor, ron and bejerano-yona: the least probability. Default: 0.001, or "
                   "0.1 over the alphabet's size if that is less",
               .maximum = 1},
    OptionSpec{.name = "alpha",
               .type = OptionType::kNumber,
               .fallback = "0",
               .help = "For bejerano-yona: a symbol counts from probability (1 + alpha) gamma-min"},
    OptionSpec{.name = "ratio",
               .type = OptionType::kNumber,
               .fallback = "1.05",
               .help = "For bejerano-yona: the factor by which its probability must change",
               .minimum = 1},
    OptionSpec{.name = "epsilon0",
               .type = OptionType::kNumber,
               .fallback = "0.0001",
               .help = "For ron: a context needs probability (1 - epsilon1) epsilon0",
               .maximum = 1},
    OptionSpec{.name = "epsilon1",
               .type = OptionType::kNumber,
               .fallback = "0",
               .help = "For ron: see epsilon0",
               .maximum = 1},
    OptionSpec{.name = "epsilon2",
               .type = OptionType::kNumber,
               .fallback = "0.02",
               .help =
                   "For ron: a symbol of probability (1 + epsilon2) gamma-min or more must gain a "
                   "factor above 1 + 3 epsilon2"},
    OptionSpec{
        .name = "kl-threshold",
        .type = OptionType::kNumber,
        .fallback = "3.9075",
        .help = "For kl: the occurrences times the divergence, in nats, that a context needs"},
    OptionSpec{.name = "automaton",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "The form that the tree compiles to; auto chooses by size",
               .choices = "auto|dense|sparse|compact"},
    kThreadsOption,
};

// What an option needs in order to take effect; empty if it takes effect with these parameters.
std::string_view unmet_need(const Parameters &parameters, std::string_view name) {
  const Selection selection = parameters.selection;
  const auto unless = [](bool met, std::string_view need) {
    return met ? std::string_view() : need;
  };
  if (name == "max-loss") return unless(selection == Selection::kAuto, "select auto");
  if (name == "hedge")
    return unless(parameters.smoothing == Smoothing::kKneserNey, "smoothing kneser-ney");
  if (name == "kl-threshold") return unless(selection == Selection::kKl, "select kl");
  if (name.starts_with("epsilon")) return unless(selection == Selection::kRon, "select ron");
  if (name == "alpha" || name == "ratio") {
    return unless(selection == Selection::kBejeranoYona, "select bejerano-yona");
  }
  if (name == "p-min") {
    return unless(selection != Selection::kRon,
                  "another selection; ron uses epsilon0 and epsilon1");
  }
  if (name == "gamma-min") {
    return unless(parameters.smoothing == Smoothing::kFloor || selection == Selection::kRon ||
                      selection == Selection::kBejeranoYona,
                  "smoothing floor, or select ron or bejerano-yona");
  }
  return {};
}

uint32_t max_depth(const Settings &settings, Selection selection) {
  if (settings.given("max-depth")) {
    const auto depth = static_cast<uint32_t>(settings.integer("max-depth"));
    return depth == 0 ? kUnboundedDepth : depth;
  }
  if (selection == Selection::kAuto) return 32;
  return selection == Selection::kKl ? 15 : 20;
}

double min_probability(const Settings &settings, Selection selection) {
  if (selection == Selection::kRon) {
    return (1 - settings.number("epsilon1")) * settings.number("epsilon0");
  }
  if (settings.given("p-min")) return settings.number("p-min");
  return selection == Selection::kBejeranoYona ? 0.0001 : 0;
}

}  // namespace

std::span<const OptionSpec> train_options() { return kTrainOptions; }

Parameters::Parameters(const Settings &settings, bool has_tokens)
    : scheme(text::Scheme::from(settings, has_tokens)),
      boundaries(settings.is_on("boundaries")),
      selection(settings.choice<Selection>("select")),
      smoothing(settings.choice<Smoothing>("smoothing")),
      form(settings.choice<Form>("automaton")),
      has_min_count(settings.given("min-count")),
      max_loss(settings.number("max-loss")),
      alpha(settings.number("alpha")),
      ratio(settings.number("ratio")),
      epsilon2(settings.number("epsilon2")),
      kl_threshold(settings.number("kl-threshold")) {
  for (const OptionSpec &spec : kTrainOptions) {
    const std::string_view need = unmet_need(*this, spec.name);
    settings.allow_only_if(need.empty(), spec.name, need);
  }
  bounds.max_depth = max_depth(settings, selection);
  bounds.min_probability = min_probability(settings, selection);
  if (has_min_count) {
    bounds.min_count = std::max(1U, static_cast<uint32_t>(settings.integer("min-count")));
  }
  bounds.extend_deterministic = (selection == Selection::kKl && kl_threshold == 0) ||
                                (selection == Selection::kBejeranoYona && at_least(1, ratio));
}

void Parameters::settle(const Settings &settings, size_t outcomes, size_t labels) {
  // Discounts are fitted to data like the training set, but classification errs on the sequences
  // least like it. A hedge costs the former under 1% of loss, and spares many of the latter.
  const double usual_hedge = labels > 1 && selection == Selection::kAuto ? 0.25 : 0;
  hedge = settings.given("hedge") ? settings.number("hedge") : usual_hedge;

  // A text has about two candidates for every min_count symbols. Labels share one allowance, down
  // to a size at which contexts seen once are still most of what a tree knows.
  symbols_per_count = std::max((size_t{1} << 21U) / labels, size_t{1} << 16U);

  const auto size = static_cast<double>(outcomes);
  gamma = settings.given("gamma-min") ? settings.number("gamma-min") : std::min(0.001, 0.1 / size);
  if (at_least(size * gamma, 1)) {
    throw Error(Status::kOption, "option 'gamma-min' is " + format_exact(gamma) + ", but with " +
                                     std::to_string(outcomes) + " symbols" +
                                     (boundaries ? " (the end marker is one)" : "") +
                                     " their floors would add up to 1 or more; it must be below " +
                                     format_rounded(1 / size, 6));
  }
}

CandidateBounds Parameters::bounds_for(size_t text_size) const {
  CandidateBounds result = bounds;
  if (selection == Selection::kAuto && !has_min_count) {
    result.min_count = static_cast<uint32_t>(1 + text_size / symbols_per_count);
  }
  return result;
}

store::Facts Parameters::describe(const Settings &settings) const {
  store::Facts facts;
  for (const OptionSpec &spec : kTrainOptions) {
    const std::string_view name = spec.name;
    // The alphabet and the automata describe themselves, and threads leave no trace.
    if (name == "unit" || name == "alphabet" || name == "automaton" || name == "threads" ||
        !unmet_need(*this, name).empty()) {
      continue;
    }
    std::string value;
    if (name == "max-depth") {
      value = std::to_string(bounds.max_depth == kUnboundedDepth ? 0 : bounds.max_depth);
    } else if (name == "min-count") {
      value = has_min_count || selection != Selection::kAuto ? std::to_string(bounds.min_count)
                                                             : "auto";
    } else if (name == "p-min") {
      value = format_exact(bounds.min_probability);
    } else if (name == "gamma-min") {
      value = format_exact(gamma);
    } else if (name == "hedge") {
      value = format_exact(hedge);
    } else {
      value = spec.type == OptionType::kNumber ? format_exact(settings.number(name))
                                               : settings.text(name);
    }
    facts.emplace_back(name, value);
  }
  return facts;
}

}  // namespace strlearn::pst
