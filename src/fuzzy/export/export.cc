#include "fuzzy/export/export.h"

#include <algorithm>
#include <utility>

#include "base/format.h"
#include "base/json.h"
#include "text/escape.h"

namespace strlearn::fuzzy {
namespace {

// As a table of confusions has it.
std::string spell_prefix(const Model &model, Prefix prefix) {
  if (prefix == 0) return std::string(kEmptyPrefixName);
  std::string text;
  while (prefix != 0) {
    const auto [parent, letter] = model.prefix_edits().steps()[prefix - 1];
    if (!text.empty() && model.unit() == text::Unit::kTokens) text.insert(0, " ");
    text.insert(0, model.name(static_cast<Letter>(letter)));
    prefix = parent;
  }
  return text;
}

}  // namespace

void export_model(const Model &model, const Options &options, Output &output) {
  const bool is_json = Settings(options, kExportOptions).text("to") == "json";
  const auto quoted = [&](std::string_view text) {
    return is_json ? json_string(text) : '"' + text::printable(text) + '"';
  };
  const auto spell = [&](Gram gram) {
    std::string text(first_of(gram) != 0 ? model.name(first_of(gram)) : "");
    if (!text.empty() && model.unit() == text::Unit::kTokens) text += ' ';
    return quoted(text.append(gram != 0 ? model.name(last_of(gram)) : ""));
  };
  const auto membership_of = [&](const Edit &edit) {
    return is_json ? json_number(edit.membership) : format_rounded(edit.membership, 3);
  };
  const Defaults &defaults = model.memberships().defaults();
  const std::array<std::pair<std::string_view, double>, 8> settings = {
      {{"match", defaults.match},
       {"substitute", defaults.substitute},
       {"extra", defaults.extra},
       {"missing", defaults.missing},
       {"transpose", defaults.transpose},
       {"start", defaults.start},
       {"variant", defaults.variant},
       {"prior_weight", model.prior_weight()}}};
  if (is_json) output << R"({"kind":"fuzzy")";
  for (const auto &[name, value] : settings) {
    output << (is_json ? ",\"" : "") << name << (is_json ? "\":" : "\t") << json_number(value)
           << (is_json ? "" : "\n");
  }

  std::string_view comma;
  const auto add_row = [&](std::initializer_list<std::string> cells) {
    std::string_view joint = is_json ? "\n[" : "";
    if (is_json) output << std::exchange(comma, ",");
    for (const std::string &cell : cells)
      output << std::exchange(joint, is_json ? "," : "\t") << cell;
    output << (is_json ? "]" : "\n");
  };
  std::vector<Edit> edits(model.memberships().edits().begin(), model.memberships().edits().end());
  std::ranges::stable_sort(edits, std::greater(), &Edit::membership);
  output << (is_json ? ",\"edits\":[" : "\n# observed, intended, membership\n");
  for (const Edit &edit : edits)
    add_row({spell(edit.observed), spell(edit.intended), membership_of(edit)});
  if (!model.prefix_edits().edits().empty()) {
    comma = {};
    output << (is_json ? "],\"prefix_edits\":[" : "\n# observed, intended, membership, prefix\n");
    for (const auto &[edit, prefix] : model.prefix_edits().edits())
      add_row({spell(edit.observed), spell(edit.intended), membership_of(edit),
               quoted(spell_prefix(model, static_cast<Prefix>(prefix)))});
  }
  comma = {};
  output << (is_json ? "],\"words\":[" : "\n# word, count\n");
  for (uint32_t word = 0; word < model.words().size(); ++word)
    add_row({quoted(model.words()[word]), std::to_string(model.count(word))});
  if (is_json) output << "]}\n";
  output.flush();
}

}  // namespace strlearn::fuzzy
