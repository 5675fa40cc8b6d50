// Extracting paradigms and matching forms, against trying every bracketing.

#include <set>

#include "paradigm/model/model.h"
#include "property/support.h"
#include "reference/literal_paradigm.h"

namespace {

using namespace support;
namespace paradigm = strlearn::paradigm;
using Forms = std::vector<std::string>;

std::string ascii(paradigm::WordView word) {
  std::string text;
  for (const char32_t symbol : word)
    text += symbol == paradigm::kVariable ? '*' : static_cast<char>(symbol);
  return text;
}

Forms random_table(Random &random, const Word &letters, size_t cells, size_t longest) {
  Forms forms(cells);
  for (std::string &form : forms)
    form = utf8(random_word(random, letters, 1 + random.below(longest)));
  return forms;
}

// A table's first form is its lemma.
paradigm::ParadigmSet extract(const std::vector<Forms> &tables, const Settings &settings) {
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const Forms &forms : tables) {
    for (size_t cell = 0; cell < forms.size(); ++cell) {
      call(stl_corpus_add_form, corpus.get(), forms[0].data(), forms[0].size(), forms[cell].data(),
           forms[cell].size(), std::to_string(cell).c_str());
    }
  }
  const auto model = make<stl_model>(stl_model_create, STL_KIND_PARADIGM, corpus.get(),
                                     make_options(settings).get());
  const std::string_view bytes = bytes_of(model.get());
  return paradigm::ParadigmSet(strlearn::store::ModelFile({bytes.begin(), bytes.end()}));
}

Forms patterns_of(const paradigm::Paradigm &each) {
  Forms patterns;
  for (const paradigm::Cell &cell : each.cells) patterns.push_back(ascii(cell.pattern));
  return patterns;
}

// Each table as it is rebuilt, with its bracketed symbols, variables and infix symbols.
std::map<Forms, std::array<size_t, 3>> rebuild(const paradigm::ParadigmSet &set) {
  std::map<Forms, std::array<size_t, 3>> tables;
  for (const paradigm::Paradigm &each : set.paradigms) {
    size_t spans = 0;
    for (const std::string &pattern : patterns_of(each))
      spans += pattern.rfind('*') - pattern.find('*');
    for (const paradigm::Member &member : each.members) {
      Forms forms;
      for (size_t cell = 0; cell < each.cells.size(); ++cell)
        forms.push_back(ascii(each.form(member, cell)));
      tables[forms] = {forms[0].size() + each.variables() - each.cells[0].pattern.size(),
                       each.variables(), spans};
    }
  }
  return tables;
}

void the_papers_examples_come_out_as_printed(void ** /*state*/) {
  const std::vector<std::pair<std::vector<Forms>, Forms>> examples = {
      {{{"hole", "holst", "holt", "holen", "geholt"}}, {"*e", "*st", "*t", "*en", "ge*t"}},
      {{{"ring", "rang", "rung"}, {"swim", "swam", "swum"}}, {"*i*", "*a*", "*u*"}},
      {{{"comprar", "compra", "compro"}}, {"*ar", "*a", "*o"}},
      {{{"segel", "seglen", "seglet"}}, {"*e*", "**en", "**et"}},
      {{{"katabtu", "katabta", "kutibu", "kutibna"}, {"darastu", "darasta", "durisu", "durisna"}},
       {"*a*a*tu", "*a*a*ta", "*u*i*u", "*u*i*na"}},
      {{{"aidata", "aitaan", "aitaat", "aitasin"}}, {"*da*", "**an", "**at", "**sin"}},
      {{{"gegruende", "gegruendet", "gegegruendet"}}, {"*", "*t", "ge*t"}}};
  for (const auto &[tables, patterns] : examples) {
    const paradigm::ParadigmSet set = extract(tables, {});
    assert_int_equal(set.paradigms.size(), 1);
    assert_true(patterns_of(set.paradigms[0]) == patterns);
  }
}

void random_tables_get_the_bracketing_of_brute_force(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 700; ++seed) {
    Random random(seed);
    const Forms forms =
        random_table(random, pick<Word>(random, {U"ab", U"abc", U"abcde"}), 1 + random.below(4), 7);
    CHECK_SEED(seed,
               patterns_of(extract({forms}, {}).paradigms[0]) == reference::best_patterns(forms));
  }
}

void every_tie_rule_and_budget_rebuilds_the_tables(void ** /*state*/) {
  size_t saved = 0;
  for (uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::map<std::string, Forms> by_lemma;
    while (by_lemma.size() < 40) {
      const Forms forms = random_table(random, U"abc", 2, 5);
      by_lemma[forms[0]] = forms;
    }
    std::vector<Forms> tables;
    tables.reserve(by_lemma.size());
    for (const auto &[lemma, forms] : by_lemma) tables.push_back(forms);
    const auto leftmost = extract(tables, {});
    const auto fewest = extract(tables, {{"ties", "fewest-paradigms"}, {"threads", "3"}});
    CHECK_SEED(seed, rebuild(leftmost) == rebuild(fewest) &&
                         fewest.paradigms.size() <= leftmost.paradigms.size());
    saved += leftmost.paradigms.size() - fewest.paradigms.size();
    for (const auto &rebuilt :
         {rebuild(leftmost),
          rebuild(extract(tables, {{"budget", std::to_string(1 + 5 * seed)}}))}) {
      CHECK_SEED(seed, std::ranges::equal(rebuilt, tables, {},
                                          [](const auto &entry) { return entry.first; }));
    }
  }
  assert_true(saved > 0);
}

void a_form_fits_a_pattern_in_every_way_that_it_can(void ** /*state*/) {
  paradigm::Matcher matcher;
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Word form = random_word(random, U"ab", 1 + random.below(7));
    const Word pattern = random_word(random, {U'a', U'b', paradigm::kVariable, paradigm::kVariable},
                                     1 + random.below(5));
    Forms fits;
    for (bool more = matcher.start(pattern, form); more; more = matcher.next()) {
      std::string &values = fits.emplace_back();
      for (const paradigm::WordView value : matcher.values()) values += '|' + ascii(value);
    }
    std::ranges::sort(fits);
    CHECK_SEED(seed, fits == reference::all_fits(ascii(pattern), ascii(form)));
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(the_papers_examples_come_out_as_printed),
                              cmocka_unit_test(random_tables_get_the_bracketing_of_brute_force),
                              cmocka_unit_test(every_tie_rule_and_budget_rebuilds_the_tables),
                              cmocka_unit_test(a_form_fits_a_pattern_in_every_way_that_it_can)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
