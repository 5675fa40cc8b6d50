//! `strlearn/rules.h`

use crate::*;

pub const STL_RULES_BEST_SCORE: usize = 0;
pub const STL_RULES_BEST_POSITIVE: usize = 1;
pub const STL_RULES_BEST_NEGATIVE: usize = 2;
pub const STL_RULES_BEST_RULE: usize = 3;

pub const STL_RULES_APPLY_OUTPUT: usize = 0;

pub const STL_RULES_RANK_INPUT: usize = 0;
pub const STL_RULES_RANK_OUTPUT: usize = 1;
pub const STL_RULES_RANK_RANK: usize = 2;
pub const STL_RULES_RANK_SCORE: usize = 3;
pub const STL_RULES_RANK_ORIGIN: usize = 4;

pub const STL_RULES_EXPLAIN_NUMBER: usize = 0;
pub const STL_RULES_EXPLAIN_POSITION: usize = 1;
pub const STL_RULES_EXPLAIN_BEFORE: usize = 2;
pub const STL_RULES_EXPLAIN_AFTER: usize = 3;
pub const STL_RULES_EXPLAIN_RULE: usize = 4;

extern "C" {
    pub fn stl_corpus_add_class(
        corpus: *mut stl_corpus,
        name: *const c_char,
        members: *const c_char,
        members_size: usize,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_read_classes(
        corpus: *mut stl_corpus,
        path: *const c_char,
        options: *const stl_options,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_best(
        corpus: *const stl_corpus,
        options: *const stl_options,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_compile(
        text: *const c_char,
        size: usize,
        options: *const stl_options,
        model: *mut *mut stl_model,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_apply(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_apply_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_rank(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_rank_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_annotate(
        query: *mut stl_query,
        conllu: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_annotate_batch(
        query: *mut stl_query,
        conllus: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_rules_explain(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
}
