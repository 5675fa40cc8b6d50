#include "pst/export/export.h"

namespace strlearn::pst {

void export_model(const Model &model, const Options &options, Output &output) {
  const Settings settings(options, kExportOptions);
  const std::span<const Model::Class> classes = model.choose(settings);
  const std::string_view format = settings.text("to");
  if (format == "json") {
    write_json(model, classes, output);
  } else if (format == "dot") {
    write_dot(model, classes, output);
  } else if (format == "arpa") {
    write_arpa(model, single(classes, "ARPA"), output);
  } else {
    write_text(model, classes, output);
  }
  output.flush();
}

}  // namespace strlearn::pst
