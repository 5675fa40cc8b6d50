// The words that a query knows: the model's, and numbered after them the user's own.
#pragma once

#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

// The models must outlive it.
class KnownWords {
 public:
  // `personal` may be null. Its letters begin with those of the model, in the same order.
  KnownWords(const Model &model, const Model *personal)
      : model_(&model),
        personal_(personal),
        first_personal_(static_cast<uint32_t>(model.words().size())) {}

  // The model that has every letter.
  const Model &alphabet() const { return personal_ != nullptr ? *personal_ : *model_; }
  uint32_t first_personal() const { return first_personal_; }

  std::string_view spelling(uint32_t word) const {
    return word < first_personal_ ? model_->words()[word]
                                  : personal_->words()[word - first_personal_];
  }
  // A personal word is as likely as the model's words are on average.
  double mean_probability() const { return 1.0 / first_personal_; }
  double probability(uint32_t word) const {
    return word < first_personal_ ? model_->probability(word) : mean_probability();
  }
  uint64_t count(uint32_t word) const { return word < first_personal_ ? model_->count(word) : 0; }

  uint32_t find_word(std::span<const Letter> letters) const {
    const uint32_t word = model_->find_word(letters);
    if (word != Model::kNoWord || personal_ == nullptr) return word;
    const uint32_t own = personal_->find_word(letters);
    return own == Model::kNoWord ? own : first_personal_ + own;
  }

 private:
  const Model *model_;
  const Model *personal_;
  uint32_t first_personal_;
};

}  // namespace strlearn::fuzzy
