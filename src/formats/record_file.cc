#include "formats/record_file.h"

#include <utility>

#include "formats/catalog.h"

namespace strlearn::formats {

RecordFile::RecordFile(const std::string &path, Content content, input::Purpose purpose,
                       Options options)
    : options_(std::move(options)),
      known_(content),
      settings_(options_, known_.specs()),
      format_(known_.chosen_format(settings_)),
      source_(path, content, purpose, settings_, options_.callbacks) {
  settings_.allow_only_if(purpose == input::Purpose::kQueries, "with-file", "a file of queries");
}

void RecordFile::start() {
  if (format_ == nullptr) format_ = &detect_format(source_);
  parser_ = format_->open(source_);
}

bool RecordFile::finish() {
  if (std::exchange(may_be_empty_, false)) {
    const bool is_empty = source_.text().file().consumed() == 0;
    source_.monitor().warn(
        source_.name() + " holds no " + std::string(noun_of(source_.content())) +
        (is_empty ? "" : ", when read as " + std::string(format_->description) + "; see format"));
  }
  return false;
}

}  // namespace strlearn::formats
