#include "formats/uncertain_text.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/json.h"
#include "base/strings.h"

namespace strlearn::formats {
namespace {

// Takes the parser's events. A parsed document would allocate as it is destroyed, which ends the
// process if memory has run out.
class UncertainReader final : public nlohmann::json::json_sax_t {
 public:
  explicit UncertainReader(std::string_view json) : json_(json) {}

  bool null() override { return other(); }
  bool boolean(bool value) override {
    if (depth_ == 1 && key_ == "fragment") text.is_fragment = value;
    return other();
  }
  bool binary(binary_t & /*value*/) override { return other(); }
  bool number_integer(int64_t value) override { return number(static_cast<double>(value)); }
  bool number_unsigned(uint64_t value) override { return number(static_cast<double>(value)); }
  bool number_float(double value, const std::string & /*spelling*/) override {
    return number(value);
  }

  bool string(std::string &value) override {
    if (depth_ == 1 && key_ == "before") text.before = value;
    if (depth_ == 1 && key_ == "after") text.after = value;
    if (level() != kInAlternative || filled_++ != 0) return other();
    text.positions.back().push_back({value, 0});
    return true;
  }

  bool key(std::string &name) override {
    if (depth_ == 1) key_ = name;
    return true;
  }

  bool start_object(size_t /*size*/) override {
    if (depth_ > 0) other();
    is_object_ = true;
    return descend();
  }

  bool end_object() override {
    if (--depth_ == 0 && !(text.confidence && has_symbols_)) refuse_word();
    return true;
  }

  bool start_array(size_t /*size*/) override {
    if (level() == kInAlternative) other();
    descend();
    has_symbols_ = has_symbols_ || level() == kInString;
    if (level() == kInPosition) text.positions.emplace_back();
    filled_ = 0;
    return true;
  }

  bool end_array() override {
    if (level() == kInAlternative && filled_ != 2) other();
    if (level() == kInPosition && text.positions.back().empty()) other();
    --depth_;
    return true;
  }

  bool parse_error(size_t /*place*/, const std::string & /*token*/,
                   const nlohmann::json::exception & /*cause*/) override {
    throw Error(Status::kData, "this is not JSON: " + quote(json_));
  }

  UncertainText text;

 private:
  enum Level : int8_t { kIgnored = -1, kInString = 1, kInPosition = 2, kInAlternative = 3 };

  int level() const { return !is_object_ ? depth_ : key_ == "symbols" ? depth_ - 1 : kIgnored; }

  bool descend() {
    if (++depth_ > 64) throw Error(Status::kLimit, "JSON may nest at most 64 deep");
    return true;
  }

  bool number(double value) {
    const bool is_share = value >= 0 && value <= 1;
    if (is_share && depth_ == 1 && key_ == "confidence") {
      text.confidence = value;
      return true;
    }
    if (!is_share || level() != kInAlternative || filled_++ != 1) return other();
    text.positions.back().back().membership = value;
    return true;
  }

  // A value that has no meaning where it stands.
  bool other() const {
    if (level() == kIgnored) return true;
    if (level() == 0) throw Error(Status::kData, "a fuzzy string is a list of positions");
    throw Error(
        Status::kData,
        "position " + std::to_string(text.positions.size() + (level() == kInString ? 1 : 0)) +
            R"( must be a list of symbols with memberships from 0 to 1, as in [["c",0.9]])");
  }

  [[noreturn]] static void refuse_word() {
    throw Error(Status::kData, "a word from OCR needs symbols, and a confidence from 0 to 1");
  }

  std::string_view json_;
  std::string key_;
  int depth_ = 0;
  int filled_ = 0;  // values of the open alternative
  bool is_object_ = false;
  bool has_symbols_ = false;
};

}  // namespace

bool starts_uncertain_text(std::string_view text) {
  return text.starts_with("{\"") ||
         (text.starts_with('[') && trimmed(text.substr(1)).starts_with('['));
}

UncertainText parse_uncertain(std::string_view json) {
  if (json.size() > size_t{1} << 20U)
    throw Error(Status::kLimit, "a fuzzy string in JSON holds at most 1 MiB");
  // The parser would take a NUL for the end.
  if (json.find('\0') != std::string_view::npos)
    throw Error(Status::kData, "this is not JSON: " + quote(json));
  UncertainReader reader(json);
  nlohmann::json::sax_parse(json, &reader);
  return std::move(reader.text);
}

std::string to_json(const UncertainText &text) {
  std::string json = "[";
  for (const UncertainText::Position &position : text.positions) {
    json += json.size() > 1 ? ",[" : "[";
    for (const auto &[symbol, membership] : position) {
      json += (json.back() == '[' ? "[" : ",[") + json_string(symbol) + "," +
              json_number(membership, 4) + "]";
    }
    json += "]";
  }
  json += "]";
  if (!text.confidence) return json;
  const auto neighbours = [](const std::string &key, const std::string &words) {
    return words.empty() ? words : ",\"" + key + "\":" + json_string(words);
  };
  return "{\"confidence\":" + json_number(*text.confidence) +
         (text.is_fragment ? ",\"fragment\":true" : "") + ",\"symbols\":" + json +
         neighbours("before", text.before) + neighbours("after", text.after) + "}";
}

}  // namespace strlearn::formats
