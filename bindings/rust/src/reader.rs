//! Files of queries.

use crate::ffi::{call, file_name, Handle};
use crate::options::Bound;
use crate::table::{row, Table};
use crate::{BString, Options, Result};
use std::fmt;
use std::path::Path;
use strlearn_sys as sys;

row! {
    /// A sequence of a file, or a piece of one.
    SequenceRecord {
        /// The name or id that the file gives, else the line number.
        id: BString,
        /// The sequence or the piece.
        text: BString,
        /// The line that it starts on, from 1.
        line: u64,
        /// Whether the next record is more of this sequence.
        continues: bool,
        /// The row's own label, if it has one.
        label: BString,
        /// The path, if "with-file" is on.
        file: BString,
    }
}

row! {
    /// A row of a table, or a sentence of CoNLL-U.
    PairRecord {
        /// The line that it starts on, from 1.
        line: u64,
        /// The first cell, or a sentence's forms joined by spaces.
        source: BString,
        /// Empty if there is none.
        target: BString,
        /// A sentence's own lines.
        conllu: BString,
        /// The file's format, as given or detected.
        format: BString,
        /// The path, if "with-file" is on.
        file: BString,
        /// Beside the lemmas of CoNLL-U, a token for each word.
        tags: BString,
    }
}

row! {
    /// A cell of an inflection table.
    FormRecord {
        /// Its line, from 1.
        line: u64,
        /// The lemma.
        lemma: BString,
        /// Empty where it is to be filled in.
        form: BString,
        /// The tags.
        tags: BString,
        /// The path, if "with-file" is on.
        file: BString,
    }
}

row! {
    /// A word to correct.
    InputRecord {
        /// Its line, from 1.
        line: u64,
        /// The word itself, the line number, or the OCR word's id.
        id: BString,
        /// The plain word; empty for JSON Lines.
        text: BString,
        /// Ready for [`Fuzzy::correct_json`](crate::Fuzzy::correct_json); empty for plain lines.
        json: BString,
        /// The path, if "with-file" is on.
        file: BString,
    }
}

/// Iterates over a file of any size. Each step gives the records of the next few megabytes, and an
/// error is the last.
pub struct Reader<'a, R> {
    handle: Handle<sys::stl_reader>,
    options: Bound<'a>,
    table: Table,
    rows: fn(&Table) -> Vec<R>,
    piece_size: usize,
    has_failed: bool,
}

macro_rules! opener {
    ($(#[$doc:meta])* $name:ident, $record:ident, $function:ident) => {
        impl<'a> Reader<'a, $record> {
            $(#[$doc])*
            pub fn $name(path: impl AsRef<Path>, options: &Options<'a>) -> Result<Self> {
                let (path, options, table) = (file_name(path)?, options.bind()?, Table::new()?);
                let mut handle = Handle::new(sys::stl_reader_destroy);
                options.run(|options| call!($function(path.as_ptr(), options, handle.out())))?;
                Ok(Self { handle, options, table, rows: $record::all, piece_size: 0, has_failed: false })
            }
        }
    };
}

opener! {
    /// Opens a file of sequences. Takes the "read.sequences" options.
    sequences, SequenceRecord, stl_reader_open_sequences
}
opener! {
    /// Opens a file of pairs, whose targets may be missing. Takes the "read.pairs" options.
    pairs, PairRecord, stl_reader_open_pairs
}
opener! {
    /// Opens a file of forms, which may be empty. Takes the "read.forms" options.
    forms, FormRecord, stl_reader_open_forms
}
opener! {
    /// Opens a file of words, JSON Lines or OCR pages. Takes the "read.inputs" options.
    inputs, InputRecord, stl_reader_open_inputs
}

impl Reader<'_, SequenceRecord> {
    /// Lets a longer sequence come in pieces of about this many bytes, for a [`Stream`](crate::Stream).
    #[must_use]
    pub fn in_pieces(self, piece_size: usize) -> Self {
        Self { piece_size, ..self }
    }
}

impl<R> Iterator for Reader<'_, R> {
    type Item = Result<Vec<R>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let (reader, table) = (self.handle.get_mut(), self.table.get_mut());
        if let Err(error) = self
            .options
            .run(|_| call!(stl_reader_next(reader, self.piece_size, table)))
        {
            self.has_failed = true;
            return Some(Err(error));
        }
        (self.table.len() > 0).then(|| Ok((self.rows)(&self.table)))
    }
}

impl<R> fmt::Debug for Reader<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Reader").finish_non_exhaustive()
    }
}
