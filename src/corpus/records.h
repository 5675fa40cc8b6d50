// Training records of one kind, as text, with where each came from.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "base/strings.h"
#include "corpus/record_format.h"
#include "corpus/skips.h"

namespace strlearn::corpus {

// As much as any learner can index. It also ends an endless pipe.
void check_corpus_size(uint64_t bytes, const std::string &file);

// Adding either succeeds or leaves the records as they were.
class Records {
 public:
  struct Source {
    std::string file;  // empty if they came from memory
    size_t first;
    uint32_t conllu_column;
  };

  // `noun` names one record in messages, and must be static.
  Records(size_t fields, std::string_view noun) : fields_(fields), noun_(noun) {}

  void add(std::initializer_list<std::string_view> fields);
  // Warns of the lines that it skips, and fails if those are all.
  void read(RecordFormat &format);

  size_t size() const { return lines_.size(); }
  std::string_view field(size_t record, size_t index) const {
    return texts_[record * fields_ + index];
  }
  const std::vector<Source> &sources() const { return sources_; }
  uint64_t skipped_lines() const { return skipped_lines_; }

  Place place(size_t record) const;
  // For a message: "file:line" or "pair 7".
  std::string origin(size_t record) const;

 private:
  template <typename Fill>
  void add_source(const std::string &file, const Fill &fill);

  size_t fields_;
  std::string_view noun_;
  Strings texts_;
  std::vector<uint64_t> lines_;
  std::vector<Source> sources_;
  uint64_t skipped_lines_ = 0;
};

}  // namespace strlearn::corpus
