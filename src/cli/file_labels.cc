#include "cli/file_labels.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace cli {
namespace {

namespace fs = std::filesystem;

using Labels = std::map<std::string, std::string>;  // by path

// "families/PF00009.fasta.gz" is "PF00009".
std::string stem_of(const fs::path &path) {
  return (path.extension() == ".gz" ? path.stem() : path).stem();
}

// Labels each path with what is left when the folders, names and extensions that all of them start
// or end with are taken off: "en" and "de" for data/en/train.txt and data/de/train.txt.
void label_by_difference(const std::set<std::string> &paths, Labels &labels) {
  const std::string &model = *paths.begin();
  size_t start = model.size();
  size_t end = model.size();  // counted from the back
  for (const std::string &path : paths) {
    const auto front = std::ranges::mismatch(model, path).in1 - model.begin();
    const auto back =
        std::mismatch(model.rbegin(), model.rend(), path.rbegin(), path.rend()).first -
        model.rbegin();
    start = std::min(start, static_cast<size_t>(front));
    end = std::min(end, static_cast<size_t>(back));
  }
  start = model.substr(0, start).find_last_of("/.") + 1;
  end = model.size() - std::min(model.find_first_of("/.", model.size() - end), model.size());
  for (const std::string &path : paths)
    labels[path] = start + end < path.size() ? path.substr(start, path.size() - start - end) : path;
}

bool are_distinct(const Labels &labels) {
  std::set<std::string> seen;
  return std::ranges::all_of(labels,
                             [&](const auto &each) { return seen.insert(each.second).second; });
}

Labels distinct_labels(const std::set<std::string> &paths, Console &console) {
  std::map<std::string, std::set<std::string>> by_stem;
  for (const std::string &path : paths) by_stem[stem_of(path)].insert(path);
  Labels labels;
  for (const auto &[stem, sharing] : by_stem) {
    labels[*sharing.begin()] = stem;
    if (sharing.size() > 1) label_by_difference(sharing, labels);
  }
  if (!are_distinct(labels)) label_by_difference(paths, labels);
  // With several names, the files of each may have been meant as one class.
  const auto shared =
      std::ranges::find_if(by_stem, [](auto &each) { return each.second.size() > 1; });
  if (shared != by_stem.end() && by_stem.size() > 1) {
    const std::string &one = *shared->second.begin();
    const std::string &other = *shared->second.rbegin();
    console.warn(one + " and " + other + " get the labels '" + labels[one] + "' and '" +
                 labels[other] + "'; use --label-by stem or folder to let files share a label");
  }
  return labels;
}

}  // namespace

Flag label_by_flag() {
  return {"label-by", "file|stem|folder",
          "Label sequences by their files. file gives each its own: its name less the extension, "
          "or the part of the path that sets it apart. With stem or folder, files share that name"};
}

std::vector<std::string> label_files(const Invocation &invocation,
                                     const std::vector<std::string> &files, Console &console) {
  if (!invocation.has("label-by")) return std::vector<std::string>(files.size());
  const std::string by = invocation.text("label-by");
  if (by != "file" && by != "stem" && by != "folder")
    throw Failure(kBadUsage, "option 'label-by' must be file, stem or folder, not '" + by + "'");
  std::vector<std::string> paths;
  for (const std::string &file : files) {
    if (file == "-")
      throw Failure(kBadUsage, "--label-by " + by + " needs named files, not standard input");
    paths.push_back(fs::path(file).lexically_normal());
  }
  Labels own = by == "file" ? distinct_labels({paths.begin(), paths.end()}, console) : Labels();
  for (std::string &path : paths) {
    path = by == "file"   ? own[path]
           : by == "stem" ? stem_of(path)
                          : fs::absolute(path).lexically_normal().parent_path().filename().string();
  }
  return paths;
}

}  // namespace cli
