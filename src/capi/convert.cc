// Rewrites a model of any format in the current one.

#include "capi/handles.h"
#include "store/alphabet_sections.h"

namespace strlearn::capi {
namespace {

// Paradigms and fuzzy dictionaries keep the sections of format 1.
Array<char> rewrite(const Loaded &loaded) {
  const store::ModelFile &file = loaded.file;
  store::Writer writer;
  writer.set_unicode_version(file.unicode_version());
  if (const auto *model = std::get_if<rules::Model>(&loaded.engine)) {
    rules::Ranker::copy_sections(file, writer);
    return rules::to_model_bytes(model->set(), loaded.options, std::move(writer));
  }
  if (const auto *index = std::get_if<suffix::Index>(&loaded.engine)) {
    store::write_alphabet(index->alphabet(), writer);
    for (const std::string_view prefix : {"options", "index."}) writer.copy_from(file, prefix);
  } else {
    writer.copy_from(file);
  }
  return std::move(writer).finish(file.kind(), 1);
}

}  // namespace
}  // namespace strlearn::capi

using namespace strlearn;
using namespace strlearn::capi;

stl_status stl_model_convert(const stl_model *model, const stl_options *options,
                             stl_model **converted, stl_error **error) {
  return create(converted, error, [&] {
    const Loaded &loaded = *need(model, "model")->loaded;
    const Options given = options_or_defaults(options);
    const Settings settings(given, kConvertOptions);
    const auto *trees = std::get_if<pst::Model>(&loaded.engine);
    settings.allow_only_if(trees != nullptr, pst::kLayoutOption.name, "a model of kind 'pst'");
    if (trees == nullptr) return new_model(store::ModelFile(rewrite(loaded)));
    const bool wants_ready = settings.text(pst::kLayoutOption.name) == "ready";
    return new stl_model{std::make_shared<const Loaded>(pst::convert(
        loaded.file, *trees, wants_ready, settings.threads(), Monitor(given.callbacks)))};
  });
}
