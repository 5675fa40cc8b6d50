// Unicode never changes the normal form of a character that it has assigned, so characters and
// tokens differ only where one version lacks a character. The rules for graphemes do change: 15.1
// joined the conjuncts of Indic scripts.

#include "capi/unicode_check.h"

#include "base/utf8.h"

namespace strlearn::capi {
namespace {

struct Symbols {
  text::Unit unit;
  std::string joined;  // between spaces
};

Symbols join_symbols(text::Unit unit, StringsView symbols) {
  Symbols result = {unit, {}};
  for (size_t index = 0; index < symbols.size(); ++index)
    result.joined.append(symbols[index]).append(" ");
  return result;
}

template <typename Engine>
Symbols symbols_of(const Engine &model) {
  return join_symbols(model.alphabet().split_unit(), model.alphabet().letters());
}

Symbols symbols_of(const rules::Model &model) {
  Symbols result = join_symbols(model.set().conventions.unit, model.set().texts.words());
  result.joined += join_symbols(result.unit, model.set().alphabet.words()).joined;
  return result;
}

Symbols symbols_of(const paradigm::Model &model) {
  return join_symbols(model.set().unit, model.list_symbols().words());
}

Symbols symbols_of(const prose::Model &whole) {
  const fuzzy::Model &model = whole.dictionary();
  Symbols result = {model.unit(), {}};
  for (size_t letter = 1; letter <= model.letters(); ++letter)
    result.joined.append(model.name(static_cast<fuzzy::Letter>(letter))).append(" ");
  return result;
}

}  // namespace

std::string unicode_caveat(const Loaded &loaded) {
  const std::string_view learned = loaded.file.unicode_version();
  if (learned.empty() || learned == text::unicode_version()) return {};
  const auto [unit, joined] =
      std::visit([](const auto &engine) { return symbols_of(engine); }, loaded.engine);
  if (unit == text::Unit::kBytes || is_ascii(joined) || valid_utf8_prefix(joined) < joined.size())
    return {};
  if (unit != text::Unit::kGraphemes && text::is_assigned(joined) &&
      text::Splitter(unit).normalize(joined) == joined)
    return {};
  return "the model was learned with Unicode " + quote(learned) + " and this library has " +
         quote(text::unicode_version()) +
         ", which may split its text into other symbols; learn it again here, or use a build with "
         "the same version of utf8proc";
}

}  // namespace strlearn::capi
