// The verbs as data, so that only main.cc depends on the argument parser.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "cli/library.h"

namespace cli {

// What the user asked for.
struct Invocation {
  std::string subject;  // the first operand, such as the model
  std::vector<std::string> operands;
  // Each flag's values, in order. The last counts, unless the flag may be repeated.
  std::map<std::string, std::vector<std::string>> values;

  bool has(const std::string &name) const { return values.contains(name); }
  std::string text(const std::string &name) const {
    return has(name) ? values.at(name).back() : "";
  }
  std::vector<std::string> all(const std::string &name) const {
    return has(name) ? values.at(name) : std::vector<std::string>();
  }
  void set(const std::string &name, const std::string &value) { values[name].push_back(value); }
  // With these flags and nothing else.
  Invocation only(const std::vector<std::string> &names) const;
  uint64_t integer(const std::string &name, uint64_t fallback) const;
  // The operands, or standard input if there are none.
  std::vector<std::string> files() const;
};

struct Flag {
  std::string name;
  std::string value_name;  // empty for a switch
  std::string help;
  char letter = 0;
  bool required = false;
};

struct Operand {
  std::string name;  // empty if there is none
  std::string help;
  bool required = true;
};

struct Command {
  std::string group;  // empty for a verb that stands alone
  std::string name;
  std::string help;
  Operand subject;
  Operand operands;
  std::vector<Flag> flags;
  std::vector<std::string> scopes;  // of the library's options that become flags too
  bool prints_rows;
  void (*run)(const Invocation &);
};

std::vector<Command> model_commands();
std::vector<Command> index_commands();
std::vector<Command> pst_commands();
std::vector<Command> rules_commands();
std::vector<Command> paradigm_commands();
std::vector<Command> fuzzy_commands();

}  // namespace cli
