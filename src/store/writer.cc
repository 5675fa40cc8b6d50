#include "store/writer.h"

#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <iterator>

#include "base/parallel.h"
#include "text/splitter.h"

namespace strlearn::store {
namespace {

size_t aligned(size_t size) { return (size + kAlignment - 1) / kAlignment * kAlignment; }

}  // namespace

void Writer::add_strings(std::string_view name, StringsView strings) {
  Array<uint64_t> offsets = {0};
  for (size_t index = 0; index < strings.size(); ++index) {
    offsets.push_back(offsets.back() + strings[index].size());
  }
  const std::string_view text = strings.joined();
  add_array(name, 0, std::move(offsets));
  add_array(name, 1, Array<char>(text.begin(), text.end()));
}

void Writer::add_facts(std::string_view name, const Facts &facts) {
  Strings list;
  for (const auto &[key, value] : facts) {
    list.add(key);
    list.add(value);
  }
  add_strings(name, list.view());
}

void Writer::append(Writer &&other) {
  std::ranges::move(other.sections_, std::back_inserter(sections_));
}

void Writer::copy_from(const ModelFile &file, std::string_view prefix) {
  for (const auto &[key, bytes] : file.sections()) {
    if (key.first != "unicode" && key.first.starts_with(prefix))
      add_view(key.first, key.second, bytes);
  }
}

Array<char> Writer::finish(Kind kind, size_t threads) && {
  const std::string_view unicode = unicode_version_.value_or(text::unicode_version());
  add_array("unicode", 0, Array<char>(unicode.begin(), unicode.end()));
  std::vector<SectionEntry> entries;
  const size_t first = aligned(sizeof(Header) + sections_.size() * sizeof(SectionEntry));
  size_t size = first;
  for (const Section &section : sections_) {
    SectionEntry entry = {{}, section.part, size, section.bytes.size()};
    section.name.copy(entry.name.data(), entry.name.size() - 1);
    entries.push_back(entry);
    size += aligned(section.bytes.size());
  }

  Array<char> file(size + sizeof(Checksum));
  const Header header = {kMagic, kFormatVersion, kind, file.size(), entries.size()};
  std::memset(file.data(), 0, first);
  std::memcpy(file.data(), &header, sizeof header);
  std::memcpy(file.data() + sizeof header, entries.data(), entries.size() * sizeof(SectionEntry));
  parallel_for(sections_.size(), threads, [&](size_t index, size_t /*worker*/) {
    Section &section = sections_[index];
    char *end = std::ranges::copy(section.bytes, file.data() + entries[index].offset).out;
    std::memset(end, 0, aligned(section.bytes.size()) - section.bytes.size());
    section.owner.reset();
  });
  const Checksum checksum = XXH3_64bits(file.data(), size);
  std::memcpy(file.data() + size, &checksum, sizeof checksum);
  return file;
}

}  // namespace strlearn::store
