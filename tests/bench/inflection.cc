// Extracting and using paradigms, beside the Python extractor.

#include <filesystem>
#include <fstream>

#include "harness.h"

namespace bench {
namespace {

const std::vector<std::string> kSets = {"de-verb", "de-noun", "es-verb", "fi-verb", "fi-nounadj"};

std::string wiktionary_file(const Paths &paths, const std::string &name) {
  const std::string path = paths.data + "/inflection/wiktionary/" + name;
  return std::filesystem::exists(path) ? path : path + ".gz";
}

// Writes every tenth table, which is all that the peer has time for.
std::string write_sample(const Paths &paths, const std::string &set) {
  std::string path = paths.scratch + "/" + set + ".tsv";
  std::ofstream sample(path);
  const auto rows = cli::make_table();
  const auto reader = make<stl_reader>(stl_reader_open_forms,
                                       wiktionary_file(paths, set + "-train").c_str(), nullptr);
  std::string lemma;
  for (size_t tables = 0; call(stl_reader_next, reader.get(), size_t{0}, rows.get()),
              stl_table_rows(rows.get()) > 0;) {
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row) {
      const auto cell = [&](size_t column) { return cli::text_at(rows.get(), column, row); };
      if (std::exchange(lemma, cell(STL_FORM_LEMMA)) != cell(STL_FORM_LEMMA)) ++tables;
      if (tables % 10 == 0)
        sample << lemma << '\t' << cell(STL_FORM_FORM) << '\t' << cell(STL_FORM_TAGS) << '\n';
    }
  }
  return path;
}

Owned<stl_corpus> read_forms(const std::vector<std::string> &files) {
  auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const std::string &file : files)
    call(stl_corpus_read_forms, corpus.get(), file.c_str(), nullptr);
  return corpus;
}

std::function<void()> trainer(const std::vector<Owned<stl_corpus>> &corpora,
                              const Settings &settings) {
  return [&corpora, settings] {
    for (const auto &corpus : corpora) train(corpus.get(), settings, STL_KIND_PARADIGM);
  };
}

void measure_queries(const Paths &paths, const stl_corpus *corpus) {
  const auto model = train(corpus, {}, STL_KIND_PARADIGM);
  const auto rows = cli::make_table();
  call(stl_reader_next,
       make<stl_reader>(stl_reader_open_forms, wiktionary_file(paths, "de-verb-test").c_str(),
                        nullptr)
           .get(),
       size_t{0}, rows.get());
  const auto times = race(3, {batch_runner(model.get(), stl_paradigm_inflect_batch, rows.get(),
                                           STL_FORM_LEMMA, nullptr, size_t{1}),
                              batch_runner(model.get(), stl_paradigm_analyze_batch, rows.get(),
                                           STL_FORM_FORM, size_t{1})});
  print_rate("Inflect unseen German verbs, tables", stl_table_rows(rows.get()), times[0]);
  print_rate("Analyse their forms", stl_table_rows(rows.get()), times[1]);
}

}  // namespace

void measure_inflection(const Paths &paths) {
  const auto files_of = [&](const std::string &set) {
    return std::vector{wiktionary_file(paths, set + "-train"),
                       wiktionary_file(paths, set + "-dev")};
  };
  double peak = 0;
  for (const std::string &set : kSets) {
    peak = std::max(peak,
                    run_child(paths, {paths.program, "paradigm", "train", "--threads", "1", "-o",
                                      paths.scratch + "/m.stl", files_of(set)[0], files_of(set)[1]})
                        .peak_bytes);
  }
  print_row("Peak memory of training, the largest set", megabytes(peak), "", peak / 1e6, " MB",
            Goal::kAtMost, 300);

  std::vector<std::string> peer = {paths.python, "tests/bench/python_extractor.py"};
  std::vector<Owned<stl_corpus>> samples;
  std::vector<Owned<stl_corpus>> wholes;
  for (const std::string &set : kSets) {
    samples.push_back(read_forms({peer.emplace_back(write_sample(paths, set))}));
    wholes.push_back(read_forms(files_of(set)));
  }
  const double python = std::stod(run_child(paths, peer).output);
  const auto times =
      race(3, {trainer(samples, {{"ranker", "off"}}), trainer(wholes, {{"ranker", "off"}}),
               trainer(wholes, {}), trainer(wholes, {{"threads", "2"}})});
  print_row("Extract from every tenth training table", seconds(times[0]),
            "paradigmextract " + seconds(python), python / times[0], "x its rate", Goal::kAtLeast,
            100);
  print_row("The whole of training, all five sets", seconds(times[2]),
            "extraction alone " + seconds(times[1]), times[2] / times[1], "x its time", Goal::kNone,
            0);
  print_row("The same, two threads", seconds(times[3]), "one thread", times[2] / times[3],
            "x its rate", Goal::kNone, 0);
  measure_queries(paths, wholes[0].get());
}

}  // namespace bench
