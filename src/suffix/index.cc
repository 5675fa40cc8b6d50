#include "suffix/index.h"

#include <algorithm>

#include "corpus/encoding.h"
#include "store/alphabet_sections.h"
#include "suffix/suffix_array.h"

namespace strlearn::suffix {

Array<char> build_index(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, kIndexOptions);
  Monitor monitor(options.callbacks);
  corpus::EncodedCorpus encoded =
      corpus::encode(corpus.sequences,
                     {.scheme = text::Scheme::from(settings, corpus.sequences.has_tokens()),
                      .threads = settings.threads()},
                     monitor);
  corpus::EncodedCorpus::Group &all = encoded.groups.front();

  store::Writer writer;
  writer.add_facts("options", {});
  store::write_alphabet(encoded.alphabet, writer);
  writer.add_value("index.sequences", 0, all.sequences);
  writer.add_array("index.runs", 0, corpus::run_lengths(all.text));
  monitor.begin("sorting", 1);
  writer.add_array("index.suffixes", 0, sort_suffixes(all.text));
  monitor.advance(1);
  std::visit([&](auto &symbols) { writer.add_array("index.text", 0, std::move(symbols)); },
             all.text.symbols);
  return std::move(writer).finish(store::Kind::kIndex, 1);
}

Index::Index(const store::ModelFile &file)
    : alphabet_(store::read_alphabet(file)),
      suffixes_(file.array<uint32_t>("index.suffixes")),
      windows_(file.array<corpus::RunLength>("index.runs")),
      sequences_(file.value<uint64_t>("index.sequences")) {
  if (alphabet_.width() <= 256) {
    narrow_text_ = file.array<uint8_t>("index.text");
  } else {
    wide_text_ = file.array<uint32_t>("index.text");
  }
  const size_t size = narrow_text_.size() + wide_text_.size();
  const auto is_symbol = [&](Symbol symbol) { return symbol < alphabet_.width(); };
  store::require(
      std::ranges::all_of(narrow_text_, is_symbol) && std::ranges::all_of(wide_text_, is_symbol),
      "index.text");
  store::require(size == suffixes_.size() && size <= INT32_MAX, "index.suffixes");
}

store::Facts Index::describe() const {
  store::Facts facts = store::describe_alphabet(alphabet_);
  facts.emplace_back("sequences", std::to_string(sequences_));
  facts.emplace_back("symbols", std::to_string(windows_.count(1)));
  return facts;
}

// A damaged suffix array can point anywhere; past the text, everything is a gap.
Symbol Index::symbol_at(size_t position) const {
  if (position < narrow_text_.size()) return narrow_text_[position];
  return position < wide_text_.size() ? wide_text_[position] : kGap;
}

Range Index::find(std::span<const Symbol> word) const {
  if (std::ranges::any_of(word, [](Symbol symbol) { return symbol < kFirstLetter; })) return {0, 0};
  const auto compare = [&](size_t suffix) {
    for (const Symbol symbol : word) {
      if (const auto order = symbol_at(suffix++) <=> symbol; order != 0) return order;
    }
    return std::strong_ordering::equal;
  };
  const auto begin = std::ranges::partition_point(
      suffixes_, [&](uint32_t suffix) { return std::is_lt(compare(suffix)); });
  const auto end = std::partition_point(
      begin, suffixes_.end(), [&](uint32_t suffix) { return std::is_eq(compare(suffix)); });
  return {static_cast<uint32_t>(begin - suffixes_.begin()),
          static_cast<uint32_t>(end - suffixes_.begin())};
}

Symbol Index::take_child(Range &range, size_t depth) const {
  const Symbol symbol = symbol_at(suffixes_[range.begin] + depth);
  const auto others = suffixes_.subspan(range.begin + 1, range.size() - 1);
  const auto end = std::ranges::partition_point(
      others, [&](uint32_t suffix) { return symbol_at(suffix + depth) == symbol; });
  range.begin += 1 + static_cast<uint32_t>(end - others.begin());
  return symbol;
}

}  // namespace strlearn::suffix
