// The trees of a sequence model as its file has them, and what is needed to make sense of them.
#pragma once

#include "pst/model/costs.h"
#include "pst/model/packed_tree.h"
#include "pst/model/view.h"
#include "store/writer.h"

namespace strlearn::pst {

// The choices of kAutomatonOption.
enum class Form : uint8_t { kAuto, kDense, kSparse, kCompact, kNarrow, kShared };

inline constexpr OptionSpec kAutomatonOption = {
    .name = "automaton",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help =
        "The form that the trees compile to; auto chooses by size. narrow and shared round each "
        "cost to 1/1024 bit",
    .choices = "auto|dense|sparse|compact|narrow|shared"};

struct ModelSummary {
  uint64_t sequences;
  uint32_t boundaries;  // 0 or 1
  uint32_t smoothing;
};

// How the trees are to score. Format 1 has none, and stores its automata.
struct ScoringPlan {
  uint32_t form = 0;
  uint32_t is_rounded = 0;  // whether costs are
  double substitution = 0;
};

// All that a model file has besides its trees and automata.
struct ForestHeader {
  void write(store::Writer &writer) const;

  const text::Alphabet &alphabet;
  StringsView labels;
  ModelSummary summary;
  ScoringPlan plan;
  std::span<const View> views;
  std::span<const Cost> background;
};

// Refers to a model file, which must outlive it.
class Forest {
 public:
  // Their part is the label times trees_per_label(), plus the view.
  static constexpr std::string_view kPackedSection = "packed.tree";
  static constexpr std::string_view kCoverSection = "packed.cover";

  explicit Forest(const store::ModelFile &file);

  ForestHeader header() const { return {alphabet_, labels_, summary_, plan_, views_, background_}; }
  const text::Alphabet &alphabet() const { return alphabet_; }
  const Outcomes &outcomes() const { return outcomes_; }
  const ScoringPlan &plan() const { return plan_; }

  // One empty name in a model without labels.
  StringsView labels() const { return labels_; }
  bool is_labelled() const { return !labels_[0].empty(); }
  // None if the trees are ordinary.
  std::span<const View> views() const { return views_; }
  size_t trees_per_label() const { return std::max<size_t>(views_.size(), 1); }
  // The cost of each symbol by its plain frequency; only if there are labels.
  std::span<const Cost> background() const { return background_; }

  const TreeSize &size(size_t label, size_t view = 0) const {
    return sizes_[label * trees_per_label() + view];
  }
  uint32_t depth() const { return depth_; }
  // How many symbols back any tree looks.
  size_t reach() const;

  // These unpack it anew, and throw kModel if it is damaged. The first is before substitution, and
  // in format 1 is not linked.
  Tree stored_tree(size_t label, size_t view = 0) const;
  Tree tree(size_t label, size_t view = 0) const;

 private:
  void read_plan(const store::ModelFile &file);
  void read_arrays(const store::ModelFile &file);

  ModelSummary summary_;
  text::Alphabet alphabet_;
  Outcomes outcomes_;
  StringsView labels_;
  ScoringPlan plan_;
  std::span<const View> views_;
  store::Held<Cost> background_;
  std::vector<TreeSize> sizes_;
  uint32_t depth_ = 0;
  std::vector<std::span<const uint32_t>> packed_;
  std::vector<Tree> arrays_;  // in format 1
};

}  // namespace strlearn::pst
