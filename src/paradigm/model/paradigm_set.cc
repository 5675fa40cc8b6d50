// A paradigm set in the model file; docs/model-format.md is the specification.

#include "paradigm/model/paradigm_set.h"

#include <algorithm>
#include <cmath>

#include "base/utf8.h"
#include "store/alphabet_sections.h"

namespace strlearn::paradigm {
namespace {

// Reads the one stream of numbers that holds the paradigms.
class Numbers {
 public:
  Numbers(std::span<const uint32_t> numbers, const ParadigmSet &set) : rest_(numbers), set_(set) {}

  bool at_end() const { return rest_.empty(); }

  uint32_t below(size_t bound) {
    check(!rest_.empty() && rest_.front() < bound);
    return std::exchange(rest_, rest_.subspan(1)).front();
  }

  uint32_t count() {
    const uint32_t value = below(rest_.size());
    check(value > 0);
    return value;
  }

  Word word(size_t variables) {
    Word result(below(kLongestForm + 1), 0);
    for (char32_t &symbol : result) {
      symbol = below(size_t{kVariable} + 1);
      check(symbol == kVariable || text::is_symbol(symbol, set_.unit, set_.long_symbols));
    }
    check(!result.empty() &&
          static_cast<size_t>(std::ranges::count(result, kVariable)) == variables);
    return result;
  }

  static void check(bool holds) { store::require(holds, "paradigm.list"); }

 private:
  std::span<const uint32_t> rest_;
  const ParadigmSet &set_;
};

Paradigm read_paradigm(Numbers &numbers, size_t tags) {
  Paradigm paradigm;
  const size_t variables = numbers.below(kLongestForm + 1);
  size_t longest = 0;
  for (uint32_t left = numbers.count(); left > 0; --left) {
    paradigm.cells.push_back({numbers.below(tags), numbers.word(variables)});
    longest = std::max(longest, paradigm.cells.back().pattern.size());
  }
  Numbers::check(std::ranges::is_sorted(paradigm.cells));
  for (uint32_t left = numbers.count(); left > 0; --left) {
    Member &member = paradigm.members.emplace_back(
        Member{{}, numbers.below(paradigm.cells.size()), numbers.below(2) == 1});
    size_t size = longest - variables;
    while (member.values.size() < variables)
      size += member.values.emplace_back(numbers.word(0)).size();
    Numbers::check(size <= kLongestForm);
  }
  return paradigm;
}

}  // namespace

ParadigmSet::ParadigmSet(const store::ModelFile &file)
    : unit(file.value<text::Unit>("paradigm.unit")) {
  store::require(unit <= text::Unit::kTokens, "paradigm.unit");
  const auto is_text = [&](std::string_view text) {
    return unit == text::Unit::kBytes || valid_utf8_prefix(text) == text.size();
  };
  long_symbols = store::read_long_symbols(file, "paradigm.symbols", unit);
  const StringsView spellings = file.strings("paradigm.tags");
  for (size_t index = 0; index < spellings.size(); ++index)
    store::require(is_text(tags.emplace_back(spellings[index])), "paradigm.tags");
  Numbers numbers(file.array<uint32_t>("paradigm.list"), *this);
  do {
    paradigms.push_back(read_paradigm(numbers, tags.size()));
  } while (!numbers.at_end());
  for (const Weight &weight : file.array<Weight>("paradigm.weights")) {
    store::require(std::abs(weight.value) < 1e6F, "paradigm.weights");
    weights.push_back(weight);
  }
}

void write_sections(const ParadigmSet &set, store::Writer &writer) {
  Array<uint32_t> numbers;
  const auto add = [&](size_t number) { numbers.push_back(static_cast<uint32_t>(number)); };
  const auto add_word = [&](const Word &word) {
    add(word.size());
    numbers.insert(numbers.end(), word.begin(), word.end());
  };
  for (const Paradigm &paradigm : set.paradigms) {
    add(paradigm.variables());
    add(paradigm.cells.size());
    for (const Cell &cell : paradigm.cells) {
      add(cell.tags);
      add_word(cell.pattern);
    }
    add(paradigm.members.size());
    for (const Member &member : paradigm.members) {
      add(member.lemma_cell);
      add(member.is_exact ? 1 : 0);
      std::ranges::for_each(member.values, add_word);
    }
  }
  Strings tags;
  for (const std::string &each : set.tags) tags.add(each);

  writer.add_value("paradigm.unit", 0, set.unit);
  writer.add_strings("paradigm.symbols", set.long_symbols.words());
  writer.add_strings("paradigm.tags", tags.view());
  writer.add_array("paradigm.list", 0, std::move(numbers));
  writer.add_array("paradigm.weights", 0, Array<Weight>(set.weights.begin(), set.weights.end()));
}

}  // namespace strlearn::paradigm
