#include "formats/hunspell_expander.h"

namespace strlearn::formats::hunspell {

template <typename Visit>
void Expander::for_each_rule(const AffixClasses &classes, const Flags &flags,
                             const Visit &visit) const {
  for (const Flag flag : flags.sorted) {
    step_();
    const auto found = classes.find(flag);
    if (found == classes.end()) continue;
    for (const Affix &affix : found->second) {
      step_();
      if (!affix.continuation.has(affixes_.only_in_compound)) visit(affix);
    }
  }
}

// Returns false if the rule does not apply to the word.
bool Expander::attach(const Affix &affix, bool is_prefix, std::u32string_view word,
                      std::u32string &result) const {
  if (word.size() < affix.condition.size() ||
      !(is_prefix ? word.starts_with(affix.strip) : word.ends_with(affix.strip)) ||
      (word.size() == affix.strip.size() && !affixes_.may_strip_all))
    return false;
  size_t place = is_prefix ? 0 : word.size() - affix.condition.size();
  for (const auto &[members, is_negated] : affix.condition) {
    if ((members.find(word[place++]) == std::u32string::npos) != is_negated) return false;
  }
  const size_t kept = word.size() - affix.strip.size();
  result.assign(is_prefix ? affix.add : word.substr(0, kept));
  result.append(is_prefix ? word.substr(affix.strip.size()) : affix.add);
  return true;
}

// NEEDAFFIX marks an affix that cannot be the only one. CIRCUMFIX marks a prefix and a suffix that
// stand only together, as "ge" and "t" do in German.
bool Expander::is_complete(const Affix *prefix, const Suffixed &word) const {
  const auto has = [](const Affix *affix, Flag flag) {
    return affix != nullptr && affix->continuation.has(flag);
  };
  const auto stands_alone = [&](const Affix *affix) {
    return affix != nullptr && !has(affix, affixes_.needs_affix);
  };
  return (stands_alone(prefix) || stands_alone(word.first) || stands_alone(word.second)) &&
         has(prefix, affixes_.circumfix) ==
             (has(word.first, affixes_.circumfix) || has(word.second, affixes_.circumfix));
}

void Expander::add_prefix(const Affix &prefix, const Suffixed &word, const Take &take) const {
  const auto combines = [&](const Affix *suffix) {
    return suffix == nullptr || (suffix->combines && prefix.combines);
  };
  std::u32string form;
  if ((combines(word.first) || word.second_allows(prefix)) && combines(word.second) &&
      is_complete(&prefix, word) && attach(prefix, true, word.text, form))
    take(form);
}

// Visits the stem with each suffix that `flags` allow, and with each second suffix after that.
template <typename Visit>
void Expander::for_each_suffixed(std::u32string_view stem, const Flags &flags,
                                 const Visit &visit) const {
  std::u32string once;
  std::u32string twice;
  for_each_rule(affixes_.suffixes, flags, [&](const Affix &first) {
    if (!attach(first, false, stem, once)) return;
    visit(Suffixed{once, &first});
    for_each_rule(affixes_.suffixes, first.continuation, [&](const Affix &second) {
      if (attach(second, false, once, twice)) visit(Suffixed{twice, &first, &second});
    });
  });
}

void Expander::expand(std::u32string_view stem, const Flags &flags, const Take &take) const {
  if (flags.has(affixes_.only_in_compound)) return;
  if (!flags.has(affixes_.needs_affix)) take(stem);
  for_each_rule(affixes_.prefixes, flags, [&](const Affix &prefix) {
    add_prefix(prefix, {stem}, take);
    for_each_suffixed(stem, prefix.continuation, [&](const Suffixed &word) {
      if (!word.second_allows(prefix)) add_prefix(prefix, word, take);
    });
  });
  for_each_suffixed(stem, flags, [&](const Suffixed &word) {
    if (is_complete(nullptr, word)) take(word.text);
    const auto add_prefixes = [&](const Flags &allowed) {
      for_each_rule(affixes_.prefixes, allowed,
                    [&](const Affix &prefix) { add_prefix(prefix, word, take); });
    };
    add_prefixes(flags);
    add_prefixes(word.first->continuation);
    if (word.second != nullptr) add_prefixes(word.second->continuation);
  });
}

}  // namespace strlearn::formats::hunspell
