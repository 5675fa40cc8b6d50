// Answers for one string with all that a model has: its whole words, its rules, and its ranker.
#pragma once

#include <optional>

#include "rules/query/rewriter.h"
#include "transducer/decoder.h"

namespace strlearn::rules {

// The part of a model that gave an output.
enum class Origin : uint8_t { kRules, kRanker };

// Outputs, best first.
class Outputs {
 public:
  struct Entry {
    size_t begin;  // in the buffer
    size_t size;
    double score;
    Origin origin;
  };

  void clear() {
    buffer_.clear();
    entries_.clear();
  }
  // The text is the parts joined.
  void add(std::initializer_list<std::string_view> parts, double score, Origin origin);
  // For one output alone: appends to its text, and takes in the score and origin of `more`.
  void extend_only(std::initializer_list<std::string_view> parts, const Entry &more);
  // Sorts them, and keeps the `top` best; with 0, all.
  void keep_best(size_t top);

  std::span<const Entry> entries() const { return entries_; }
  std::string_view text(const Entry &entry) const {
    return std::string_view(buffer_).substr(entry.begin, entry.size);
  }
  std::string_view best() const { return text(entries_.front()); }

 private:
  std::string buffer_;
  std::vector<Entry> entries_;
};

// Holds scratch memory, so each thread needs its own. Results last until the next edit().
class Editor {
 public:
  explicit Editor(const Model &model);

  // Gives at least one output, and more only with a ranker; with a `top` of 0, all that it finds.
  // A whole word scores 1. The ranker's scores add up to 1, or beside a whole word to a half.
  const Outputs &edit(std::string_view input, std::string_view tags, size_t top);

  // The whole word that gave the first output; else null, and then rewriter() has the rules' work.
  const WholeWord *word() const { return word_; }
  Rewriter &rewriter() { return rewriter_; }

 private:
  // What only a ranker needs.
  struct Ranking {
    Ranking(const Ranker &ranker, text::Unit unit)
        : coder(unit, ranker.long_symbols), decoder(ranker.transducer) {}

    text::Coder coder;
    transducer::Decoder decoder;
    text::Word source;
    text::Word chunk;
    text::Word by_rules;
    transducer::Script script;
    std::vector<uint32_t> tags;
    std::string text;
  };

  const WholeWord *find_word(std::string_view input, Tags tags, bool is_tagged);
  std::span<transducer::Decoder::Output> transduce(Ranking &ranking, size_t top);
  void add_ranked(Ranking &ranking, size_t top);

  const Model &model_;
  Rewriter rewriter_;
  text::Splitter normalizer_;
  std::optional<Ranking> ranking_;
  const WholeWord *word_ = nullptr;
  std::string joined_;
  std::string lower_;
  Outputs outputs_;
};

}  // namespace strlearn::rules
