#include "cli/steps.h"

#include <csignal>
#include <filesystem>

#include "cli/console.h"

namespace cli {
namespace {

// "families/PF00009.fasta.gz" is "PF00009".
std::string stem_of(const std::string &file) {
  if (file == "-")
    throw Failure(kBadUsage, "--label-by file needs named files, not standard input");
  const std::filesystem::path path(file);
  return (path.extension() == ".gz" ? path.stem() : path).stem();
}

// Finds mistakes in --output before the work, not after it.
void check_output(const std::string &output, const std::vector<std::string> &inputs) {
  std::error_code ignored;
  for (const std::string &input : inputs) {
    if (std::filesystem::is_regular_file(output, ignored) &&
        std::filesystem::equivalent(output, input, ignored)) {
      throw Failure(kBadUsage,
                    "the output " + output + " is also an input, which saving would destroy");
    }
  }
  const std::filesystem::path folder = std::filesystem::path(output).parent_path();
  if (!folder.empty() && !std::filesystem::is_directory(folder, ignored)) {
    throw Failure(kBadData, "cannot write " + output + ": there is no folder " + folder.string());
  }
}

// Puts off Ctrl-C and the like, so that they cannot leave a temporary file behind.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t deferred;
    sigemptyset(&deferred);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&deferred, number);
    pthread_sigmask(SIG_BLOCK, &deferred, &before_);
  }
  DeferredSignals(const DeferredSignals &) = delete;
  DeferredSignals &operator=(const DeferredSignals &) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

Owned<stl_options> options_for(const Invocation &invocation, const std::string &scope) {
  auto options = make<stl_options>(stl_options_create);
  const Owned<stl_table> known = make_table();
  call(stl_options_list, scope.c_str(), known.get());
  for (size_t row = 0; row < stl_table_rows(known.get()); ++row) {
    const std::string name(text_at(known.get(), STL_OPTION_NAME, row));
    if (invocation.has(name, scope)) {
      call(stl_options_set, options.get(), name.c_str(), invocation.text(name, scope).c_str());
    } else if (name == "threads") {
      call(stl_options_set, options.get(), "threads", "0");
    }
  }
  return options;
}

Owned<stl_options> read_options(const Invocation &invocation, std::string_view unit) {
  Owned<stl_options> options = options_for(invocation, "read");
  if (unit == "bytes" && !invocation.has("encoding", "read")) {
    call(stl_options_set, options.get(), "encoding", "binary");
  }
  return options;
}

Owned<stl_model> learn(const Invocation &invocation, stl_kind kind, const std::string &scope,
                       const std::vector<std::string> &files) {
  const bool by_file = invocation.has("label-by");
  if (by_file && invocation.text("label-by") != "file") {
    throw Failure(kBadUsage,
                  "option 'label-by' must be file, not '" + invocation.text("label-by") + "'");
  }
  Console console(invocation.has("quiet"));
  const Owned<stl_options> reading = read_options(invocation, invocation.text("unit", scope));
  const Owned<stl_options> training = options_for(invocation, scope);
  console.listen_to(reading.get());
  console.listen_to(training.get());

  const auto corpus = make<stl_corpus>(stl_corpus_create);
  // The library checks options before data, so an empty corpus finds bad ones without the wait.
  stl_model *none = nullptr;
  if (stl_model_create(kind, corpus.get(), training.get(), &none, nullptr) != STL_ERROR_OPTION) {
    for (const std::string &file : files) {
      call(stl_corpus_read_sequences, corpus.get(), file.c_str(),
           (by_file ? stem_of(file) : "").c_str(), reading.get());
    }
  }
  return make<stl_model>(stl_model_create, kind, corpus.get(), training.get());
}

void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope) {
  const std::string output = invocation.text("output");
  check_output(output, invocation.operands);
  const Owned<stl_model> model = learn(invocation, kind, scope, invocation.operands);
  const DeferredSignals deferred;
  call(stl_model_save, model.get(), output.c_str());
}

Owned<stl_model> load(const std::string &path) {
  return make<stl_model>(stl_model_load, path.c_str(), nullptr);
}

Flag output_flag() { return {"output", "MODEL", "The model file to write", 'o', true}; }

}  // namespace cli
