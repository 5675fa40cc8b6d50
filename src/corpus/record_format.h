// What a file format of records must provide. A record is a few short fields, such as a pair.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/monitor.h"
#include "corpus/text_input.h"

namespace strlearn::corpus {

struct Record {
  std::vector<std::string> fields;
  uint64_t line = 0;
  // Why it cannot be learned from, to follow "skipped 3 lines": "with one column". Static.
  std::string_view defect;
};

class RecordFormat {
 public:
  RecordFormat(const std::string &path, std::string_view encoding, const Callbacks &callbacks)
      : input_(path, std::string(encoding), Cleaning::kAll), monitor_(callbacks) {}
  RecordFormat(const RecordFormat &) = delete;
  RecordFormat &operator=(const RecordFormat &) = delete;
  virtual ~RecordFormat() = default;

  // Returns false at the end of the file.
  virtual bool next(Record &record) = 0;
  // The CoNLL-U column that targets come from, counted from 1; 0 for other formats.
  virtual uint32_t conllu_column() const { return 0; }

  // Whether next() would return without waiting for a pipe or a terminal.
  virtual bool ready() const { return input_.ready(); }

  TextInput &input() { return input_; }
  Monitor &monitor() { return monitor_; }

 private:
  TextInput input_;
  Monitor monitor_;
};

}  // namespace strlearn::corpus
