#include "pst/model/packing.h"

#include "base/parallel.h"

namespace strlearn::pst {
namespace {

Packed load_packed(store::Writer writer, const Loading &loading) {
  const store::ModelFile file(std::move(writer).finish(store::Kind::kPst, loading.threads));
  return {file, Model(file, loading)};
}

// It has no counts, so the shares themselves are packed. With 10 bits of mantissa, each errs by
// less than rounding its cost does.
void pack_format_one(const store::ModelFile &file, const Model &model, bool may_round,
                     size_t threads, const Monitor &monitor, store::Writer &writer) {
  constexpr unsigned kRoundedMantissa = 10;
  const store::Facts options = file.facts("options");
  const bool is_default =
      std::ranges::count(options, store::Facts::value_type("select", "auto")) > 0;
  const std::string forms = describe_automata(model.automata()).front().second;
  const bool has_compact = forms.find("compact") != std::string::npos;
  uint64_t edges = 0;
  for (size_t label = 0; label < model.labels().size(); ++label) edges += model.size(label).edges;
  const bool rounds = may_round && is_default && model.outcomes().interpolates() && !has_compact &&
                      gains_from_rounding(edges, model.labels().size());
  if (rounds) {
    monitor.warn(
        "to make it small, the model's probabilities are rounded by up to 0.05%; to keep them "
        "exact, convert with layout ready, and then convert the result");
  }

  ForestHeader header = model.header();
  // Forms add up costs in different orders, so an exact model keeps its own.
  const Form form = rounds || has_compact ? Form::kAuto
                    : forms == "dense"    ? Form::kDense
                    : forms == "sparse"   ? Form::kSparse
                                          : Form::kAuto;
  header.plan = {static_cast<uint32_t>(form), rounds ? 1U : 0U, 0};
  header.write(writer);
  writer.add_facts("options", options);
  std::vector<Array<uint32_t>> packed(model.labels().size());
  parallel_for(packed.size(), threads, [&](size_t label, size_t /*worker*/) {
    packed[label] = pack_tree(model.tree(label),
                              StoredShares{rounds ? kRoundedMantissa : StoredShares::kExact});
  });
  for (uint32_t part = 0; part < packed.size(); ++part)
    writer.add_array(Forest::kPackedSection, part, std::move(packed[part]));
}

}  // namespace

Packed finish_small(store::Writer writer, size_t threads) {
  return load_packed(std::move(writer), {threads});
}

Packed finish_ready(store::Writer writer, size_t threads) {
  const Packed built = load_packed(writer, {threads, false});
  write_automata(built.model.automata(), writer);
  return load_packed(std::move(writer), {threads});
}

Packed convert(const store::ModelFile &file, const Model &model, bool wants_ready, size_t threads,
               const Monitor &monitor) {
  store::Writer writer;
  writer.set_unicode_version(file.unicode_version());
  if (file.version() == 1) {
    pack_format_one(file, model, !wants_ready, threads, monitor, writer);
  } else {
    for (const std::string_view prefix : {"alphabet.", "options", "packed.", "pst."})
      writer.copy_from(file, prefix);
  }
  // The compact form is built from the training text, of which format 1 has nothing.
  const bool needs_text =
      describe_automata(model.automata()).front().second.find("compact") != std::string::npos &&
      std::ranges::none_of(file.sections(), [](const auto &section) {
        return section.first.first == Forest::kCoverSection;
      });
  if (!wants_ready && !needs_text) {
    try {
      return finish_small(writer, threads);
    } catch (const OutOfProportion &) {
      monitor.warn(std::string(kStoredAnyway));
    }
  }
  if (!stores_automata(file)) return finish_ready(std::move(writer), threads);
  if (!wants_ready && needs_text)
    monitor.warn(
        "the compact automaton of a format 1 model cannot be rebuilt, so the file holds it");
  write_automata(model.automata(), writer);
  return load_packed(std::move(writer), {threads});
}

}  // namespace strlearn::pst
