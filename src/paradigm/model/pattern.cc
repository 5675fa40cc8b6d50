#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

void split_pattern(WordView pattern, std::vector<WordView> &fixed) {
  fixed.clear();
  for (size_t end = pattern.find(kVariable); end != WordView::npos; end = pattern.find(kVariable)) {
    fixed.push_back(pattern.substr(0, end));
    pattern.remove_prefix(end + 1);
  }
  fixed.push_back(pattern);
}

// Knowing the latest places first, no choice leads to a dead end.
bool Matcher::start(WordView pattern, WordView form) {
  if (pattern.size() > form.size() ||
      (!pattern.empty() && pattern.back() != kVariable && pattern.back() != form.back()))
    return false;
  split_pattern(pattern, fixed_);
  const size_t last = fixed_.size() - 1;
  if (last == 0 ? pattern != form : !form.starts_with(fixed_[0]) || !form.ends_with(fixed_[last]))
    return false;
  form_ = form;
  latest_.resize(fixed_.size());
  starts_.resize(fixed_.size());
  values_.resize(last);
  starts_[last] = latest_[last] = form.size() - fixed_[last].size();
  for (size_t part = last; part-- > 0;) {
    if (latest_[part + 1] <= fixed_[part].size()) return false;
    latest_[part] = form.rfind(fixed_[part], latest_[part + 1] - fixed_[part].size() - 1);
    if (latest_[part] == WordView::npos) return false;
  }
  starts_[0] = 0;
  place_from(1);
  return true;
}

void Matcher::place_from(size_t part) {
  for (; part + 1 < fixed_.size(); ++part)
    starts_[part] = form_.find(fixed_[part], starts_[part - 1] + fixed_[part - 1].size() + 1);
  for (size_t variable = 0; variable < values_.size(); ++variable) {
    const size_t begin = starts_[variable] + fixed_[variable].size();
    values_[variable] = form_.substr(begin, starts_[variable + 1] - begin);
  }
}

bool Matcher::next() {
  for (size_t part = values_.size(); part-- > 1;) {
    if (starts_[part] == latest_[part]) continue;
    starts_[part] = form_.find(fixed_[part], starts_[part] + 1);
    place_from(part + 1);
    return true;
  }
  return false;
}

}  // namespace strlearn::paradigm
