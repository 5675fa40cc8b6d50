#include "capi/handles.h"
#include "corpus/pair_formats.h"

using namespace strlearn;
using namespace strlearn::capi;

namespace {

std::string_view label_or_none(const char *label) { return label != nullptr ? label : ""; }

}  // namespace

stl_status stl_corpus_create(stl_corpus **corpus, stl_error **error) {
  return create(corpus, error, [] { return new stl_corpus; });
}

void stl_corpus_destroy(stl_corpus *corpus) { delete corpus; }

stl_status stl_corpus_add_sequence(stl_corpus *corpus, const char *text, size_t size,
                                   const char *label, stl_error **error) {
  return stl_corpus_add_sequence_batch(corpus, text, alone(size).data(), 1, label, error);
}

stl_status stl_corpus_add_sequence_batch(stl_corpus *corpus, const char *texts,
                                         const uint64_t *offsets, size_t count, const char *label,
                                         stl_error **error) {
  return guard(error, [&] {
    need(corpus, "corpus")->value.add(batch_argument(texts, offsets, count), label_or_none(label));
  });
}

stl_status stl_corpus_read_sequences(stl_corpus *corpus, const char *path, const char *label,
                                     const stl_options *options, stl_error **error) {
  return guard(error, [&] {
    const Options given = options_or_defaults(options);
    corpus::Reader reader(need(path, "path"), Settings(given, corpus::kReadOptions));
    Monitor monitor(given.callbacks);
    need(corpus, "corpus")->value.read(reader, label_or_none(label), monitor);
  });
}

stl_status stl_corpus_add_pair(stl_corpus *corpus, const char *source, size_t source_size,
                               const char *target, size_t target_size, stl_error **error) {
  return guard(error, [&] {
    need(corpus, "corpus")
        ->value.pairs.add({text_argument(source, source_size), text_argument(target, target_size)});
  });
}

stl_status stl_corpus_read_pairs(stl_corpus *corpus, const char *path, const stl_options *options,
                                 stl_error **error) {
  return guard(error, [&] {
    need(corpus, "corpus")
        ->value.pairs.read(
            *corpus::open_pairs(need(path, "path"), options_or_defaults(options), false));
  });
}

stl_status stl_reader_open_sequences(const char *path, const stl_options *options,
                                     stl_reader **reader, stl_error **error) {
  return create(reader, error, [&] {
    return new stl_reader{
        decltype(stl_reader::value)(std::in_place_type<corpus::Reader>, need(path, "path"),
                                    Settings(options_or_defaults(options), corpus::kReadOptions))};
  });
}

stl_status stl_reader_open_pairs(const char *path, const stl_options *options, stl_reader **reader,
                                 stl_error **error) {
  return create(reader, error, [&] {
    return new stl_reader{corpus::RecordReader(
        corpus::open_pairs(need(path, "path"), options_or_defaults(options), true),
        corpus::kPairColumns)};
  });
}

void stl_reader_destroy(stl_reader *reader) { delete reader; }

stl_status stl_reader_next(stl_reader *reader, size_t piece_size, stl_table *result,
                           stl_error **error) {
  return fill(result, error, [&](Table &rows) {
    std::visit([&](auto &each) { each.next(piece_size, rows); }, need(reader, "reader")->value);
  });
}
