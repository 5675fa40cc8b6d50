#include "paradigm/model/form_index.h"

#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "paradigm/model/model.h"

namespace strlearn::paradigm {
namespace {

uint64_t ending_of(WordView form) {
  uint64_t ending = 0;
  for (size_t place = 1; place <= 8; ++place)
    ending = ending << 8U | (place <= form.size() ? form[form.size() - place] & 0xFFU : 0);
  return ending;
}

// A radix sort, as there are hundreds of thousands and the first query waits for it.
void sort_by_ending(std::vector<FormIndex::KnownForm> &forms) {
  constexpr unsigned kDigitBits = 11;
  std::vector<FormIndex::KnownForm> other(forms.size());
  for (unsigned shift = 0; shift < 64; shift += kDigitBits) {
    std::vector<uint32_t> starts((1U << kDigitBits) + 1, 0);
    const auto digit = [&](const FormIndex::KnownForm &form) {
      return (form.ending >> shift) % (1U << kDigitBits);
    };
    for (const FormIndex::KnownForm &form : forms) ++starts[digit(form) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const FormIndex::KnownForm &form : forms) other[starts[digit(form)]++] = form;
    forms.swap(other);
  }
}

}  // namespace

uint32_t FormIndex::hash_of(WordView form) {
  return static_cast<uint32_t>(XXH3_64bits(form.data(), form.size() * sizeof(char32_t)));
}

FormIndex::FormIndex(const Model &model) {
  add_readings(model);
  add_known_forms(model);
  for (const Model::Known &table : model.tables()) lemmas_.add(table.lemma);
}

void FormIndex::add_readings(const Model &model) {
  for (uint32_t number = 0; number < model.classes().size(); ++number) {
    first_readings_.push_back(static_cast<uint32_t>(readings_.size()));
    std::map<WordView, std::vector<uint32_t>> by_pattern;
    for (const Cell &cell : model.set().paradigms[model.classes()[number].paradigm].cells) {
      if (cell.tags != kLemmaTags) by_pattern[cell.pattern].push_back(cell.tags);
    }
    for (auto &[pattern, tags] : by_pattern) {
      by_ending_.add(pattern, static_cast<uint32_t>(readings_.size()));
      readings_.push_back({number, pattern, std::move(tags)});
    }
  }
  first_readings_.push_back(static_cast<uint32_t>(readings_.size()));
}

void FormIndex::add_known_forms(const Model &model) {
  size_t count = 0;
  for (const Model::Known &known : model.tables())
    count += readings_of(known.inflection_class).size();
  by_hash_.assign(count + 1, kEnd);
  links_.reserve(count);
  sorted_.reserve(count);
  Word form;
  for (uint32_t table = 0; table < model.tables().size(); ++table) {
    const Model::Known &known = model.tables()[table];
    for (uint32_t number = first_readings_[known.inflection_class];
         number < first_readings_[known.inflection_class + 1]; ++number) {
      form.clear();
      generate(readings_[number].pattern, known.member->values, form);
      const uint32_t hash = hash_of(form);
      const auto place = static_cast<uint32_t>(links_.size());
      sorted_.push_back({ending_of(form), number});
      links_.push_back(
          {table, number, hash, std::exchange(by_hash_[hash % by_hash_.size()], place)});
    }
  }
  sort_by_ending(sorted_);
}

// Grows a range from the form's place, always on the side where the endings agree for longer.
std::span<const FormIndex::KnownForm> FormIndex::neighbours(WordView form, size_t count) const {
  const uint64_t ending = ending_of(form);
  const auto shared = [&](const KnownForm &other) {
    return std::countl_zero(ending ^ other.ending) / 8;
  };
  auto begin = std::ranges::lower_bound(sorted_, ending, {}, &KnownForm::ending);
  auto end = begin;
  for (size_t left = std::min(count, sorted_.size()); left > 0; --left) {
    const int before = begin == sorted_.begin() ? -1 : shared(begin[-1]);
    const int after = end == sorted_.end() ? -1 : shared(*end);
    if (before > after || (before == after && left % 2 == 0)) {
      --begin;
    } else {
      ++end;
    }
  }
  return {begin, end};
}

}  // namespace strlearn::paradigm
