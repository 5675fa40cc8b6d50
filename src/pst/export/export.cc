#include "pst/export/export.h"

namespace strlearn::pst {

std::string context_letter(const Model &model, size_t view, Symbol symbol) {
  if (model.views().empty()) return std::string(model.alphabet().name(symbol));
  std::string residues;
  for (Symbol residue = 0; residue < kResidues; ++residue) {
    if (kFirstLetter + model.views()[view].classes[residue] == symbol)
      residues += model.alphabet().name(kFirstLetter + residue);
  }
  return residues;
}

std::string list_offsets(const View &view) {
  std::string list;
  for (const uint8_t offset : view.offsets)
    list += (list.empty() ? "" : ",") + std::to_string(offset);
  return list;
}

void export_model(const Model &model, const Options &options, Output &output) {
  const Settings settings(options, kExportOptions);
  const LabelRange labels = model.choose(settings);
  const std::string_view format = settings.text("to");
  if (format == "json") {
    write_json(model, labels, output);
  } else if (format == "dot") {
    write_dot(model, labels, output);
  } else if (format == "arpa") {
    write_arpa(model, model.single(labels, "ARPA"), Monitor(options.callbacks), output);
  } else {
    write_text(model, labels, output);
  }
  output.flush();
}

}  // namespace strlearn::pst
