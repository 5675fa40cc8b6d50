#include "paradigm/model/tables.h"

#include <algorithm>
#include <numeric>

#include "base/error.h"
#include "paradigm/model/paradigm_set.h"
#include "paradigm/model/tags.h"

namespace strlearn::paradigm {

Tables::Row Tables::encode(std::string_view text, uint32_t tags, text::Coder &coder) {
  const size_t start = symbols_.size();
  coder.encode(text, symbols_);
  return {tags, static_cast<uint32_t>(std::min(symbols_.size() - start, kLongestForm + 1)), start};
}

Tables::Tables(const corpus::Records &records, text::Unit unit, text::Coder &coder,
               Monitor &monitor) {
  if (records.size() == 0)
    throw Error(Status::kData, "the corpus is empty: it has no inflected forms");
  TagReader reader(unit);
  canonical.add(reader.canonical(""));
  text::Vocabulary written;
  std::vector<std::pair<uint32_t, std::string>>
      meanings;  // of each spelling: its set and part of speech
  text::Vocabulary names;
  std::string name;
  input::Skips skips("row");
  Row lemma = {};

  const auto add = [&](size_t record) {
    const uint32_t spelling = written.add(records.field(record, 2));
    if (spelling == meanings.size()) {
      const uint32_t tags = canonical.add(reader.canonical(written[spelling]));
      if (tags == spellings.size())
        spellings.emplace_back(text::Splitter(unit).normalize(written[spelling]));
      meanings.emplace_back(tags, part_of_speech(canonical[tags]));
    }
    if (record == 0 || records.field(record, 0) != records.field(record - 1, 0))
      lemma = encode(records.field(record, 0), kLemmaTags, coder);
    const Row row = encode(records.field(record, 1), meanings[spelling].first, coder);
    if (row.tags == kLemmaTags || std::min(row.size, lemma.size) == 0)
      return skips.add("with no lemma, form or tags", records.place(record));
    if (std::max(row.size, lemma.size) > kLongestForm)
      return skips.add("with more than 1,000 symbols", records.place(record));
    name.assign(meanings[spelling].second).append(records.field(record, 3)).append(1, '\0');
    name.append(reinterpret_cast<const char *>(form(lemma).data()), lemma.size * sizeof(char32_t));
    const uint32_t number = names.add(name);
    if (number == tables.size()) tables.push_back({lemma, record, {}});
    tables[number].rows.push_back(row);
  };
  monitor.begin("splitting", records.size());
  for (size_t record = 0; record < records.size(); ++record) {
    try {
      add(record);
    } catch (const Error &error) {
      throw Error(error.status(), records.origin(record) + ": " + error.what());
    }
    if (record % 4096 == 4095) monitor.advance(4096);
  }
  skips.report(monitor, !tables.empty());
  skipped = skips.count() + records.skipped_lines();
  sort_rows();
}

void Tables::sort_rows() {
  std::vector<uint32_t> order(spellings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, comes_before, [&](uint32_t tags) { return canonical[tags]; });
  std::vector<uint32_t> ranks(order.size());
  for (uint32_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  for (Table &table : tables) {
    std::ranges::sort(table.rows, [&](const Row &first, const Row &second) {
      return first.tags != second.tags ? ranks[first.tags] < ranks[second.tags]
                                       : form(first) < form(second);
    });
    const auto same = [&](const Row &first, const Row &second) {
      return first.tags == second.tags && form(first) == form(second);
    };
    table.rows.erase(std::ranges::unique(table.rows, same).begin(), table.rows.end());
  }
}

}  // namespace strlearn::paradigm
