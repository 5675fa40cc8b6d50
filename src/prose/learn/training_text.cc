#include "prose/learn/training_text.h"

#include "base/error.h"

namespace strlearn::prose {

void TrainingText::add(const Token &token, std::string_view text, text::CaseFolder &folder) {
  Item item = {0, token.kind, token.setting.position == Position::kInside};
  const std::string_view word = token.range.of(text);
  // The halves of a word that is broken across lines are no words.
  if (token.kind == Token::Kind::kWord && token.setting.is_fixed &&
      !is_unspaced(character_at(word, 0).code_point))
    item.kind = Token::Kind::kOther;
  if (item.kind == Token::Kind::kWord) {
    std::string straight(word);
    for (size_t place = 0;
         (place = straight.find(text::kCurlyApostrophe, place)) != std::string::npos;)
      straight.replace(place, text::kCurlyApostrophe.size(), "'");
    item.spelling = spellings.add(straight);
    if (item.spelling == key_of_spelling.size())
      key_of_spelling.push_back(keys.add(folder.key(straight)));
    ++words;
  }
  items.push_back(item);
}

TrainingText::TrainingText(const corpus::Records &all, Monitor &monitor) : texts(all) {
  // A stretch has some 5,000 words, or less in a text too short for 64 of those.
  constexpr size_t kBlockBytes = size_t{128} << 10U;
  const auto stretch_bytes = std::min<uint64_t>(30'000, texts.bytes() / 64);
  monitor.begin("scanning", texts.bytes());
  stretches.push_back({0, 0, 0});
  Scanner scanner;
  text::CaseFolder folder;
  std::vector<Token> tokens;
  uint64_t before = 0;  // the bytes of earlier records
  uint64_t next_stretch = stretch_bytes;
  for (size_t record = 0; record < texts.size(); before += texts.field(record++, 0).size()) {
    const std::string_view text = texts.field(record, 0);
    scanner.restart();
    for (size_t place = 0; place < text.size(); tokens.clear()) {
      const std::string_view block = text.substr(place, kBlockBytes);
      size_t taken = 0;
      try {
        taken = scanner.scan(block, place, place + block.size() == text.size(), tokens);
      } catch (const Error &error) {
        throw Error(error.status(), texts.origin(record) + ": " + error.what());
      }
      for (const Token &token : tokens) {
        const bool starts_sentence = !items.empty() && items.back().kind >= Token::Kind::kEnd;
        if (starts_sentence && before + token.range.begin >= next_stretch) {
          stretches.push_back({items.size(), record, token.range.begin});
          next_stretch = before + token.range.begin + stretch_bytes;
        }
        add(token, text, folder);
      }
      place += taken;
      monitor.advance(taken);
    }
  }
  if (words == 0) throw Error(Status::kData, texts.origin(0) + ": the text has no words");
}

std::vector<std::string_view> TrainingText::bytes_of(size_t stretch) const {
  const Stretch &start = stretches[stretch];
  const Stretch end = stretch + 1 < stretches.size() ? stretches[stretch + 1]
                                                     : Stretch{0, texts.size() - 1, SIZE_MAX};
  std::vector<std::string_view> parts;
  for (size_t record = start.record; record <= end.record; ++record) {
    parts.push_back(texts.field(record, 0)
                        .substr(0, record == end.record ? end.begin : SIZE_MAX)
                        .substr(record == start.record ? start.begin : 0));
  }
  return parts;
}

}  // namespace strlearn::prose
