//! The suffix index.

use crate::model::{ask, model_type};
use crate::table::{only, row};
use crate::{BString, Result};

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
}
