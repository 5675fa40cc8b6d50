// JamSpell as a program, since its Python module needs an old SWIG. It needs the locale
// en_US.UTF-8. Usage: jamspell_peer train TEXT ALPHABET MODEL, or jamspell_peer fix MODEL FILE

#include <fstream>
#include <iostream>
#include <jamspell/spell_corrector.hpp>
#include <string>
#include <vector>

namespace {

int run(const std::vector<std::string> &words) {
  NJamSpell::TSpellCorrector corrector;
  if (words.size() == 4 && words[0] == "train")
    return corrector.TrainLangModel(words[1], words[2], words[3]) ? 0 : 1;
  if (words.size() != 3 || words[0] != "fix" || !corrector.LoadLangModel(words[1])) return 2;
  std::ifstream file(words[2]);
  for (std::string line; std::getline(file, line);)
    std::cout << NJamSpell::WideToUTF8(corrector.FixFragment(NJamSpell::UTF8ToWide(line))) << '\n';
  return 0;
}

}  // namespace

int main(int argc, char **argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
  }
}
