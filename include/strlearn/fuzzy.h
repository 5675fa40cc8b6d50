/**
 * @file
 * Fuzzy correction: the dictionary words nearest to a noisy or uncertain string.
 *
 * Add words or running text to a corpus, and optionally pairs of a wrong and a right word, and
 * learn a model with stl_model_create() and #STL_KIND_FUZZY. Ownership, errors and threads are as
 * in core.h.
 */
#ifndef STRLEARN_FUZZY_H
#define STRLEARN_FUZZY_H

#include <strlearn/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Input */
/** @{ */

/** Copies in a dictionary word. The counts of equal words add up. @since 1.0 */
STL_API stl_status stl_corpus_add_word(stl_corpus *corpus, const char *word, size_t size,
                                       uint64_t count, stl_error **error);

/** Adds the words of a file, or on failure none. Takes the "read.words" options. @since 1.0 */
STL_API stl_status stl_corpus_read_words(stl_corpus *corpus, const char *path,
                                         const stl_options *options, stl_error **error);

/**
 * Copies in the membership, from 0 to 1, of observing up to two symbols for up to two letters. It
 * overrules the one that training would give. An empty side makes it that of one extra or one
 * missing symbol. With a `prefix` it holds only where the word begins with that, directly before
 * the intended letters; "^" is the very start of a word, and an empty prefix is anywhere.
 * @since 1.1
 */
STL_API stl_status stl_corpus_add_confusion(stl_corpus *corpus, const char *observed,
                                            size_t observed_size, const char *intended,
                                            size_t intended_size, double membership,
                                            const char *prefix, size_t prefix_size,
                                            stl_error **error);

/**
 * Adds the confusions of a table, or on failure none. Takes the "read.confusions" options.
 * @since 1.1
 */
STL_API stl_status stl_corpus_read_confusions(stl_corpus *corpus, const char *path,
                                              const stl_options *options, stl_error **error);

/**
 * Copies in clean running text. Its words join the dictionary, and their order is learned. No
 * sentence goes on from one text into the next.
 * @since 1.1
 */
STL_API stl_status stl_corpus_add_text(stl_corpus *corpus, const char *text, size_t size,
                                       stl_error **error);

/**
 * Adds a file as one running text. Takes the "read.sequences" options; if they give "format" or
 * "columns", each sequence is a text.
 * @since 1.1
 */
STL_API stl_status stl_corpus_read_text(stl_corpus *corpus, const char *path,
                                        const stl_options *options, stl_error **error);

/** Columns of stl_reader_next() for inputs to correct. */
enum stl_input_columns {
  STL_INPUT_LINE = 0, /**< Integer: from 1. */
  STL_INPUT_ID = 1,   /**< Text: the word itself, the line number, or the OCR word's id. */
  STL_INPUT_TEXT = 2, /**< Text: the plain word; empty for JSON Lines. */
  STL_INPUT_JSON = 3, /**< Text: for stl_fuzzy_correct_json(), which checks it; or empty. */
  STL_INPUT_FILE = 4  /**< Text: the path, if "with-file" is on. @since 1.1 */
};

/**
 * Opens a file of words, JSON Lines, hOCR, ALTO or PAGE. Takes the "read.inputs" options.
 * @since 1.0
 */
STL_API stl_status stl_reader_open_inputs(const char *path, const stl_options *options,
                                          stl_reader **reader, stl_error **error);

/** @} */
/** @name Correcting */
/** @{ */

/** Columns of the calls that correct. An input with no candidate has one row, with no word. */
enum stl_fuzzy_correct_columns {
  STL_FUZZY_CORRECT_INPUT = 0,      /**< Integer: the input's place in the batch, from 0. */
  STL_FUZZY_CORRECT_WORD = 1,       /**< Text. */
  STL_FUZZY_CORRECT_MEMBERSHIP = 2, /**< Number: above 0 and at most 1; or NaN. */
  STL_FUZZY_CORRECT_SCORE = 3       /**< Number: that times a power of the word's probability. */
};

/**
 * Gives the `top` words of highest score, or with 0 all that reach the query's "min-membership".
 * An input that is itself a word comes first.
 * @since 1.0
 */
STL_API stl_status stl_fuzzy_correct(stl_query *query, const char *text, size_t size, size_t top,
                                     stl_table *result, stl_error **error);

/** Corrects a batch of words: the rows of each in turn. @since 1.0 */
STL_API stl_status stl_fuzzy_correct_batch(stl_query *query, const char *texts,
                                           const uint64_t *offsets, size_t count, size_t top,
                                           stl_table *result, stl_error **error);

/**
 * Corrects one fuzzy string. The batch is its alternatives, a symbol each. For each of them,
 * `positions` says where it stands, counting from 0 without a gap, and `memberships` how likely it
 * is.
 * @since 1.0
 */
STL_API stl_status stl_fuzzy_correct_uncertain(stl_query *query, const char *symbols,
                                               const uint64_t *offsets, size_t count,
                                               const uint64_t *positions, const double *memberships,
                                               size_t top, stl_table *result, stl_error **error);

/**
 * Corrects a fuzzy string in JSON, such as `[[["c",0.9],["e",0.4]],[["a",1]]]`. A word from OCR,
 * `{"confidence":0.8,"symbols":[...]}`, gets one row, with its case and punctuation restored. Its
 * optional strings "before" and "after" are the words around it.
 * @since 1.0
 */
