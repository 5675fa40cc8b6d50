/**
 * @file
 * Ordered rewrite rules: learn them from pairs of strings, or compile them from text, and apply
 * them.
 *
 * Add pairs to a corpus, and learn a model with stl_model_create() and #STL_KIND_RULES. Ownership,
 * errors and threads are as in core.h.
 */
#ifndef STRLEARN_RULES_H
#define STRLEARN_RULES_H

#include <strlearn/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Making rules */
/** @{ */

/**
 * Copies in a class of output symbols, which rules may test. `members` are separated by white
 * space. Classes may not overlap.
 * @since 1.0
 */
STL_API stl_status stl_corpus_add_class(stl_corpus *corpus, const char *name, const char *members,
                                        size_t members_size, stl_error **error);

/**
 * Adds the classes of a file, or on failure none: a name, a tab and the members on each line.
 * Takes the "read.classes" options.
 * @since 1.0
 */
STL_API stl_status stl_corpus_read_classes(stl_corpus *corpus, const char *path,
                                           const stl_options *options, stl_error **error);

/** Columns of stl_rules_best(). */
enum stl_rules_best_columns {
  STL_RULES_BEST_SCORE = 0,    /**< Integer: the positive evidence less the negative. */
  STL_RULES_BEST_POSITIVE = 1, /**< Integer: places where the target has what the rule writes. */
  STL_RULES_BEST_NEGATIVE = 2, /**< Integer: places where it has what the rule replaces. */
  STL_RULES_BEST_RULE = 3      /**< Text: as the text export writes it. */
};

/**
 * Finds the single rules that score best on a corpus: a row for each that ties, shortest first.
 * Takes the "rules.best" options.
 * @since 1.0
 */
STL_API stl_status stl_rules_best(const stl_corpus *corpus, const stl_options *options,
                                  stl_table *result, stl_error **error);

/**
 * Makes a model from rules in the syntax of the text export. An error names its line and column.
 * Takes the "rules.compile" options.
 * @since 1.0
 */
STL_API stl_status stl_rules_compile(const char *text, size_t size, const stl_options *options,
                                     stl_model **model, stl_error **error);

/** @} */
/** @name Applying rules */
/** @{ */

/** Columns of stl_rules_apply() and stl_rules_annotate(). */
enum stl_rules_apply_columns {
  STL_RULES_APPLY_OUTPUT = 0 /**< Text; tokens are joined by spaces. */
};

/**
 * Rewrites a string: one row. A model of lemmas from CoNLL-U takes the words of a sentence, and
 * after a tab their tags if they have any, as #STL_PAIR_TAGS has them.
 * @since 1.0
 */
STL_API stl_status stl_rules_apply(stl_query *query, const char *text, size_t size,
                                   stl_table *result, stl_error **error);

/** Rewrites a batch of strings: a row each. @since 1.0 */
STL_API stl_status stl_rules_apply_batch(stl_query *query, const char *texts,
                                         const uint64_t *offsets, size_t count, stl_table *result,
                                         stl_error **error);

/** Columns of stl_rules_rank(). @since 1.1 */
enum stl_rules_rank_columns {
  STL_RULES_RANK_INPUT = 0,  /**< Integer: the string's place in the batch, from 0. */
  STL_RULES_RANK_OUTPUT = 1, /**< Text. */
  STL_RULES_RANK_RANK = 2,   /**< Integer: from 1. */
  STL_RULES_RANK_SCORE = 3,  /**< Number: a probability; 1 for a word that the model lists. */
  STL_RULES_RANK_ORIGIN = 4  /**< Text: "rules" if they give this output too, else "ranker". */
};

/**
 * Gives the `top` likeliest outputs of a string, or with 0 all that the search finds. The model
 * must have been learned with "ranker" on; any other fails with #STL_ERROR_KIND.
 * @since 1.1
 */
STL_API stl_status stl_rules_rank(stl_query *query, const char *text, size_t size, size_t top,
                                  stl_table *result, stl_error **error);

/** Ranks the outputs of a batch of strings: the rows of each in turn. @since 1.1 */
STL_API stl_status stl_rules_rank_batch(stl_query *query, const char *texts,
                                        const uint64_t *offsets, size_t count, size_t top,
                                        stl_table *result, stl_error **error);

/**
 * Tags any number of whole sentences of CoNLL-U: one row, the same text with one column of each
 * word replaced. The query option "column" says which.
 * @since 1.0
 */
STL_API stl_status stl_rules_annotate(stl_query *query, const char *conllu, size_t size,
                                      stl_table *result, stl_error **error);

/** Tags a batch of CoNLL-U texts: a row each. @since 1.0 */
STL_API stl_status stl_rules_annotate_batch(stl_query *query, const char *conllus,
                                            const uint64_t *offsets, size_t count,
                                            stl_table *result, stl_error **error);

/** Columns of stl_rules_explain(). */
enum stl_rules_explain_columns {
  STL_RULES_EXPLAIN_NUMBER = 0,   /**< Integer: the rule's place in the list, from 1; or 0. */
  STL_RULES_EXPLAIN_POSITION = 1, /**< Integer: the first input symbol that it rewrote, from 1. */
  STL_RULES_EXPLAIN_BEFORE = 2,   /**< Text: what stood there. */
  STL_RULES_EXPLAIN_AFTER = 3,    /**< Text: what it wrote. */
  STL_RULES_EXPLAIN_RULE = 4      /**< Text: as the text export writes it. */
};

/**
 * Rewrites a string: a row for each time that a rule fired, in order. A row with the number 0 is
 * for the whole string: a listed word answered in place of the rules, or the ranker overruled them
 * and its rule is "ranker". In a model of lemmas from CoNLL-U, a position is that of a word.
 * @since 1.0
 */
STL_API stl_status stl_rules_explain(stl_query *query, const char *text, size_t size,
                                     stl_table *result, stl_error **error);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
