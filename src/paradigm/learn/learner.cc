#include "paradigm/learn/learner.h"

#include "base/error.h"
#include "paradigm/learn/collapsing.h"
#include "paradigm/learn/ranker.h"

namespace strlearn::paradigm {

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, kTrainOptions);
  Monitor monitor(options.callbacks);
  ParadigmSet set;
  set.unit = settings.choice<text::Unit>("unit");
  store::Facts facts;
  for (const char *name : {"ties", "budget", "ranker"})
    facts.emplace_back(name, settings.text(name));
  {
    const text::Vocabulary none;
    text::Coder coder(set.unit, none);
    const Tables tables(corpus.forms, set.unit, coder, monitor);
    const Extraction how = {settings.choice<Ties>("ties"), settings.integer("budget"),
                            settings.threads()};
    set.paradigms = extract_paradigms(tables, how, monitor, [&](const Tables::Table &table) {
      monitor.warn(corpus.forms.origin(table.record) + ": the table of " +
                   quote(corpus.forms.field(table.record, 0)) +
                   " ran out of budget, so its variables may not be the best");
    });
    set.tags = tables.spellings;
    set.long_symbols = coder.added();
    facts.emplace_back("skipped", std::to_string(tables.skipped));
  }
  if (settings.is_on("ranker")) set.weights = learn_ranker(set, settings.threads(), monitor);
  return to_model_bytes(set, facts);
}

}  // namespace strlearn::paradigm
