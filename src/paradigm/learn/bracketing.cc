#include "paradigm/learn/bracketing.h"

#include <algorithm>

#include "paradigm/learn/subsequences.h"

namespace strlearn::paradigm {
namespace {

// Sets where each value starts. Returns the infix symbols.
template <typename Values>
size_t place_values(WordView form, const Values &values, std::vector<size_t> &starts) {
  starts.resize(values.size());
  if (values.empty()) return 0;
  const auto lay_out = [&](size_t first) {
    size_t infixes = 0;
    starts[0] = first;
    for (size_t index = 1; index < values.size(); ++index) {
      const size_t end = starts[index - 1] + values[index - 1].size();
      starts[index] = form.find(values[index], end);
      if (starts[index] == WordView::npos) return SIZE_MAX;
      infixes += starts[index] - end;
    }
    return infixes;
  };
  std::pair<size_t, size_t> best = {SIZE_MAX, 0};
  for (size_t first = form.find(values[0]); first != WordView::npos;
       first = form.find(values[0], first + 1)) {
    best = std::min(best, {lay_out(first), first});
    if (best.first == 0) return 0;
  }
  return lay_out(best.second);
}

class Cutter {
 public:
  Cutter(std::span<const WordView> cells, uint64_t budget)
      : cells_(cells), forms_(cells.begin(), cells.end()), budget_(budget) {
    std::ranges::sort(forms_);
    forms_.erase(std::ranges::unique(forms_).begin(), forms_.end());
  }

  Bracketings run() && {
    for_each_longest_subsequence(forms_, budget_, [&](WordView word) { cut(word); });
    best_.is_exact = !budget_.is_spent();
    return std::move(best_);
  }

 private:
  void cut(WordView word) {
    word_ = word;
    if (word.empty()) best_.values = {{}};
    if (word.empty()) return;
    if (std::ranges::all_of(forms_,
                            [&](WordView form) { return form.find(word) != WordView::npos; })) {
      values_.assign(1, word);
      consider();
      return;
    }
    find_limits();
    const auto most = [&] { return best_.values.empty() ? word.size() : best_.values[0].size(); };
    for (size_t count = 2; count <= most() && !budget_.is_spent(); ++count) search(count);
    if (best_.values.empty()) cut_greedily();
  }

  // For each form, the latest place from which each suffix of the word is still a subsequence.
  void find_limits() {
    limits_.resize((word_.size() + 1) * forms_.size());
    ends_.assign(limits_.size(), 0);
    for (size_t form = 0; form < forms_.size(); ++form) {
      size_t place = forms_[form].size();
      for (size_t index = word_.size() + 1; index-- > 0;) {
        limits_[index * forms_.size() + form] = place;
        if (index > 0) place = forms_[form].rfind(word_[index - 1], place - 1);
      }
    }
    budget_.spend(limits_.size());
  }

  // Whether word_[begin, end) can be the variable after values_, each form taking its first chance.
  bool fits(size_t begin, size_t end) {
    const size_t *before = &ends_[values_.size() * forms_.size()];
    size_t *after = &ends_[(values_.size() + 1) * forms_.size()];
    for (size_t form = 0; form < forms_.size(); ++form) {
      budget_.spend(4 + end - begin);
      const size_t found = forms_[form]
                               .substr(0, limits_[end * forms_.size() + form])
                               .find(word_.substr(begin, end - begin), before[form]);
      if (found == WordView::npos) return false;
      after[form] = found + end - begin;
    }
    return true;
  }

  // Every cut into `count` variables. A variable that does not fit cannot be lengthened into one.
  void search(size_t count) {
    values_.clear();
    for (size_t begin = 0, end = 1; !budget_.is_spent();) {
      const size_t left = count - values_.size();
      if (left == 1 && fits(begin, word_.size())) {
        values_.push_back(word_.substr(begin));
        consider();
        values_.pop_back();
      }
      if (left > 1 && end + left - 1 <= word_.size() && fits(begin, end)) {
        values_.push_back(word_.substr(begin, end - begin));
        begin = end++;
      } else if (values_.empty()) {
        return;
      } else {
        end = begin + 1;
        begin -= values_.back().size();
        values_.pop_back();
      }
    }
  }

  void cut_greedily() {
    values_.clear();
    for (size_t begin = 0, end = 1; begin < word_.size(); begin = end++) {
      while (end < word_.size() && fits(begin, end + 1)) ++end;
      fits(begin, end);
      values_.push_back(word_.substr(begin, end - begin));
    }
    consider();
  }

  // The place of every bracketed symbol, form by form.
  std::vector<size_t> bracketed_places(std::span<const Word> values) {
    std::vector<size_t> places;
    for (const WordView form : cells_) {
      place_values(form, values, starts_);
      for (size_t index = 0; index < values.size(); ++index) {
        for (size_t offset = 0; offset < values[index].size(); ++offset)
          places.push_back(starts_[index] + offset);
      }
    }
    return places;
  }

  void consider() {
    size_t infixes = 0;
    if (values_.size() > 1) {
      for (const WordView form : cells_) infixes += place_values(form, values_, starts_);
    }
    budget_.spend(4 * cells_.size() * word_.size());
    const auto cost = std::pair(values_.size(), infixes);
    if (!best_.values.empty()) {
      const auto best = std::pair(best_.values[0].size(), best_.infixes);
      if (cost > best) return;
      if (cost < best) best_.values.clear();
    }
    best_.infixes = infixes;
    best_.values.emplace_back(values_.begin(), values_.end());
    if (best_.values.size() > 1 &&
        bracketed_places(best_.values.back()) < bracketed_places(best_.values[0])) {
      best_.values[0].swap(best_.values.back());
    }
  }

  std::span<const WordView> cells_;
  std::vector<WordView> forms_;  // distinct
  Budget budget_;
  Bracketings best_;
  WordView word_;
  std::vector<WordView> values_;
  std::vector<size_t> limits_;  // by place in the word, then form
  std::vector<size_t> ends_;    // by variables placed, then form
  std::vector<size_t> starts_;
};

}  // namespace

Bracketings find_bracketings(std::span<const WordView> forms, uint64_t budget) {
  return Cutter(forms, budget).run();
}

Word pattern_of(WordView form, std::span<const Word> values) {
  std::vector<size_t> starts;
  place_values(form, values, starts);
  Word pattern;
  size_t end = 0;
  for (size_t index = 0; index < values.size(); ++index) {
    pattern.append(form.substr(end, starts[index] - end)).push_back(kVariable);
    end = starts[index] + values[index].size();
  }
  return pattern.append(form.substr(end));
}

}  // namespace strlearn::paradigm
