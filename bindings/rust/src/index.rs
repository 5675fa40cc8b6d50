//! The suffix index.

use crate::model::{ask, model_type};
use crate::table::{only, row};
use crate::{BString, Result};
use std::iter;

/// Enough to hide the cost of a call, and few enough that the query, which has the list, is kept.
const PAGE_ROWS: usize = 4096;

model_type! {
    /// Knows how often any word occurs in the sequences of a corpus, and what follows it.
    ///
    /// ```
    /// # use strlearn::{Corpus, Index, Options};
    /// let mut corpus = Corpus::new()?;
    /// corpus.add_sequence("abracadabra", None)?;
    /// let index = Index::train(&corpus, &Options::new())?;
    /// assert_eq!(index.count("abra")?.occurrences, 2);
    /// # Ok::<(), strlearn::Error>(())
    /// ```
    Index
}

row! {
    /// How often a word occurs.
    Count {
        /// They may overlap.
        occurrences: u64,
        /// Those over the places where a word of its length fits.
        probability: f64,
        /// Those over the most that could fit, given how the word overlaps itself.
        overlap_probability: f64,
    }
}

row! {
    /// A symbol that follows a word.
    Follower {
        /// The symbol.
        symbol: BString,
        /// Of the word followed by the symbol.
        occurrences: u64,
        /// Their share among all followers.
        probability: f64,
    }
}

row! {
    /// A word at a node of the suffix tree.
    Repeat {
        /// Tokens are joined by spaces.
        word: BString,
        /// As in [`Count`].
        occurrences: u64,
        /// As in [`Count`].
        probability: f64,
        /// As in [`Count`].
        overlap_probability: f64,
    }
}

impl Index {
    /// Counts a word.
    pub fn count(&self, word: impl AsRef<[u8]>) -> Result<Count> {
        ask!(self, Count::all, stl_index_count(text(word))).map(only)
    }

    /// Counts each word.
    pub fn count_batch(
        &self,
        words: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<Count>> {
        ask!(self, Count::all, stl_index_count_batch(batch(words)))
    }

    /// The symbols that follow a word, most frequent first.
    pub fn next(&self, word: impl AsRef<[u8]>) -> Result<Vec<Follower>> {
        ask!(self, Follower::all, stl_index_next(text(word)))
    }

    /// A page of the words that are not always followed by the same symbol, in symbol order.
    ///
    /// It has at most `count`, from number `first` on, and fewer if they are long; none means the
    /// end. The query options "min-count", "min-length" and "max-length" choose among them.
    pub fn repeats(&self, first: u64, count: usize) -> Result<Vec<Repeat>> {
        ask!(self, Repeat::all, stl_index_repeats(first, count))
    }

    /// The rows of every page of [`Index::repeats`]. An error is the last item.
    pub fn iter_repeats(&self) -> impl Iterator<Item = Result<Repeat>> + '_ {
        let (mut first, mut page) = (Some(0), Vec::new().into_iter());
        iter::from_fn(move || {
            if page.len() == 0 {
                let start = first.take()?;
                page = match self.repeats(start, PAGE_ROWS) {
                    Ok(rows) => rows.into_iter(),
                    Err(error) => return Some(Err(error)),
                };
                first = (page.len() > 0).then(|| start + page.len() as u64);
            }
            page.next().map(Ok)
        })
    }
}
