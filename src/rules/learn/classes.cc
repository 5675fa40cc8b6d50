#include "rules/learn/classes.h"

#include <map>

#include "rules/syntax/notation.h"

namespace strlearn::rules {
namespace {

class ClassBuilder {
 public:
  explicit ClassBuilder(RuleSet &set) : set_(set), symbols_(set.conventions.target_unit) {}

  void add(std::string_view name, std::string_view members) {
    if (!is_plain_word(name) || name.find("->") != std::string_view::npos) {
      throw Error(Status::kData, "a class cannot be named " + quote(name) +
                                     ", which a rule could not show; use one word, such as Vowel");
    }
    const auto [found, is_new] = places_.try_emplace(set_.texts.add(name), set_.classes.size());
    if (is_new) set_.classes.push_back({found->first, {}});
    const auto words = words_.split(members);
    if (words.empty()) throw Error(Status::kData, "the class " + quote(name) + " has no members");
    for (const std::string_view word : words) add_member(word, found->second);
  }

 private:
  void add_member(std::string_view word, size_t place) {
    if (const size_t count = symbols_.split(word).size(); count != 1) {
      throw Error(Status::kData,
                  "the member " + quote(word) + " is " + std::to_string(count) +
                      " symbols, not one; separate members with spaces, or use a larger unit");
    }
    const auto [owner, is_new] = owners_.try_emplace(set_.texts.add(word), place);
    if (is_new) set_.classes[place].members.push_back(owner->first);
    if (owner->second != place) {
      throw Error(Status::kData, quote(word) + " is already in the class " +
                                     quote(set_.texts[set_.classes[owner->second].name]) +
                                     ", and classes may not overlap");
    }
  }

  RuleSet &set_;
  text::Splitter words_{text::Unit::kTokens};
  text::Splitter symbols_;
  std::map<Id, size_t> places_;  // by name
  std::map<Id, size_t> owners_;  // by member
};

}  // namespace

void add_classes(const corpus::Records &records, RuleSet &set) {
  ClassBuilder builder(set);
  for (size_t record = 0; record < records.size(); ++record) {
    try {
      builder.add(records.field(record, 0), records.field(record, 1));
    } catch (const Error &error) {
      throw Error(error.status(), records.origin(record) + ": " + error.what());
    }
  }
}

}  // namespace strlearn::rules
