#include "paradigm/learn/subsequences.h"

#include <algorithm>
#include <numeric>

namespace strlearn::paradigm {
namespace {

using Places = std::vector<uint16_t>;

bool has_subsequence(WordView form, WordView part) {
  size_t found = 0;
  for (size_t place = 0; place < form.size() && found < part.size(); ++place)
    found += form[place] == part[found] ? 1U : 0U;
  return found == part.size();
}

// Shortest first, less those that hold a shorter one and so rule nothing out.
std::vector<WordView> essential_forms(std::vector<WordView> forms) {
  constexpr size_t kCompared = 16;
  std::ranges::sort(forms, {}, [](WordView form) { return std::pair(form.size(), form); });
  std::vector<WordView> kept;
  for (const WordView form : forms) {
    const auto shorter = std::span(kept).first(std::min(kept.size(), kCompared));
    if (std::ranges::none_of(shorter, [&](WordView part) { return has_subsequence(form, part); }))
      kept.push_back(form);
  }
  return kept;
}

class Product {
 public:
  explicit Product(std::vector<WordView> forms) : forms_(std::move(forms)) {}

  bool explore(Budget &budget) {
    Places places(forms_.size(), 0);
    add_state(places);
    for (uint32_t state = 0; state < states_.size(); ++state) {
      std::copy_n(states_[state].data(), states_[state].size(),
                  reinterpret_cast<char *>(places.data()));
      firsts_.push_back(places[0]);
      if (!budget.spend(find_moves(places))) return false;
      for (size_t move = 0; move < symbols_.size(); ++move)
        arcs_.push_back({symbols_[move], add_state(moved(move))});
      first_arcs_.push_back(arcs_.size());
    }
    std::vector<uint32_t> order(states_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](uint32_t state) { return firsts_[state]; });
    lengths_.resize(order.size());
    for (const uint32_t state : order) {
      for (size_t arc = first_arcs_[state]; arc < first_arcs_[state + 1]; ++arc)
        lengths_[state] = std::max(lengths_[state], lengths_[arcs_[arc].target] + 1);
    }
    return true;
  }

  // take(word) returns whether to go on.
  template <typename Take>
  void for_each_longest(const Take &take) const {
    Word word;
    std::vector<std::pair<uint32_t, size_t>> path = {{0, 0}};  // a state, and its next arc to try
    while (!path.empty()) {
      auto &[state, arc] = path.back();
      if (lengths_[state] == 0 && !take(word)) return;
      while (arc < first_arcs_[state + 1] && lengths_[arcs_[arc].target] + 1 != lengths_[state])
        ++arc;
      if (arc == first_arcs_[state + 1]) {
        path.pop_back();
        if (!word.empty()) word.pop_back();
      } else {
        const Arc next = arcs_[arc++];
        word += next.symbol;
        path.emplace_back(next.target, first_arcs_[next.target]);
      }
    }
  }

  // Always takes the move that skips least.
  Word greedy() {
    Word word;
    for (Places places(forms_.size(), 0); find_moves(places), !symbols_.empty();) {
      const auto skipped = [&](size_t move) {
        return std::accumulate(moved(move).begin(), moved(move).end(), size_t{0});
      };
      size_t best = 0;
      for (size_t move = 1; move < symbols_.size(); ++move)
        best = skipped(move) < skipped(best) ? move : best;
      word += symbols_[best];
      std::ranges::copy(moved(best), places.begin());
    }
    return word;
  }

 private:
  struct Arc {
    char32_t symbol;
    uint32_t target;
  };

  uint32_t add_state(std::span<const uint16_t> places) {
    return states_.add({reinterpret_cast<const char *>(places.data()), places.size_bytes()});
  }
  std::span<const uint16_t> moved(size_t move) const {
    return std::span(moves_).subspan(move * forms_.size(), forms_.size());
  }

  // Returns the steps that it took.
  size_t find_moves(const Places &places) {
    symbols_.clear();
    size_t steps = 16;
    const WordView rest = forms_[0].substr(places[0]);
    for (size_t place = 0; place < rest.size(); ++place, ++steps) {
      if (rest.find(rest[place]) < place) continue;
      moves_.resize(symbols_.size() * forms_.size());
      for (size_t form = 0; form < forms_.size(); ++form, steps += 4) {
        const size_t found = forms_[form].find(rest[place], places[form]);
        if (found == WordView::npos) break;
        moves_.push_back(static_cast<uint16_t>(found + 1));
      }
      bool is_useful = moves_.size() == (symbols_.size() + 1) * forms_.size();
      for (size_t other = 0; other < symbols_.size() && is_useful; ++other) {
        is_useful = !std::ranges::equal(moved(other), moved(symbols_.size()), std::less());
      }
      if (is_useful) symbols_ += rest[place];
    }
    return steps;
  }

  std::vector<WordView> forms_;
  text::Vocabulary states_;
  std::vector<uint16_t> firsts_;  // each state's place in the first form, which every move advances
  std::vector<Arc> arcs_;
  std::vector<size_t> first_arcs_ = {0};
  std::vector<uint32_t> lengths_;
  Word symbols_;
  Places moves_;
};

}  // namespace

void for_each_longest_subsequence(std::span<const WordView> forms, Budget &budget,
                                  const std::function<void(WordView)> &take) {
  // Every longest subsequence starts with the common prefix, though it need not be bracketed there.
  WordView prefix = forms[0];
  for (const WordView form : forms) prefix = prefix.substr(0, common_prefix(prefix, form));
  std::vector<WordView> rests;
  for (const WordView form : forms) rests.push_back(form.substr(prefix.size()));
  Product product(essential_forms(std::move(rests)));
  if (!product.explore(budget)) {
    take(Word(prefix) + product.greedy());
    return;
  }
  product.for_each_longest([&](const Word &rest) {
    take(Word(prefix) + rest);
    return budget.spend(rest.size() + 16);
  });
}

}  // namespace strlearn::paradigm
