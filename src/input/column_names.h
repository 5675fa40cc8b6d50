// What the names in a header row say about the roles of their columns.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/record.h"

namespace strlearn::input {

// For each role, the column that plays it, from 0.
using Columns = ByRole<std::optional<size_t>>;

// As the option "columns" spells it.
std::string_view role_name(Role role);

// Gives each of `roles` the column whose name fits it best, if any does. A whole name, such as
// "text", fits better than a part of one, such as "review_text" or "ReviewText".
Columns match_names(std::span<const std::string> header, std::span<const Role> roles);

// Whether this is a usual name of a column, in a table of any kind.
bool is_column_name(std::string_view cell);
// Whether it names a column that never holds the strings themselves, such as "id" or "date".
bool is_bookkeeping(std::string_view cell);

}  // namespace strlearn::input
