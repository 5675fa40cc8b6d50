// The languages and the protein families, as the benchmarks of classifiers need them.
#pragma once

#include <string>
#include <vector>

#include "harness.h"

namespace bench {

struct Example {
  std::string label;
  std::string text;
};
using Examples = std::vector<Example>;

// `part` is "train", "test-sentences", "test-pairs" or "test-words".
Examples read_languages(const Paths &paths, const std::string &part);
// `part` is "train" or "test". Takes the first `most` sequences of each family.
Examples read_families(const Paths &paths, const std::string &part, size_t most = SIZE_MAX);

// Writes a file for each label, named after it, into a new folder. Returns their paths.
enum class FileFormat { kLines, kFasta };
std::vector<std::string> write_by_label(const Examples &examples, const std::string &folder,
                                        FileFormat format);

Owned<stl_corpus> make_corpus(const Examples &examples);
// A contender that classifies the examples as one batch.
std::function<void()> classifier(const stl_model *model, const Examples &examples);

}  // namespace bench
