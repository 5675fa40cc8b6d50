#include "cli/training.h"

#include "cli/file_labels.h"
#include "cli/library_options.h"
#include "cli/model_files.h"

namespace cli {

FillCorpus from_sequences(const Invocation &invocation, std::vector<std::string> files) {
  return [&invocation, files = std::move(files)](Console &console, stl_corpus *corpus) {
    const std::vector<std::string> labels = label_files(invocation, files, console);
    const auto reading =
        read_options(invocation, "read.sequences", invocation.text("unit"), console);
    for (size_t index = 0; index < files.size(); ++index) {
      call(stl_corpus_read_sequences, corpus, files[index].c_str(), labels[index].c_str(),
           reading.get());
    }
  };
}

Owned<stl_model> learn(const Invocation &invocation, stl_kind kind, const std::string &scope,
                       const FillCorpus &fill) {
  Console console(invocation.has("quiet"));
  const Owned<stl_options> training = options_for(invocation, scope);
  console.listen_to(training.get());
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  // The library checks options before data, so an empty corpus finds bad ones without the wait.
  stl_model *none = nullptr;
  if (stl_model_create(kind, corpus.get(), training.get(), &none, nullptr) != STL_ERROR_OPTION)
    fill(console, corpus.get());
  return make<stl_model>(stl_model_create, kind, corpus.get(), training.get());
}

void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope,
                    const FillCorpus &fill) {
  check_output(invocation, invocation.operands);
  save(invocation, learn(invocation, kind, scope, fill).get());
}

}  // namespace cli
