#include "corpus/sequences.h"

#include <algorithm>

namespace strlearn::corpus {

void Sequences::add(StringsView texts, std::string_view label) {
  add_source({}, [&] {
    if (texts.size() == 0) add_empty(label);
    for (size_t index = 0; index < texts.size(); ++index) {
      extend(texts[index]);
      close(label, 1, 0);
    }
    return false;
  });
}

void Sequences::close(std::string_view label, uint64_t weight, uint64_t line) {
  if (runs_.empty() || runs_.back().weight != weight || label_of(runs_.back()) != label)
    runs_.push_back({size(), labels_.add(label), weight});
  lines_.push_back(line);
  texts_.close();
}

void Sequences::truncate(size_t count, size_t runs) {
  texts_.truncate(count);
  lines_.resize(count);
  runs_.resize(runs);
}

std::string Sequences::origin(size_t sequence) const {
  const Source &source = *(std::ranges::upper_bound(sources_, sequence, {}, &Source::first) - 1);
  if (source.name.empty()) return "sequence " + std::to_string(sequence + 1);
  return source.name + ":" + std::to_string(lines_[sequence]);
}

}  // namespace strlearn::corpus
