#include "corpus/hocr.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "text/splitter.h"

namespace strlearn::corpus {
namespace {

using Position = UncertainText::Position;

std::string_view attribute(const char **attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (name == attributes[0]) return attributes[1];
  }
  return {};
}

// From 0 to 100, as in title="bbox 1 2 3 4; x_wconf 72".
double confidence_in(std::string_view title, std::string_view key) {
  double value = 100;
  if (const size_t place = title.find(key); place != std::string_view::npos)
    std::from_chars(title.data() + place + key.size(), title.data() + title.size(), value);
  return value >= 0 ? std::min(value, 100.0) : 0;
}

// Confidences are no probabilities, but each ten points less about halve a choice's chance.
void to_memberships(Position &group, std::string_view chosen) {
  const double best =
      group.empty()
          ? 0
          : std::ranges::max(group, {}, &UncertainText::Alternative::membership).membership;
  for (auto &choice : group)
    choice.membership = std::max(std::exp((choice.membership - best) / 14), 0.01);
  std::erase_if(group, [&](const auto &choice) { return choice.symbol == chosen; });
  group.insert(group.begin(), {std::string(chosen), 1});
}

// Groups include the spaces around a word, and may be shifted. Takes the run that best fits the
// text.
std::vector<Position> align_groups(std::vector<Position> groups,
                                   std::span<const std::string_view> text) {
  const auto fit = [&](size_t first) {
    double sum = 0;
    for (size_t index = 0; index < text.size() && first + index < groups.size(); ++index) {
      const auto choice = std::ranges::find(groups[first + index], text[index],
                                            &UncertainText::Alternative::symbol);
      if (choice != groups[first + index].end()) sum += 50 + choice->membership;
    }
    return sum;
  };
  constexpr size_t kMostShift = 4;
  size_t best = 0;
  for (size_t first = 1; first < std::min(groups.size(), kMostShift); ++first)
    best = fit(first) > fit(best) ? first : best;
  groups.erase(groups.begin(), groups.begin() + static_cast<ptrdiff_t>(best));
  groups.resize(text.size());
  for (size_t index = 0; index < text.size(); ++index) to_memberships(groups[index], text[index]);
  return groups;
}

}  // namespace

// No exception may pass through Expat.
template <typename Body>
void HocrInput::guarded(void *self, const Body &body) {
  HocrInput &input = *static_cast<HocrInput *>(self);
  try {
    if (!input.failure_) body(input);
  } catch (...) {
    input.failure_ = std::current_exception();
    XML_StopParser(input.parser_.get(), XML_FALSE);
  }
}

HocrInput::HocrInput(TextInput &input)
    : input_(input), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(
      parser_.get(),
      [](void *self, const char * /*name*/, const char **attributes) {
        guarded(self, [&](HocrInput &own) { own.open(attributes); });
      },
      [](void *self, const char * /*name*/) {
        guarded(self, [](HocrInput &own) { own.close(); });
      });
  XML_SetCharacterDataHandler(parser_.get(), [](void *self, const char *text, int size) {
    guarded(self, [&](HocrInput &own) { own.add_text({text, static_cast<size_t>(size)}); });
  });
}

void HocrInput::open(const char **attributes) {
  constexpr size_t kMaxDepth = 256;
  const uint64_t line = XML_GetCurrentLineNumber(parser_.get());
  if (++depth_ > kMaxDepth) input_.fail(line, "XML may nest at most 256 deep", Status::kLimit);
  const std::string_view id = attribute(attributes, "id");
  const std::string_view title = attribute(attributes, "title");
  if (word_depth_ == 0) {
    if (attribute(attributes, "class").find("ocrx_word") == std::string_view::npos) return;
    word_depth_ = depth_;
    word_bytes_ = 0;
    word_ = {{id.empty() ? std::to_string(line) : std::string(id), "", ""}, line, {}};
    choices_ = {{}, confidence_in(title, "x_wconf ") / 100};
    return;
  }
  add_text({});
  if (group_depth_ == 0 && (id.starts_with("lstm_choices") || id.starts_with("symbol"))) {
    group_depth_ = depth_;
    if (id.starts_with("lstm_choices")) choices_.positions.emplace_back();
  } else if (group_depth_ != 0 && choice_depth_ == 0 && id.starts_with("choice") &&
             !choices_.positions.empty()) {
    choice_depth_ = depth_;
    choices_.positions.back().push_back({{}, confidence_in(title, "x_confs ")});
  }
}

void HocrInput::add_text(std::string_view text) {
  if (word_depth_ == 0) return;
  word_bytes_ += text.size() + 1;
  if (word_bytes_ > size_t{64} << 10U)
    input_.fail(word_.line, "a word and its choices hold at most 64 KiB", Status::kLimit);
  if (choice_depth_ != 0) choices_.positions.back().back().symbol += text;
  if (group_depth_ == 0) word_.fields[1] += text;
}

void HocrInput::close() {
  if (depth_ == choice_depth_) choice_depth_ = 0;
  if (depth_ == group_depth_) group_depth_ = 0;
  if (depth_-- == word_depth_) finish_word();
}

void HocrInput::finish_word() {
  word_depth_ = 0;
  std::string &text = word_.fields[1];
  std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\n' || byte == '\t'; });
  choices_.positions = align_groups(std::move(choices_.positions),
                                    text::Splitter(text::Unit::kGraphemes).split(text));
  word_.fields[2] = to_json(choices_);
  words_.push_back(std::move(word_));
}

bool HocrInput::next(Record &record) {
  while (words_.empty() && !ended_) {
    const std::string_view block = input_.read_block();
    ended_ = block.empty();
    if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), ended_ ? 1 : 0) ==
        XML_STATUS_OK)
      continue;
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error problem = XML_GetErrorCode(parser_.get());
    if (problem == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    input_.fail(XML_GetCurrentLineNumber(parser_.get()),
                std::string("malformed hOCR: ") + XML_ErrorString(problem));
  }
  if (words_.empty()) return false;
  record = std::move(words_.front());
  words_.pop_front();
  return true;
}

}  // namespace strlearn::corpus
