#include "reference/literal_fuzzy.h"

#include <algorithm>
#include <set>

namespace reference {
namespace {

using Values = std::map<std::u32string, double>;  // by prefix, so parents come first

double t_norm(const std::string &name, double a, double b) {
  if (name == "product") return a * b;
  if (name == "minimum") return std::min(a, b);
  if (name == "lukasiewicz") return std::max(a + b - 1, 0.0);
  return a + b == 0 ? 0 : a * b / (a + b - a * b);
}

double t_conorm(const std::string &name, double a, double b) {
  if (name == "max") return std::max(a, b);
  if (name == "probabilistic-sum") return a + b - a * b;
  if (name == "bounded-sum") return std::min(a + b, 1.0);
  return std::max(a, b) > 1 - 1e-12 ? 1 : (a + b - 2 * a * b) / (1 - a * b);
}

}  // namespace

std::map<std::u32string, double> memberships(const Automaton &automaton,
                                             const std::vector<std::u32string> &words,
                                             FuzzyString observed) {
  const auto both = [&](double a, double b) { return t_norm(automaton.norm, a, b); };
  const auto edit = [&](const std::u32string &seen, const std::u32string &meant,
                        const std::u32string &before, size_t read) {
    return read == 0 && seen != meant ? both(automaton.start, automaton.edit(seen, meant, before))
                                      : automaton.edit(seen, meant, before);
  };
  for (auto &position : observed) {
    std::ranges::stable_sort(position, std::greater(),
                             [](const auto &each) { return each.second; });
    if (automaton.alternatives != 0)
      position.resize(std::min(position.size(), automaton.alternatives));
  }
  std::vector<Values> after(observed.size() + 1);
  for (const std::u32string &word : words) {
    for (size_t length = 0; length <= word.size(); ++length)
      after[0][word.substr(0, length)] = length == 0 ? 1 : 0;
  }
  // What a prefix gets from `letters` above it, by reading the last `symbols` up to `read`.
  const auto term = [&](const std::u32string &prefix, size_t letters, size_t symbols, size_t read) {
    if (letters > prefix.size() || symbols > read) return 0.0;
    const std::u32string before = prefix.substr(0, prefix.size() - letters);
    const double value = after[read - symbols].at(before);
    const std::u32string meant = prefix.substr(prefix.size() - letters);
    double sum = 0;
    for (const auto &[last, membership] : observed[read - 1]) {
      if (symbols == 1)
        sum = t_conorm(automaton.conorm, sum,
                       both(edit({last}, meant, before, read - 1), membership));
      for (size_t index = 0; symbols == 2 && index < observed[read - 2].size(); ++index) {
        const auto [first, other] = observed[read - 2][index];
        sum = t_conorm(automaton.conorm, sum,
                       both(edit({first, last}, meant, before, read - 2), both(other, membership)));
      }
    }
    return value > automaton.lambda ? both(value, sum) : 0;
  };
  for (size_t read = 0; read <= observed.size(); ++read) {
    for (const auto &[prefix, first] : after[0]) {
      double value = read == 0 ? first
                               : t_conorm(automaton.conorm, term(prefix, 0, 1, read),
                                          term(prefix, 1, 1, read));
      for (const auto &[letters, symbols] : {std::pair<size_t, size_t>{1, 2}, {2, 1}, {2, 2}}) {
        value = t_conorm(automaton.conorm, value, term(prefix, letters, symbols, read));
      }
      after[read][prefix] = value;
    }
    for (auto &[prefix, value] : after[read]) {
      if (prefix.empty()) continue;
      const std::u32string before = prefix.substr(0, prefix.size() - 1);
      value =
          std::max(value, both(after[read].at(before), edit({}, {prefix.back()}, before, read)));
    }
  }
  std::erase_if(after.back(), [&](const auto &entry) {
    return std::ranges::find(words, entry.first) == words.end();
  });
  return after.back();
}

std::map<std::u32string, double> completions(const Automaton &automaton,
                                             const std::vector<std::u32string> &words,
                                             const FuzzyString &observed) {
  std::map<std::u32string, double> highest;
  for (const std::u32string &word : words) {
    std::vector<std::u32string> prefixes;
    for (size_t length = 0; length <= word.size(); ++length)
      prefixes.push_back(word.substr(0, length));
    for (const auto &[prefix, value] : memberships(automaton, prefixes, observed))
      highest[word] = std::max(highest[word], value);
  }
  return highest;
}

bool meet_by_deleting(const std::u32string &first, const std::u32string &second, size_t most) {
  const auto remains_of = [&](const std::u32string &whole) {
    std::set<std::u32string> remains = {whole};
    for (size_t round = 0; round < most; ++round) {
      for (const std::u32string &each : std::set(remains)) {
        for (size_t place = 0; place < each.size(); ++place)
          remains.insert(each.substr(0, place) + each.substr(place + 1));
      }
    }
    return remains;
  };
  const std::set<std::u32string> of_first = remains_of(first);
  return std::ranges::any_of(remains_of(second),
                             [&](const std::u32string &each) { return of_first.contains(each); });
}

}  // namespace reference
