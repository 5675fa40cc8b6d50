#include "paradigm/learn/learner.h"

#include "base/error.h"
#include "paradigm/learn/collapsing.h"
#include "paradigm/learn/corpus_words.h"
#include "paradigm/learn/ranker.h"
#include "paradigm/learn/transducer_learner.h"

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
  store::Writer writer;
  writer.add_facts("options", facts);
  const std::vector<uint64_t> attested = collect_attested(corpus, set, monitor);
  if (!attested.empty()) writer.add_view("paradigm.attested", 0, std::span(attested));
  if (settings.is_on("ranker")) {
    const CellCatalog cells(set);
    set.weights = learn_ranker(set, cells, settings.threads(), monitor);
    learn_transducer(set, cells, settings.threads(), monitor, writer);
  }
  write_sections(set, writer);
  writer.add_value("paradigm.search", 0, uint8_t{2});
  return std::move(writer).finish(store::Kind::kParadigm, 1);
}

}  // namespace strlearn::paradigm
