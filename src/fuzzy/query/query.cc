#include "fuzzy/query/query.h"

#include "base/figures.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "formats/loading.h"
#include "fuzzy/learn/dictionary.h"
#include "fuzzy/learn/personal_words.h"
#include "text/letter_case.h"

namespace strlearn::fuzzy {
namespace {

// Their buckets still fit in the first-level cache.
constexpr size_t kPrefetchedInputs = 16;

corpus::Records read_personal_words(const Settings &settings, const Model &model,
                                    const Callbacks &callbacks) {
  corpus::Corpus corpus;
  for (std::string_view rest = settings.text("word-list"); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    corpus.words.add({trimmed(line), "1"});
  }
  if (settings.given("words")) {
    Options reading = {{}, callbacks};
    if (model.unit() == text::Unit::kBytes) reading.values.emplace("encoding", "bytes");
    formats::load_records(std::string(settings.text("words")), input::Content::kWords, reading,
                          corpus);
  }
  return std::move(corpus.words);
}

Method method_of(const Settings &settings, const Model &model,
                 const corpus::Records &personal_words, const Callbacks &callbacks) {
  Monitor monitor(callbacks);
  const Search search =
      settings.given("search") ? settings.choice<Search>("search") : Search::kExact;
  if (search == Search::kQuick)
    settings.allow_only_if(!settings.is_on("sweep"), "search", "sweep off");
  return {{settings.choice<Norm>("t-norm"), settings.choice<Conorm>("t-conorm")},
          settings.number("lambda"),
          static_cast<size_t>(settings.integer("alternatives")),
          settings.given("prior-weight") ? settings.number("prior-weight") : model.prior_weight(),
          settings.number("min-membership"),
          settings.is_on("sweep"),
          search,
          learn_personal_words(model, personal_words, monitor)};
}

}  // namespace

Query::Query(const Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model),
      personal_words_(read_personal_words(settings, model, callbacks)),
      method_(method_of(settings, model, personal_words_, callbacks)),
      known_(model, method_.personal.get()),
      workers_(settings, callbacks, model, method_),
      unseen_(callbacks, {model.unit(), false},
              [&alphabet = known_.alphabet()](std::string_view symbol) {
                // The search itself tries a capital in lower case, and no dictionary lists numbers.
                std::string lower;
                text::to_lower(symbol, lower);
                return alphabet.find_letter(symbol) != kForeign ||
                       alphabet.find_letter(lower) != kForeign ||
                       (symbol.size() == 1 && is_ascii(symbol) && !is_letter(symbol[0]));
              }) {}

void Query::add_rows(size_t input, std::span<const Candidate> candidates, Table &rows) const {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  for (const auto &[word, membership, score] : candidates)
    rows.add_row(input, known_.spelling(word), membership, score);
  if (candidates.empty()) rows.add_row(input, "", kNone, kNone);
}

// The exact search does without the index, so it is built only for a batch that repays it: filing a
// hundred words takes about as long as the index saves on one input.
void Query::prepare_for(size_t inputs) const {
  constexpr size_t kWordsAnInput = 100;
  if (method_.has_costs() && !method_.sweeps && inputs > model_.words().size() / kWordsAnInput)
    model_.index(Deletions::kOne);
}

void Query::complete(StringsView beginnings, size_t top, Table &rows) {
  workers_.run(beginnings.size(), kWordsATask, kCandidateColumns, rows,
               [&](size_t input, Corrector &corrector, Table &answers) {
                 corrector.observation().read_plain(beginnings[input]);
                 add_rows(input, corrector.completions(top), answers);
               });
  unseen_.check(beginnings);
}

void Query::correct(StringsView texts, size_t top, Table &rows) {
  prepare_for(texts.size());
  workers_.run(texts.size(), kWordsATask, kCandidateColumns, rows,
               [&](size_t input, Corrector &corrector, Table &answers) {
                 if (input % kPrefetchedInputs == 0 && input + 1 < texts.size()) {
                   const size_t count = std::min(kPrefetchedInputs, texts.size() - input);
                   corrector.prefetch(texts.part(input, input + count));
                 }
                 add_rows(input, corrector.correct(texts[input], top), answers);
               });
  unseen_.check(texts);
}

void Query::correct_uncertain(StringsView symbols, std::span<const uint64_t> positions,
                              std::span<const double> memberships, size_t top, Table &rows) {
  Corrector &corrector = workers_.first();
  Observation &observation = corrector.observation();
  observation.clear();
  for (size_t index = 0; index < symbols.size(); ++index) {
    if (positions[index] != observation.size())
      throw Error(Status::kArgument, "positions must start at 0 and rise by one at a time");
    observation.add(symbols[index], memberships[index]);
    if (index + 1 == symbols.size() || positions[index + 1] != positions[index])
      observation.close_position();
  }
  rows.reset(kCandidateColumns);
  add_rows(0, corrector.rank(top), rows);
}

void Query::evaluate(const corpus::Corpus &corpus, Table &rows) {
  constexpr size_t kListed = 5;
  const corpus::Records &pairs = corpus.pairs;
  if (pairs.size() == 0) throw Error(Status::kData, "there are no pairs to evaluate on");
  prepare_for(pairs.size());
  std::vector<size_t> ranks(pairs.size());
  workers_.run(pairs.size(), kWordsATask, {}, rows,
               [&](size_t pair, Corrector &corrector, Table & /*answers*/) {
                 corrector.observation().read_plain(pairs.field(pair, 1));
                 const uint32_t right = corrector.observation().own_word();
                 const std::span<const Candidate> found =
                     corrector.correct(pairs.field(pair, 0), kListed);
                 const auto place = std::ranges::find(found, right, &Candidate::word);
                 ranks[pair] = right == Model::kNoWord ? SIZE_MAX
                               : place == found.end()  ? kListed
                                                       : static_cast<size_t>(place - found.begin());
               });
  const auto count = [&](size_t first, size_t last) {
    return static_cast<uint64_t>(
        std::ranges::count_if(ranks, [&](size_t rank) { return rank >= first && rank <= last; }));
  };
  if (2 * count(SIZE_MAX, SIZE_MAX) > pairs.size())
    Monitor(workers_.callbacks()).warn(describe_unlisted_targets(pairs, count(SIZE_MAX, SIZE_MAX)));
  Figures figures(rows);
  figures.count("pairs", pairs.size());
  figures.share("top-1", count(0, 0), pairs.size());
  figures.share("top-5", count(0, kListed - 1), pairs.size());
  figures.count("not-in-dictionary", count(SIZE_MAX, SIZE_MAX));
  figures.count("skipped", pairs.skipped_lines());
}

}  // namespace strlearn::fuzzy
