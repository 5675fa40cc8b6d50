// Training records, as text: what a symbol is gets decided when a model is learned.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/monitor.h"
#include "base/strings.h"
#include "corpus/reader.h"
#include "corpus/records.h"

namespace strlearn::corpus {

// Adding either succeeds or leaves the corpus as it was.
class Corpus {
 public:
  // Sequences added together: those from `first` up to the next source's.
  struct Source {
    std::string label;  // empty if they have none
    std::string file;   // empty if they came from memory
    size_t first;
  };

  void add(StringsView sequences, std::string_view label);
  void read(Reader &reader, std::string_view label, Monitor &monitor);

  StringsView sequences() const { return sequences_.view(); }
  const std::vector<Source> &sources() const { return sources_; }
  size_t end_of(size_t source) const {
    return source + 1 < sources_.size() ? sources_[source + 1].first : sequences_.size();
  }
  // Where a sequence came from, for a message: "file:line" or "sequence 7".
  std::string origin(size_t sequence) const;

  // The other kinds of record. Each learner takes the kinds that it needs.
  Records pairs{2, "pair"};     // source, target
  Records classes{2, "class"};  // name, members
  Records forms{4, "form"};     // lemma, form, tags, and what sets its table apart
  Records words{2, "word"};     // word, count in decimal

 private:
  template <typename Fill>
  void add_source(std::string_view label, std::string_view file, const Fill &fill);

  Strings sequences_;
  std::vector<uint64_t> lines_;
  std::vector<Source> sources_;
};

}  // namespace strlearn::corpus
