#include "corpus/records.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn::corpus {

void check_corpus_size(uint64_t bytes, const std::string &file) {
  if (bytes > uint64_t{1} << 33U) {
    throw Error(Status::kLimit, file + ": a corpus holds at most 8 GiB of text");
  }
}

// `fill` returns the source's CoNLL-U column.
template <typename Fill>
void Records::add_source(const std::string &file, const Fill &fill) {
  const size_t first = size();
  try {
    const uint32_t column = fill();
    const bool continues = file.empty() && !sources_.empty() && sources_.back().file.empty();
    if (!continues && size() > first) sources_.push_back({file, first, column});
  } catch (...) {
    texts_.truncate(first * fields_);
    lines_.resize(first);
    throw;
  }
}

void Records::add(std::initializer_list<std::string_view> fields) {
  add_source({}, [&] {
    for (const std::string_view text : fields) texts_.add(text);
    lines_.push_back(size() + 1);
    return 0U;
  });
}

void Records::read(RecordFormat &format) {
  const InputFile &file = format.input().file();
  Monitor &monitor = format.monitor();
  const size_t first = size();
  Skips skips("line");
  add_source(file.name(), [&] {
    check_corpus_size(file.size(), file.name());
    monitor.begin("reading", file.size());
    uint64_t reported = 0;
    for (Record record; format.next(record);) {
      if (record.defect.empty()) {
        for (size_t index = 0; index < fields_; ++index) texts_.add(record.fields[index]);
        lines_.push_back(record.line);
      } else {
        skips.add(record.defect, {file.name(), record.line});
      }
      check_corpus_size(texts_.view().joined().size() + sizeof(uint64_t) * texts_.size(),
                        file.name());
      if (file.consumed() > reported) monitor.advance(file.consumed() - reported);
      reported = file.consumed();
    }
    skips.report(monitor, size() > first);
    if (size() == first) monitor.warn(file.name() + " holds no " + std::string(noun_));
    return format.conllu_column();
  });
  skipped_lines_ += skips.count();
}

Place Records::place(size_t record) const {
  return {(std::ranges::upper_bound(sources_, record, {}, &Source::first) - 1)->file,
          lines_[record]};
}

std::string Records::origin(size_t record) const {
  const auto [file, line] = place(record);
  return (file.empty() ? std::string(noun_) + " " : std::string(file) + ":") + std::to_string(line);
}

}  // namespace strlearn::corpus
