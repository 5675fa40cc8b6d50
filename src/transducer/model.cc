// A transducer in the model file; docs/model-format.md is the specification.

#include "transducer/model.h"

#include <algorithm>

namespace strlearn::transducer {
namespace {

WordView read_letters(const store::ModelFile &file, std::string_view name, uint32_t part = 0) {
  const auto letters = file.array<char32_t>(name, part);
  store::require(std::ranges::is_sorted(letters), name);
  return {letters.data(), letters.size()};
}

Actions read_actions(const store::ModelFile &file, text::Unit unit,
                     const text::Vocabulary &long_symbols) {
  const auto edits = file.array<Edit>("transducer.edits");
  const auto insertions = file.value<uint32_t>("transducer.insertions");
  store::require(edits.size() >= Actions::kFixed && edits.size() <= Actions::kMost &&
                     insertions <= kMostInsertions &&
                     std::ranges::adjacent_find(edits, std::greater_equal()) == edits.end(),
                 "transducer.edits");
  for (Action action = 0; action < edits.size(); ++action) {
    const Edit edit = edits[action];
    store::require(action < Actions::kFixed
                       ? edit == Edit(static_cast<Operation>(action))
                       : (edit.operation() == Operation::kReplace || edit.inserts()) &&
                             text::is_symbol(edit.symbol(), unit, long_symbols),
                   "transducer.edits");
  }
  return {edits, insertions, read_letters(file, "transducer.letters")};
}

Weights read_weights(const store::ModelFile &file, Direction direction, size_t actions) {
  return {file.array<uint32_t>("transducer.buckets", direction),
          file.array<uint32_t>("transducer.weights", direction), actions};
}

}  // namespace

Model::Model(const store::ModelFile &file, text::Unit unit, const text::Vocabulary &long_symbols)
    : actions_(read_actions(file, unit, long_symbols)),
      vowels_{read_letters(file, "transducer.vowels", 0),
              read_letters(file, "transducer.vowels", 1)},
      weights_{read_weights(file, kForwards, actions_.size()),
               read_weights(file, kBackwards, actions_.size())} {}

}  // namespace strlearn::transducer
