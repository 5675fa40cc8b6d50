#include "paradigm/learn/collapsing.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/parallel.h"
#include "paradigm/learn/bracketing.h"

namespace strlearn::paradigm {
namespace {

// A paradigm's cells as one string: each is its tags, its pattern and a separator.
constexpr char32_t kEndOfCell = kVariable - 1;

std::string_view bytes_of(const Word &key) {
  return {reinterpret_cast<const char *>(key.data()), key.size() * sizeof(char32_t)};
}

Word key_of(const std::vector<Cell> &cells) {
  Word key;
  for (const Cell &cell : cells)
    key.append(1, cell.tags).append(cell.pattern).push_back(kEndOfCell);
  return key;
}

// One way to see a table: as a candidate paradigm, under one of its best cuts.
struct Choice {
  uint32_t candidate;
  uint32_t cut;
};

class Collapser {
 public:
  Collapser(const Tables &tables, const Extraction &how, Monitor &monitor)
      : tables_(tables), bracketings_(tables.tables.size()), choices_(bracketings_.size()) {
    constexpr size_t kBlock = 32;
    constexpr size_t kMaxCuts = 64;
    using Found = std::pair<size_t, std::vector<Cell>>;
    std::vector<std::vector<Found>> found(how.threads);
    monitor.begin("extracting", bracketings_.size());
    parallel_in_order(
        (bracketings_.size() + kBlock - 1) / kBlock, how.threads,
        [&](size_t block, size_t worker) {
          found[worker].clear();
          for (size_t table = block * kBlock;
               table < std::min(bracketings_.size(), (block + 1) * kBlock); ++table) {
            const std::vector<Tables::Row> rows = rows_of(table);
            std::vector<WordView> forms(rows.size());
            std::ranges::transform(rows, forms.begin(),
                                   [&](const Tables::Row &row) { return tables.form(row); });
            auto &cuts = (bracketings_[table] = find_bracketings(forms, how.budget)).values;
            cuts.resize(std::min(cuts.size(), how.ties == Ties::kLeftmost ? 1 : kMaxCuts));
            for (const std::vector<Word> &values : cuts)
              found[worker].emplace_back(table, cells_of(rows, values));
            monitor.advance(1);
          }
        },
        [&](size_t /*block*/, size_t worker) {
          for (auto &[table, cells] : found[worker]) {
            const uint32_t candidate = keys_.add(bytes_of(key_of(cells)));
            if (candidate == candidates_.size()) candidates_.push_back(std::move(cells));
            choices_[table].push_back({candidate, static_cast<uint32_t>(choices_[table].size())});
          }
        });
  }

  // A set cover: first the paradigms that some table must have, then those that most can share.
  void choose_fewest(Monitor &monitor) {
    add_other_placements(monitor);
    std::vector<bool> is_taken(candidates_.size());
    for (const std::vector<Choice> &choices : choices_) {
      if (std::ranges::all_of(choices,
                              [&](Choice each) { return each.candidate == choices[0].candidate; }))
        is_taken[choices[0].candidate] = true;
    }
    const auto taken = [&](const std::vector<Choice> &choices) {
      return std::ranges::find_if(choices,
                                  [&](Choice each) -> bool { return is_taken[each.candidate]; });
    };
    for (std::vector<size_t> votes;; votes.clear()) {
      monitor.poll();
      votes.resize(candidates_.size());
      for (const std::vector<Choice> &choices : choices_) {
        if (taken(choices) != choices.end()) continue;
        for (const Choice each : choices) ++votes[each.candidate];
      }
      const auto best = std::ranges::max_element(votes);
      if (*best == 0) break;
      is_taken[static_cast<size_t>(best - votes.begin())] = true;
    }
    std::set<uint32_t> leftmost;
    for (const std::vector<Choice> &choices : choices_) leftmost.insert(choices[0].candidate);
    if (std::ranges::count(is_taken, true) >= std::ssize(leftmost)) return;
    for (std::vector<Choice> &choices : choices_) choices = {*taken(choices)};
  }

