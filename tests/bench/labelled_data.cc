#include "labelled_data.h"

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

namespace bench {
namespace {

Examples read_examples(const std::string &path, const Settings &settings) {
  const auto reader =
      make<stl_reader>(stl_reader_open_sequences, path.c_str(), make_options(settings).get());
  const auto rows = cli::make_table();
  Examples examples;
  do {
    call(stl_reader_next, reader.get(), size_t{0}, rows.get());
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row) {
      examples.push_back({std::string(cli::text_at(rows.get(), STL_SEQUENCE_LABEL, row)),
                          std::string(cli::text_at(rows.get(), STL_SEQUENCE_TEXT, row))});
    }
  } while (stl_table_rows(rows.get()) > 0);
  return examples;
}

}  // namespace

Examples read_languages(const Paths &paths, const std::string &part) {
  return read_examples(paths.data + "/sequences/languages/" + part + ".tsv.gz",
                       {{"columns", "label=1,text=2"}});
}

Examples read_families(const Paths &paths, const std::string &part, size_t most) {
  const std::filesystem::directory_iterator folder(paths.data + "/sequences/proteins/" + part);
  Examples examples;
  for (const auto &file : std::set<std::filesystem::path>(begin(folder), end(folder))) {
    Examples family = read_examples(file, {});
    family.resize(std::min(family.size(), most));
    for (Example &member : family) examples.push_back({file.stem(), std::move(member.text)});
  }
  return examples;
}

std::vector<std::string> write_by_label(const Examples &examples, const std::string &folder,
                                        FileFormat format) {
  std::map<std::string, std::string> contents;
  for (size_t index = 0; index < examples.size(); ++index) {
    std::string &content = contents[examples[index].label];
    if (format == FileFormat::kFasta) content += ">" + std::to_string(index) + "\n";
    content += examples[index].text + "\n";
  }
  std::filesystem::create_directory(folder);
  std::vector<std::string> files;
  for (const auto &[label, content] : contents) {
    files.push_back(folder + "/" + label + (format == FileFormat::kFasta ? ".fasta" : ".txt"));
    std::ofstream(files.back()) << content;
  }
  return files;
}

Owned<stl_corpus> make_corpus(const Examples &examples) {
  auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const auto &[label, text] : examples)
    call(stl_corpus_add_sequence, corpus.get(), text.data(), text.size(), label.c_str());
  return corpus;
}

std::function<void()> classifier(const stl_model *model, const Examples &examples) {
  const std::shared_ptr<stl_query> query = make<stl_query>(stl_query_create, model, nullptr);
  const std::shared_ptr<stl_table> answers = cli::make_table();
  std::string texts;
  std::vector<uint64_t> offsets = {0};
  for (const Example &example : examples) offsets.push_back((texts += example.text).size());
  return [=] {
    call(stl_pst_classify_batch, query.get(), texts.data(), offsets.data(), offsets.size() - 1,
         size_t{1}, answers.get());
  };
}

}  // namespace bench
