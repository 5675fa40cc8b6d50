/**
 * @file
 * The suffix index: how often any word occurs in a corpus, and what follows it.
 *
 * Learn one with stl_model_create() and #STL_KIND_INDEX, and ask it through an #stl_query.
 * Occurrences may overlap, but never span two sequences or an ambiguity code. Labels play no part.
 * Ownership, errors and threads are as in core.h.
 */
#ifndef STRLEARN_INDEX_H
#define STRLEARN_INDEX_H

#include <strlearn/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Columns of stl_index_count(). */
enum stl_index_count_columns {
  /** Integer. */
  STL_INDEX_COUNT_OCCURRENCES = 0,
  /** Number: the occurrences over the places where a word of that length fits; 0 if none. */
  STL_INDEX_COUNT_PROBABILITY = 1,
  /** Number: the occurrences over the most that could fit, given how the word overlaps itself. */
  STL_INDEX_COUNT_OVERLAP_PROBABILITY = 2
};

/** Counts a word: one row. @since 1.0 */
STL_API stl_status stl_index_count(stl_query *query, const char *word, size_t size,
                                   stl_table *result, stl_error **error);

/** Counts a batch of words: a row each. @since 1.0 */
STL_API stl_status stl_index_count_batch(stl_query *query, const char *words,
                                         const uint64_t *offsets, size_t count, stl_table *result,
                                         stl_error **error);

/** Columns of stl_index_next(). */
enum stl_index_next_columns {
  STL_INDEX_NEXT_SYMBOL = 0,      /**< Text. */
  STL_INDEX_NEXT_OCCURRENCES = 1, /**< Integer: of the word followed by the symbol. */
  STL_INDEX_NEXT_PROBABILITY = 2  /**< Number: their share among all rows. */
};

/** Lists the symbols that follow a word, a row each, most frequent first. @since 1.0 */
STL_API stl_status stl_index_next(stl_query *query, const char *word, size_t size,
                                  stl_table *result, stl_error **error);

/** Columns of stl_index_repeats(). */
enum stl_index_repeats_columns {
  STL_INDEX_REPEATS_WORD = 0,               /**< Text; tokens are joined by spaces. @since 1.1 */
  STL_INDEX_REPEATS_OCCURRENCES = 1,        /**< As in stl_index_count(). @since 1.1 */
  STL_INDEX_REPEATS_PROBABILITY = 2,        /**< Likewise. @since 1.1 */
  STL_INDEX_REPEATS_OVERLAP_PROBABILITY = 3 /**< Likewise. @since 1.1 */
};

/**
 * Lists the words at the nodes of the suffix tree, in the order of their symbols: those that are
 * not always followed by one and the same symbol. The query's options bound their counts and
 * lengths.
 *
 * Gives at most `count` of them, from number `first` on, and fewer if they are long; no rows mean
 * the end. The query's first such call builds the tree, and the query keeps the list.
 * @since 1.1
 */
STL_API stl_status stl_index_repeats(stl_query *query, uint64_t first, size_t count,
                                     stl_table *result, stl_error **error);

#ifdef __cplusplus
}
#endif

#endif