  std::vector<Paradigm> finish(const std::function<void(const Tables::Table &)> &inexact) && {
    std::vector<Paradigm> paradigms(candidates_.size());
    for (size_t table = 0; table < choices_.size(); ++table) {
      const auto [candidate, cut] = choices_[table][0];
      Paradigm &paradigm = paradigms[candidate];
      if (paradigm.cells.empty()) paradigm.cells = std::move(candidates_[candidate]);
      Member member = {std::move(bracketings_[table].values[cut]), 0, bracketings_[table].is_exact};
      while (paradigm.form(member, member.lemma_cell) != tables_.form(tables_.tables[table].lemma))
        ++member.lemma_cell;
      if (!member.is_exact) inexact(tables_.tables[table]);
      paradigm.members.push_back(std::move(member));
    }
    std::erase_if(paradigms, [](const Paradigm &paradigm) { return paradigm.members.empty(); });
    const auto identity = [](const Member &member) {
      return std::tie(member.values, member.lemma_cell);
    };
    for (auto &[cells, members] : paradigms) {
      std::ranges::sort(members, {}, identity);
      members.erase(std::ranges::unique(members, {}, identity).begin(), members.end());
    }
    std::ranges::sort(paradigms, [](const Paradigm &first, const Paradigm &second) {
      return first.members.size() != second.members.size()
                 ? first.members.size() > second.members.size()
                 : first.cells < second.cells;
    });
    return paradigms;
  }

 private:
  std::vector<Tables::Row> rows_of(size_t table) const {
    const auto &[lemma, record, rows] = tables_.tables[table];
    std::vector<Tables::Row> all = rows;
    const WordView wanted = tables_.form(lemma);
    if (std::ranges::none_of(rows,
                             [&](const Tables::Row &row) { return tables_.form(row) == wanted; }))
      all.insert(all.begin(), lemma);
    return all;
  }

  std::vector<Cell> cells_of(std::span<const Tables::Row> rows,
                             std::span<const Word> values) const {
    std::vector<Cell> cells;
    cells.reserve(rows.size());
    for (const Tables::Row &row : rows)
      cells.push_back({row.tags, pattern_of(tables_.form(row), values)});
    std::ranges::sort(cells);
    return cells;
  }

  // What two equally good bracketings of one table have in common.
  static std::vector<size_t> outline_of(const std::vector<Cell> &cells) {
    std::vector<size_t> outline = {
        static_cast<size_t>(std::ranges::count(cells[0].pattern, kVariable)), 0};
    for (const Cell &cell : cells) {
      outline[1] += cell.pattern.rfind(kVariable) - cell.pattern.find(kVariable);
      outline.push_back(cell.tags);
    }
    return outline;
  }

  // A value may occur twice in a form, so a table may also fit the paradigm of another.
  void add_other_placements(Monitor &monitor) {
    std::map<std::vector<size_t>, std::vector<uint32_t>> alike;
    for (uint32_t candidate = 0; candidate < candidates_.size(); ++candidate)
      alike[outline_of(candidates_[candidate])].push_back(candidate);
    Word form;
    for (size_t table = 0; table < choices_.size(); ++table) {
      monitor.poll();
      std::vector<Choice> &choices = choices_[table];
      const std::vector<Tables::Row> rows = rows_of(table);
      for (const uint32_t candidate : alike[outline_of(candidates_[choices[0].candidate])]) {
        for (uint32_t cut = 0; cut < bracketings_[table].values.size(); ++cut) {
          if (std::ranges::find(choices, candidate, &Choice::candidate) != choices.end()) break;
          if (rebuilds(candidates_[candidate], bracketings_[table].values[cut], rows, form))
            choices.push_back({candidate, cut});
        }
      }
    }
  }

  bool rebuilds(const std::vector<Cell> &cells, const std::vector<Word> &values,
                std::span<const Tables::Row> rows, Word &form) const {
    return std::ranges::all_of(rows, [&](const Tables::Row &row) {
      return std::ranges::any_of(std::ranges::equal_range(cells, row.tags, {}, &Cell::tags),
                                 [&](const Cell &cell) {
                                   form.clear();
                                   generate(cell.pattern, values, form);
                                   return form == tables_.form(row);
                                 });
    });
  }

  const Tables &tables_;
  std::vector<Bracketings> bracketings_;
  std::vector<std::vector<Choice>> choices_;  // of each table; the first counts
  text::Vocabulary keys_;
  std::vector<std::vector<Cell>> candidates_;
};

}  // namespace

std::vector<Paradigm> extract_paradigms(const Tables &tables, const Extraction &how,
                                        Monitor &monitor,
                                        const std::function<void(const Tables::Table &)> &inexact) {
  Collapser collapser(tables, how, monitor);
  if (how.ties == Ties::kFewestParadigms) collapser.choose_fewest(monitor);
  return std::move(collapser).finish(inexact);
}

}  // namespace strlearn::paradigm
