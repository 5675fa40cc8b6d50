// Prints the seconds and the resident bytes that it takes to load a model and score one string.
//
// It opens the library by its path, so that any release can be measured in the same way, and is a
// program of its own, so that no memory freed earlier is there to be reused. What loading frees but
// the allocator keeps is counted, as a user would see it.

#include <dlfcn.h>
#include <strlearn/strlearn.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <stdexcept>
#include <string>

namespace {

size_t resident_bytes() {
  size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<size_t>(getpagesize());
}

template <typename Function, typename... Arguments>
void call(void *library, const std::string &name, Arguments... arguments) {
  auto *function = reinterpret_cast<Function *>(dlsym(library, name.c_str()));
  if (function == nullptr || function(arguments..., nullptr) != STL_OK)
    throw std::runtime_error(name + " failed");
}

void probe(const char *library_path, const char *model_path) {
  void *library = dlopen(library_path, RTLD_NOW);
  if (library == nullptr) throw std::runtime_error(dlerror());
  stl_model *model = nullptr;
  stl_query *query = nullptr;
  stl_table *rows = nullptr;
  const size_t before = resident_bytes();
  const auto start = std::chrono::steady_clock::now();
  call<decltype(stl_model_load)>(library, "stl_model_load", model_path, nullptr, &model);
  call<decltype(stl_query_create)>(library, "stl_query_create", model, nullptr, &query);
  call<decltype(stl_table_create)>(library, "stl_table_create", &rows);
  call<decltype(stl_pst_score)>(library, "stl_pst_score", query, "A", size_t{1}, rows);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf("%.6f %zu\n", time.count(), resident_bytes() - before);
}

}  // namespace

int main(int argc, char **argv) {
  if (argc != 3) {
    std::fputs("usage: load_probe LIBRARY MODEL\n", stderr);
    return 2;
  }
  try {
    probe(argv[1], argv[2]);
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "load_probe: %s\n", failure.what());
    return 1;
  }
  return 0;
}
