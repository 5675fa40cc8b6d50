/**
 * @file
 * Inflection paradigms: learn them from tables, and inflect and analyse words.
 *
 * Add forms to a corpus, and learn a model with stl_model_create() and #STL_KIND_PARADIGM. Tags are
 * sets, separated by semicolons, colons, commas or spaces, and may nest, as in "NOM(1,PL)". The
 * forms of one lemma and one part of speech are a table. Any words or running text in the corpus
 * (see fuzzy.h) are evidence of which forms exist. Ownership, errors and threads are as in
 * core.h.
 */
#ifndef STRLEARN_PARADIGM_H
#define STRLEARN_PARADIGM_H

#include <strlearn/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Input */
/** @{ */

/** Copies in one inflected form. @since 1.0 */
STL_API stl_status stl_corpus_add_form(stl_corpus *corpus, const char *lemma, size_t lemma_size,
                                       const char *form, size_t form_size, const char *tags,
                                       stl_error **error);

/**
 * Adds the forms of a file, or on failure none. A malformed row is skipped with a warning. Takes
 * the "read.forms" options.
 * @since 1.0
 */
STL_API stl_status stl_corpus_read_forms(stl_corpus *corpus, const char *path,
                                         const stl_options *options, stl_error **error);

/** Columns of stl_reader_next() for forms. */
enum stl_form_columns {
  STL_FORM_LINE = 0,  /**< Integer: from 1. */
  STL_FORM_LEMMA = 1, /**< Text. */
  STL_FORM_FORM = 2,  /**< Text; empty where it is to be filled in. */
  STL_FORM_TAGS = 3,  /**< Text. */
  STL_FORM_FILE = 4   /**< Text: the path, if "with-file" is on. @since 1.1 */
};

/** Opens a file of forms, which may be empty. Takes the "read.forms" options. @since 1.0 */
STL_API stl_status stl_reader_open_forms(const char *path, const stl_options *options,
                                         stl_reader **reader, stl_error **error);

/** @} */
/** @name Inflecting and analysing */
/** @{ */

/** Columns of stl_paradigm_inflect(). */
enum stl_paradigm_inflect_columns {
  STL_PARADIGM_INFLECT_INPUT = 0, /**< Integer: the lemma's place in the batch, from 0. */
  STL_PARADIGM_INFLECT_FORM = 1,  /**< Text; empty in the one row of a lemma that has no table. */
  STL_PARADIGM_INFLECT_TAGS = 2,  /**< Text. */
  STL_PARADIGM_INFLECT_RANK = 3,  /**< Integer: the table's, from 1; or 0. */
  STL_PARADIGM_INFLECT_SCORE = 4, /**< Number: the probability of the table, or of the form if its
                                     cell was guessed alone; 1 if it is known. */
  STL_PARADIGM_INFLECT_ORIGIN = 5 /**< Text: "known", "paradigm" or "transducer". @since 1.1 */
};

/**
 * Gives the `top` likeliest tables of a lemma, or with 0 all, a row a form. A known lemma gets all
 * its own tables. Unless `tags` is `NULL`, only cells that have those tags count. A cell that those
 * tables lack is guessed alone, if it is asked for by its tags or the training forms were
 * scattered.
 * @since 1.0
 */
STL_API stl_status stl_paradigm_inflect(stl_query *query, const char *lemma, size_t size,
                                        const char *tags, size_t top, stl_table *result,
                                        stl_error **error);

/** Inflects a batch of lemmas: the rows of each in turn. @since 1.0 */
STL_API stl_status stl_paradigm_inflect_batch(stl_query *query, const char *lemmas,
                                              const uint64_t *offsets, size_t count,
                                              const char *tags, size_t top, stl_table *result,
                                              stl_error **error);

