// Every call of the C API that can fail, on small inputs. A test decides what goes wrong in each.
#pragma once

#include <filesystem>
#include <functional>

#include "property/support.h"

namespace faults {

using support::Owned;

struct Step {
  const char *name;
  bool is_lean;  // promised to allocate nothing when warm
  // Allocates nothing itself, and may be repeated until it succeeds.
  std::function<stl_status(stl_error **)> attempt;
};

struct Plan {
  // Returns once an attempt has succeeded. By default, the first must.
  std::function<void(const Step &)> drive;
  // Hears the status of each call made again with a null handle, or a query of the wrong kind.
  std::function<void(const char *name, stl_status found, stl_status expected)> misused;
  stl_progress_fn progress = nullptr;
  void *user = nullptr;
  const char *threads = "1";
  size_t scale = 1;  // how often the inputs are repeated
};

// A progress callback that cancels once the int64_t at `user` has run out.
inline int32_t count_down(void *user, const char * /*stage*/, double /*fraction*/) {
  return --*static_cast<int64_t *>(user) < 0 ? 1 : 0;
}

// A model of each kind, in the order of stl_kind.
using Models = std::vector<Owned<stl_model>>;

// These append every result, to the last bit, to the transcript.
Models learn_all(const Plan &plan, std::string &transcript);
void ask_all(const Plan &plan, const Models &models, std::string &transcript);

inline std::string take_tour(const Plan &plan) {
  std::string transcript;
  ask_all(plan, learn_all(plan, transcript), transcript);
  return transcript;
}

}  // namespace faults
