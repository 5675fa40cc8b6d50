// Lays out a dictionary and its memberships as the sections that a Model reads.
#pragma once

#include "fuzzy/learn/dictionary.h"
#include "fuzzy/learn/edits.h"
#include "store/writer.h"

namespace strlearn::fuzzy {

// The writer gets copies. The trees are the dictionary's, forward and reversed.
inline void write_sections(const Dictionary &dictionary, std::array<Array<Node>, 2> trees,
                           const EditTable &table, double prior_weight, store::Writer &writer) {
  const auto add_list = [&]<typename T>(std::string_view name, const std::vector<T> &list) {
    writer.add_array(name, 0, Array<T>(list.begin(), list.end()));
  };
  writer.add_value("fuzzy.summary", 0,
                   Summary{table.defaults, prior_weight, static_cast<uint64_t>(dictionary.unit())});
  writer.add_strings("fuzzy.letters", dictionary.letters.words());
  add_list("fuzzy.edits", table.edits);
  if (!table.prefix_edits.empty()) {
    add_list("fuzzy.prefixes", table.prefixes);
    add_list("fuzzy.prefix_edits", table.prefix_edits);
  }
  writer.add_strings("fuzzy.words", dictionary.words.view());
  writer.add_array("fuzzy.counts", 0, dictionary.counts);
  for (uint32_t part = 0; part < trees.size(); ++part)
    writer.add_array("fuzzy.tree", part, std::move(trees.at(part)));
}

}  // namespace strlearn::fuzzy
