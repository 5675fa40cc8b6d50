// A chunk with a hole, such as "?+e+d": what lets one rule rewrite any symbol.
//
// On the left of a rule it matches each chunk that starts and ends so, with something between. On
// the right it puts that something back: "?+l+a+r -> ?+l+e+r" turns "vlar" into "vler".
#pragma once

#include <string>
#include <string_view>

namespace strlearn::rules {

struct Frame {
  // Chunks. In the functions, `joint` is what stands between two symbols.
  std::string_view before;
  std::string_view after;

  // What fills the hole if the chunk matches; else empty.
  std::string_view hole_in(std::string_view chunk, std::string_view joint) const {
    const size_t head = before.empty() ? 0 : before.size() + joint.size();
    const size_t tail = after.empty() ? 0 : after.size() + joint.size();
    if (head + tail >= chunk.size() || !chunk.starts_with(before) || !chunk.ends_with(after))
      return {};
    const bool is_cut_between_symbols =
        (head == 0 || chunk.substr(before.size()).starts_with(joint)) &&
        (tail == 0 || chunk.substr(chunk.size() - tail).starts_with(joint));
    return is_cut_between_symbols ? chunk.substr(head, chunk.size() - head - tail) : "";
  }

  // Replaces `chunk`.
  void fill(std::string_view hole, std::string_view joint, std::string &chunk) const {
    chunk.assign(before).append(before.empty() ? "" : joint).append(hole);
    chunk.append(after.empty() ? "" : joint).append(after);
  }
};

}  // namespace strlearn::rules
