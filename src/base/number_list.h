// Ascending numbers for a message, as in "2, 3, 7-9 and 40 more".
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace strlearn {

class NumberList {
 public:
  explicit NumberList(size_t most_ranges) : most_ranges_(most_ranges) {}

  void add(uint64_t number) {
    ++count_;
    if (!ranges_.empty() && ranges_.back().second + 1 == number) {
      ++ranges_.back().second;
    } else if (ranges_.size() < most_ranges_) {
      ranges_.emplace_back(number, number);
    } else {
      ++unlisted_;
    }
  }
  void add_unlisted(uint64_t count) {
    count_ += count;
    unlisted_ += count;
  }
  void clear() {
    ranges_.clear();
    count_ = unlisted_ = 0;
  }

  uint64_t count() const { return count_; }

  // With a noun before it: "line 2" or "lines 2-4".
  std::string describe(std::string noun) const {
    std::string text = std::move(noun) + (count_ == 1 ? " " : "s ");
    const char *comma = "";
    for (const auto &[first, last] : ranges_) {
      text.append(std::exchange(comma, ", ")).append(std::to_string(first));
      if (last > first) text.append(last == first + 1 ? ", " : "-").append(std::to_string(last));
    }
    return unlisted_ == 0 ? text : text + " and " + std::to_string(unlisted_) + " more";
  }

 private:
  size_t most_ranges_;
  std::vector<std::pair<uint64_t, uint64_t>> ranges_;
  uint64_t count_ = 0;
  uint64_t unlisted_ = 0;
};

}  // namespace strlearn
