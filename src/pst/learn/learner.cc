#include "pst/learn/learner.h"

#include <map>

#include "base/parallel.h"
#include "base/utf8.h"
#include "pst/learn/forest_packer.h"
#include "pst/learn/views.h"

namespace strlearn::pst {
namespace {

// Labels that people typed drift apart: "en", "EN" and "en." are one class, split in three.
void warn_of_twin_labels(const corpus::EncodedCorpus &encoded, const Monitor &monitor) {
  text::Splitter splitter(text::Unit::kChars, text::Fold::kCase);
  std::map<std::string, std::string_view> seen;
  for (const corpus::EncodedCorpus::Group &group : encoded.groups) {
    const std::string_view label =
        std::string_view(group.label).substr(0, group.label.find_last_not_of(". ") + 1);
    if (label.empty() || valid_utf8_prefix(label) < label.size()) continue;
    const auto [twin, is_new] = seen.emplace(splitter.normalize(label), group.label);
    if (is_new) continue;
    monitor.warn("the labels " + quote(twin->second) + " and " + quote(group.label) +
                 " look alike, but get a tree each; spell them alike if they are one class");
    return;
  }
}

void doubt_labels(const corpus::Sequences &sequences, const corpus::EncodedCorpus &encoded,
                  const Monitor &monitor) {
  if (encoded.groups.size() == 1 && !encoded.groups[0].label.empty()) {
    monitor.warn(sequences.origin(0) + ": every sequence has the one label " +
                 quote(encoded.groups[0].label) +
                 ", so classifying can give no other; give a file for each label, or set columns "
                 "to name a column of labels");
  }
  warn_of_twin_labels(encoded, monitor);
}

}  // namespace

Packed learn(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, train_options());
  Parameters parameters(settings, corpus.sequences.has_tokens());
  const size_t threads = settings.threads();
  Monitor monitor(options.callbacks);
  if (parameters.bounds.is_overlap_aware && parameters.bounds.min_probability == 0)
    monitor.warn("probability overlap changes nothing while p-min is 0");
  const corpus::EncodedCorpus encoded = corpus::encode(
      corpus.sequences,
      {parameters.scheme, parameters.boundaries ? kBoundary : kGap, true, threads}, monitor);
  doubt_labels(corpus.sequences, encoded, monitor);
  const Outcomes outcomes(encoded.alphabet, parameters.boundaries, parameters.smoothing);
  parameters.adapt_to_corpus(settings, encoded, outcomes.size());

  LearnedForest forest = {
      parameters, encoded, outcomes, parameters.describe(settings), choose_views(parameters.views),
      {}};
  const size_t trees_per_label = std::max<size_t>(parameters.views, 1);
  forest.trees.resize(encoded.groups.size() * trees_per_label);
  uint64_t work = 0;
  for (const corpus::EncodedCorpus::Group &group : encoded.groups)
    work += 2 * trees_per_label * group.text.size();
  monitor.begin("learning", work);
  // Many trees keep the threads busy with one each; a few share the threads in turn.
  const bool side_by_side = forest.trees.size() >= 2 * threads || parameters.views > 0;
  parallel_for(
      forest.trees.size(), side_by_side ? threads : 1, [&](size_t tree, size_t /*worker*/) {
        const View *view = forest.views.empty() ? nullptr : &forest.views[tree % trees_per_label];
        forest.trees[tree] = learn_tree(encoded.groups[tree / trees_per_label].text, view,
                                        parameters, outcomes, side_by_side ? 1 : threads, monitor);
      });
  monitor.advance(work);
  return pack_forest(forest, threads, monitor);
}

}  // namespace strlearn::pst
