// A paradigm set made ready for queries. Immutable to its users.
#pragma once

#include <memory>
#include <mutex>

#include "base/pair_map.h"
#include "paradigm/model/classes.h"
#include "paradigm/model/form_index.h"

namespace strlearn::paradigm {

class Model {
 public:
  // A table that was learned from.
  struct Known {
    Word lemma;
    const Paradigm *paradigm;
    const Member *member;
  };

  explicit Model(const store::ModelFile &file);

  const ParadigmSet &set() const { return set_; }
  std::span<const InflectionClass> classes() const { return classes_.list; }
  const InflectionClasses &classes_and_traits() const { return classes_; }
  // In order of lemma.
  std::span<const Known> tables() const { return tables_; }
  std::span<const Known> tables_of(WordView lemma) const;
  std::string_view canonical_tags(uint32_t tags) const { return canonical_tags_[tags]; }
  // text::Vocabulary::kAbsent if no cell has them.
  uint32_t find_tags(std::string_view canonical) const { return canonical_tags_.find(canonical); }
  // Those of its lemmas and forms.
  text::Vocabulary list_symbols() const;
  store::Facts describe() const;

  float weight(uint32_t subject, uint32_t feature) const {
    const uint32_t place = weights_.find(subject, feature);
    return place == PairMap::kAbsent ? 0 : set_.weights[place].value;
  }

  // Made when first asked for, since it spells out every form.
  const FormIndex &forms() const;

 private:
  struct Lazy {
    std::mutex mutex;
    std::unique_ptr<const FormIndex> forms;
  };

  ParadigmSet set_;
  InflectionClasses classes_;
  std::vector<Known> tables_;
  text::Vocabulary canonical_tags_;
  PairMap weights_;
  std::unique_ptr<Lazy> lazy_ = std::make_unique<Lazy>();
};

// The variants that have these tags; none if the paradigm lacks them.
std::span<const Cell> cells_with(const Paradigm &paradigm, uint32_t tags);

}  // namespace strlearn::paradigm
