//! Fuzzy correction of running text.

use crate::ffi::{call, Handle};
use crate::model::ask;
use crate::options::Bound;
use crate::table::{row, Table};
use crate::{BString, Fuzzy, Result};
use std::fmt;
use strlearn_sys as sys;

row! {
    /// A correction to running text.
    Change {
        /// The text's place in the batch, from 0.
        input: usize,
        /// From 1.
        line: u64,
        /// The bytes of the whole text before it.
        offset: u64,
        /// What stands there.
        old: BString,
        /// What replaces it.
        new: BString,
        /// The model's probability that it is right.
        confidence: f64,
    }
}

impl Fuzzy {
    /// The text with the best reading of each sentence.
    pub fn fix(&self, text: impl AsRef<[u8]>) -> Result<BString> {
        ask!(self, Table::only_text, stl_fuzzy_fix(text(text)))
    }

    /// Fixes each text.
    pub fn fix_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<BString>> {
        ask!(
            self,
            |table| table.all("text"),
            stl_fuzzy_fix_batch(batch(texts))
        )
    }

    /// What [`Fuzzy::fix`] would change, in order.
    pub fn changes(&self, text: impl AsRef<[u8]>) -> Result<Vec<Change>> {
        ask!(self, Change::all, stl_fuzzy_changes(text(text)))
    }

    /// The rows of [`Fuzzy::changes`] for each text in turn.
    pub fn changes_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<Change>> {
        ask!(self, Change::all, stl_fuzzy_changes_batch(batch(texts)))
    }

    /// The text with spaces put between its words.
    pub fn segment(&self, text: impl AsRef<[u8]>) -> Result<BString> {
        ask!(self, Table::only_text, stl_fuzzy_segment(text(text)))
    }

    /// Segments each text.
    pub fn segment_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<BString>> {
        ask!(
            self,
            |table| table.all("text"),
            stl_fuzzy_segment_batch(batch(texts))
        )
    }

    /// Starts a text that arrives in pieces.
    pub fn stream(&self) -> Result<FuzzyStream> {
        let options = self.query_options()?;
        let mut handle = Handle::new(sys::stl_fuzzy_stream_destroy);
        options.run(|options| call!(stl_fuzzy_stream_create(self.get(), options, handle.out())))?;
        Ok(FuzzyStream {
            handle,
            options,
            table: Table::new()?,
        })
    }
}

/// Corrects a text in bounded memory. A piece may be cut anywhere, and after the `last` one a new
/// text starts.
pub struct FuzzyStream {
    handle: Handle<sys::stl_fuzzy_stream>,
    options: Bound<'static>,
    table: Table,
}

impl FuzzyStream {
    /// Takes the next piece, and gives as much of the corrected text as is now decided.
    pub fn fix(&mut self, piece: impl AsRef<[u8]>, last: bool) -> Result<BString> {
        let (stream, table) = (self.handle.get_mut(), self.table.get_mut());
        self.options.run(|_| {
            call!(stl_fuzzy_stream_fix(
                stream,
                text(piece),
                last.into(),
                table
            ))
        })?;
        Ok(self.table.only_text())
    }

    /// Takes the next piece, and gives the changes that are now decided.
    pub fn changes(&mut self, piece: impl AsRef<[u8]>, last: bool) -> Result<Vec<Change>> {
        let (stream, table) = (self.handle.get_mut(), self.table.get_mut());
        self.options.run(|_| {
            call!(stl_fuzzy_stream_changes(
                stream,
                text(piece),
                last.into(),
                table
            ))
        })?;
        Ok(Change::all(&self.table))
    }
}

impl fmt::Debug for FuzzyStream {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("FuzzyStream")
            .finish_non_exhaustive()
    }
}
