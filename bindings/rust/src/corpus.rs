//! Records to learn from.

use crate::ffi::{call, file_name, or_null, terminated, Batch, Handle};
use crate::{Options, Result};
use std::fmt;
use std::path::Path;
use strlearn_sys as sys;

/// Records to learn from. One corpus can serve many models, on many threads at once.
///
/// A file is added whole, or on failure not at all.
pub struct Corpus(pub(crate) Handle<sys::stl_corpus>);

macro_rules! read_method {
    ($(#[$doc:meta])* $name:ident, $function:ident) => {
        $(#[$doc])*
        pub fn $name(&mut self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
            let path = file_name(path)?;
            options.bind()?.run(|options| call!($function(self.0.get_mut(), path.as_ptr(), options)))
        }
    };
}

impl Corpus {
    /// Makes an empty corpus.
    pub fn new() -> Result<Self> {
        let mut handle = Handle::new(sys::stl_corpus_destroy);
        call!(stl_corpus_create(handle.out()))?;
        Ok(Self(handle))
    }

    /// Adds a sequence. `label` names its class.
    pub fn add_sequence(&mut self, text: impl AsRef<[u8]>, label: Option<&str>) -> Result<()> {
        let label = label.map(terminated).transpose()?;
        call!(stl_corpus_add_sequence(
            self.0.get_mut(),
            text(text),
            or_null(&label)
        ))
    }

    /// Adds sequences with one label.
    pub fn add_sequences(
        &mut self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        label: Option<&str>,
    ) -> Result<()> {
        let (label, mut batch) = (label.map(terminated).transpose()?, Batch::default());
        call!(stl_corpus_add_sequence_batch(
            self.0.get_mut(),
            batch(batch.fill(texts)),
            or_null(&label)
        ))
    }

    /// Adds a string and what it should become.
    pub fn add_pair(&mut self, source: impl AsRef<[u8]>, target: impl AsRef<[u8]>) -> Result<()> {
        call!(stl_corpus_add_pair(
            self.0.get_mut(),
            text(source),
            text(target)
        ))
    }

    /// Adds a class of symbols for rules to test. White space separates its members.
    pub fn add_class(&mut self, name: &str, members: impl AsRef<[u8]>) -> Result<()> {
        let name = terminated(name)?;
        call!(stl_corpus_add_class(
            self.0.get_mut(),
            name.as_ptr(),
            text(members)
        ))
    }

    /// Adds an inflected form.
    pub fn add_form(
        &mut self,
        lemma: impl AsRef<[u8]>,
        form: impl AsRef<[u8]>,
        tags: &str,
    ) -> Result<()> {
        let tags = terminated(tags)?;
        call!(stl_corpus_add_form(
            self.0.get_mut(),
            text(lemma),
            text(form),
            tags.as_ptr()
        ))
    }

    /// Adds a dictionary word. The counts of equal words add up.
    pub fn add_word(&mut self, word: impl AsRef<[u8]>, count: u64) -> Result<()> {
        call!(stl_corpus_add_word(self.0.get_mut(), text(word), count))
    }

    /// Sets the membership of observing up to two symbols for up to two letters. With a prefix
    /// that is not empty it holds only directly after that beginning of a word; "^" is the very
    /// start.
    pub fn add_confusion(
        &mut self,
        observed: impl AsRef<[u8]>,
        intended: impl AsRef<[u8]>,
        membership: f64,
        prefix: impl AsRef<[u8]>,
    ) -> Result<()> {
        call!(stl_corpus_add_confusion(
            self.0.get_mut(),
            text(observed),
            text(intended),
            membership,
            text(prefix)
        ))
    }

    /// Adds clean running text, whose words and their order a [`Fuzzy`](crate::Fuzzy) learns.
    pub fn add_text(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        call!(stl_corpus_add_text(self.0.get_mut(), text(text)))
    }

    /// Adds the sequences of a file with one label. Takes the "read.sequences" options.
    pub fn read_sequences(
        &mut self,
        path: impl AsRef<Path>,
        label: Option<&str>,
        options: &Options,
    ) -> Result<()> {
        let (path, label) = (file_name(path)?, label.map(terminated).transpose()?);
        options.bind()?.run(|options| {
            call!(stl_corpus_read_sequences(
                self.0.get_mut(),
                path.as_ptr(),
                or_null(&label),
                options
            ))
        })
    }

    read_method! {
        /// Adds the pairs of a table or of CoNLL-U. Takes the "read.pairs" options.
        read_pairs, stl_corpus_read_pairs
    }
    read_method! {
        /// Adds the classes of a file. Takes the "read.classes" options.
        read_classes, stl_corpus_read_classes
    }
    read_method! {
        /// Adds the inflected forms of a file. Takes the "read.forms" options.
        read_forms, stl_corpus_read_forms
    }
    read_method! {
        /// Adds the words of a dictionary. Takes the "read.words" options.
        read_words, stl_corpus_read_words
    }
    read_method! {
        /// Adds the confusions of a table. Takes the "read.confusions" options.
        read_confusions, stl_corpus_read_confusions
    }
    read_method! {
        /// Adds a file as one running text. Takes the "read.sequences" options.
        read_text, stl_corpus_read_text
    }
}

impl fmt::Debug for Corpus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Corpus").finish_non_exhaustive()
    }
}
