// Answers a batch of inputs on several threads, with the rows in the order of the inputs.
#pragma once

#include <vector>

#include "base/error.h"
#include "base/options.h"
#include "base/parallel.h"
#include "base/table.h"

namespace strlearn {

// One Worker, which holds scratch memory, for each thread that the options ask for.
template <typename Worker>
class Answerers {
 public:
  template <typename... Arguments>
  Answerers(const Settings &settings, const Callbacks &callbacks, const Arguments &...arguments)
      : callbacks_(callbacks) {
    slots_.reserve(settings.threads());
    while (slots_.size() < settings.threads()) slots_.push_back({Worker(arguments...), {}});
  }

  Worker &first() { return slots_[0].worker; }
  const Callbacks &callbacks() const { return callbacks_; }

  // answer(input, worker, rows) adds the rows of one input. A thread takes `block` at a time. An
  // answer that may take long has the monitor as a fourth parameter.
  template <typename Answer>
  void run(size_t inputs, size_t block, std::span<const ColumnSpec> columns, Table &rows,
           const Answer &answer) {
    rows.reset(columns);
    Monitor monitor(callbacks_);
    monitor.begin("answering", inputs);
    const size_t blocks = (inputs + block - 1) / block;
    const bool is_direct = blocks <= 1 || slots_.size() == 1;
    parallel_in_order(
        blocks, slots_.size(),
        [&](size_t task, size_t thread) {
          Slot &slot = slots_[thread];
          if (!is_direct) slot.rows.reset(columns);
          const size_t end = std::min(inputs, (task + 1) * block);
          for (size_t input = task * block; input < end; ++input) {
            try {
              Table &answers = is_direct ? rows : slot.rows;
              if constexpr (std::is_invocable_v<Answer, size_t, Worker &, Table &, Monitor &>) {
                answer(input, slot.worker, answers, monitor);
              } else {
                answer(input, slot.worker, answers);
              }
            } catch (const Error &error) {
              if (inputs == 1 || error.status() == Status::kCancelled) throw;
              throw Error(error.status(),
                          "string " + std::to_string(input + 1) + ": " + error.what());
            }
          }
          monitor.advance(end - task * block);
        },
        [&](size_t /*task*/, size_t thread) {
          if (!is_direct) rows.add_rows(slots_[thread].rows);
        });
  }

 private:
  struct alignas(64) Slot {
    Worker worker;
    Table rows;
  };

  Callbacks callbacks_;
  std::vector<Slot> slots_;
};

}  // namespace strlearn
