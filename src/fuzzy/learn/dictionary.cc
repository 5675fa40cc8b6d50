#include "fuzzy/learn/dictionary.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <deque>
#include <numeric>
#include <ranges>

#include "base/error.h"
#include "base/scan.h"

namespace strlearn::fuzzy {
namespace {

// Only the ratios of counts matter, so fractions are made whole by a power of ten: one that leaves
// the smallest three digits, unless the sum would then near the 64 bits that hold a count.
double scale_for_fractions(const corpus::Records &records) {
  bool has_fraction = false;
  for (size_t record = 0; record < records.size() && !has_fraction; ++record)
    has_fraction = !is_digits(records.field(record, 1));
  if (!has_fraction) return 1;
  double smallest = HUGE_VAL;
  double sum = 0;
  for (size_t record = 0; record < records.size(); ++record) {
    const double count = corpus::count_of(records, record);
    if (count > 0) smallest = std::min(smallest, count);
    sum += count;
  }
  double scale = 1;
  while (smallest * scale < 100 && sum * scale < 1e17 && scale < 1e300) scale *= 10;
  return scale;
}

uint64_t scaled_count(const corpus::Records &records, size_t record, double scale) {
  const std::string_view text = records.field(record, 1);
  uint64_t count = 0;
  if (scale != 1 || !is_digits(text))
    return static_cast<uint64_t>(std::round(corpus::count_of(records, record) * scale));
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

// Names and set phrases seldom have four words.
void doubt_sentences(const corpus::Records &records, const Monitor &monitor) {
  size_t sentences = 0;
  size_t first = 0;
  for (size_t record = records.size(); record-- > 0;) {
    if (std::ranges::count(records.field(record, 0), ' ') < 3) continue;
    ++sentences;
    first = record;
  }
  if (2 * sentences <= records.size()) return;
  monitor.warn(records.origin(first) + ": most entries look like sentences, as " +
               quote(records.field(first, 0)) +
               " does, and each is taken for one word; to learn the words of running text, use "
               "--text, or add it to the corpus as text");
}

}  // namespace

std::string describe_unlisted_targets(const corpus::Records &pairs, uint64_t unlisted) {
  return pairs.origin(0) + ": " +
         (unlisted == pairs.size() ? "no right word is" : "most right words are not") +
         " in the dictionary; this pair is read as wrong " + quote(pairs.field(0, 0)) +
         " and right " + quote(pairs.field(0, 1)) +
         ", so set columns to source=2,target=1 if the right word comes first";
}

Dictionary::Dictionary(const corpus::Corpus &corpus, text::Unit unit, Monitor &monitor,
                       StringsView first_letters)
    : unit_(unit), splitter_(unit) {
  if (corpus.words.size() == 0)
    throw Error(Status::kData, "the corpus is empty: it has no words for a dictionary");
  for (size_t index = 0; index < first_letters.size(); ++index) letters.add(first_letters[index]);
  read_words(corpus.words, monitor);
  if (unit != text::Unit::kTokens) doubt_sentences(corpus.words, monitor);
  read_pairs(corpus.pairs, monitor);
}

std::span<const std::string_view> Dictionary::split(const corpus::Records &records, size_t record,
                                                    size_t field) {
  try {
    return splitter_.split(records.field(record, field));
  } catch (const Error &error) {
    throw Error(error.status(), records.origin(record) + ": " + error.what());
  }
}

std::vector<uint32_t> Dictionary::spell(std::span<const std::string_view> symbols) {
  std::vector<uint32_t> spelling(symbols.size());
  std::ranges::transform(symbols, spelling.begin(),
                         [&](std::string_view symbol) { return letters.add(symbol) + 1; });
  if (letters.size() >= kForeign)
    throw Error(Status::kLimit, "a dictionary and its pairs have at most 65,534 distinct symbols");
  return spelling;
}

void Dictionary::read_words(const corpus::Records &records, Monitor &monitor) {
  input::Skips skips("word");
  std::vector<std::pair<std::string, uint64_t>> entries;
  text::Vocabulary symbols;
  std::vector<std::pair<int64_t, std::string>>
      frequencies;  // negated, so that the commonest sort first
  const double scale = scale_for_fractions(records);
  monitor.begin("splitting", records.size());
  for (size_t record = 0; record < records.size(); ++record) {
    if (record % 4096 == 4095) monitor.advance(4096);
    const auto units = split(records, record, 0);
    if (units.empty() || units.size() > kLongestWord) {
      skips.add("with no symbols or more than 255", records.place(record));
      continue;
    }
    auto &[word, count] = entries.emplace_back();
    for (const std::string_view unit : units) {
      word.append(unit_ == text::Unit::kTokens && !word.empty() ? " " : "").append(unit);
      const uint32_t number = symbols.add(unit);
      if (number == frequencies.size()) frequencies.emplace_back(0, unit);
      --frequencies[number].first;
    }
    count = scaled_count(records, record, scale);
  }
  skips.report(monitor, !entries.empty());
  skipped = skips.count() + records.skipped_lines();
  std::ranges::sort(frequencies);
  for (const auto &each : frequencies) letters.add(each.second);
  common_letters = letters.size();
  std::ranges::sort(entries);
  for (const auto &[word, count] : entries) {
    if (counts.empty() || words[words.size() - 1] != word) {
      words.add(word);
      counts.push_back(0);
      spellings_.push_back(spell(splitter_.split(word)));
    }
    counts.back() += std::min(count, UINT64_MAX - counts.back());
  }
}

bool Dictionary::has_word(std::string_view word) {
  return std::ranges::binary_search(std::views::iota(size_t{0}, words.size()),
                                    splitter_.normalize(word), {},
                                    [&](size_t number) { return words[number]; });
}

void Dictionary::read_pairs(const corpus::Records &records, Monitor &monitor) {
  input::Skips skips("pair");
  uint64_t unlisted = 0;
  for (size_t record = 0; record < records.size(); ++record) {
    std::vector<uint32_t> wrong = spell(records, record, 0);
    std::vector<uint32_t> right = spell(records, record, 1);
    unlisted += has_word(records.field(record, 1)) ? 0U : 1U;
    if (right.empty() || std::max(wrong.size(), right.size()) > kLongestWord ||
        !align::can_align({right, wrong})) {
      skips.add("with no right word, or too long", records.place(record));
      continue;
    }
    pairs.push_back({right, wrong});
    pair_records.push_back(record);
    spellings_.push_back(std::move(right));
    spellings_.push_back(std::move(wrong));
  }
  skips.report(monitor, !pairs.empty());
  if (2 * unlisted > records.size()) monitor.warn(describe_unlisted_targets(records, unlisted));
  skipped += skips.count() + records.skipped_lines();
}

Array<Node> Dictionary::tree(bool reversed) const {
  const auto letter_at = [&](uint32_t word, size_t depth) {
    const std::vector<uint32_t> &spelling = spellings_[word];
    return static_cast<Letter>(
        depth == spelling.size() ? 0 : spelling[reversed ? spelling.size() - 1 - depth : depth]);
  };
  const auto count_of = [&](uint32_t word) {
    return static_cast<double>(std::max<uint64_t>(counts[word], 1));
  };
  std::vector<uint32_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  const double highest = count_of(std::ranges::max(order, {}, count_of));

  struct Branch {
    std::span<uint32_t> words;
    size_t depth;
    size_t owner;
    Node node;
  };
  Array<Node> nodes;
  std::vector<Branch> children;
  for (std::deque<Branch> queue = {{order, 0, 0, {}}}; !queue.empty(); queue.pop_front()) {
    const Branch branch = queue.front();
    const auto letter_of = [&](uint32_t word) { return letter_at(word, branch.depth); };
    if (nodes.size() > INT32_MAX)
      throw Error(Status::kLimit, "a prefix tree has at most 2,147,483,647 nodes");
    if (branch.depth > 0) nodes[branch.owner].next = static_cast<uint32_t>(nodes.size());
    std::ranges::sort(branch.words, {}, letter_of);
    children.clear();
    for (std::span<uint32_t> rest = branch.words; !rest.empty();
         rest = rest.subspan(children.back().words.size())) {
      const std::span<uint32_t> same =
          std::ranges::equal_range(rest, letter_of(rest[0]), {}, letter_of);
      const uint8_t rarity = rarity_of(count_of(std::ranges::max(same, {}, count_of)), highest);
      children.push_back({same, branch.depth + 1, 0, {same[0], 0, letter_of(same[0]), rarity, 0}});
    }
    std::ranges::sort(children, {}, [](const Branch &child) {
      return std::pair(child.node.rarity, child.node.letter);
    });
    for (Branch &child : children) {
      child.owner = nodes.size();
      if (child.words.size() == 1 && spellings_[child.words[0]].size() <= child.depth)
        child.node.marks = Node::kLeaf;
      nodes.push_back(child.node);
      if (!child.node.is_leaf()) queue.push_back(child);
    }
    nodes.back().marks |= Node::kLast;
  }
  for (size_t owner = nodes.size(); owner-- > 0;) {
    for (size_t child = nodes[owner].next; !nodes[owner].is_leaf(); ++child) {
      nodes[owner].below |= nodes[child].below | bit_of(nodes[child].letter);
      if (nodes[child].is_last()) break;
    }
  }
  return nodes;
}

}  // namespace strlearn::fuzzy
