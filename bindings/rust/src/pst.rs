//! Probabilistic suffix trees.

use crate::ffi::{call, Handle};
use crate::model::{ask, model_type};
use crate::options::Bound;
use crate::table::{integer_cell, only, row, Table};
use crate::{BString, Corpus, Figure, Result};
use std::fmt;
use strlearn_sys as sys;

model_type! {
    /// One probabilistic suffix tree, or one for each label of a corpus of sequences.
    ///
    /// Methods that need a single tree fail on several, unless the query option "label" picks one.
    /// A `top` of 0 means all.
    ///
    /// ```
    /// # use strlearn::{Corpus, Options, Pst};
    /// let mut corpus = Corpus::new()?;
    /// corpus.add_sequence("abracadabra", None)?;
    /// let tree = Pst::train(&corpus, &Options::new())?;
    /// assert_eq!(tree.predict("cadab", 1)?[0].symbol, "r");
    /// assert!(tree.score("abra")?.bits < tree.score("rbaa")?.bits);
    /// # Ok::<(), strlearn::Error>(())
    /// ```
    Pst
}

/// What a symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i64)]
pub enum SymbolKind {
    /// A symbol of the alphabet.
    Letter = sys::STL_SYMBOL_LETTER,
    /// The end of the sequence.
    End = sys::STL_SYMBOL_END,
    /// Anything outside the alphabet.
    Unknown = sys::STL_SYMBOL_UNKNOWN,
    /// An ambiguity code, which is not scored.
    Skipped = sys::STL_SYMBOL_SKIPPED,
}

integer_cell!(SymbolKind, |value| match value {
    sys::STL_SYMBOL_LETTER => Self::Letter,
    sys::STL_SYMBOL_END => Self::End,
    sys::STL_SYMBOL_SKIPPED => Self::Skipped,
    _ => Self::Unknown,
});

row! {
    /// A sequence's log loss.
    Score {
        /// Those scored, the end marker among them.
        symbols: u64,
        /// -log2 of the probability.
        bits: f64,
        /// NaN if no symbol was scored.
        bits_per_symbol: f64,
        /// The loss of the least expected symbol, or NaN.
        worst_bits: f64,
        /// Its place, from 1; or 0.
        worst_position: u64,
        /// Whose tree this is, the best if there are several.
        label: BString,
        /// The sequence's symbols that are outside the alphabet.
        unknown_symbols: u64,
    }
}

row! {
    /// The loss of one symbol.
    Position {
        /// As it stands in the sequence, after normalisation.
        symbol: BString,
        /// 0 if it is skipped.
        bits: f64,
        /// Tells a marker from a letter that is spelled like it.
        kind: SymbolKind,
    }
}

row! {
    /// A label for a sequence.
    Classification {
        /// The sequence's place in the batch, from 0.
        input: usize,
        /// Empty if no symbol was scored, or below the query option "min-log-odds".
        label: BString,
        /// Under that label's tree, or NaN.
        bits_per_symbol: f64,
        /// The next label's bits a symbol less these, or NaN.
        margin: f64,
        /// The bits in all saved over plain symbol frequencies, or NaN.
        log_odds: f64,
        /// The sequence's symbols that are outside the alphabet.
        unknown_symbols: u64,
        /// Whether these are the bits of the reverse complement, which "strand" may allow.
        reversed: bool,
    }
}

row! {
    /// A next symbol.
    Prediction {
        /// The context's place in the batch, from 0.
        input: usize,
        /// The symbol.
        symbol: BString,
        /// Its probability.
        probability: f64,
        /// Tells a marker from a letter that is spelled like it.
        kind: SymbolKind,
    }
}

row! {
    /// A drawn sequence.
    Sample {
        /// Tokens are joined by spaces.
        sequence: BString,
        /// False if it was cut off.
        ended: bool,
    }
}

impl Pst {
    /// A sequence's log loss.
    pub fn score(&self, text: impl AsRef<[u8]>) -> Result<Score> {
        ask!(self, Score::all, stl_pst_score(text(text))).map(only)
    }

    /// Scores each sequence.
    pub fn score_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<Score>> {
        ask!(self, Score::all, stl_pst_score_batch(batch(texts)))
    }