STL_API stl_status stl_fuzzy_correct_json(stl_query *query, const char *json, size_t size,
                                          size_t top, stl_table *result, stl_error **error);

/** Corrects a batch of fuzzy strings in JSON: the rows of each in turn. @since 1.0 */
STL_API stl_status stl_fuzzy_correct_json_batch(stl_query *query, const char *jsons,
                                                const uint64_t *offsets, size_t count, size_t top,
                                                stl_table *result, stl_error **error);

/**
 * Gives the `top` words of highest score that begin with something like the text, in the columns of
 * stl_fuzzy_correct(). A word's membership is the highest that any of its prefixes has.
 * @since 1.1
 */
STL_API stl_status stl_fuzzy_complete(stl_query *query, const char *text, size_t size, size_t top,
                                      stl_table *result, stl_error **error);

/** Completes a batch of beginnings: the rows of each in turn. @since 1.1 */
STL_API stl_status stl_fuzzy_complete_batch(stl_query *query, const char *texts,
                                            const uint64_t *offsets, size_t count, size_t top,
                                            stl_table *result, stl_error **error);

/** @} */
/** @name Running text */
/** @{ */

/** Columns of stl_fuzzy_fix(), stl_fuzzy_stream_fix() and stl_fuzzy_segment(). */
enum stl_fuzzy_fix_columns {
  STL_FUZZY_FIX_TEXT = 0 /**< Text. */
};

/**
 * Gives one row: the text with the best reading of each sentence. No byte outside a corrected word
 * changes.
 * @since 1.0
 */
STL_API stl_status stl_fuzzy_fix(stl_query *query, const char *text, size_t size, stl_table *result,
                                 stl_error **error);

/** Fixes a batch of texts: a row each. @since 1.0 */
STL_API stl_status stl_fuzzy_fix_batch(stl_query *query, const char *texts, const uint64_t *offsets,
                                       size_t count, stl_table *result, stl_error **error);

/** Columns of stl_fuzzy_changes() and stl_fuzzy_stream_changes(). @since 1.1 */
enum stl_fuzzy_changes_columns {
  STL_FUZZY_CHANGES_INPUT = 0,     /**< Integer: the text's place in the batch, from 0. */
  STL_FUZZY_CHANGES_LINE = 1,      /**< Integer: from 1. */
  STL_FUZZY_CHANGES_OFFSET = 2,    /**< Integer: the bytes of the whole text before the change. */
  STL_FUZZY_CHANGES_OLD = 3,       /**< Text: what stands there. */
  STL_FUZZY_CHANGES_NEW = 4,       /**< Text: what replaces it. */
  STL_FUZZY_CHANGES_CONFIDENCE = 5 /**< Number: the model's probability that it is right. */
};

/** Gives a row for each change that stl_fuzzy_fix() would make, in order. @since 1.1 */
STL_API stl_status stl_fuzzy_changes(stl_query *query, const char *text, size_t size,
                                     stl_table *result, stl_error **error);

/** Lists the changes to a batch of texts: the rows of each in turn. @since 1.1 */
STL_API stl_status stl_fuzzy_changes_batch(stl_query *query, const char *texts,
                                           const uint64_t *offsets, size_t count, stl_table *result,
                                           stl_error **error);

/** Gives one row: the text with spaces put between its words, and no other change. @since 1.1 */
STL_API stl_status stl_fuzzy_segment(stl_query *query, const char *text, size_t size,
                                     stl_table *result, stl_error **error);

/** Segments a batch of texts: a row each. @since 1.1 */
STL_API stl_status stl_fuzzy_segment_batch(stl_query *query, const char *texts,
                                           const uint64_t *offsets, size_t count, stl_table *result,
                                           stl_error **error);

/**
 * Corrects a text of any length that arrives in pieces, in bounded memory. A piece may end
 * anywhere, even within a character, and the result is that of the whole text. It keeps its model
 * alive, and serves one thread at a time.
 * @since 1.1
 */
typedef struct stl_fuzzy_stream stl_fuzzy_stream;

/** Starts a stream. Takes the "fuzzy.query" options. @since 1.1 */
STL_API stl_status stl_fuzzy_stream_create(const stl_model *model, const stl_options *options,
                                           stl_fuzzy_stream **stream, stl_error **error);

/** Frees a stream, or with NULL nothing. @since 1.1 */
STL_API void stl_fuzzy_stream_destroy(stl_fuzzy_stream *stream);

/**
 * Takes the next piece, and gives one row: as much of the corrected text as is now decided, which
 * may be nothing. If `last` is not 0, that is all the rest. A new text starts after the last piece,
 * and after bad text or a cancelled call.
 * @since 1.1
 */
STL_API stl_status stl_fuzzy_stream_fix(stl_fuzzy_stream *stream, const char *text, size_t size,
                                        int32_t last, stl_table *result, stl_error **error);

/** As stl_fuzzy_stream_fix(), but gives a row for each change that is now decided. @since 1.1 */
STL_API stl_status stl_fuzzy_stream_changes(stl_fuzzy_stream *stream, const char *text, size_t size,
                                            int32_t last, stl_table *result, stl_error **error);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
