#include "fuzzy/learn/confusions.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/error.h"

namespace strlearn::fuzzy {
namespace {

Gram gram_from(std::span<const uint32_t> letters) {
  Gram gram = 0;
  for (const uint32_t letter : letters) gram = gram_of(last_of(gram), static_cast<Letter>(letter));
  return gram;
}

// Null if an edit can have so many symbols on its sides.
const char *fault_of_shape(size_t observed, size_t intended) {
  if (observed + intended == 0) return "either the observed or the intended side needs a symbol";
  if (std::max(observed, intended) > 2)
    return "each side of a confusion has at most two symbols; put what both begin with in the "
           "prefix";
  if (std::min(observed, intended) == 0 && observed + intended == 2)
    return "extra and missing symbols come one at a time, so give each a row of its own";
  return nullptr;
}

}  // namespace

Confusions::Confusions(const corpus::Records &records, Dictionary &dictionary, Monitor &monitor) {
  input::Skips skips("confusion");
  bool has_conflict = false;
  for (size_t record = 0; record < records.size(); ++record) {
    const std::vector<uint32_t> observed = dictionary.spell(records, record, 0);
    const std::vector<uint32_t> intended = dictionary.spell(records, record, 1);
    if (const char *fault = fault_of_shape(observed.size(), intended.size())) {
      throw Error(Status::kData, records.origin(record) + ": " + quote(records.field(record, 0)) +
                                     " for " + quote(records.field(record, 1)) + ": " + fault);
    }
    if (observed == intended) {
      skips.add("of symbols with themselves, whose membership is that of match",
                records.place(record));
      continue;
    }
    Key key = {0, gram_from(observed), gram_from(intended)};
    if (records.field(record, 3) != kEmptyPrefixName) {
      const std::vector<uint32_t> prefix = dictionary.spell(records, record, 3);
      if (prefix.size() > kLongestWord)
        throw Error(Status::kLimit, records.origin(record) + ": a prefix has at most 255 symbols");
      key.prefix = prefix.empty() ? kOtherPrefix : add_prefix(prefix);
    }
    const std::string_view number = records.field(record, 2);
    double membership = 0;
    std::from_chars(number.data(), number.data() + number.size(), membership);
    const auto [row, is_new] = rows_.emplace(key, membership);
    if (!is_new && std::exchange(row->second, membership) != membership &&
        !std::exchange(has_conflict, true)) {
      monitor.warn(records.origin(record) + ": " + quote(records.field(record, 0)) + " for " +
                   quote(records.field(record, 1)) +
                   " has another membership in an earlier row; the last one holds");
    }
  }
  skips.report(monitor, !rows_.empty());
}

Prefix Confusions::add_prefix(std::span<const uint32_t> letters) {
  Prefix prefix = 0;
  for (const uint32_t letter : letters) {
    if (children_.find(prefix, letter) == PairMap::kAbsent) {
      prefixes_.push_back({prefix, letter});
      children_.set(prefix, letter, static_cast<Prefix>(prefixes_.size()));
    }
    prefix = children_.find(prefix, letter);
  }
  return prefix;
}

EditTable Confusions::laid_over(EditTable table) const {
  std::erase_if(table.edits, [&](const Edit &edit) {
    return rows_.contains({kOtherPrefix, edit.observed, edit.intended});
  });
  table.prefixes = prefixes_;
  for (const auto &[key, membership] : rows_) {
    const Edit edit = {key.observed, key.intended, membership};
    if (key.prefix == kOtherPrefix) {
      table.edits.push_back(edit);
    } else {
      table.prefix_edits.push_back({edit, key.prefix});
    }
  }
  std::ranges::sort(table.edits, {},
                    [](const Edit &edit) { return std::pair(edit.observed, edit.intended); });
  return table;
}

}  // namespace strlearn::fuzzy
