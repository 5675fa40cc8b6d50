#include "cli/steps.h"

#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "cli/printer.h"

namespace cli {
namespace {

// "families/PF00009.fasta.gz" is "PF00009".
std::string stem_of(const std::string &file) {
  if (file == "-")
    throw Failure(kBadUsage, "--label-by file needs named files, not standard input");
  const std::filesystem::path path(file);
  return (path.extension() == ".gz" ? path.stem() : path).stem();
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
    if (invocation.has(name)) {
      call(stl_options_set, options.get(), name.c_str(), invocation.text(name).c_str());
    } else if (name == "threads") {
      call(stl_options_set, options.get(), "threads", "0");
    }
  }
  return options;
}

Owned<stl_options> read_options(const Invocation &invocation, const std::string &scope,
                                std::string_view unit, Console &console) {
  Owned<stl_options> options = options_for(invocation, scope);
  if (unit == "bytes" && !invocation.has("encoding"))
    call(stl_options_set, options.get(), "encoding", "bytes");
  console.listen_to(options.get());
  return options;
}

FillCorpus from_sequences(const Invocation &invocation, std::vector<std::string> files) {
  const bool by_file = invocation.has("label-by");
  if (by_file && invocation.text("label-by") != "file") {
    throw Failure(kBadUsage,
                  "option 'label-by' must be file, not '" + invocation.text("label-by") + "'");
  }
  return [&invocation, by_file, files = std::move(files)](Console &console, stl_corpus *corpus) {
    const auto reading =
        read_options(invocation, "read.sequences", invocation.text("unit"), console);
    for (const std::string &file : files) {
      call(stl_corpus_read_sequences, corpus, file.c_str(), (by_file ? stem_of(file) : "").c_str(),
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

void check_output(const Invocation &invocation, const std::vector<std::string> &inputs) {
  const std::string output = invocation.text("output");
  if (output == "-" && isatty(STDOUT_FILENO) != 0)
    throw Failure(kBadUsage, "a model is binary, so it is not written to a terminal");
  std::error_code ignored;
  for (const auto &list : {inputs, invocation.all("classes"), invocation.all("pairs")}) {
    for (const std::string &input : list) {
      if (std::filesystem::is_regular_file(output, ignored) &&
          std::filesystem::equivalent(output, input, ignored)) {
        throw Failure(kBadUsage,
                      "the output " + output + " is also an input, which saving would destroy");
      }
    }
  }
  const std::filesystem::path folder = std::filesystem::path(output).parent_path();
  if (!folder.empty() && !std::filesystem::is_directory(folder, ignored)) {
    throw Failure(kBadData, "cannot write " + output + ": there is no folder " + folder.string());
  }
}

void save(const Invocation &invocation, const stl_model *model) {
  if (invocation.text("output") == "-") {
    size_t size = 0;
    const void *bytes = stl_model_bytes(model, &size);
    write_out({static_cast<const char *>(bytes), size});
    return;
  }
  const DeferredSignals deferred;
  call(stl_model_save, model, invocation.text("output").c_str());
}

void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope,
                    const FillCorpus &fill) {
  check_output(invocation, invocation.operands);
  save(invocation, learn(invocation, kind, scope, fill).get());
}

Owned<stl_model> load(const std::string &path, stl_kind kind) {
  auto model = make<stl_model>(stl_model_load, path.c_str(), nullptr);
  if (kind != 0 && stl_model_kind(model.get()) != kind) {
    throw Failure(kBadData, path + " is a model of kind '" + fact(model.get(), "kind") +
                                "', which this verb cannot use");
  }
  return model;
}

Flag encoding_flag() { return {"encoding", "text", "An iconv name. Default: UTF-8"}; }

Flag output_flag() {
  return {"output", "MODEL", "The model file to write; - is standard output", 'o', true};
}

}  // namespace cli
