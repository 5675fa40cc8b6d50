//! `strlearn/index.h`

use crate::*;

pub const STL_INDEX_COUNT_OCCURRENCES: usize = 0;
pub const STL_INDEX_COUNT_PROBABILITY: usize = 1;
pub const STL_INDEX_COUNT_OVERLAP_PROBABILITY: usize = 2;

pub const STL_INDEX_NEXT_SYMBOL: usize = 0;
pub const STL_INDEX_NEXT_OCCURRENCES: usize = 1;
pub const STL_INDEX_NEXT_PROBABILITY: usize = 2;

pub const STL_INDEX_REPEATS_WORD: usize = 0;
pub const STL_INDEX_REPEATS_OCCURRENCES: usize = 1;
pub const STL_INDEX_REPEATS_PROBABILITY: usize = 2;
pub const STL_INDEX_REPEATS_OVERLAP_PROBABILITY: usize = 3;

extern "C" {
    pub fn stl_index_count(
        query: *mut stl_query,
        word: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_index_count_batch(
        query: *mut stl_query,
        words: *const c_char,
        offsets: *const u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_index_next(
        query: *mut stl_query,
        word: *const c_char,
        size: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
    pub fn stl_index_repeats(
        query: *mut stl_query,
        first: u64,
        count: usize,
        result: *mut stl_table,
        error: *mut *mut stl_error,
    ) -> stl_status;
}
