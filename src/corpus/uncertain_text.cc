#include "corpus/uncertain_text.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/format.h"
#include "text/escape.h"

namespace strlearn::corpus {

UncertainText parse_uncertain(std::string_view json) {
  const auto require = [](bool holds, const std::string &what) {
    if (!holds) throw Error(Status::kData, what);
  };
  const auto is_share = [](const nlohmann::json &value) {
    return value.is_number() && value.get<double>() >= 0 && value.get<double>() <= 1;
  };
  if (json.size() > size_t{1} << 20U)
    throw Error(Status::kLimit, "a fuzzy string in JSON holds at most 1 MiB");
  const nlohmann::json document = nlohmann::json::parse(json, nullptr, false);
  require(!document.is_discarded(), "this is not JSON: " + quote(json));
  UncertainText text;
  if (document.is_object()) {
    require(document.contains("symbols") && document.contains("confidence") &&
                is_share(document["confidence"]),
            "a word from OCR needs symbols, and a confidence from 0 to 1");
    text.confidence = document["confidence"].get<double>();
  }
  const nlohmann::json &positions = document.is_object() ? document["symbols"] : document;
  require(positions.is_array(), "a fuzzy string is a list of positions");
  for (const nlohmann::json &position : positions) {
    UncertainText::Position &alternatives = text.positions.emplace_back();
    const auto is_alternative = [&](const nlohmann::json &pair) {
      return pair.is_array() && pair.size() == 2 && pair[0].is_string() && is_share(pair[1]);
    };
    require(position.is_array() && std::all_of(position.begin(), position.end(), is_alternative),
            "position " + std::to_string(text.positions.size()) +
                R"( must be a list of symbols with memberships from 0 to 1, as in [["c",0.9]])");
    for (const nlohmann::json &pair : position)
      alternatives.push_back({pair[0].get<std::string>(), pair[1].get<double>()});
  }
  return text;
}

std::string to_json(const UncertainText &text) {
  std::string json = "[";
  for (const UncertainText::Position &position : text.positions) {
    json += json.size() > 1 ? ",[" : "[";
    for (const auto &[symbol, membership] : position) {
      json += (json.back() == '[' ? "[" : ",[") + text::json_string(symbol) + "," +
              format_rounded(membership, 4) + "]";
    }
    json += "]";
  }
  json += "]";
  return text.confidence
             ? "{\"confidence\":" + format_exact(*text.confidence) + ",\"symbols\":" + json + "}"
             : json;
}

}  // namespace strlearn::corpus
