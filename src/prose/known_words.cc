#include "prose/known_words.h"

#include "prose/word_shape.h"

namespace strlearn::prose {
using namespace fuzzy;

void KnownWords::collect_parts() {
  text::Vocabulary parts;
  for (size_t entry = 0; entry < model_.words().size(); ++entry) {
    if (model_.words()[entry].find_first_of(" -") == std::string_view::npos) continue;
    to_dictionary_form(model_.words()[entry], lower_);
    for (size_t begin = 0, end = 0; begin < lower_.size(); begin = end + 1) {
      end = std::min(lower_.find_first_of(" -", begin), lower_.size());
      if (end > begin) parts.add(std::string_view(lower_).substr(begin, end - begin));
    }
  }
  parts_ = std::move(parts);
}

bool KnownWords::has_exactly(std::string_view word) {
  observation_.read_plain(word);
  return observation_.own_word() != Model::kNoWord ||
         (parts_ && parts_->find(word) != text::Vocabulary::kAbsent);
}

bool KnownWords::has(std::string_view word) {
  if (!parts_) collect_parts();
  to_dictionary_form(word, lower_);
  if (has_exactly(word) || has_exactly(lower_)) return true;
  const std::string_view stem = std::string_view(lower_).substr(0, lower_.find('\''));
  bare_.clear();
  for (size_t place = 0; place < stem.size();) {
    const Decoded next = decode_utf8(stem.substr(place));
    if (text::kind_of(next.code_point) != text::CharacterKind::kMark)
      text::append_utf8(text::base_of(next.code_point), bare_);
    place += std::max<size_t>(next.length, 1);
  }
  return has_exactly(stem) || has_exactly(bare_);
}

}  // namespace strlearn::prose
