// XML, through Expat. Nothing outside the file is ever fetched.

#include <expat.h>

#include <exception>
#include <new>

#include "input/markup.h"

namespace strlearn::input {
namespace {

class XmlParser final : public MarkupParser {
 public:
  XmlParser(Source &source, MarkupHandler &handler) : source_(source), handler_(handler) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(
        expat_.get(),
        [](void *self, const char *name, const char **attributes) {
          guarded(self, [&](XmlParser &own) { own.open(name, attributes); });
        },
        [](void *self, const char * /*name*/) {
          guarded(self, [](XmlParser &own) { own.close(); });
        });
    XML_SetCharacterDataHandler(expat_.get(), [](void *self, const char *text, int size) {
      guarded(self, [&](XmlParser &own) { own.handler_.text({text, static_cast<size_t>(size)}); });
    });
    XML_SetSkippedEntityHandler(expat_.get(), [](void *self, const char *name, int is_parameter) {
      if (is_parameter == 0) guarded(self, [&](XmlParser &own) { own.replace_entity(name); });
    });
  }

  bool advance() override {
    if (ended_) return false;
    const std::string_view block = source_.text().read_block();
    ended_ = block.empty();
    // Expat holds a tag until it is whole.
    bytes_since_event_ += block.size();
    if (bytes_since_event_ > kMaxLineBytes)
      source_.fail(line(), "an XML tag or comment is longer than 64 MiB", Status::kLimit);
    if (XML_Parse(expat_.get(), block.data(), static_cast<int>(block.size()), ended_ ? 1 : 0) ==
        XML_STATUS_OK)
      return true;
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error problem = XML_GetErrorCode(expat_.get());
    if (problem == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    source_.fail(line(), std::string("malformed XML: ") + XML_ErrorString(problem) +
                             (ended_ ? "; is the file cut short?" : ""));
  }

 private:
  // No exception may pass through Expat.
  template <typename Body>
  static void guarded(void *self, const Body &body) {
    XmlParser &parser = *static_cast<XmlParser *>(self);
    parser.bytes_since_event_ = 0;
    try {
      if (!parser.failure_) body(parser);
    } catch (...) {
      parser.failure_ = std::current_exception();
      XML_StopParser(parser.expat_.get(), XML_FALSE);
    }
  }

  uint64_t line() const { return XML_GetCurrentLineNumber(expat_.get()); }

  void open(std::string_view name, const char **attributes) {
    if (++depth_ > kMaxMarkupDepth)
      source_.fail(line(), "XML may nest at most 256 deep", Status::kLimit);
    element_.name = name.substr(name.find(':') + 1);
    element_.line = line();
    element_.attributes.clear();
    for (; *attributes != nullptr; attributes += 2)
      element_.attributes.emplace_back(attributes[0], attributes[1]);
    handler_.open(element_);
  }

  void close() {
    --depth_;
    handler_.close();
  }

  // One that a DTD outside the file would define, which for XHTML is one of HTML's.
  void replace_entity(const std::string &name) {
    const std::string_view text = html_entity(name + ";");
    if (text.empty()) source_.fail(line(), "the entity " + quote(name) + " is not defined");
    handler_.text(text);
  }

  Source &source_;
  MarkupHandler &handler_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{XML_ParserCreate("UTF-8"),
                                                                      XML_ParserFree};
  std::exception_ptr failure_;
  Element element_;
  size_t depth_ = 0;
  size_t bytes_since_event_ = 0;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<MarkupParser> open_xml(Source &source, MarkupHandler &handler) {
  return std::make_unique<XmlParser>(source, handler);
}

}  // namespace strlearn::input
