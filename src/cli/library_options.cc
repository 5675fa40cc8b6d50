#include "cli/library_options.h"

#include <algorithm>

namespace cli {

Owned<stl_options> options_for(const Invocation &invocation, const std::string &scope) {
  auto options = make<stl_options>(stl_options_create);
  const Owned<stl_table> known = make_table();
  call(stl_options_list, scope.c_str(), known.get());
  for (size_t row = 0; row < stl_table_rows(known.get()); ++row) {
    const std::string name(text_at(known.get(), STL_OPTION_NAME, row));
    if (name == "words" && invocation.all(name).size() > 1)
      throw Failure(kBadUsage, "--words takes one file; join the lists, or add with --word-list");
    if (name == "word-list" && invocation.has(name)) {
      std::string lines;
      for (const std::string &words : invocation.all(name)) lines += words + "\n";
      call(stl_options_set, options.get(), name.c_str(), lines.c_str());
    } else if (invocation.has(name)) {
      call(stl_options_set, options.get(), name.c_str(), invocation.text(name).c_str());
    } else if (name == "threads") {
      call(stl_options_set, options.get(), "threads", "0");
    }
  }
  return options;
}

Owned<stl_options> read_options(const Invocation &invocation, const std::string &scope,
                                std::string_view unit, Console &console) {
  Owned<stl_options> options = options_for(invocation, scope);
  if (unit == "bytes" && !invocation.has("encoding"))
    call(stl_options_set, options.get(), "encoding", "bytes");
  console.listen_to(options.get());
  return options;
}

std::vector<Flag> flags_of(const std::string &scope, const std::vector<std::string> &names) {
  const Owned<stl_table> options = make_table();
  call(stl_options_list, scope.c_str(), options.get());
  std::vector<Flag> flags;
  for (size_t row = 0; row < stl_table_rows(options.get()); ++row) {
    const auto field = [&](size_t column) {
      return std::string(text_at(options.get(), column, row));
    };
    const std::string name = field(STL_OPTION_NAME);
    // The verbs that can use with-file have it as a switch, and a model knows whether it tags.
    if (name == "with-file" || (name == "tagging" && scope == "read.pairs")) continue;
    if (!names.empty() && std::ranges::find(names, name) == names.end()) continue;
    const std::string type = field(STL_OPTION_TYPE);
    const std::string fallback = name == "threads" ? "0" : field(STL_OPTION_DEFAULT);
    flags.push_back({name, type == "choice" ? field(STL_OPTION_CHOICES) : type,
                     field(STL_OPTION_HELP) + (fallback.empty() ? "" : ". Default: " + fallback)});
  }
  return flags;
}

}  // namespace cli
