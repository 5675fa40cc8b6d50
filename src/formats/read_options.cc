#include "formats/read_options.h"

#include <algorithm>
#include <array>

#include "formats/catalog.h"
#include "formats/conllu_line.h"
#include "input/counts.h"
#include "input/table_layout.h"

namespace strlearn::formats {
namespace {

constexpr OptionSpec kWithFileOption = {
    .name = "with-file",
    .type = OptionType::kChoice,
    .fallback = "off",
    .help = "End each row of a query with the name of its input file",
    .choices = "on|off"};

constexpr OptionSpec kTaggedOption = {
    .name = "tagging",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help = "Whether each token gets one tag. With off, a file is never taken for a token a line",
    .choices = "auto|on|off"};

// Besides the options of tables, those that a format may list.
constexpr std::array kFormatOptions = {
    kColumnOption, input::kDecimalMarkOption,
    OptionSpec{.name = "counts",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "Whether the words of a dictionary have counts; auto says so if most do",
               .choices = "auto|on|off"},
    OptionSpec{.name = "keep-line-ends",
               .type = OptionType::kChoice,
               .fallback = "off",
               .help = "In whole, do not turn CRLF and CR into LF",
               .choices = "on|off"},
    OptionSpec{.name = "keep-byte-order-mark",
               .type = OptionType::kChoice,
               .fallback = "off",
               .help = "In whole, do not drop a byte-order mark",
               .choices = "on|off"},
    // Debian's French dictionary has a fifth of this. So many words take over 5 GB to learn from.
    OptionSpec{.name = "max-forms",
               .type = OptionType::kInteger,
               .fallback = "16777216",
               .help = "Refuse a Hunspell dictionary that expands to more forms than this",
               .minimum = 1,
               .maximum = 1e9}};

}  // namespace

ReadOptions::ReadOptions(Content content) : formats_(formats_of(content)), format_choices_("auto") {
  for (const Format *format : formats_) {
    format_choices_.append("|").append(format->name);
    format_help_.append(format_help_.empty() ? "" : "; ").append(format->name);
    format_help_.append(" is ").append(format->description);
  }
  specs_ = {{"format", OptionType::kChoice, "auto", format_help_, format_choices_},
            input::kEncodingOption};
  for (const auto &list : {std::span<const OptionSpec>(input::kTableOptions),
                           std::span<const OptionSpec>(kFormatOptions)}) {
    for (const OptionSpec &spec : list) {
      if (std::ranges::any_of(formats_, [&](auto *format) { return heeds(*format, spec.name); }))
        specs_.push_back(spec);
    }
  }
  if (content == Content::kPairs) specs_.push_back(kTaggedOption);
  if (content != Content::kClasses && content != Content::kWords && content != Content::kConfusions)
    specs_.push_back(kWithFileOption);
  specs_.push_back(input::kGzipLimitOption);
}

const Format *ReadOptions::chosen_format(const Settings &settings) const {
  const auto index = settings.choice<size_t>("format");
  const Format *chosen = index == 0 ? nullptr : formats_[index - 1];
  for (const OptionSpec &spec : specs_) {
    std::string needs;
    bool applies = false;
    for (const Format *format : formats_) {
      if (!heeds(*format, spec.name)) continue;
      needs.append(needs.empty() ? "format " : " or ").append(format->name);
      applies |= chosen == nullptr ? format->detect != nullptr : chosen == format;
    }
    settings.allow_only_if(applies || needs.empty(), spec.name, needs);
  }
  if (settings.given(kColumnOption.name)) check_conllu_column(settings.text(kColumnOption.name));
  return chosen;
}

}  // namespace strlearn::formats
