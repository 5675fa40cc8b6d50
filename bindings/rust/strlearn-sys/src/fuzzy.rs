//! `strlearn/fuzzy.h`

use crate::*;

pub const STL_INPUT_LINE: usize = 0;
pub const STL_INPUT_ID: usize = 1;
pub const STL_INPUT_TEXT: usize = 2;
pub const STL_INPUT_JSON: usize = 3;
pub const STL_INPUT_FILE: usize = 4;

pub const STL_FUZZY_CORRECT_INPUT: usize = 0;
pub const STL_FUZZY_CORRECT_WORD: usize = 1;
pub const STL_FUZZY_CORRECT_MEMBERSHIP: usize = 2;
pub const STL_FUZZY_CORRECT_SCORE: usize = 3;

pub const STL_FUZZY_FIX_TEXT: usize = 0;

pub const STL_FUZZY_CHANGES_INPUT: usize = 0;
pub const STL_FUZZY_CHANGES_LINE: usize = 1;
pub const STL_FUZZY_CHANGES_OFFSET: usize = 2;
pub const STL_FUZZY_CHANGES_OLD: usize = 3;
pub const STL_FUZZY_CHANGES_NEW: usize = 4;
pub const STL_FUZZY_CHANGES_CONFIDENCE: usize = 5;

extern "C" {
    pub fn stl_corpus_add_word(
        corpus: *mut stl_corpus,
        word: *const c_char,
        size: usize,
        count: u64,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_read_words(
        corpus: *mut stl_corpus,
        path: *const c_char,
        options: *const stl_options,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_add_confusion(
        corpus: *mut stl_corpus,
        observed: *const c_char,
        observed_size: usize,
        intended: *const c_char,
        intended_size: usize,
        membership: f64,
        prefix: *const c_char,
        prefix_size: usize,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_read_confusions(
        corpus: *mut stl_corpus,
        path: *const c_char,
        options: *const stl_options,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_add_text(
        corpus: *mut stl_corpus,
        text: *const c_char,
        size: usize,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_corpus_read_text(
        corpus: *mut stl_corpus,
        path: *const c_char,
        options: *const stl_options,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_reader_open_inputs(
        path: *const c_char,
        options: *const stl_options,
        reader: *mut *mut stl_reader,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_correct(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_correct_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_complete(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_complete_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_correct_uncertain(
        query: *mut stl_query,
        symbols: *const c_char,
        offsets: *const u64,
        count: usize,
        positions: *const u64,
        memberships: *const f64,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_correct_json(
        query: *mut stl_query,
        json: *const c_char,
        size: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_correct_json_batch(
        query: *mut stl_query,
        jsons: *const c_char,
        offsets: *const u64,
        count: usize,
        top: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_fix(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_fix_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_changes(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_changes_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_segment(
        query: *mut stl_query,
        text: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_segment_batch(
        query: *mut stl_query,
        texts: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_stream_create(
        model: *const stl_model,
        options: *const stl_options,
        stream: *mut *mut stl_fuzzy_stream,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_stream_destroy(stream: *mut stl_fuzzy_stream);
    pub fn stl_fuzzy_stream_fix(
        stream: *mut stl_fuzzy_stream,
        text: *const c_char,
        size: usize,
        last: i32,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_fuzzy_stream_changes(
        stream: *mut stl_fuzzy_stream,
        text: *const c_char,
        size: usize,
        last: i32,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
}
