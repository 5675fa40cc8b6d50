// Training sequences, as text, with their labels and weights and where each came from.
#pragma once

#include <string>
#include <vector>

#include "base/strings.h"
#include "text/vocabulary.h"

namespace strlearn::corpus {

// Adding either succeeds or leaves the sequences as they were.
class Sequences {
 public:
  // Neighbours with one label and one weight: those from `first` up to the next run's.
  struct Run {
    size_t first;
    uint32_t label;
    uint64_t weight;  // how many times each counts
  };

  void add(StringsView texts, std::string_view label);

  // fill() adds sequences with extend() and close(), and returns whether they are made of tokens.
  // `name` is empty if they come from memory.
  template <typename Fill>
  void add_source(const std::string &name, const Fill &fill) {
    const size_t first = size();
    const size_t runs = runs_.size();
    try {
      const bool has_tokens = fill();
      if (sources_.empty() || !name.empty() || !sources_.back().name.empty())
        sources_.push_back({name, first});
      has_tokens_ |= has_tokens;
    } catch (...) {
      truncate(first, runs);
      throw;
    }
  }
  void extend(std::string_view part) { texts_.extend(part); }
  void close(std::string_view label, uint64_t weight, uint64_t line);
  // Records a label that has no sequences, which a learner will refuse unless others bring some.
  void add_empty(std::string_view label) { runs_.push_back({size(), labels_.add(label), 1}); }

  size_t size() const { return texts_.size(); }
  StringsView texts() const { return texts_.view(); }
  const std::vector<Run> &runs() const { return runs_; }
  size_t end_of(size_t run) const { return run + 1 < runs_.size() ? runs_[run + 1].first : size(); }
  // Empty if they have none.
  std::string_view label_of(const Run &run) const { return labels_[run.label]; }
  // Whether a source said that its sequences are tokens between spaces.
  bool has_tokens() const { return has_tokens_; }
  // For a message: "file:line" or "sequence 7".
  std::string origin(size_t sequence) const;

 private:
  struct Source {
    std::string name;
    size_t first;
  };

  void truncate(size_t count, size_t runs);

  Strings texts_;
  std::vector<uint64_t> lines_;
  text::Vocabulary labels_;
  std::vector<Run> runs_;
  std::vector<Source> sources_;
  bool has_tokens_ = false;
};

}  // namespace strlearn::corpus
