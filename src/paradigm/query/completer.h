// Guesses the forms of a table cell by cell, so no one paradigm need cover it.
//
// The known tables vote (see TableVotes), and the transducer scores what they vote for beside its
// own outputs. A form's probability is a weighted mean of its share of the votes and of the
// transducer's.
#pragma once

#include <optional>

#include "paradigm/query/table_votes.h"
#include "transducer/decoder.h"

namespace strlearn::paradigm {

// Where a form came from.
enum class Origin : uint8_t {
  kNone,
  kKnown,       // it was given, or is in a training table
  kParadigm,    // some table voted for it
  kTransducer,  // none did
};

// Holds scratch memory, so each thread needs its own.
class Completer {
 public:
  struct Guess {
    WordView form = {};
    double probability = 0;
    Origin origin = Origin::kNone;
  };

  explicit Completer(const Model &model);

  // The lemma's training forms of that part of speech count as given too, unless they disagree. The
  // arguments must outlive the calls of guess().
  void start(WordView lemma, uint32_t part, std::span<const GivenForm> given);
  // For canonical tags, which no cell need have. The best first; none if there is no guess. Valid
  // until the next call.
  std::span<const Guess> guess(std::string_view tags, size_t top);

 private:
  void add_own_forms(uint32_t part);
  void align_given();
  double transducer_share() const;
  void transduce(std::span<const TableVotes::Share> shares, size_t top);

  const Model &model_;
  TableVotes votes_;
  std::optional<transducer::Decoder> decoder_;
  align::CopyAligner aligner_;
  WordView lemma_;
  bool is_scattered_ = false;
  std::vector<GivenForm> given_;
  WordPool own_forms_;
  std::vector<std::pair<uint32_t, WordPool::Handle>> own_cells_;
  transducer::Script scripts_;  // of the given forms
  std::vector<size_t> script_starts_;
  transducer::Script proposal_;
  std::vector<transducer::Hint> hints_;
  std::vector<uint32_t> singles_;
  std::vector<Guess> guesses_;
};

}  // namespace strlearn::paradigm
