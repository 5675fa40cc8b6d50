// The search over a sentence against listing every path, and a text in pieces against the whole.

#include <array>

#include "property/support.h"
#include "prose/lattice.h"

namespace {

using namespace support;
namespace prose = strlearn::prose;
using strlearn::Symbol;

constexpr std::array kWords = {"the", "then", "than", "cat",  "cart", "cat's", "a",
                               "at",  "sat",  "mat",  "some", "où",   "what",  "somewhat"};

std::string random_text(Random &random, size_t words, bool has_slips) {
  std::string text;
  for (size_t word = 0; words > 0; --words) {
    word = (word + 1 + random.below(3)) % kWords.size();
    std::string spelling = kWords.at(word);
    if (has_slips && random.below(5) == 0 && spelling != "où")
      spelling.replace(random.below(spelling.size()), random.below(2),
                       pick(random, {"", "t", " "}));
    text += spelling;
    text += random.below(4) > 0 ? " "
                                : pick(random, {". ", ", ", "\n", "\r\n\r\n", "-\n", " `", " 42 ",
                                                "\n```\n", "’", " 好 ", "", "\n    "});
  }
  return text;
}

Owned<stl_model> learn_prose(Random &random, bool has_text) {
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const std::string_view word : kWords)
    call(stl_corpus_add_word, corpus.get(), word.data(), word.size(), 1 + random.below(99));
  const std::string text =
      "the cat. " + random_text(random, pick<size_t>(random, {50, 2000}), false);
  if (has_text) call(stl_corpus_add_text, corpus.get(), text.data(), text.size());
  return make<stl_model>(stl_model_create, STL_KIND_FUZZY, corpus.get(), nullptr);
}

struct Path {
  std::vector<uint32_t> arcs;
  uint32_t node = 0;
  strlearn::pst::State state = 0;
  float cost = 0;
  bool has_changed = false;
};

std::vector<Path> every_path(const prose::Lattice &lattice, uint32_t arcs, uint32_t last_node,
                             const prose::WordModel &model, float first_change) {
  float unused = 0;
  std::vector<Path> open = {{{}, 0, model.step(strlearn::pst::kRoot, strlearn::kBoundary, unused)}};
  std::vector<Path> complete;
  while (!open.empty()) {
    const Path path = open.back();
    open.pop_back();
    if (path.node == last_node) complete.push_back(path);
    for (uint32_t number = 0; number < arcs; ++number) {
      const auto &[reading, begin, end] = lattice[number];
      if (begin != path.node) continue;
      Path &next = open.emplace_back(path);
      next.arcs.push_back(number);
      next.node = end;
      next.has_changed = path.has_changed || reading.change != prose::Reading::kAsWritten;
      next.cost += reading.cost + (next.has_changed != path.has_changed ? first_change : 0);
      next.state = model.step(next.state, reading.first, next.cost);
      if (reading.second != prose::Reading::kNoWord)
        next.state = model.step(next.state, reading.second, next.cost);
    }
  }
  return complete;
}

void an_unbounded_beam_finds_the_best_path_and_each_arcs_share(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const auto learned = learn_prose(random, true);
    const strlearn::store::ModelFile file = file_of(learned.get());
    const prose::WordModel model(file, 1, 1);
    const auto any_symbol = [&] {
      const char *word = kWords.at(random.below(kWords.size()));
      return model.listed({word, word, 0.1, true}, prose::Initial::kEither).symbol;
    };
    const float first_change = pick(random, {0.0F, 1.5F});
    prose::Lattice lattice(model, first_change);
    const auto nodes = static_cast<uint32_t>(1 + random.below(6));
    uint32_t arcs = 0;
    for (uint32_t node = 0; node < nodes; ++node) {
      lattice.add(node, node + 1, {any_symbol(), static_cast<float>(random.uniform())});
      ++arcs;
      for (uint64_t more = random.below(4); more > 0; --more, ++arcs) {
        lattice.add(node, std::min<uint64_t>(nodes, node + 1 + random.below(2)),
                    {any_symbol(), static_cast<float>(4 * random.uniform()), 0,
                     random.below(4) == 0 ? any_symbol() : prose::Reading::kNoWord});
      }
    }
    const std::vector<Path> paths = every_path(lattice, arcs, nodes, model, first_change);
    const auto found = lattice.best_path(strlearn::kBoundary, {HUGE_VALF, SIZE_MAX});
    CHECK_SEED(seed, std::ranges::equal(found, std::ranges::min(paths, {}, &Path::cost).arcs));
    std::vector<double> shares(arcs);
    double total = 0;
    for (const Path &path : paths) {
      total += std::exp(-double{path.cost});
      for (const uint32_t arc : path.arcs) shares[arc] += std::exp(-double{path.cost});
    }
    for (uint32_t arc = 0; arc < arcs; ++arc)
      CHECK_SEED(seed, is_close(lattice.posterior(arc), shares[arc] / total, 1e-3));
  }
}

