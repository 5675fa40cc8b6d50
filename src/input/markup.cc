#include "input/markup.h"

#include "base/scan.h"
#include "base/strings.h"
#include "html_entities.h"

namespace strlearn::input {

std::string_view html_entity(std::string_view name) {
  const std::string key = '\1' + std::string(name) + '\2';
  const size_t place = kHtmlEntities.find(key);
  if (place == std::string_view::npos) return {};
  std::string_view rest = kHtmlEntities.substr(place + key.size());
  return take_until(rest, '\1');
}

std::string root_element(std::string_view start) {
  while ((start = trimmed(start)).starts_with('<')) {
    if (ascii_lower(start.substr(0, 14)) == "<!doctype html") return "html";
    if (start.size() > 1 && is_letter(start[1])) {
      const std::string_view name = start.substr(1, start.find_first_of(" \t\n/>") - 1);
      return ascii_lower(name.substr(name.find(':') + 1));
    }
    const std::string_view end = start.starts_with("<!--") ? "-->" : ">";
    if (start.find_first_of("?!") != 1 || !contains(start, end)) break;
    start.remove_prefix(start.find(end) + end.size());
  }
  return {};
}

}  // namespace strlearn::input