    /// The loss of each symbol and of the end, under a single tree.
    pub fn score_positions(&self, text: impl AsRef<[u8]>) -> Result<Vec<Position>> {
        ask!(self, Position::all, stl_pst_score_positions(text(text)))
    }

    /// The labels under which a sequence is likeliest.
    pub fn classify(&self, text: impl AsRef<[u8]>, top: usize) -> Result<Vec<Classification>> {
        ask!(self, Classification::all, stl_pst_classify(text(text), top))
    }

    /// The rows of [`Pst::classify`] for each sequence in turn.
    pub fn classify_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Classification>> {
        ask!(
            self,
            Classification::all,
            stl_pst_classify_batch(batch(texts), top)
        )
    }

    /// The likeliest symbols after the start of a sequence, under a single tree.
    pub fn predict(&self, context: impl AsRef<[u8]>, top: usize) -> Result<Vec<Prediction>> {
        ask!(self, Prediction::all, stl_pst_predict(text(context), top))
    }

    /// The rows of [`Pst::predict`] for each context in turn.
    pub fn predict_batch(
        &self,
        contexts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Prediction>> {
        ask!(
            self,
            Prediction::all,
            stl_pst_predict_batch(batch(contexts), top)
        )
    }

    /// Draws `count` of the seed's endless series of sequences, from number `first` on.
    /// Each starts with the query option "prefix", which does not count towards `max_length`.
    pub fn sample(
        &self,
        seed: u64,
        first: u64,
        count: usize,
        max_length: u64,
    ) -> Result<Vec<Sample>> {
        ask!(
            self,
            Sample::all,
            stl_pst_sample(seed, first, count, max_length)
        )
    }

    /// The log loss of a corpus, and if it has labels, how well they are told apart.
    pub fn evaluate(&self, corpus: &Corpus) -> Result<Vec<Figure>> {
        ask!(self, Figure::all, stl_query_evaluate(corpus.0.get()))
    }

    /// Starts a sequence that arrives in pieces.
    pub fn stream(&self) -> Result<Stream> {
        let (options, mut handle) = (
            self.query_options()?,
            Handle::new(sys::stl_pst_stream_destroy),
        );
        options.run(|options| call!(stl_pst_stream_create(self.get(), options, handle.out())))?;
        Ok(Stream {
            handle,
            options,
            table: Table::new()?,
        })
    }
}

/// One sequence in constant memory. With `complete`, a question takes it to end here.
pub struct Stream {
    handle: Handle<sys::stl_pst_stream>,
    options: Bound<'static>,
    table: Table,
}

impl Stream {
    /// Adds a piece, which may be cut anywhere.
    pub fn feed(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.options
            .run(|_| call!(stl_pst_stream_feed(self.handle.get_mut(), text(text))))
    }

    /// Starts over with a new sequence.
    pub fn reset(&mut self) {
        // SAFETY: the handle is live.
        unsafe { sys::stl_pst_stream_reset(self.handle.get_mut()) }
    }

    /// As [`Pst::score`], of the text so far.
    pub fn score(&mut self, complete: bool) -> Result<Score> {
        let (stream, table) = (self.handle.get_mut(), self.table.get_mut());
        self.options
            .run(|_| call!(stl_pst_stream_score(stream, complete.into(), table)))?;
        Ok(only(Score::all(&self.table)))
    }

    /// As [`Pst::classify`], of the text so far.
    pub fn classify(&mut self, complete: bool, top: usize) -> Result<Vec<Classification>> {
        let (stream, table) = (self.handle.get_mut(), self.table.get_mut());
        self.options
            .run(|_| call!(stl_pst_stream_classify(stream, complete.into(), top, table)))?;
        Ok(Classification::all(&self.table))
    }

    /// As [`Pst::predict`], after the text so far.
    pub fn predict(&mut self, top: usize) -> Result<Vec<Prediction>> {
        let (stream, table) = (self.handle.get_mut(), self.table.get_mut());
        self.options
            .run(|_| call!(stl_pst_stream_predict(stream, top, table)))?;
        Ok(Prediction::all(&self.table))
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").finish_non_exhaustive()
    }
}
