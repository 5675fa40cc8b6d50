// An open file of records, in the format given or detected.
#pragma once

#include "formats/read_options.h"

namespace strlearn::formats {

class RecordFile {
 public:
  // Checks the options and opens the file, but reads nothing yet.
  RecordFile(const std::string &path, Content content, input::Purpose purpose, Options options);

  // Returns false at the end, and then warns if there was no record.
  bool next(Record &record) {
    if (!parser_) start();
    if (!parser_->next(record)) return finish();
    may_be_empty_ = false;
    return true;
  }
  bool ready() { return parser_ ? parser_->ready() : source_.text().ready(); }

  Source &source() { return source_; }
  // These two only after next().
  const Format &format() const { return *format_; }
  corpus::Traits traits() const { return parser_->traits(); }

 private:
  void start();
  bool finish();

  Options options_;
  ReadOptions known_;
  Settings settings_;
  const Format *format_;
  Source source_;
  std::unique_ptr<Parser> parser_;
  bool may_be_empty_ = true;  // until a record, or the warning that there is none
};

}  // namespace strlearn::formats
