// Runs a target, without libFuzzer, on every file of a folder and on seeded mutations of each.
// Usage: replay TARGET FOLDER

#include <filesystem>
#include <fstream>
#include <random>
#include <string>

#include "fuzz/targets.h"

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int files = 0;
  for (const auto &entry : std::filesystem::directory_iterator(argv[2])) {
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string input(std::istreambuf_iterator<char>(file), {});
    fuzz::run(argv[1], input);
    std::mt19937 random(1);
    for (int trial = 0; trial < 30; ++trial) {
      std::string mutant = input;
      mutant.at(random() % input.size()) = input.at(random() % input.size());
      fuzz::run(argv[1], mutant);
    }
    ++files;
  }
  return files > 0 ? 0 : 1;
}
