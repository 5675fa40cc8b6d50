#include "input/source.h"

#include "base/scan.h"
#include "base/strings.h"

namespace strlearn::input {
namespace {

Decoding decoding_for(Content content, const Settings &settings) {
  Decoding decoding = {std::string(settings.text(kEncodingOption.name)), Cleaning::kAll,
                       content == Content::kInputs};
  if (content != Content::kSequences || settings.text("format") != "whole") return decoding;
  if (decoding.encoding == kBinaryEncoding || decoding.encoding == kBytesEncoding) {
    decoding.cleaning = Cleaning::kNone;
  } else if (settings.is_on("keep-line-ends")) {
    decoding.cleaning = Cleaning::kKeepLineEnds;
  }
  decoding.keeps_byte_order_mark = settings.is_on("keep-byte-order-mark");
  return decoding;
}

}  // namespace

Source::Source(const std::string &path, Content content, Purpose purpose, const Settings &settings,
               const Callbacks &callbacks)
    : content_(content),
      purpose_(purpose),
      settings_(settings),
      monitor_(callbacks),
      text_(path, decoding_for(content, settings), settings, monitor_) {}

std::string_view Source::sample() {
  // Enough for any statistic that detection uses, and quick to split in several ways.
  constexpr size_t kBytes = size_t{64} << 10U;
  constexpr size_t kLines = 1000;
  if (sample_) return *sample_;
  std::string_view start = text_.look_ahead(kBytes, !is_for_queries()).substr(0, kBytes);
  if (start.size() == kBytes && contains(start, "\n"))
    start = start.substr(0, start.rfind('\n') + 1);
  std::string_view rest = sample_.emplace(start);
  while (!rest.empty() && lines_.size() < kLines) {
    const std::string_view line = trimmed(take_until(rest, '\n'));
    if (!line.empty()) lines_.push_back(line);
  }
  sample_->resize(sample_->size() - rest.size());
  return *sample_;
}

std::span<const std::string_view> Source::sample_lines() {
  sample();
  return lines_;
}

bool Source::is_named(std::string_view extensions) const {
  std::string lower = ascii_lower(name());
  if (lower.ends_with(".gz")) lower.resize(lower.size() - 3);
  const size_t dot = lower.rfind('.');
  return dot != std::string::npos && is_listed(lower.substr(dot), extensions);
}

void Source::warn(uint64_t line, const std::string &message) const {
  monitor_.warn(name() + ":" + std::to_string(line) + ": " + message);
}

}  // namespace strlearn::input
