// Suffix tree alignment against searching for substrings, and the learned alignment of pairs.

#include <numeric>
#include <set>

#include "align/aligner.h"
#include "property/support.h"
#include "suffix/tree_alignment.h"

namespace {

using namespace support;
using namespace strlearn;
using suffix::SuffixTree;

// A space is a gap.
Symbol symbol_of(char letter) {
  return letter == ' ' ? kGap : kFirstLetter + static_cast<Symbol>(letter - 'a');
}

struct Tree {
  explicit Tree(const std::string &strings)
      : text(strings + " "), nodes(symbols(), symbol_of('z'), monitor) {}

  Array<Symbol> symbols() const {
    Array<Symbol> result(text.size());
    std::ranges::transform(text, result.begin(), symbol_of);
    return result;
  }
  std::string spell(uint32_t node) const {
    return text.substr(nodes[node].start, nodes[node].depth);
  }

  std::string text;
  Monitor monitor;
  SuffixTree nodes;
};

// The nodes are the suffixes and the factors that two different symbols follow.
void check_nodes(uint64_t seed, const Tree &tree) {
  std::map<std::string, std::multiset<char>> followers;
  for (size_t start = 0; start < tree.text.size(); ++start) {
    for (size_t end = start + 1; tree.text[end - 1] != ' '; ++end)
      followers[tree.text.substr(start, end - start)].insert(tree.text[end]);
  }
  std::erase_if(followers, [](const auto &entry) {
    return !entry.second.contains(' ') && *entry.second.begin() == *entry.second.rbegin();
  });
  CHECK_SEED(seed, tree.nodes.root() == followers.size());
  for (uint32_t node = 0; node < tree.nodes.root(); ++node)
    CHECK_SEED(seed, tree.nodes[node].count() == followers[tree.spell(node)].size());
}

// `images` gives the image of 'a', 'b' and so on; a space for none. Returns each node's longest
// match.
std::map<std::string, std::string> check_links(uint64_t seed, const Tree &tree, const Tree &other,
                                               const std::string &images) {
  std::vector<Symbol> mapping(kFirstLetter, kGap);
  std::ranges::transform(images, std::back_inserter(mapping), symbol_of);
  const auto links = suffix::align_trees(tree.nodes, other.nodes, mapping);
  std::map<std::string, std::string> matches;
  for (uint32_t node = 0; node < tree.nodes.size(); ++node) {
    std::string image;
    for (const char letter : tree.spell(node)) image += images[static_cast<size_t>(letter - 'a')];
    image = image.substr(0, image.find(' '));
    while (other.text.find(image) == std::string::npos) image.pop_back();
    const auto [linked, length] = links[node];
    CHECK_SEED(seed, length == image.size() && other.spell(linked).starts_with(image));
    CHECK_SEED(seed, length == 0 ? linked == other.nodes.root()
                                 : other.nodes[other.nodes[linked].parent].depth < length);
    matches[tree.spell(node)] = image;
  }
  return matches;
}

void the_papers_example_aligns_as_in_its_second_figure(void ** /*state*/) {
  const Tree tree("accbacac");
  check_nodes(0, tree);
  const std::map<std::string, std::string> expected = {
      {"", ""},   {"ac", "ac"},   {"acac", "acac"},  {"accbacac", "ac"}, {"bacac", "ba"},
      {"c", "c"}, {"cac", "cac"}, {"cbacac", "cba"}, {"ccbacac", "c"}};
  assert_true(check_links(0, tree, Tree("acacba"), "abc") == expected);
}

void random_trees_align_with_others_and_themselves(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const auto letters = pick<Word>(random, {U"a", U"ab", U"abc ", U"abcd"});
    const Tree tree(utf8(random_word(random, letters, random.below(70))));
    std::string images;
    while (images.size() < 4) images += static_cast<char>(letters[random.below(letters.size())]);
    check_nodes(seed, tree);
    check_links(seed, tree, tree, images);
    check_links(seed, tree, Tree(utf8(random_word(random, letters, random.below(70)))), images);
  }
}

// Symbol 0 yields nothing, 1 yields two symbols, and the others one.
void a_planted_spelling_is_recovered_however_long_the_strings(void ** /*state*/) {
  Random random(1);
  std::vector<std::vector<uint32_t>> sources(300);
  std::vector<std::vector<uint32_t>> targets(sources.size());
  std::vector<align::Pair> pairs;
  std::vector<uint32_t> expected;
  for (size_t index = 0; index < sources.size(); ++index) {
    for (uint64_t left = index == 0 ? 3000 : 1 + random.below(9); left > 0; --left) {
      const auto symbol = static_cast<uint32_t>(random.below(12));
      sources[index].push_back(symbol);
      expected.push_back(symbol == 0 ? 0 : symbol == 1 ? 2 : 1);
      for (uint32_t part = 0; part < expected.back(); ++part)
        targets[index].push_back(100 + 2 * symbol + part);
    }
    pairs.push_back({sources[index], targets[index]});
  }
  Monitor monitor;
  assert_true(align::align_pairs(pairs, 2, monitor) == expected);
}

void every_cut_uses_the_whole_target(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<uint32_t> source(1 + random.below(pick<uint64_t>(random, {3, 80})));
    std::vector<uint32_t> target(random.below(pick<uint64_t>(random, {3, 80})));
    for (uint32_t &symbol : source) symbol = static_cast<uint32_t>(random.below(3));
    for (uint32_t &symbol : target) symbol = static_cast<uint32_t>(random.below(3));
    Monitor monitor;
    const auto lengths = align::align_pairs(std::vector<align::Pair>{{source, target}}, 1, monitor);
    CHECK_SEED(seed, lengths.size() == source.size() &&
                         std::reduce(lengths.begin(), lengths.end()) == target.size());
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(the_papers_example_aligns_as_in_its_second_figure),
      cmocka_unit_test(random_trees_align_with_others_and_themselves),
      cmocka_unit_test(a_planted_spelling_is_recovered_however_long_the_strings),
      cmocka_unit_test(every_cut_uses_the_whole_target)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