/** Columns of stl_paradigm_complete(). */
enum stl_paradigm_complete_columns {
  STL_PARADIGM_COMPLETE_FORM = 0,  /**< Text: as given, or guessed; empty if there is no guess. */
  STL_PARADIGM_COMPLETE_SCORE = 1, /**< Number: a probability; 1 if given or known; or NaN. */
  STL_PARADIGM_COMPLETE_ORIGIN = 2 /**< Text: "known", "paradigm" or "transducer". @since 1.1 */
};

/**
 * Fills the empty forms of any number of partial tables. The batch has three strings for each
 * cell, its lemma, form and tags, so `count` is a multiple of 3. Gives a row for each cell.
 * @since 1.0
 */
STL_API stl_status stl_paradigm_complete(stl_query *query, const char *cells,
                                         const uint64_t *offsets, size_t count, stl_table *result,
                                         stl_error **error);

/** Columns of stl_paradigm_analyze(). */
enum stl_paradigm_analyze_columns {
  STL_PARADIGM_ANALYZE_INPUT = 0, /**< Integer: the form's place in the batch, from 0. */
  STL_PARADIGM_ANALYZE_LEMMA = 1, /**< Text; empty in the one row of a form that has no analysis. */
  STL_PARADIGM_ANALYZE_TAGS = 2,  /**< Text. */
  STL_PARADIGM_ANALYZE_SCORE = 3  /**< Number: 1 for a known word, else a probability; or NaN. */
};

/** Gives the `top` likeliest analyses of a form, or with 0 all, known words first. @since 1.0 */
STL_API stl_status stl_paradigm_analyze(stl_query *query, const char *form, size_t size, size_t top,
                                        stl_table *result, stl_error **error);

/** Analyses a batch of forms: the rows of each in turn. @since 1.0 */
STL_API stl_status stl_paradigm_analyze_batch(stl_query *query, const char *forms,
                                              const uint64_t *offsets, size_t count, size_t top,
                                              stl_table *result, stl_error **error);

/**
 * Analyses forms whose tags are partly known. The batch has two strings for each, the form and the
 * tags that its analyses must have, which may be empty; so `count` is even. The column of the input
 * counts forms.
 * @since 1.1
 */
STL_API stl_status stl_paradigm_analyze_tagged(stl_query *query, const char *pairs,
                                               const uint64_t *offsets, size_t count, size_t top,
                                               stl_table *result, stl_error **error);

/** @} */
/** @name The generating function and its inverse */
/** @{ */

/** Columns of stl_paradigm_generate(). */
enum stl_paradigm_generate_columns {
  STL_PARADIGM_GENERATE_FORM = 0, /**< Text. */
  STL_PARADIGM_GENERATE_TAGS = 1  /**< Text; empty for a lemma that is a cell of its own. */
};

/**
 * Spells out a paradigm, numbered from 1 as in the exports, with a batch of values for its
 * variables: a row for each cell.
 * @since 1.0
 */
STL_API stl_status stl_paradigm_generate(stl_query *query, const char *values,
                                         const uint64_t *offsets, size_t count, uint64_t paradigm,
                                         stl_table *result, stl_error **error);

/** Columns of stl_paradigm_match(). */
enum stl_paradigm_match_columns {
  STL_PARADIGM_MATCH_NUMBER = 0,   /**< Integer: the same for the rows of one match, from 1. */
  STL_PARADIGM_MATCH_PARADIGM = 1, /**< Integer: from 1. */
  STL_PARADIGM_MATCH_TAGS = 2,     /**< Text: the cell's. */
  STL_PARADIGM_MATCH_VARIABLE = 3, /**< Integer: from 1; 0 if the paradigm has none. */
  STL_PARADIGM_MATCH_VALUE = 4     /**< Text. */
};

/**
 * Finds the first `limit` ways, or with 0 all, in which a form fits a cell of a paradigm: a row for
 * each variable of each.
 * @since 1.0
 */
STL_API stl_status stl_paradigm_match(stl_query *query, const char *form, size_t size, size_t limit,
                                      stl_table *result, stl_error **error);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
