/**
 * @file
 * The whole of strlearn's C API. The conventions that every function follows are in core.h.
 *
 * @mainpage
 * Include `<strlearn/strlearn.h>`, and link with `pkg-config --cflags --libs strlearn`.
 *
 * Fill an #stl_corpus, learn an #stl_model from it with stl_model_create(), and ask that through an
 * #stl_query. The answers come in an #stl_table.
 *
 * | Header | Subject |
 * | --- | --- |
 * | core.h | The conventions, and what every kind of model shares |
 * | pst.h | Probabilistic suffix trees |
 * | rules.h | Rewrite rules |
 * | paradigm.h | Inflection paradigms |
 * | fuzzy.h | Fuzzy correction |
 * | index.h | The suffix index |
 */
#ifndef STRLEARN_STRLEARN_H
#define STRLEARN_STRLEARN_H

#include <strlearn/core.h>
#include <strlearn/fuzzy.h>
#include <strlearn/index.h>
#include <strlearn/paradigm.h>
#include <strlearn/pst.h>
#include <strlearn/rules.h>

#endif
