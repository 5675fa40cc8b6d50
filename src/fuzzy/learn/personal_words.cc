#include "fuzzy/learn/personal_words.h"

#include "base/error.h"
#include "fuzzy/learn/sections.h"

namespace strlearn::fuzzy {
namespace {

struct PersonalModel {
  explicit PersonalModel(Array<char> bytes) : file(std::move(bytes)), model(file) {}

  store::ModelFile file;
  Model model;
};

corpus::Corpus words_new_to(const Model &model, const corpus::Records &words) {
  corpus::Corpus fresh;
  text::Splitter splitter(model.unit());
  std::vector<Letter> letters;
  for (size_t record = 0; record < words.size(); ++record) {
    try {
      model.spell(words.field(record, 0), splitter, letters);
    } catch (const Error &error) {
      throw Error(error.status(), words.origin(record) + ": " + error.what());
    }
    if (letters.size() > kLongestWord)
      throw Error(Status::kLimit, words.origin(record) + ": a word has at most 255 symbols");
    if (!letters.empty() && model.find_word(letters) == Model::kNoWord)
      fresh.words.add({words.field(record, 0), "1"});
  }
  return fresh;
}

// A letter that the model lacks gets the guesses that it would have got in training, so that "ø"
// is still close to "o", and "K" to "k". Fixed memberships have no guesses, and no variants.
EditTable edits_with_new_letters(const Model &model, const text::Vocabulary &letters) {
  const std::span<const Edit> own = model.memberships().edits();
  const PrefixEdits &prefixed = model.prefix_edits();
  EditTable table = {model.memberships().defaults(),
                     {own.begin(), own.end()},
                     {prefixed.steps().begin(), prefixed.steps().end()},
                     {prefixed.edits().begin(), prefixed.edits().end()}};
  if (table.defaults.variant == 0) return table;
  for (const Edit &edit : guess_edits(letters, letters.size()).edits) {
    if (std::max(last_of(edit.observed), last_of(edit.intended)) > model.letters())
      table.edits.push_back(edit);
  }
  std::ranges::stable_sort(table.edits, {}, &Edit::observed);
  return table;
}

}  // namespace

std::shared_ptr<const Model> learn_personal_words(const Model &model, const corpus::Records &words,
                                                  Monitor &monitor) {
  const corpus::Corpus fresh = words_new_to(model, words);
  if (fresh.words.size() == 0) return nullptr;
  Dictionary dictionary(fresh, model.unit(), monitor, model.letter_names());
  std::ranges::fill(dictionary.counts, 1);
  store::Writer writer;
  write_sections(dictionary, {dictionary.tree(false), dictionary.tree(true)},
                 edits_with_new_letters(model, dictionary.letters), model.prior_weight(), writer);
  const auto personal =
      std::make_shared<const PersonalModel>(std::move(writer).finish(store::Kind::kFuzzy, 1));
  return {personal, &personal->model};
}

}  // namespace strlearn::fuzzy
