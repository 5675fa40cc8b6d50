/**
 * @file
 * The whole of strlearn's C API. The conventions that every function follows are in core.h.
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
