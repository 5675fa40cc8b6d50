// Training records of one kind, as text, with where each came from.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "base/strings.h"
#include "corpus/traits.h"
#include "input/skips.h"

namespace strlearn::corpus {

// As much as any learner can index. It also ends an endless pipe.
void check_corpus_size(uint64_t bytes, const std::string &origin);

// Adding either succeeds or leaves the records as they were.
class Records {
 public:
  // Records added together: those from `first` up to the next source's.
  struct Source {
    std::string name;  // empty if they came from memory
    size_t first = 0;
    Traits traits;
    uint64_t skipped_lines = 0;
  };

  // `noun` names one record in messages, and must be static.
  Records(size_t fields, std::string_view noun) : fields_(fields), noun_(noun) {}

  void add(std::initializer_list<std::string_view> fields);

  // fill(source) adds records with append(), and completes the source.
  template <typename Fill>
  void add_source(const std::string &name, const Fill &fill) {
    Source source = {name, size()};
    const size_t first = size();
    try {
      fill(source);
      const bool continues = name.empty() && !sources_.empty() && sources_.back().name.empty();
      if (!continues && size() > first) sources_.push_back(std::move(source));
    } catch (...) {
      texts_.truncate(first * fields_);
      lines_.resize(first);
      throw;
    }
  }
  void append(std::initializer_list<std::string_view> fields, uint64_t line);

  size_t size() const { return lines_.size(); }
  uint64_t bytes() const {
    return texts_.view().joined().size() + sizeof(uint64_t) * texts_.size();
  }
  std::string_view field(size_t record, size_t index) const {
    return texts_[record * fields_ + index];
  }
  const std::vector<Source> &sources() const { return sources_; }
  uint64_t skipped_lines() const;
  // What any of the sources says.
  Traits traits() const;

  input::Place place(size_t record) const;
  // For a message: "file:line" or "pair 7".
  std::string origin(size_t record) const;

 private:
  size_t fields_;
  std::string_view noun_;
  Strings texts_;
  std::vector<uint64_t> lines_;
  std::vector<Source> sources_;
};

}  // namespace strlearn::corpus
