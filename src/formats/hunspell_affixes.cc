#include "formats/hunspell_affixes.h"

#include <charconv>

#include "base/scan.h"
#include "base/utf8.h"

namespace strlearn::formats::hunspell {
namespace {

// Hunspell's own names for two encodings.
std::string iconv_name(std::string_view name) {
  const std::string lower = ascii_lower(name);
  if (lower == "microsoft-cp1251") return "CP1251";
  return lower == "tis620-2533" ? "TIS-620" : std::string(name);
}

uint32_t leading_number(std::string_view text) {
  uint32_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc() ||
      number == kNoFlag)
    throw Error(Status::kData, "expected a number, not " + quote(text));
  return number;
}

std::vector<CharacterSet> parse_condition(std::u32string_view pattern) {
  std::vector<CharacterSet> condition;
  while (!pattern.empty()) {
    const size_t size = pattern[0] == '[' ? pattern.find(']') + 1 : 1;
    if (size == 0) throw Error(Status::kData, "a '[' in the condition is never closed");
    if (size == 1) {
      condition.push_back(pattern[0] == '.' ? CharacterSet{{}, true} : CharacterSet{{pattern[0]}});
    } else {
      const size_t start = pattern[1] == '^' ? 2 : 1;
      condition.push_back({std::u32string(pattern.substr(start, size - 1 - start)), start == 2});
    }
    pattern.remove_prefix(size);
  }
  return condition;
}

Flags to_set(std::vector<Flag> flags) {
  std::ranges::sort(flags);
  flags.erase(std::unique(flags.begin(), flags.end()), flags.end());
  return {std::move(flags)};
}

}  // namespace

std::u32string Affixes::decode(std::string_view bytes, bool is_decoded) {
  std::string converted;
  // Without SET, Hunspell compares bytes, so such a dictionary works in UTF-8 as in ISO 8859-1.
  if (!is_decoded && (!encoding_.empty() || valid_utf8_prefix(bytes) < bytes.size())) {
    if (!decoder_) decoder_.emplace(encoding_.empty() ? "ISO-8859-1" : encoding_);
    std::string_view rest = bytes;
    if (!decoder_->decode(rest, converted) || !rest.empty()) {
      throw Error(Status::kData, "invalid " + encoding_ + " at " + quote(rest) +
                                     "; set encoding if SET in the .aff file is wrong");
    }
    decoder_->finish(converted);
    bytes = converted;
  }
  std::u32string text;
  while (!bytes.empty()) {
    const Decoded first = decode_utf8(bytes);
    if (first.length == 0) throw Error(Status::kData, "invalid UTF-8 at " + quote(bytes));
    const auto character = static_cast<char32_t>(first.code_point);
    if (ignored_.find(character) == std::u32string::npos) text += character;
    bytes.remove_prefix(first.length);
  }
  return text;
}

std::vector<Flag> Affixes::split_flags(std::string_view field) const {
  std::vector<Flag> flags;
  while (!field.empty()) {
    if (flag_type_ == FlagType::kNumber) {
      const std::string_view number = take_until(field, ',');
      if (!number.empty()) flags.push_back(leading_number(number));
      continue;
    }
    const size_t size = flag_type_ == FlagType::kByte       ? 1
                        : flag_type_ == FlagType::kTwoBytes ? 2
                                                            : decode_utf8(field).length;
    const std::string_view bytes = field.substr(0, std::max<size_t>(size, 1));
    Flag flag = 0;
    for (const char byte : bytes) flag = flag << 8U | static_cast<uint8_t>(byte);
    flags.push_back(flag);
    field.remove_prefix(bytes.size());
  }
  return flags;
}

Flag Affixes::parse_flag(std::string_view field) const {
  const std::vector<Flag> flags = split_flags(field);
  if (flags.empty()) throw Error(Status::kData, "expected a flag, not " + quote(field));
  return flags[0];
}

Flags Affixes::parse_flags(std::string_view field) const {
  if (!aliases_ || field.empty()) return to_set(split_flags(field));
  const uint32_t number = leading_number(field);
  if (number > aliases_->size())
    throw Error(Status::kData, "the .aff file has no alias (AF) number " + quote(field));
  return number == 0 ? Flags() : (*aliases_)[number - 1];
}

