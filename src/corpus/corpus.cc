#include "corpus/corpus.h"

#include <algorithm>

namespace strlearn::corpus {

template <typename Fill>
void Corpus::add_source(std::string_view label, std::string_view file, const Fill &fill) {
  const size_t first = sequences_.size();
  try {
    fill();
    if (sources_.empty() || !file.empty() || !sources_.back().file.empty() ||
        sources_.back().label != label) {
      sources_.push_back({std::string(label), std::string(file), first});
    }
  } catch (...) {
    sequences_.truncate(first);
    lines_.resize(first);
    throw;
  }
}

void Corpus::add(StringsView sequences, std::string_view label) {
  add_source(label, {}, [&] {
    for (size_t index = 0; index < sequences.size(); ++index) sequences_.add(sequences[index]);
    lines_.resize(sequences_.size());
  });
}

void Corpus::read(Reader &reader, std::string_view label, Monitor &monitor) {
  const InputFile &file = reader.file();
  const size_t first = sequences_.size();
  add_source(label, file.name(), [&] {
    check_corpus_size(file.size(), file.name());
    monitor.begin("reading", file.size());
    uint64_t reported = 0;
    uint64_t bytes = sequences().joined().size();
    std::string part;
    while (reader.begin()) {
      for (bool more = true; more; part.clear()) {
        more = reader.read(part);
        bytes += part.size();
        check_corpus_size(bytes, file.name());
        sequences_.extend(part);
        if (file.consumed() > reported) monitor.advance(file.consumed() - reported);
        reported = file.consumed();
      }
      sequences_.close();
      lines_.push_back(reader.start().line);
    }
    if (sequences_.size() == first) monitor.warn(file.name() + " holds no sequences");
  });
}

std::string Corpus::origin(size_t sequence) const {
  const Source &source = *(std::ranges::upper_bound(sources_, sequence, {}, &Source::first) - 1);
  if (source.file.empty()) return "sequence " + std::to_string(sequence + 1);
  return source.file + ":" + std::to_string(lines_[sequence]);
}

}  // namespace strlearn::corpus
