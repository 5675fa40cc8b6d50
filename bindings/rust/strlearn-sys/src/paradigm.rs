//! `strlearn/paradigm.h`

use crate::*;

pub const STL_FORM_LINE: usize = 0;
pub const STL_FORM_LEMMA: usize = 1;
pub const STL_FORM_FORM: usize = 2;
pub const STL_FORM_TAGS: usize = 3;
pub const STL_FORM_FILE: usize = 4;

pub const STL_PARADIGM_INFLECT_INPUT: usize = 0;
pub const STL_PARADIGM_INFLECT_FORM: usize = 1;
pub const STL_PARADIGM_INFLECT_TAGS: usize = 2;
pub const STL_PARADIGM_INFLECT_RANK: usize = 3;
pub const STL_PARADIGM_INFLECT_SCORE: usize = 4;
pub const STL_PARADIGM_INFLECT_ORIGIN: usize = 5;

pub const STL_PARADIGM_COMPLETE_FORM: usize = 0;
pub const STL_PARADIGM_COMPLETE_SCORE: usize = 1;
pub const STL_PARADIGM_COMPLETE_ORIGIN: usize = 2;

pub const STL_PARADIGM_ANALYZE_INPUT: usize = 0;
pub const STL_PARADIGM_ANALYZE_LEMMA: usize = 1;
pub const STL_PARADIGM_ANALYZE_TAGS: usize = 2;
pub const STL_PARADIGM_ANALYZE_SCORE: usize = 3;

pub const STL_PARADIGM_GENERATE_FORM: usize = 0;
pub const STL_PARADIGM_GENERATE_TAGS: usize = 1;

pub const STL_PARADIGM_MATCH_NUMBER: usize = 0;
pub const STL_PARADIGM_MATCH_PARADIGM: usize = 1;
pub const STL_PARADIGM_MATCH_TAGS: usize = 2;
pub const STL_PARADIGM_MATCH_VARIABLE: usize = 3;
pub const STL_PARADIGM_MATCH_VALUE: usize = 4;

extern "C" {
    pub fn stl_corpus_add_form(
        corpus: *mut stl_corpus,
        lemma: *const c_char,
        lemma_size: usize,
        form: *const c_char,
        form_size: usize,
        tags: *const c_char,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_read_forms(
        corpus: *mut stl_corpus,
        path: *const c_char,
        options: *const stl_options,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_reader_open_forms(
        path: *const c_char,
        options: *const stl_options,
        reader: *mut *mut stl_reader,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_inflect(
        query: *mut stl_query,
        lemma: *const c_char,
        size: usize,
        tags: *const c_char,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_inflect_batch(
        query: *mut stl_query,
        lemmas: *const c_char,
        offsets: *const u64,
        count: usize,
        tags: *const c_char,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_complete(
        query: *mut stl_query,
        cells: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_analyze(
        query: *mut stl_query,
        form: *const c_char,
        size: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_analyze_batch(
        query: *mut stl_query,
        forms: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_analyze_tagged(
        query: *mut stl_query,
        pairs: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_generate(
        query: *mut stl_query,
        values: *const c_char,
        offsets: *const u64,
        count: usize,
        paradigm: u64,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_paradigm_match(
        query: *mut stl_query,
        form: *const c_char,
        size: usize,
        limit: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
}
