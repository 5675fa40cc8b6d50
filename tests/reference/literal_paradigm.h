// The best bracketing of an inflection table (Hulden 2014), by trying every one.
#pragma once

#include <string>
#include <vector>

namespace reference {

// Each form's pattern, with '*' for a variable. Ties go to the leftmost, form by form.
std::vector<std::string> best_patterns(const std::vector<std::string> &forms);

// The values, joined by '|', of every way in which a form fits such a pattern.
std::vector<std::string> all_fits(const std::string &pattern, const std::string &form);

}  // namespace reference
