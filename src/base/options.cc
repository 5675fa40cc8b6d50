#include "base/options.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/error.h"
#include "base/format.h"
#include "base/parallel.h"

namespace strlearn {
namespace {

[[noreturn]] void reject(const OptionSpec &spec, std::string_view value, const std::string &want) {
  throw Error(Status::kOption,
              "option " + quote(spec.name) + " must be " + want + ", not " + quote(value));
}

std::string describe_range(const OptionSpec &spec) {
  const std::string noun = spec.type == OptionType::kInteger ? "a whole number" : "a number";
  if (spec.maximum == std::numeric_limits<double>::max()) {
    return noun + " of at least " + format_exact(spec.minimum);
  }
  return noun + " from " + format_exact(spec.minimum) + " to " + format_exact(spec.maximum);
}

}  // namespace

Settings::Settings(const Options &options, std::span<const OptionSpec> specs)
    : options_(options), specs_(specs) {
  for (const auto &entry : options.values) {
    const OptionSpec &found = spec(entry.first);
    if (found.type == OptionType::kChoice) {
      choice_index(found.name);
    } else if (found.type != OptionType::kText) {
      number(found.name);
    }
  }
}

const OptionSpec &Settings::spec(std::string_view name) const {
  const auto found = std::ranges::find(specs_, name, &OptionSpec::name);
  if (found != specs_.end()) return *found;
  std::string known;
  for (const OptionSpec &each : specs_) known.append(known.empty() ? "" : ", ").append(each.name);
  throw Error(Status::kOption, "unknown option " + quote(name) + "; this call takes " +
                                   (known.empty() ? "none" : known));
}

std::string_view Settings::text(std::string_view name) const {
  const auto found = options_.values.find(name);
  return found != options_.values.end() ? found->second : spec(name).fallback;
}

double Settings::number(std::string_view name) const {
  const OptionSpec &entry = spec(name);
  const std::string_view value = text(name);
  double result = 0;
  const auto parsed = std::from_chars(value.data(), value.data() + value.size(), result);
  const bool is_number = parsed.ec == std::errc() && parsed.ptr == value.data() + value.size();
  const bool in_range = result >= entry.minimum && result <= entry.maximum;
  if (!is_number || !in_range ||
      (entry.type == OptionType::kInteger && result != std::floor(result))) {
    reject(entry, value, describe_range(entry));
  }
  return result;
}

uint64_t Settings::size(std::string_view name) const {
  const std::string_view value = text(name);
  double bytes = 0;
  const char *end = std::from_chars(value.data(), value.data() + value.size(), bytes).ptr;
  std::string_view unit = value.substr(static_cast<size_t>(end - value.data()));
  if (unit.ends_with('B')) unit.remove_suffix(1);
  const size_t power = unit.size() == 1 ? std::string_view("kKmMgG").find(unit) : 0;
  if (unit.size() == 1 && power != std::string_view::npos)
    bytes *= std::array{1e3, 1e6, 1e9}[power / 2];
  if (unit.size() > 1 || power == std::string_view::npos || !(bytes >= 1 && bytes < 1e18))
    reject(spec(name), value, "a number of bytes, such as 500000, 500k, 1.5M or 2G");
  return static_cast<uint64_t>(bytes);
}

size_t Settings::choice_index(std::string_view name) const {
  const OptionSpec &entry = spec(name);
  const std::string_view value = text(name);
  for (size_t index = 0; !choice_name(entry, index).empty(); ++index) {
    if (choice_name(entry, index) == value) return index;
  }
  reject(entry, value, "one of " + std::string(entry.choices));
}

size_t Settings::threads() const {
  const uint64_t asked = integer(kThreadsOption.name);
  return asked == 0 ? available_cores() : static_cast<size_t>(asked);
}

void Settings::allow_only_if(bool applies, std::string_view name, std::string_view needs) const {
  if (!applies && given(name)) {
    throw Error(Status::kOption,
                "option " + quote(name) + " has no effect here: it needs " + std::string(needs));
  }
}

std::string_view choice_name(const OptionSpec &spec, size_t index) {
  std::string_view rest = spec.choices;
  for (; index > 0; --index) {
    const size_t bar = rest.find('|');
    if (bar == std::string_view::npos) return {};
    rest.remove_prefix(bar + 1);
  }
  return rest.substr(0, rest.find('|'));
}

}  // namespace strlearn
