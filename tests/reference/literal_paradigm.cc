#include "reference/literal_paradigm.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <tuple>

namespace reference {
namespace {

struct Marking {
  std::string pattern;
  std::string values;
  std::vector<size_t> places;
};

// Each symbol is fixed, starts a variable, or continues one.
std::vector<Marking> all_markings(const std::string &form) {
  std::vector<Marking> markings = {{}};
  for (size_t place = 0; place < form.size(); ++place) {
    std::vector<Marking> longer;
    for (Marking marking : markings) {
      longer.push_back({marking.pattern + form[place], marking.values, marking.places});
      marking.places.push_back(place);
      longer.push_back({marking.pattern + '*', marking.values + '|' + form[place], marking.places});
      if (marking.pattern.ends_with('*'))
        longer.push_back({marking.pattern, marking.values + form[place], marking.places});
    }
    markings = longer;
  }
  return markings;
}

size_t infixes(const Marking &marking) {
  return marking.places.empty()
             ? 0
             : marking.places.back() + 1 - marking.places.front() - marking.places.size();
}

}  // namespace

std::vector<std::string> best_patterns(const std::vector<std::string> &forms) {
  std::map<std::string, std::map<size_t, Marking>> by_values;
  for (size_t form = 0; form < forms.size(); ++form) {
    for (const Marking &marking : all_markings(forms[form])) {
      Marking &best = by_values[marking.values].try_emplace(form, marking).first->second;
      if (std::pair(infixes(marking), marking.places) < std::pair(infixes(best), best.places))
        best = marking;
    }
  }
  std::vector<std::tuple<std::ptrdiff_t, std::ptrdiff_t, size_t, std::vector<size_t>,
                         std::vector<std::string>>>
      ranked;
  for (const auto &[values, markings] : by_values) {
    if (markings.size() < forms.size()) continue;
    auto &[shortness, variables, infix, places, patterns] = ranked.emplace_back();
    variables = std::ranges::count(values, '|');
    shortness = variables - std::ssize(values);
    for (const auto &[form, marking] : markings) {
      infix += infixes(marking);
      places.insert(places.end(), marking.places.begin(), marking.places.end());
      patterns.push_back(marking.pattern);
    }
  }
  return std::get<4>(std::ranges::min(ranked));
}

std::vector<std::string> all_fits(const std::string &pattern, const std::string &form) {
  std::vector<std::string> fits;
  for (const Marking &marking : all_markings(form)) {
    if (marking.pattern == pattern) fits.push_back(marking.values);
  }
  std::ranges::sort(fits);
  return fits;
}

}  // namespace reference
