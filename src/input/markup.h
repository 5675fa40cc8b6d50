// XML and HTML as a stream of events, so that a document of any size takes constant memory.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "input/source.h"

namespace strlearn::input {

struct Element {
  // Empty if it has none.
  std::string_view attribute(std::string_view key) const {
    for (const auto &[each, value] : attributes) {
      if (each == key) return value;
    }
    return {};
  }

  std::string name;  // without a namespace's prefix; in HTML in lower case
  std::vector<std::pair<std::string, std::string>> attributes;
  uint64_t line = 0;
};

// Hears one close() for each open(), innermost first. Entities are already replaced.
class MarkupHandler {
 public:
  virtual void open(const Element &element) = 0;
  virtual void close() = 0;
  virtual void text(std::string_view text) = 0;

 protected:
  ~MarkupHandler() = default;
};

class MarkupParser {
 public:
  MarkupParser() = default;
  MarkupParser(const MarkupParser &) = delete;
  MarkupParser &operator=(const MarkupParser &) = delete;
  virtual ~MarkupParser() = default;

  // Reads a little further. Returns false at the end, and throws kData if that is premature.
  virtual bool advance() = 0;
};

inline constexpr size_t kMaxMarkupDepth = 256;

std::unique_ptr<MarkupParser> open_xml(Source &source, MarkupHandler &handler);
// Reads XHTML too.
std::unique_ptr<MarkupParser> open_html(Source &source, MarkupHandler &handler);

// What HTML means by "&name;", given "name;". Empty if it has no such entity.
std::string_view html_entity(std::string_view name);

// The name of the first element in lower case and without a prefix; "html" after <!DOCTYPE html>.
// Empty if the text does not start with markup.
std::string root_element(std::string_view start);

}  // namespace strlearn::input
