// The cost that suits a slip depends on the language and on how much the model has seen. A German
// compound looks like two words run together, and a small dictionary lacks many right words. So a
// trial model is learned without a part of the text, and set to fix that part, which is taken to be
// right. Each kind of change then gets the surcharge that would have kept it within a budget.

#include "prose/learn/learner.h"

#include "fuzzy/learn/learner.h"
#include "prose/learn/text_words.h"
#include "prose/learn/word_model_learner.h"
#include "prose/model.h"
#include "prose/text_fixer.h"

namespace strlearn::prose {
namespace {

// One stretch in 16, and no more than 10: some 50,000 words show a rate of one in a thousand.
std::vector<bool> choose_held_out(size_t stretches) {
  const size_t stride = std::max<size_t>(16, stretches / 10);
  std::vector<bool> is_held_out(stretches);
  for (size_t stretch = stride / 2; stretch < stretches; stretch += stride)
    is_held_out[stretch] = true;
  return is_held_out;
}

text::Vocabulary keys_of(const corpus::Records &words) {
  text::Vocabulary keys;
  text::CaseFolder folder;
  for (size_t record = 0; record < words.size(); ++record)
    keys.add(folder.key(words.field(record, 0)));
  return keys;
}

// `margins` are by how many nats the changes of one kind won.
float surcharge_for(std::vector<double> margins, double allowed) {
  // So few may be the text's own slips.
  constexpr double kFewestAllowed = 2;
  // More would forbid even a sure correction.
  constexpr double kMostSurcharge = 12;
  const auto kept = static_cast<size_t>(std::max(allowed, kFewestAllowed));
  if (margins.size() <= kept) return 0;
  std::ranges::sort(margins, std::greater());
  return static_cast<float>(std::clamp(margins[kept], 0.0, kMostSurcharge));
}

Surcharges fit_surcharges(const TrainingText &text, const text::Vocabulary &listed,
                          const fuzzy::Model &dictionary, const Options &options, size_t threads) {
  // The shares of right words that each ChangeKind may break, one in 500 together.
  constexpr std::array<double, kChangeKinds> kBudgets = {0.0012, 0.0004, 0.0002, 0.0002};
  const std::vector<bool> is_held_out = choose_held_out(text.stretches.size());
  if (std::ranges::count(is_held_out, true) == 0) return {};
  const WordModelLearner learner(text, is_held_out, listed);
  Lexicon lexicon =
      lexicon_of(dictionary, [&](std::string_view key) { return learner.knows(key); });
  if (lexicon.size() == 0) return {};
  store::Writer writer;
  learner.write(lexicon, options, writer);
  writer.add_value(WordModel::kSurchargesSection, 0, Surcharges{});
  const store::ModelFile file(std::move(writer).finish(store::Kind::kFuzzy, threads));
  const Language language(std::move(lexicon), file, threads);
  const Lexicon no_words;
  TextFixer fixer({dictionary, language, no_words, method_for_text({}, false, false), 0}, threads);

  Monitor monitor(options.callbacks);
  monitor.begin("calibrating", is_held_out.size());
  std::array<std::vector<double>, kChangeKinds> margins;
  double words = 0;
  for (size_t stretch = 0; stretch < is_held_out.size(); ++stretch, monitor.advance(1)) {
    if (!is_held_out[stretch]) continue;
    words += static_cast<double>(
        std::ranges::count(text.items_of(stretch), Token::Kind::kWord, &TrainingText::Item::kind));
    for (const std::string_view part : text.bytes_of(stretch)) {
      for (const Change &change : fixer.changes_in(part, monitor))
        margins.at(static_cast<size_t>(change.kind)).push_back(change.margin);
    }
  }
  Surcharges surcharges{};
  for (size_t kind = 0; kind < kChangeKinds; ++kind) {
    surcharges.at(kind) = surcharge_for(margins.at(kind), kBudgets.at(kind) * words);
  }
  return surcharges;
}

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  if (corpus.texts.size() == 0) return fuzzy::learn(corpus, options);
  const Settings settings(options, fuzzy::kTrainOptions);
  if (!reads_text(settings.choice<text::Unit>("unit")))
    throw Error(Status::kOption, "learning from running text needs the unit chars or graphemes");
  Monitor monitor(options.callbacks);
  const TrainingText text(corpus.texts, monitor);
  const corpus::Corpus with_text_words = {.pairs = corpus.pairs,
                                          .words = add_text_words(text, corpus.words),
                                          .confusions = corpus.confusions};
  const store::ModelFile file(fuzzy::learn(with_text_words, options));
  const fuzzy::Model dictionary(file);

  const size_t threads = settings.threads();
  const Options for_trees = {{{"threads", std::to_string(threads)}}, options.callbacks};
  const text::Vocabulary listed = keys_of(corpus.words);
  store::Writer writer;
  writer.copy_from(file);
  writer.add_value(WordModel::kSurchargesSection, 0,
                   fit_surcharges(text, listed, dictionary, for_trees, threads));
  const std::vector<bool> none(text.stretches.size());
  WordModelLearner(text, none, listed).write(lexicon_of(dictionary), for_trees, writer);
  writer.add_facts(Model::kFactsSection, {{"text-words", std::to_string(text.words)}});
  return std::move(writer).finish(store::Kind::kFuzzy, threads);
}

}  // namespace strlearn::prose