std::string with_changes(std::string text, const stl_table *rows, uint64_t seed) {
  for (size_t row = stl_table_rows(rows); row-- > 0;) {
    const auto offset =
        static_cast<size_t>(stl_table_integers(rows, STL_FUZZY_CHANGES_OFFSET)[row]);
    const std::string_view old = cli::text_at(rows, STL_FUZZY_CHANGES_OLD, row);
    CHECK_SEED(seed, text.compare(offset, old.size(), old) == 0);
    CHECK_SEED(seed, stl_table_integers(rows, STL_FUZZY_CHANGES_LINE)[row] ==
                         1 + std::ranges::count(std::string_view(text).substr(0, offset), '\n'));
    text.replace(offset, old.size(), cli::text_at(rows, STL_FUZZY_CHANGES_NEW, row));
  }
  return text;
}

void pieces_threads_and_the_list_of_changes_agree_with_the_whole_text(void ** /*state*/) {
  size_t changes = 0;
  for (uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const auto model = learn_prose(random, seed % 2 == 0);
    std::string text = random_text(random, seed < 4 ? 30000 : 300, true);
    // One long line is scanned in parts.
    if (seed < 2) std::erase_if(text, [](char byte) { return byte == '\n' || byte == '`'; });
    const auto query = make_query(model.get());
    const auto rows = cli::make_table();
    call(stl_fuzzy_fix, query.get(), text.data(), text.size(), rows.get());
    const std::string fixed(cli::text_at(rows.get(), STL_FUZZY_FIX_TEXT, 0));
    call(stl_fuzzy_changes, query.get(), text.data(), text.size(), rows.get());
    CHECK_SEED(seed, with_changes(text, rows.get(), seed) == fixed);
    std::string listed;
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row, ++changes)
      listed += row_text(rows.get(), row);

    const auto stream = make<stl_fuzzy_stream>(stl_fuzzy_stream_create, model.get(),
                                               make_options({{"threads", "3"}}).get());
    for (const bool lists : {false, true}) {
      std::string joined;
      for (size_t place = 0, size = 0; place < text.size(); place += size) {
        size = std::min<size_t>(text.size() - place,
                                random.below(text.size() / pick(random, {3U, 300U}) + 2));
        call(lists ? stl_fuzzy_stream_changes : stl_fuzzy_stream_fix, stream.get(), &text[place],
             size, place + size == text.size() ? 1 : 0, rows.get());
        for (size_t row = 0; row < stl_table_rows(rows.get()); ++row)
          joined += lists ? row_text(rows.get(), row) : cli::text_at(rows.get(), 0, row);
      }
      CHECK_SEED(seed, joined == (lists ? listed : fixed));
    }
  }
  assert_true(changes > 1000);
}

void segmenting_only_puts_spaces_in(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const auto model = learn_prose(random, seed % 2 == 0);
    std::string text = random_text(random, 3000, true);
    std::erase_if(text,
                  [&](char byte) { return byte == ' ' || (seed < 4 && byte > 0 && byte < 'a'); });
    const auto rows = cli::make_table();
    call(stl_fuzzy_segment, make_query(model.get()).get(), text.data(), text.size(), rows.get());
    std::string spaced(cli::text_at(rows.get(), STL_FUZZY_FIX_TEXT, 0));
    CHECK_SEED(seed, spaced.find("  ") == std::string::npos);
    CHECK_SEED(seed, std::erase(spaced, ' ') > 1000 && spaced == text);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(an_unbounded_beam_finds_the_best_path_and_each_arcs_share),
      cmocka_unit_test(pieces_threads_and_the_list_of_changes_agree_with_the_whole_text),
      cmocka_unit_test(segmenting_only_puts_spaces_in)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
