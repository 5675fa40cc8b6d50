#include "transducer/decoder.h"

#include <algorithm>
#include <cmath>

namespace strlearn::transducer {

void Decoder::start(const Input &input) {
  source_ = input.source;
  forwards_.start(input);
  backwards_.start(mirror_.of(input));
  scripts_.clear();
  starts_.assign(1, 0);
}

ScriptView Decoder::mirrored(ScriptView script) {
  mirrored_.clear();
  append_mirrored(script, mirrored_);
  return mirrored_;
}

void Decoder::propose(ScriptView proposed) {
  for (size_t number = 0; number + 1 < starts_.size(); ++number) {
    if (std::ranges::equal(script(number), proposed)) return;
  }
  scripts_.insert(scripts_.end(), proposed.begin(), proposed.end());
  starts_.push_back(scripts_.size());
}

void Decoder::search(size_t outputs) {
  // Up to five outputs come from the same beam, so asking for more of those does not change the
  // first. On held-out pronunciations a wider one changes nothing for the best, and adds 0.2 points
  // to five.
  constexpr Beam::Limits kUsual = {5, 3e-3};
  constexpr size_t kWidest = 100;
  constexpr double kLeastRatio = 1e-6;
  const Beam::Limits limits =
      outputs <= kUsual.width ? kUsual : Beam::Limits{std::min(outputs, kWidest), kLeastRatio};
  for (ScriptTree *tree : {&forwards_, &backwards_}) {
    for (const ScriptTree::Node node : beam_.search(*tree, limits)) {
      found_.clear();
      tree->append_script(node, found_);
      propose(tree == &forwards_ ? found_ : mirrored(found_));
    }
  }
}

std::span<Decoder::Output> Decoder::finish() {
  words_.clear();
  words_.reserve(scripts_.size());  // so that the views of it stay valid
  outputs_.clear();
  for (size_t number = 0; number + 1 < starts_.size(); ++number) {
    const size_t begin = words_.size();
    append_output(source_, script(number), words_);
    const double sum = forwards_.log_probability(script(number)) +
                       backwards_.log_probability(mirrored(script(number)));
    outputs_.push_back({WordView(words_).substr(begin), sum / 2});
  }
  std::ranges::sort(outputs_, {},
                    [](const Output &each) { return std::pair(each.word, -each.log_score); });
  size_t kept = 0;
  for (const Output &each : outputs_) {
    if (kept == 0 || outputs_[kept - 1].word != each.word) {
      outputs_[kept++] = each;
    } else {
      double &sum = outputs_[kept - 1].log_score;
      sum += std::log1p(std::exp(each.log_score - sum));
    }
  }
  outputs_.resize(kept);
  return outputs_;
}

}  // namespace strlearn::transducer
