#include "store/alphabet_sections.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/utf8.h"

namespace strlearn::store {
namespace {

struct StoredScheme {
  text::Unit unit;
  text::Preset preset;
};

// Letters are in byte order, so neighbours share their first bytes. Each is stored as the number
// shared with the one before, the number of further bytes, and those. The bound on the first keeps
// the letters within a constant times the file.
constexpr size_t kMostShared = 32;

Array<uint32_t> pack_letters(StringsView letters) {
  BitWriter bits;
  bits.number(static_cast<uint32_t>(letters.size()));
  std::string_view before;
  for (size_t index = 0; index < letters.size(); ++index) {
    const std::string_view letter = letters[index];
    if (letter.size() > UINT32_MAX) throw Error(Status::kLimit, "a symbol holds at most 4 GiB");
    const auto shared = std::ranges::mismatch(letter, before.substr(0, kMostShared)).in1;
    bits.number(static_cast<uint32_t>(shared - letter.begin()), 2);
    bits.number(static_cast<uint32_t>(letter.end() - shared), 1);
    for (const char byte : std::span(shared, letter.end()))
      bits.bits(static_cast<uint8_t>(byte), 8);
    before = letter;
  }
  return std::move(bits).finish();
}

Strings unpack_letters(std::span<const uint32_t> words) {
  require(words.size() >= 2, "alphabet");
  BitReader bits(words);
  Strings letters;
  std::string letter;
  for (uint64_t left = bits.number(); left > 0; --left) {
    const uint64_t shared = bits.number(2);
    const uint64_t more = bits.number(1);
    require(shared <= std::min(letter.size(), kMostShared) && more <= words.size_bytes(),
            "alphabet");
    letter.resize(static_cast<size_t>(shared + more));
    for (char &byte : std::span(letter).subspan(static_cast<size_t>(shared)))
      byte = static_cast<char>(bits.bits(8));
    require(!bits.is_overrun(), "alphabet");
    letters.add(letter);
  }
  return letters;
}

text::Scheme read_scheme(const ModelFile &file) {
  const auto stored = file.value<StoredScheme>("alphabet.scheme");
  const text::Scheme scheme = {
      stored.unit, stored.preset,
      file.version() == 1 ? text::Fold::kNone : file.value<text::Fold>("alphabet.fold")};
  const bool can_fold =
      scheme.unit != text::Unit::kBytes && scheme.preset == text::Preset::kObserved;
  require(scheme.unit <= text::Unit::kTokens && scheme.preset <= text::Preset::kProtein &&
              scheme.fold <= (can_fold ? text::Fold::kWords : text::Fold::kNone),
          "alphabet");
  return scheme;
}

}  // namespace

void write_alphabet(const text::Alphabet &alphabet, Writer &writer) {
  const text::Scheme scheme = alphabet.scheme();
  writer.add_value("alphabet.scheme", 0, StoredScheme{scheme.unit, scheme.preset});
  writer.add_value("alphabet.fold", 0, scheme.fold);
  writer.add_array("alphabet.packed", 0, pack_letters(alphabet.letters()));
}

text::Alphabet read_alphabet(const ModelFile &file) {
  const text::Scheme scheme = read_scheme(file);
  const Strings unpacked =
      file.version() == 1 ? Strings() : unpack_letters(file.array<uint32_t>("alphabet.packed"));
  const StringsView letters =
      file.version() == 1 ? file.strings("alphabet.letters") : unpacked.view();
  require(letters.size() > 0 && letters.size() <= text::kMaxLetters, "alphabet");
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

text::Vocabulary read_long_symbols(const ModelFile &file, std::string_view name, text::Unit unit) {
  const StringsView stored = file.strings(name);
  text::Vocabulary symbols;
  for (size_t index = 0; index < stored.size(); ++index) {
    const std::string_view symbol = stored[index];
    require(symbols.add(symbol) == index &&
                (unit == text::Unit::kBytes || valid_utf8_prefix(symbol) == symbol.size()),
            name);
  }
  return symbols;
}

}  // namespace strlearn::store
