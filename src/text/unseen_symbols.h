// Warns a query's caller of inputs with symbols that the model does not know, which are often a
// sign of the wrong file, alphabet or case: "strings 2-4: training never saw 'T', 'ä'".
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/number_list.h"
#include "base/strings.h"
#include "text/alphabet.h"

namespace strlearn::text {

class UnseenSymbols {
 public:
  struct Policy {
    Unit unit;
    // Whether one unseen symbol spoils an answer. If not, a call is doubted only when more than a
    // tenth of its inputs consist mostly of them: any real text has a few.
    bool is_strict;
    std::string_view cause = "training never saw";  // before the symbols; static
    std::string_view remedy = "check the case and the encoding, and that this is the right model";
    Fold fold = Fold::kNone;
    bool expects_protein = false;
  };
  using Knows = std::function<bool(std::string_view symbol)>;

  UnseenSymbols(const Callbacks &callbacks, Policy policy, Knows knows)
      : callbacks_(callbacks),
        policy_(policy),
        knows_(std::move(knows)),
        splitter_(policy.unit, policy.fold) {}
  // Strict for DNA and proteins. The alphabet must outlive this.
  UnseenSymbols(const Callbacks &callbacks, const Alphabet &alphabet);

  // False if nobody would hear, so that the work of counting can be saved.
  bool is_listening() const { return callbacks_.warning != nullptr && warnings_left_ > 0; }

  // For a whole call, whose inputs are valid text.
  void check(StringsView inputs);

  // Or, where the caller has counted: begin(), note() for the inputs in order, and report().
  void begin();
  void note(size_t input, std::string_view text, uint64_t unseen, uint64_t symbols);
  // Returns whether it warned.
  bool report(size_t inputs);

  // For another doubt about a query's input, within the same allowance.
  void warn(const std::string &message);

 private:
  // A service that is asked one string at a time must not flood its log.
  static constexpr int kMostWarnings = 10;
  static constexpr size_t kMostNamed = 8;

  Callbacks callbacks_;
  Policy policy_;
  Knows knows_;
  Splitter splitter_;
  NumberList suspects_{kMostNamed};
  std::vector<std::string> named_;
  bool starts_with_dna_ = false;
  int warnings_left_ = kMostWarnings;
};

}  // namespace strlearn::text
