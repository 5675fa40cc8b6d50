// Counts allocations and makes them fail, by replacing operator new.

#include <cstdlib>
#include <new>

#include "property/support.h"

namespace {

using namespace support;

size_t allocations = 0;
size_t fail_from = SIZE_MAX;

void *allocate(size_t size, size_t alignment) noexcept {
  void *block = nullptr;
  return allocations++ < fail_from && posix_memalign(&block, alignment, size + 1) == 0 ? block
                                                                                       : nullptr;
}

void *allocate_or_throw(size_t size, size_t alignment) {
  if (void *block = allocate(size, alignment)) return block;
  throw std::bad_alloc();
}

void a_warm_query_allocates_nothing(void ** /*state*/) {
  Random random(2);
  const Word word = random_word(random, U"abé\u0301\u0323 ", 3000);
  const std::string text = utf8(word);
  const auto rows = cli::make_table();
  for (const char *unit : {"bytes", "chars", "graphemes", "tokens"}) {
    const auto model = train(STL_KIND_PST, {word}, {{"unit", unit}}, 1);
    const auto trees = make_query(model.get());
    const auto index = make_query(train(STL_KIND_INDEX, {word}, {{"unit", unit}}).get());
    const auto stream = make<stl_pst_stream>(stl_pst_stream_create, model.get(), nullptr);
    size_t before = 0;
    for (int round = 0; round < 3; ++round) {
      before = allocations;
      call(stl_pst_score, trees.get(), text.data(), text.size(), rows.get());
      call(stl_pst_score_positions, trees.get(), text.data(), text.size(), rows.get());
      call(stl_pst_classify, trees.get(), text.data(), text.size(), size_t{0}, rows.get());
      call(stl_pst_predict, trees.get(), text.data(), text.size(), size_t{0}, rows.get());
      call(stl_index_count, index.get(), text.data(), text.size(), rows.get());
      stl_pst_stream_reset(stream.get());
      call(stl_pst_stream_feed, stream.get(), text.data(), text.size());
      call(stl_pst_stream_score, stream.get(), 1, rows.get());
    }
    assert_int_equal(allocations, before);
  }
}

// Runs out of memory at each allocation in turn, until the call succeeds.
template <typename Call>
void exhaust(const Call &attempt) {
  for (size_t allowed = 0;; ++allowed) {
    stl_error *error = nullptr;
    fail_from = allocations + allowed;
    const stl_status status = attempt(&error);
    fail_from = SIZE_MAX;
    if (status == STL_OK) {
      assert_true(allowed > 0);
      return;
    }
    assert_int_equal(status, STL_ERROR_MEMORY);
    assert_string_equal(stl_error_message(error), "out of memory");
    stl_error_destroy(error);
  }
}

void running_out_of_memory_is_a_status_and_harms_no_handle(void ** /*state*/) {
  const std::string text = "abracadabra, abracadabré";
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  exhaust([&](stl_error **error) {
    return stl_corpus_add_sequence(corpus.get(), text.data(), text.size(), nullptr, error);
  });
  stl_model *model = nullptr;
  exhaust([&](stl_error **error) {
    return stl_model_create(STL_KIND_PST, corpus.get(), nullptr, &model, error);
  });
  const Owned<stl_model> owned_model(model);
  const auto untroubled = train(STL_KIND_PST, {U"abracadabra, abracadabré"}, {});
  assert_true(bytes_of(model) == bytes_of(untroubled.get()));

  stl_query *query = nullptr;
  exhaust([&](stl_error **error) { return stl_query_create(model, nullptr, &query, error); });
  const Owned<stl_query> owned_query(query);
  const auto found = cli::make_table();
  const auto expected = cli::make_table();
  exhaust([&](stl_error **error) {
    return stl_pst_score(query, text.data(), text.size(), found.get(), error);
  });
  call(stl_pst_score, make_query(model).get(), text.data(), text.size(), expected.get());
  assert_true(row_text(found.get(), 0) == row_text(expected.get(), 0));
}

}  // namespace

constexpr size_t kUsual = alignof(std::max_align_t);
void *operator new(size_t size) { return allocate_or_throw(size, kUsual); }
void *operator new(size_t size, const std::nothrow_t & /*tag*/) noexcept {
  return allocate(size, kUsual);
}
void *operator new(size_t size, std::align_val_t alignment) {
  return allocate_or_throw(size, static_cast<size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void *block) noexcept { std::free(block); }
void operator delete(void *block, size_t /*size*/) noexcept { operator delete(block); }
void operator delete(void *block, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}
void operator delete(void *block, size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(a_warm_query_allocates_nothing),
      cmocka_unit_test(running_out_of_memory_is_a_status_and_harms_no_handle)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
