#include "input/json_values.h"

#include <nlohmann/json.hpp>

#include "base/format.h"

namespace strlearn::input {

// The parser's place in a text. It copies its iterators, so they share this.
struct JsonCursor {
  std::string_view rest;
  uint64_t line = 1;  // of the last byte read
  bool after_newline = false;
};

namespace {

struct CursorIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = ptrdiff_t;
  using pointer = const char *;
  using reference = const char &;

  reference operator*() const { return cursor->rest.front(); }
  CursorIterator &operator++() {
    if (std::exchange(cursor->after_newline, cursor->rest.front() == '\n')) ++cursor->line;
    cursor->rest.remove_prefix(1);
    return *this;
  }
  // Only ever compared with the end.
  bool operator==(const CursorIterator & /*end*/) const { return cursor->rest.empty(); }

  JsonCursor *cursor;
};

std::string read_all(Source &source) {
  std::string text;
  for (std::string_view block; !(block = source.text().read_block()).empty();) {
    source.monitor().poll();
    if (text.append(block).size() > size_t{1} << 30U)
      source.fail(1, "a JSON file holds at most 1 GiB", Status::kLimit);
  }
  // The parser would take a NUL for the end.
  std::ranges::replace(text, '\0', '\1');
  return text;
}

}  // namespace

class JsonValues::Builder final : public nlohmann::json::json_sax_t {
 public:
  Builder(JsonValues &result, const Source &source, const JsonCursor &cursor)
      : result_(result), source_(source), cursor_(cursor) {}

  bool null() override { return add(Type::kOther, ""); }
  bool boolean(bool /*value*/) override { return add(Type::kOther, ""); }
  bool binary(binary_t & /*value*/) override { return add(Type::kOther, ""); }
  bool number_integer(int64_t value) override { return add(Type::kNumber, std::to_string(value)); }
  bool number_unsigned(uint64_t value) override {
    return add(Type::kNumber, std::to_string(value));
  }
  bool number_float(double value, const std::string & /*spelling*/) override {
    return add(Type::kNumber, format_exact(value));
  }
  bool string(std::string &value) override { return add(Type::kString, value); }
  bool key(std::string &name) override {
    key_ = name;
    return true;
  }
  bool start_object(size_t /*size*/) override { return descend(Type::kObject); }
  bool start_array(size_t /*size*/) override { return descend(Type::kArray); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    result_.values_[open_.back()].end = result_.values_.size();
    open_.pop_back();
    return true;
  }
  bool parse_error(size_t /*place*/, const std::string &token,
                   const nlohmann::json::exception & /*cause*/) override {
    source_.fail(cursor_.line, "malformed JSON at " + quote(token) +
                                   (cursor_.rest.empty() ? "; is the file cut short?" : ""));
  }

 private:
  bool add(Type type, std::string_view text) {
    result_.values_.push_back({type, cursor_.line, result_.values_.size() + 1});
    result_.texts_.add(key_);
    result_.texts_.add(text);
    key_.clear();
    return true;
  }

  bool descend(Type type) {
    if (open_.size() > 64)
      source_.fail(cursor_.line, "JSON may nest at most 64 deep", Status::kLimit);
    open_.push_back(result_.values_.size());
    return add(type, "");
  }

  JsonValues &result_;
  const Source &source_;
  const JsonCursor &cursor_;
  std::vector<size_t> open_;
  std::string key_;
};

JsonValues::JsonValues(Source &source) {
  const std::string text = read_all(source);
  JsonCursor cursor = {text};
  Builder builder(*this, source, cursor);
  builder.start_array(0);
  while (cursor.rest.find_first_not_of(" \t\n") != std::string_view::npos) {
    nlohmann::json::sax_parse(CursorIterator{&cursor}, CursorIterator{&cursor}, &builder,
                              nlohmann::json::input_format_t::json, /*strict=*/false);
  }
  builder.end_array();
}

std::vector<size_t> JsonValues::children(size_t value) const {
  std::vector<size_t> result;
  for (size_t child = value + 1; child < values_[value].end; child = values_[child].end)
    result.push_back(child);
  return result;
}

}  // namespace strlearn::input
