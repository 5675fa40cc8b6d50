// The verbs for any kind of model.

#include <exception>

#include "cli/printer.h"
#include "cli/steps.h"

namespace cli {
namespace {

void info(const Invocation &invocation) {
  Printer printer(invocation, {"key", "value"});
  const Owned<stl_table> facts = make_table();
  call(stl_model_info, load(invocation.subject).get(), facts.get());
  for (size_t row = 0; row < stl_table_rows(facts.get()); ++row) {
    printer.cell(facts.get(), STL_INFO_KEY, row).cell(facts.get(), STL_INFO_VALUE, row);
  }
  printer.flush();
}

int32_t write_or_keep_failure(void *failure, const char *bytes, size_t size) {
  try {
    write_out({bytes, size});
    return 0;
  } catch (...) {
    *static_cast<std::exception_ptr *>(failure) = std::current_exception();
    return 1;
  }
}

void export_model(const Invocation &invocation) {
  std::exception_ptr write_failure;
  try {
    call(stl_model_export, load(invocation.subject).get(),
         options_for(invocation, "pst.export").get(), write_or_keep_failure, &write_failure);
  } catch (const Failure &) {
    if (write_failure) std::rethrow_exception(write_failure);
    throw;
  }
}

}  // namespace

std::vector<Command> model_commands() {
  const Operand model = {"MODEL", "A model file"};
  return {{"", "info", "Show facts about a model", model, {}, {}, {}, true, info},
          {"",
           "export",
           "Write a model for people or other tools",
           model,
           {},
           {},
           {"pst.export"},
           false,
           export_model}};
}

}  // namespace cli
