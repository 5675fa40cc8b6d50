#include "rules/learn/parameters.h"

#include <algorithm>
#include <array>

#include "formats/conllu_line.h"
#include "rules/syntax/parser.h"

namespace strlearn::rules {
namespace {

constexpr OptionSpec kSourceUnit = {.name = "unit",
                                    .type = OptionType::kChoice,
                                    .fallback = "",
                                    .help =
                                        "What an input symbol is. Default: chars, or tokens for "
                                        "files of tagged sentences, unless the tags are lemmas",
                                    .choices = text::kUnitOption.choices};
constexpr OptionSpec kFamily = {.name = "family",
                                .type = OptionType::kChoice,
                                .fallback = "general",
                                .help =
                                    "general changes a symbol in any context. The others need "
                                    "pairs of equal length, and change a "
                                    "string with no context, or beside classes",
                                .choices = "general|plain|right|left"};
constexpr OptionSpec kBoundaries = {.name = "boundaries",
                                    .type = OptionType::kChoice,
                                    .fallback = "on",
                                    .help = "Let rules test the start and the end of a string",
                                    .choices = "on|off"};
constexpr OptionSpec kAlternations = {
    .name = "alternations",
    .type = OptionType::kInteger,
    .fallback = "",
    .help =
        "For general: how often the kind of test may change along a context. Default: 1, or 2 for "
        "tagging. For right and left: lets a context mix symbols with this many runs of classes",
    .minimum = 1,
    .maximum = 8};
constexpr OptionSpec kMaxContext = {
    .name = "max-context",
    .type = OptionType::kInteger,
    .fallback = "",
    .help =
        "The most positions that a rule may look at besides one that it changes. Default: 2 for "
        "tagging, 5 if the model lists whole words, else 8 for general and 32 for the other "
        "families",
    .maximum = 63};
constexpr OptionSpec kTagging = {
    .name = "tagging",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help =
        "For general: each token gets one tag, and rules may test its spelling. auto says so when "
        "tokens pair up one to one and few are copied",
    .choices = "auto|on|off"};

constexpr OptionSpec kVowels = {.name = "vowels",
                                .type = OptionType::kChoice,
                                .fallback = "on",
                                .help =
                                    "For general, with no classes and no tagging: guess the "
                                    "classes Vowel and Consonant from the inputs",
                                .choices = "on|off"};

constexpr OptionSpec kFoldCase = {
    .name = "fold",
    .type = OptionType::kChoice,
    .fallback = "none",
    .help = "Ignore the case of inputs, and of targets too where they only copy it",
    .choices = "none|case"};

constexpr OptionSpec kWildcards = {
    .name = "wildcards",
    .type = OptionType::kChoice,
    .fallback = "on",
    .help =
        "For general, where targets mostly copy their sources: also learn rules that add to or "
        "delete any symbol, or any of a class",
    .choices = "on|off"};

constexpr std::array kRulesTrainOptions = {
    kFoldCase,
    kSourceUnit,
    kTargetUnitOption,
    kFamily,
    kBoundaries,
    kAlternations,
    kMaxContext,
    kTagging,
    kVowels,
    kWildcards,
    OptionSpec{.name = "ranker",
               .type = OptionType::kChoice,
               .fallback = "off",
               .help =
                   "For general, without tagging: also learn a statistical transducer, which is "
                   "more accurate on irregular data and ranks several outputs",
               .choices = "on|off"},
    OptionSpec{.name = "max-rules",
               .type = OptionType::kInteger,
               .fallback = "",
               .help = "Stop after this many rules. Default: no limit",
               .maximum = INT32_MAX},
    OptionSpec{.name = "min-score",
               .type = OptionType::kInteger,
               .fallback = "",
               .help = "Stop when no rule scores this much. Default: 2 for tagging; 2 and then "
                       "exceptions for single strings, for general with boundaries; else 1",
               .minimum = 1,
               .maximum = INT32_MAX},
    kThreadsOption};

constexpr std::array kRulesBestOptions = {kFoldCase,
                                          kSourceUnit,
                                          kTargetUnitOption,
                                          kFamily,
                                          kBoundaries,
                                          kAlternations,
                                          kMaxContext,
                                          kTagging,
                                          kVowels,
                                          kWildcards,
                                          OptionSpec{.name = "top",
                                                     .type = OptionType::kInteger,
                                                     .fallback = "1000",
                                                     .help = "The most rules to list when many tie",
                                                     .minimum = 1,
                                                     .maximum = 1e6},
                                          kThreadsOption};

const Options &refuse_unbounded(const Options &options) {
  constexpr std::array<std::string_view, 8> kSpellings = {
      "0", "-1", "inf", "infinity", "none", "unbounded", "unlimited", "any"};
  const auto found = options.values.find(kAlternations.name);
  if (found != options.values.end() &&
      std::ranges::find(kSpellings, found->second) != kSpellings.end()) {
    throw Error(Status::kOption,
                "option 'alternations' needs a bound from 1 to 8: with unbounded alternations, "
                "finding the best "
                "rule is NP-hard (Satta and Henderson 1997, section 4.3)");
  }
  return options;
}

// Lemmas are edits of their forms, unless an option asks for what only tokens can do.
bool wants_edits(const Settings &settings, const corpus::Records &pairs) {
  const auto is_letters = [&](std::string_view name) {
    return !settings.given(name) || settings.text(name) == "chars" ||
           settings.text(name) == "graphemes";
  };
  return formats::is_lemma_column(pairs.traits().conllu_column) && is_letters("unit") &&
         is_letters("target-unit") && settings.text("family") == "general" &&
         !settings.is_on("tagging");
}

Conventions choose_conventions(const Settings &settings, const corpus::Records &pairs) {
  Conventions conventions;
  if (wants_edits(settings, pairs)) {
    if (settings.text("unit") == "graphemes" || settings.text("target-unit") == "graphemes")
      conventions.unit = conventions.target_unit = text::Unit::kGraphemes;
    return conventions;
  }
  const corpus::Traits traits = pairs.traits();
  const bool is_conllu = !traits.conllu_column.empty();
  if (traits.has_tokens) conventions.unit = text::Unit::kTokens;
  if (settings.given("unit")) conventions.unit = settings.choice<text::Unit>("unit");
  conventions.target_unit = conventions.unit;
  if (traits.has_target_tokens && !traits.has_tokens && conventions.unit != text::Unit::kBytes)
    conventions.target_unit = text::Unit::kTokens;
  if (settings.given("target-unit"))
    conventions.target_unit = settings.choice<text::Unit>("target-unit");
  if (is_conllu && std::min(conventions.unit, conventions.target_unit) != text::Unit::kTokens) {
    throw Error(Status::kOption, "CoNLL-U needs the unit tokens");
  }
  if ((conventions.unit == text::Unit::kBytes) != (conventions.target_unit == text::Unit::kBytes)) {
    throw Error(Status::kOption, "if one of unit and target-unit is bytes, both must be");
  }
  return conventions;
}

}  // namespace

std::span<const OptionSpec> train_options() { return kRulesTrainOptions; }
std::span<const OptionSpec> best_options() { return kRulesBestOptions; }

Parameters::Parameters(const Options &options, std::span<const OptionSpec> specs,
                       const corpus::Records &pairs)
    : settings(refuse_unbounded(options), specs),
      conventions(choose_conventions(settings, pairs)),
      family(settings.choice<Family>(kFamily.name)),
      boundaries(settings.is_on(kBoundaries.name)),
      edits_each_token(wants_edits(settings, pairs)),
      ranker(settings.given("ranker") && settings.is_on("ranker")) {
  settings.allow_only_if(family == Family::kGeneral, kWildcards.name, "family general");
  settings.allow_only_if(!ranker || family == Family::kGeneral, "ranker", "family general");
  settings.allow_only_if(family != Family::kPlain, kAlternations.name, "a family with contexts");
  settings.allow_only_if(family == Family::kGeneral, kTagging.name, "family general");
  settings.allow_only_if(family == Family::kGeneral, kVowels.name, "family general");
  settings.allow_only_if(conventions.unit != text::Unit::kBytes || settings.text("fold") == "none",
                         "fold", "a unit other than bytes");
  if (settings.given("max-rules")) max_rules = settings.integer("max-rules");
}

void Parameters::choose_defaults(bool looks_like_tagging) {
  const bool is_general = family == Family::kGeneral;
  const bool has_tokens =
      std::min(conventions.unit, conventions.target_unit) == text::Unit::kTokens;
  if (settings.is_on(kTagging.name) && !has_tokens)
    throw Error(Status::kOption, "tagging needs the unit tokens");
  tagging = settings.text(kTagging.name) == "auto" ? is_general && has_tokens && looks_like_tagging
                                                   : settings.is_on(kTagging.name);
  if (ranker && tagging) {
    throw Error(Status::kOption,
                "the ranker edits strings, and these pairs are taken for tagging; if they are not, "
                "set tagging to off");
  }
  const auto choose = [&](std::string_view name, uint32_t for_tagging, uint32_t for_general,
                          uint32_t for_others) {
    if (settings.given(name)) return static_cast<uint32_t>(settings.integer(name));
    return tagging ? for_tagging : is_general ? for_general : for_others;
  };
  alternations = choose(kAlternations.name, 2, 1, 0);
  max_context = choose(kMaxContext.name, 2, 8, 32);
  min_score = static_cast<int32_t>(choose("min-score", 2, 2, 1));
  exceptions = is_general && !tagging && boundaries && !settings.given("min-score");
  if (!exceptions && !tagging && !settings.given("min-score")) min_score = 1;
}

store::Facts Parameters::describe() const {
  store::Facts facts = {{"family", std::string(settings.text(kFamily.name))},
                        {"boundaries", std::string(settings.text(kBoundaries.name))},
                        {"max-context", std::to_string(max_context)},
                        {"min-score", std::to_string(min_score)}};
  if (alternations > 0) facts.emplace_back("alternations", std::to_string(alternations));
  if (family == Family::kGeneral) facts.emplace_back("tagging", tagging ? "on" : "off");
  if (ranker) facts.emplace_back("ranker", "on");
  if (settings.text("fold") == "case") facts.emplace_back("fold", "case");
  if (max_rules != UINT64_MAX) facts.emplace_back("max-rules", std::to_string(max_rules));
  return facts;
}

}  // namespace strlearn::rules
