// Lower bounds on the costs of given words, for choosing which of them to weigh exactly.
//
// A word takes one vector step for each letter, which fills a whole column of the table of its edit
// distance. Each step waits for the last, so several words go in step to keep the processor busy.
#pragma once

#include "fuzzy/query/cost_tables.h"

namespace strlearn::fuzzy {

template <size_t Size>
class WordCosts {
 public:
  // As many as keep their columns in the 16 vector registers of x86-64.
  static constexpr size_t kWords = Size == 16 ? 4 : 2;
  using Words = std::array<const Letter *, kWords>;

  explicit WordCosts(const CostTables<Size> &tables) : tables_(tables) {
    runs_[0] = tables.rows()[RowLayout::kExtra];
    runs_[1] = runs_[0] + runs_[0].template shifted<-1>(kNever);
    runs_[2] = runs_[1] + runs_[1].template shifted<-2>(kNever);
    const Column eight = runs_[2] + runs_[2].template shifted<-4>(kNever);
    for (size_t lane = 0; lane + 8 <= tables.size(); ++lane)
      longer_run_ = std::min(longer_run_, eight[lane]);
    root_ = Column::all(kNever);
    root_[0] = 0;
    root_ = with_extras(root_);
  }

  // Each word ends in a 0, and none has more than `longest` letters.
  std::array<uint8_t, kWords> of(Words words, size_t longest) const {
    const Column *rows = tables_.rows();
    const RowLayout layout = tables_.layout();
    std::array<Column, kWords> columns{};
    std::array<Column, kWords> above{};
    std::array<const Column *, kWords> pair_rows{};
    columns.fill(root_);
    above.fill(Column::all(kNever));
    pair_rows.fill(rows + layout.of_pair(0, 0));
    for (size_t depth = 0; depth < longest; ++depth) {
#pragma GCC unroll 4
      for (size_t index = 0; index < kWords; ++index) {
        // A word that has ended stays at its 0, whose rows leave a column as it is.
        const size_t group = group_of(*words[index]);
        words[index] += group != 0 ? 1 : 0;
        const Column *letter = rows + RowLayout::of_letter(group, RowLayout::kAlone);
        const Column *pair = pair_rows[index] + 2 * group;
        const Column column = columns[index];
        const Column reading_one = (column + letter[0]).least(above[index] + pair[0]);
        const Column reading_two = (column + letter[1]).least(above[index] + pair[1]);
        columns[index] = with_extras(moved<1>(reading_one.least(moved<1>(reading_two)))
                                         .least(column + letter[RowLayout::kMissing]));
        above[index] = column;
        pair_rows[index] = rows + layout.of_pair(group, 0);
      }
    }
    std::array<uint8_t, kWords> costs{};
    for (size_t index = 0; index < kWords; ++index)
      costs[index] = std::min(columns[index][tables_.size()], longer_run_);
    return costs;
  }

 private:
  using Column = Lanes<Size>;

  template <int Count>
  static Column moved(const Column &column) {
    return column.template shifted<Count>(kNever);
  }

  // Adds the ways through up to seven extra symbols in a row.
  Column with_extras(Column column) const {
    column = column.least(moved<1>(column + runs_[0]));
    column = column.least(moved<2>(column + runs_[1]));
    return column.least(moved<4>(column + runs_[2]));
  }

  const CostTables<Size> &tables_;
  std::array<Column, 3> runs_{};  // the costs of one, two and four extra symbols from each lane on
  uint8_t longer_run_ = kNever;   // a path with more than seven costs at least this
  Column root_{};
};

}  // namespace strlearn::fuzzy