// What decides how the other lines are read, wherever it stands.
void Affixes::read_setting(const Fields &fields, bool is_decoded) {
  const std::string_view key = fields[0];
  is_mirrored |= key == "COMPLEXPREFIXES";
  may_strip_all |= key == "FULLSTRIP";
  if (fields.size() < 2) return;
  if (key == "SET" && encoding_.empty()) {
    decoder_.emplace(encoding_ = iconv_name(fields[1]));
  } else if (key == "IGNORE") {
    ignored_ += decode(fields[1], is_decoded);
  } else if (key == "FLAG") {
    if (!is_listed(fields[1], "long num UTF-8"))
      throw Error(Status::kData, "FLAG must be long, num or UTF-8, not " + quote(fields[1]));
    flag_type_ = fields[1] == "long"  ? FlagType::kTwoBytes
                 : fields[1] == "num" ? FlagType::kNumber
                                      : FlagType::kCharacter;
  }
}

void Affixes::read_affix(const Fields &fields, bool is_decoded) {
  if (fields.size() < 4)
    throw Error(Status::kData, std::string(fields[0]) + " needs at least three more fields");
  const bool is_prefix = (fields[0] == "PFX") != is_mirrored;
  std::vector<Affix> &rules = (is_prefix ? prefixes : suffixes)[parse_flag(fields[1])];
  // The counts of real files are often wrong, so a header is known by its shape as well.
  const bool is_header = (fields[2] == "Y" || fields[2] == "N") && is_digits(fields[3]);
  if (is_header && (rules_left_ == 0 || rules.empty())) {
    class_combines_ = fields[2] == "Y";
    rules_left_ = leading_number(fields[3]);
    return;
  }
  rules_left_ -= rules_left_ > 0 ? 1 : 0;
  const auto text = [&](std::string_view field) {
    return decode(field == "0" ? "" : field, is_decoded);
  };
  std::string_view flags = fields[3];
  const std::string_view add = take_until(flags, '/');
  const bool has_condition = fields.size() > 4 && !fields[4].starts_with('#');
  Affix &affix =
      rules.emplace_back(Affix{parse_flag(fields[1]), text(fields[2]), text(add),
                               parse_condition(has_condition ? decode(fields[4], is_decoded) : U""),
                               parse_flags(flags), class_combines_});
  if (!is_mirrored) return;
  std::ranges::reverse(affix.strip);
  std::ranges::reverse(affix.add);
  std::ranges::reverse(affix.condition);
}

void Affixes::read_rule(const Fields &fields, uint64_t line, bool is_decoded) {
  const std::string_view key = fields[0];
  if (key == "PFX" || key == "SFX") return read_affix(fields, is_decoded);
  if (fields.size() < 2) return;
  if (key == "NEEDAFFIX" || key == "PSEUDOROOT") needs_affix = parse_flag(fields[1]);
  if (key == "FORBIDDENWORD") forbidden = parse_flag(fields[1]);
  if (key == "ONLYINCOMPOUND") only_in_compound = parse_flag(fields[1]);
  if (key == "CIRCUMFIX") circumfix = parse_flag(fields[1]);
  if (compounding_line == 0 && is_listed(key, "COMPOUNDFLAG COMPOUNDBEGIN COMPOUNDRULE"))
    compounding_line = line;
  // The first AF line only counts the others.
  if (key == "AF" && aliases_) aliases_->push_back(to_set(split_flags(fields[1])));
  if (key == "AF" && !aliases_) aliases_.emplace();
}

void Affixes::read(input::TextInput &file, Monitor &monitor) {
  constexpr size_t kMostBytes = size_t{256} << 20U;
  std::string text;
  for (std::string_view block; !(block = file.read_block()).empty(); monitor.poll()) {
    if (text.append(block).size() > kMostBytes)
      file.fail(1, "an .aff file holds at most 256 MiB", Status::kLimit);
  }
  for (const bool is_first_pass : {true, false}) {
    std::string_view rest = text;
    for (uint64_t line = 1; !rest.empty(); ++line) {
      const Fields fields = split_words(take_until(rest, '\n'));
      if (fields.empty()) continue;
      try {
        is_first_pass ? read_setting(fields, file.is_decoded())
                      : read_rule(fields, line, file.is_decoded());
      } catch (const Error &error) {
        file.fail(line, error.what());
      }
    }
  }
}

}  // namespace strlearn::formats::hunspell
