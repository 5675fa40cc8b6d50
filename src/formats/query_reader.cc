#include "formats/query_reader.h"

#include <array>

namespace strlearn::formats {
namespace {

constexpr ColumnSpec text_column(const char *name) { return {name, ColumnType::kText}; }
constexpr ColumnSpec kLineColumn = {"line", ColumnType::kInteger};
constexpr ColumnSpec kFileColumn = text_column("file");

constexpr std::array kSequenceColumns = {
    text_column("id"),    text_column("text"),
    kLineColumn,          ColumnSpec{"continues", ColumnType::kInteger},
    text_column("label"), kFileColumn};
constexpr std::array kPairColumns = {
    kLineColumn,           text_column("source"), text_column("target"), text_column("conllu"),
    text_column("format"), kFileColumn,           text_column("tags")};
constexpr std::array kFormColumns = {kLineColumn, text_column("lemma"), text_column("form"),
                                     text_column("tags"), kFileColumn};
constexpr std::array kInputColumns = {kLineColumn, text_column("id"), text_column("text"),
                                      text_column("json"), kFileColumn};

std::span<const ColumnSpec> columns_of(Content content) {
  if (content == Content::kSequences) return kSequenceColumns;
  if (content == Content::kPairs) return kPairColumns;
  return content == Content::kForms ? kFormColumns : kInputColumns;
}

}  // namespace

QueryReader::QueryReader(const std::string &path, Content content, const Options &options)
    : file_(path, content, input::Purpose::kQueries, options),
      file_name_(file_.source().settings().is_on("with-file") ? path : "") {}

// A batch is large enough to keep many threads busy, and ends early rather than wait for a pipe.
bool QueryReader::wants_more(const Table &rows, size_t bytes) {
  constexpr size_t kMostBytes = size_t{4} << 20U;
  constexpr size_t kMostRows = size_t{32} << 10U;
  return rows.rows() == 0 || (rows.rows() < kMostRows && bytes < kMostBytes && file_.ready());
}

void QueryReader::fill_with_sequences(size_t piece_size, Table &rows) {
  record_.piece_bytes =
      piece_size == 0 ? input::kPieceBytes : std::min(piece_size, input::kPieceBytes);
  for (size_t bytes = 0; wants_more(rows, bytes);) {
    if (!record_.continues) {
      if (!file_.next(record_)) return;
      text_.swap(record_[Role::kText]);
      in_pieces_ = false;
    }
    while (record_.continues && (piece_size == 0 || text_.size() < piece_size)) {
      file_.next(record_);
      text_ += record_[Role::kText];
    }
    in_pieces_ = in_pieces_ || record_.continues;
    if (in_pieces_ && rows.rows() > 0) return;
    const std::string &id = record_[Role::kId];
    rows.add_row(id.empty() ? std::string_view(std::to_string(record_.line)) : id, text_,
                 record_.line, record_.continues, record_[Role::kLabel], file_name_);
    bytes += id.size() + text_.size() + record_[Role::kLabel].size() + file_name_.size();
    text_.clear();
    if (in_pieces_) return;
  }
}

void QueryReader::add_record(Table &rows) {
  const Record &got = record_;
  const Content content = file_.source().content();
  if (content == Content::kPairs) {
    rows.add_row(got.line, got[Role::kSource], got[Role::kTarget], got[Role::kConllu],
                 file_.format().name, file_name_, got[Role::kTags]);
  } else if (content == Content::kInputs) {
    rows.add_row(got.line, got[Role::kId], got[Role::kText], got[Role::kJson], file_name_);
  } else if (got.defect.empty()) {
    rows.add_row(got.line, got[Role::kLemma], got[Role::kForm], got[Role::kTags], file_name_);
  } else {
    // A cell that is left out would change the answers for the rest of its table.
    file_.source().fail(got.line, "a row " + std::string(got.defect));
  }
}

void QueryReader::fill_with_records(Table &rows) {
  while (wants_more(rows, rows.text_bytes()) && file_.next(record_)) add_record(rows);
}

void QueryReader::next(size_t piece_size, Table &rows) {
  if (failure_) std::rethrow_exception(failure_);
  const Content content = file_.source().content();
  rows.reset(columns_of(content));
  try {
    content == Content::kSequences ? fill_with_sequences(piece_size, rows)
                                   : fill_with_records(rows);
  } catch (const Error &) {
    failure_ = std::current_exception();
    if (rows.rows() == 0) throw;
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

}  // namespace strlearn::formats
