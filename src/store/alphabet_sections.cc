#include "store/alphabet_sections.h"

namespace strlearn::store {

void write_alphabet(const text::Alphabet &alphabet, Writer &writer) {
  writer.add_value("alphabet.scheme", 0, alphabet.scheme());
  writer.add_strings("alphabet.letters", alphabet.letters());
}

text::Alphabet read_alphabet(const ModelFile &file) {
  const auto scheme = file.value<text::Scheme>("alphabet.scheme");
  const StringsView letters = file.strings("alphabet.letters");
  require(scheme.unit <= text::Unit::kTokens && scheme.preset <= text::Preset::kProtein &&
              letters.size() > 0 && letters.size() <= text::kMaxLetters,
          "alphabet");
  text::Alphabet alphabet(scheme, letters);
  require(alphabet.letters().size() == letters.size(), "alphabet");
  return alphabet;
}

Facts describe_alphabet(const text::Alphabet &alphabet) {
  const text::Scheme scheme = alphabet.scheme();
  return {{"unit", std::string(choice_name(text::kUnitOption, static_cast<size_t>(scheme.unit)))},
          {"alphabet",
           std::string(choice_name(text::kAlphabetOption, static_cast<size_t>(scheme.preset)))},
          {"alphabet-size", std::to_string(alphabet.letters().size())}};
}

}  // namespace strlearn::store
