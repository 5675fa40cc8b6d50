// A sequence model: an alphabet, the trees of each label, and what scores under them. Immutable.
#pragma once

#include <mutex>

#include "pst/model/automata.h"
#include "pst/model/predictor.h"

namespace strlearn::pst {

inline constexpr OptionSpec kLabelOption = {
    .name = "label",
    .type = OptionType::kText,
    .fallback = "",
    .help = "Use only this label's tree, in a model that has several"};

// Consecutive labels, by number.
struct LabelRange {
  size_t first;
  size_t size;
};

// Refers to a model file, which must outlive it.
class Model : public Forest {
 public:
  explicit Model(const store::ModelFile &file, const Loading &loading = {});

  const Automata &automata() const { return automata_; }
  // One for each of a label's trees. Scoring does not need them, so they are unpacked on first use.
  std::span<const Predictor> predictors(size_t label) const;

  // The label that kLabelOption names, else all of them.
  LabelRange choose(const Settings &settings) const;
  // The only label of a range. Throws kOption, saying that `purpose` needs one, if it has several.
  size_t single(LabelRange range, std::string_view purpose) const;
  store::Facts describe() const;

 private:
  struct Lazy {
    std::mutex mutex;
    std::vector<std::vector<Predictor>> predictors;
  };

  Automata automata_;
  bool is_ready_;
  std::unique_ptr<Lazy> lazy_ = std::make_unique<Lazy>();
};

}  // namespace strlearn::pst
