#include "corpus/form_formats.h"

#include <algorithm>
#include <deque>
#include <set>

namespace strlearn::corpus {
namespace {

class FormFormat final : public RecordFormat {
 public:
  FormFormat(const std::string &path, const Settings &settings, const Callbacks &callbacks,
             bool for_queries)
      : RecordFormat(path, settings.text(kEncodingOption.name), callbacks),
        layout_(settings.choice<Layout>("format")),
        for_queries_(for_queries),
        table_(*this, settings, layout_ == Layout::kPextract ? 1 : 3) {}

  bool next(Record &record) override {
    if (!std::exchange(has_looked_, true)) look_ahead();
    do {
      if (!next_row(record)) return false;
      if (record.fields.empty()) cells_in_table_ = 0;
    } while (record.fields.empty());
    std::vector<std::string> &cells = record.fields;
    record.defect = {};
    if (layout_ == Layout::kPextract) {
      read_table_line(record);
    } else if (cells.size() != 3) {
      record.defect = "without three columns";
    } else if (layout_ == Layout::kLemmaTagsForm) {
      cells[1].swap(cells[2]);
    }
    cells.resize(for_queries_ ? 3 : 4);
    if (record.defect.empty() && (cells[0].empty() || cells[2].empty()))
      record.defect = "with no lemma or no tags";
    if (for_queries_ && !record.defect.empty())
      input().fail(record.line, "a row " + std::string(record.defect));
    if (record.defect.empty() && cells[1].empty() && !for_queries_) record.defect = "with no form";
    return true;
  }

  bool ready() const override {
    return !ahead_.empty() || table_.has_rows_ahead() || RecordFormat::ready();
  }

 private:
  enum class Layout : uint8_t { kAuto, kUnimorph, kLemmaTagsForm, kPextract };

  bool next_row(Record &record) {
    if (ahead_.empty()) return read_row(record);
    record = std::move(ahead_.front());
    ahead_.pop_front();
    return true;
  }

  bool read_row(Record &record) {
    const bool has_row = table_.next(record.fields);
    record.line = table_.line();
    return has_row;
  }

  // A form resembles its lemma, and tags have separators.
  static int tag_likeness(const std::string &cell, const std::string &lemma) {
    if (cell.empty() || cell == lemma) return -2;
    const auto shared = std::ranges::count_if(cell.substr(0, 64), [&](char byte) {
      return lemma.substr(0, 64).find(byte) != std::string::npos;
    });
    return (cell.find_first_of(";=") != std::string::npos ? 2 : 0) -
           (shared * 2 >= std::ssize(cell) ? 1 : 0);
  }

  void look_ahead() {
    constexpr size_t kRows = 400;
    if (layout_ == Layout::kUnimorph || layout_ == Layout::kLemmaTagsForm) return;
    int rows = 0;
    int triples = 0;
    int tags_last = 0;
    bool all_spaced = true;
    std::set<std::string> last_words;
    for (Record row; ahead_.size() < kRows && read_row(row); ahead_.push_back(row)) {
      const std::vector<std::string> &cells = row.fields;
      if (cells.empty()) continue;
      ++rows;
      all_spaced = all_spaced && cells.size() == 1 && cells[0].find(' ') != std::string::npos;
      if (all_spaced) last_words.insert(cells[0].substr(cells[0].rfind(' ')));
      if (cells.size() < 3) continue;
      ++triples;
      tags_last += tag_likeness(cells[2], cells[0]) - tag_likeness(cells[1], cells[0]);
    }
    tags_follow_space_ = all_spaced && last_words.size() > 1;
    if (layout_ != Layout::kAuto) return;
    layout_ = triples * 2 < rows ? Layout::kPextract
              : tags_last < 0    ? Layout::kLemmaTagsForm
                                 : Layout::kUnimorph;
  }

  // The first form is the lemma. A form without tags is known by its place.
  void read_table_line(Record &record) {
    std::vector<std::string> &cells = record.fields;
    if (cells.size() > 2) record.defect = "with more than a form and its tags";
    std::string form = std::move(cells[0]);
    std::string tags = cells.size() > 1 ? std::move(cells[1]) : "";
    if (tags_follow_space_ && form.find(' ') != std::string::npos) {
      tags = form.substr(form.rfind(' ') + 1);
      form.resize(form.find_last_not_of(' ', form.rfind(' ')) + 1);
    }
    if (++cells_in_table_ == 1) {
      lemma_ = form;
      table_name_ = input().file().name() + ":" + std::to_string(record.line);
    }
    cells = {lemma_, form, tags.empty() ? std::to_string(cells_in_table_) : tags, table_name_};
  }

  Layout layout_;
  bool for_queries_;
  TableInput table_;
  bool has_looked_ = false;
  bool tags_follow_space_ = false;
  std::deque<Record> ahead_;
  size_t cells_in_table_ = 0;
  std::string lemma_;
  std::string table_name_;
};

}  // namespace

std::unique_ptr<RecordFormat> open_forms(const std::string &path, const Options &options,
                                         bool for_queries) {
  return std::make_unique<FormFormat>(path, Settings(options, kReadFormsOptions), options.callbacks,
                                      for_queries);
}

}  // namespace strlearn::corpus
