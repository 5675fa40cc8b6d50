// The rows of an id may lie anywhere in the log, so they are grouped by sorting, on disk if need
// be:
//
//   line  id  symbol      by id and line       by first line and line
//   2     s2  open        s1 3 open            2 2 s2 open
//   3     s1  open   ->   s2 2 open       ->   2 4 s2 close
//   4     s2  close       s2 4 close           3 3 s1 open
//
// An entry is a string whose byte order is the order wanted: numbers are big-endian, and a text
// follows its length.

#include "formats/event_log.h"

#include "base/external_sorter.h"
#include "formats/tokens.h"
#include "input/skips.h"

namespace strlearn::formats {
namespace {

// For each of the two sorts. Some 200,000 events fit, and a larger log goes through a file.
constexpr size_t kSortBudget = size_t{8} << 20U;
// Enough for the lines of a file of 256 TB.
constexpr size_t kNumberBytes = 6;

void put_number(uint64_t number, std::string &entry) {
  for (size_t byte = kNumberBytes; byte-- > 0;) entry += static_cast<char>(number >> (8 * byte));
}

void put_text(std::string_view text, std::string &entry) {
  put_number(text.size(), entry);
  entry += text;
}

uint64_t get_number(std::string_view &entry) {
  uint64_t number = 0;
  for (const char byte : entry.substr(0, kNumberBytes))
    number = number << 8U | static_cast<uint8_t>(byte);
  entry.remove_prefix(kNumberBytes);
  return number;
}

std::string_view get_text(std::string_view &entry) {
  const auto size = static_cast<size_t>(get_number(entry));
  const std::string_view text = entry.substr(0, size);
  entry.remove_prefix(size);
  return text;
}

class EventLogParser final : public Parser {
 public:
  EventLogParser(Source &source, input::TableLayout layout)
      : Parser(source), table_(source, std::move(layout)) {}

  bool next(Record &record) override {
    if (!std::exchange(is_sorted_, true)) {
      sort_rows();
      has_entry_ = by_first_line_.next(entry_);
    }
    if (!has_entry_) return false;
    std::string &text = record[Role::kText];
    text.clear();
    do {
      add_event(record);
      has_entry_ = by_first_line_.next(entry_);
      std::string_view following = entry_;
      record.continues = has_entry_ && get_number(following) == record.line;
    } while (record.continues && text.size() < record.piece_bytes);
    record.defect = lacks_label_ ? "that start a sequence with no label" : "";
    return true;
  }

  corpus::Traits traits() const override { return {.has_tokens = true}; }
  bool ready() const override { return true; }

 private:
  void read_rows(ExternalSorter &by_id) {
    input::Skips skips("line");
    const bool has_ids = table_.layout().columns[Role::kId].has_value();
    bool has_events = false;
    std::string entry;
    std::string token;
    for (Record row; table_.next(row);) {
      if (!source_.is_for_queries()) source_.monitor().poll();
      if (row[Role::kSymbol].empty() || (has_ids && row[Role::kId].empty()))
        row.defect = "with no symbol or no id";
      if (!row.defect.empty()) {
        skips.add(row.defect, {source_.name(), row.line});
        continue;
      }
      has_events = true;
      entry.clear();
      token.clear();
      put_text(row[Role::kId], entry);
      put_number(row.line, entry);
      put_text(row[Role::kLabel], entry);
      tokens_.append(row[Role::kSymbol], token);
      by_id.add(entry += token);
    }
    skips.report(source_.monitor(), has_events);
  }

  void sort_rows() {
    ExternalSorter by_id(kSortBudget);
    read_rows(by_id);
    std::string id;
    std::string entry;
    uint64_t first_line = 0;
    for (std::string_view rest; by_id.next(rest);) {
      const std::string_view own_id = get_text(rest);
      const uint64_t line = get_number(rest);
      if (first_line == 0 || own_id != id) std::tie(id, first_line) = std::pair(own_id, line);
      entry.clear();
      put_number(first_line, entry);
      put_number(line, entry);
      put_text(line == first_line ? own_id : "", entry);
      by_first_line_.add(entry += rest);
    }
  }

  void add_event(Record &record) {
    record.line = get_number(entry_);
    const uint64_t line = get_number(entry_);
    const std::string_view id = get_text(entry_);
    const std::string_view label = get_text(entry_);
    if (line == record.line) {
      record[Role::kId] = id;
      record[Role::kLabel] = label;
      lacks_label_ = label.empty() && table_.layout().columns[Role::kLabel];
    } else {
      record[Role::kText] += ' ';
    }
    record[Role::kText] += entry_;
    if (!label.empty() && label != record[Role::kLabel] && !std::exchange(has_two_labels_, true)) {
      source_.warn(line, "the label " + quote(label) + " is ignored, as the first row of " +
                             quote(record[Role::kId]) +
                             " decides; set columns to label=none "
                             "if labels belong to single events");
    }
  }

  input::TableReader table_;
  TokenWriter tokens_;
  ExternalSorter by_first_line_{kSortBudget};
  std::string_view entry_;
  bool has_entry_ = false;
  bool is_sorted_ = false;
  bool lacks_label_ = false;
  bool has_two_labels_ = false;
};

}  // namespace

std::unique_ptr<Parser> open_event_log(Source &source, input::TableLayout layout) {
  return std::make_unique<EventLogParser>(source, std::move(layout));
}

}  // namespace strlearn::formats
