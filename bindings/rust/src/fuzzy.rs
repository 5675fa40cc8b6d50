//! Fuzzy correction.

use crate::model::{ask, model_type};
use crate::table::row;
use crate::{BString, Corpus, Figure, Result};

model_type! {
    /// A dictionary that corrects, learned from the words and any pairs of a corpus.
    ///
    /// A `top` of 0 means every word that reaches the query option "min-membership".
    ///
    /// ```
    /// # use strlearn::{Corpus, Fuzzy, Options};
    /// let mut corpus = Corpus::new()?;
    /// corpus.add_word("receive", 20)?;
    /// corpus.add_word("relieve", 5)?;
    /// let words = Fuzzy::train(&corpus, &Options::new())?;
    /// assert_eq!(words.correct("recieve", 1)?[0].word, "receive");
    /// # Ok::<(), strlearn::Error>(())
    /// ```
    Fuzzy
}

row! {
    /// A word for an input.
    Correction {
        /// The input's place in the batch, from 0.
        input: usize,
        /// Empty in the one row of an input that has no candidate.
        word: BString,
        /// Above 0 and at most 1; or NaN.
        membership: f64,
        /// That times a power of the word's probability.
        score: f64,
    }
}

/// A symbol that may stand at one position of a fuzzy string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alternative<S> {
    /// From 0. Positions rise without a gap.
    pub position: u64,
    /// One symbol.
    pub symbol: S,
    /// How likely it is, from 0 to 1.
    pub membership: f64,
}

impl Fuzzy {
    /// The words of highest score for a noisy one.
    pub fn correct(&self, text: impl AsRef<[u8]>, top: usize) -> Result<Vec<Correction>> {
        ask!(self, Correction::all, stl_fuzzy_correct(text(text), top))
    }

    /// The rows of [`Fuzzy::correct`] for each word in turn.
    pub fn correct_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Correction>> {
        ask!(
            self,
            Correction::all,
            stl_fuzzy_correct_batch(batch(texts), top)
        )
    }

    /// The words of highest score that begin with something like the text.
    pub fn complete(&self, text: impl AsRef<[u8]>, top: usize) -> Result<Vec<Correction>> {
        ask!(self, Correction::all, stl_fuzzy_complete(text(text), top))
    }

    /// The rows of [`Fuzzy::complete`] for each beginning in turn.
    pub fn complete_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Correction>> {
        ask!(
            self,
            Correction::all,
            stl_fuzzy_complete_batch(batch(texts), top)
        )
    }

    /// Corrects a fuzzy string.
    pub fn correct_uncertain(
        &self,
        string: &[Alternative<impl AsRef<[u8]>>],
        top: usize,
    ) -> Result<Vec<Correction>> {
        let symbols = string.iter().map(|each| &each.symbol);
        let positions: Vec<_> = string.iter().map(|each| each.position).collect();
        let memberships: Vec<_> = string.iter().map(|each| each.membership).collect();
        ask!(
            self,
            Correction::all,
            stl_fuzzy_correct_uncertain(
                batch(symbols),
                positions.as_ptr(),
                memberships.as_ptr(),
                top
            )
        )
    }

    /// Corrects a fuzzy string or a word from OCR, in JSON.
    pub fn correct_json(&self, json: impl AsRef<[u8]>, top: usize) -> Result<Vec<Correction>> {
        ask!(
            self,
            Correction::all,
            stl_fuzzy_correct_json(text(json), top)
        )
    }

    /// The rows of [`Fuzzy::correct_json`] for each text in turn.
    pub fn correct_json_batch(
        &self,
        jsons: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Correction>> {
        ask!(
            self,
            Correction::all,
            stl_fuzzy_correct_json_batch(batch(jsons), top)
        )
    }

    /// Corrects the wrong word of each pair of a corpus, and compares with the right one.
    pub fn evaluate(&self, corpus: &Corpus) -> Result<Vec<Figure>> {
        ask!(self, Figure::all, stl_query_evaluate(corpus.0.get()))
    }
}
