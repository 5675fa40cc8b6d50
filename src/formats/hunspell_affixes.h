// The .aff file of a Hunspell dictionary, as far as it decides which words there are; hunspell(5)
// is the specification.
//
// A stem in the .dic file has flags, and each flag names a class of affix rules:
//
//   .dic   try/D
//   .aff   SFX D Y 2                   class D has two suffixes, which combine with prefixes (Y)
//          SFX D y ied [^aeiou]y       after a consonant and y, strip "y" and add "ied"
//          SFX D 0 ed/G [^ey]          otherwise add "ed"; the result may take class G in turn
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/text_input.h"

namespace strlearn::formats::hunspell {

using Flag = uint32_t;
inline constexpr Flag kNoFlag = UINT32_MAX;

struct Flags {
  bool has(Flag flag) const { return std::ranges::binary_search(sorted, flag); }

  std::vector<Flag> sorted;
};

// What one character of the word must be. An empty, negated set is any.
struct CharacterSet {
  std::u32string members;
  bool is_negated = false;
};

struct Affix {
  Flag flag;  // of its class
  std::u32string strip;
  std::u32string add;
  std::vector<CharacterSet> condition;  // on the word's end for a suffix, its start for a prefix
  Flags continuation;
  bool combines = false;  // with an affix on the other side
};

using AffixClasses = std::map<Flag, std::vector<Affix>>;

// Flags are bytes unless FLAG says otherwise, so both files are read undecoded, and each word and
// affix is decoded by itself.
class Affixes {
 public:
  // For a dictionary without an .aff file. A non-empty `encoding` overrules SET.
  explicit Affixes(std::string encoding) : encoding_(std::move(encoding)) {}
  void read(input::TextInput &file, Monitor &monitor);

  // Both throw kData, without a place. `is_decoded` says that the file had a byte-order mark.
  std::u32string decode(std::string_view bytes, bool is_decoded);
  // After a slash, where a number may stand for an alias.
  Flags parse_flags(std::string_view field) const;

  // With COMPLEXPREFIXES a word takes two prefixes and one suffix. Then all text here is reversed,
  // and prefixes and suffixes change places, so that expanding works as for other languages.
  bool is_mirrored = false;
  AffixClasses prefixes;
  AffixClasses suffixes;
  Flag needs_affix = kNoFlag;
  Flag forbidden = kNoFlag;
  Flag only_in_compound = kNoFlag;
  Flag circumfix = kNoFlag;
  bool may_strip_all = false;
  uint64_t compounding_line = 0;  // the first that allows compounds; 0 if none does

 private:
  enum class FlagType : uint8_t { kByte, kTwoBytes, kNumber, kCharacter };
  using Fields = std::vector<std::string_view>;

  void read_setting(const Fields &fields, bool is_decoded);
  void read_rule(const Fields &fields, uint64_t line, bool is_decoded);
  void read_affix(const Fields &fields, bool is_decoded);
  std::vector<Flag> split_flags(std::string_view field) const;
  Flag parse_flag(std::string_view field) const;

  std::string encoding_;
  std::optional<text::Decoder> decoder_;
  std::u32string ignored_;
  FlagType flag_type_ = FlagType::kByte;
  std::optional<std::vector<Flags>> aliases_;
  // Of the class being read.
  size_t rules_left_ = 0;
  bool class_combines_ = false;
};

}  // namespace strlearn::formats::hunspell
