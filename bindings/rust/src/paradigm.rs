//! Inflection paradigms.

use crate::ffi::{or_null, terminated};
use crate::model::{ask, model_type};
use crate::table::row;
use crate::{BString, Corpus, Figure, Result};

model_type! {
    /// Inflection paradigms, learned from the forms of a corpus. A `top` of 0 means all.
    ///
    /// ```
    /// # use strlearn::{Corpus, Options, Paradigms};
    /// let mut corpus = Corpus::new()?;
    /// corpus.add_form("ring", "rang", "V;PST")?;
    /// corpus.add_form("sing", "sang", "V;PST")?;
    /// let verbs = Paradigms::train(&corpus, &Options::new())?;
    /// assert_eq!(verbs.inflect("spring", Some("PST"), 1)?[0].form, "sprang");
    /// # Ok::<(), strlearn::Error>(())
    /// ```
    Paradigms
}

row! {
    /// A form in one of a lemma's tables.
    Inflection {
        /// The lemma's place in the batch, from 0.
        input: usize,
        /// Empty in the one row of a lemma that has no table.
        form: BString,
        /// The cell's tags.
        tags: BString,
        /// The table's, from 1; or 0.
        rank: usize,
        /// The table's probability; 1 for a known one.
        score: f64,
        /// "known", "paradigm" or "transducer".
        origin: BString,
    }
}

row! {
    /// A cell of a partial table.
    Completion {
        /// As given, or guessed; empty if there is no guess.
        form: BString,
        /// A probability; 1 if given or known; or NaN.
        score: f64,
        /// "known", "paradigm" or "transducer".
        origin: BString,
    }
}

row! {
    /// A lemma and tags for a form.
    Analysis {
        /// The form's place in the batch, from 0.
        input: usize,
        /// Empty in the one row of a form that has no analysis.
        lemma: BString,
        /// The cell's tags.
        tags: BString,
        /// 1 for a known word, else a probability; or NaN.
        score: f64,
    }
}

row! {
    /// A cell of a paradigm, spelled out.
    GeneratedForm {
        /// The form.
        form: BString,
        /// The cell's tags.
        tags: BString,
    }
}

row! {
    /// One variable of a way in which a form fits a cell.
    Match {
        /// The same for the rows of one way, from 1.
        number: usize,
        /// From 1.
        paradigm: u64,
        /// The cell's tags.
        tags: BString,
        /// From 1; 0 if the paradigm has none.
        variable: usize,
        /// The variable's value.
        value: BString,
    }
}

impl Paradigms {
    /// The forms of a lemma's likeliest tables; with `tags`, only the cells that have them.
    pub fn inflect(
        &self,
        lemma: impl AsRef<[u8]>,
        tags: Option<&str>,
        top: usize,
    ) -> Result<Vec<Inflection>> {
        let tags = tags.map(terminated).transpose()?;
        ask!(
            self,
            Inflection::all,
            stl_paradigm_inflect(text(lemma), or_null(&tags), top)
        )
    }

    /// The rows of [`Paradigms::inflect`] for each lemma in turn.
    pub fn inflect_batch(
        &self,
        lemmas: impl IntoIterator<Item = impl AsRef<[u8]>>,
        tags: Option<&str>,
        top: usize,
    ) -> Result<Vec<Inflection>> {
        let tags = tags.map(terminated).transpose()?;
        ask!(
            self,
            Inflection::all,
            stl_paradigm_inflect_batch(batch(lemmas), or_null(&tags), top)
        )
    }

    /// Fills the empty forms of partial tables. Each cell is a lemma, a form and tags.
    pub fn complete(
        &self,
        cells: impl IntoIterator<Item = [impl AsRef<[u8]>; 3]>,
    ) -> Result<Vec<Completion>> {
        ask!(
            self,
            Completion::all,
            stl_paradigm_complete(batch(cells.into_iter().flatten()))
        )
    }

    /// A form's likeliest lemmas and tags, known words first.
    pub fn analyze(&self, form: impl AsRef<[u8]>, top: usize) -> Result<Vec<Analysis>> {
        ask!(self, Analysis::all, stl_paradigm_analyze(text(form), top))
    }

    /// The rows of [`Paradigms::analyze`] for each form in turn.
    pub fn analyze_batch(
        &self,
        forms: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<Analysis>> {
        ask!(
            self,
            Analysis::all,
            stl_paradigm_analyze_batch(batch(forms), top)
        )
    }

    /// As [`Paradigms::analyze_batch`], for pairs of a form and the tags that its analyses must have.
    pub fn analyze_tagged(
        &self,
        pairs: impl IntoIterator<Item = [impl AsRef<[u8]>; 2]>,
        top: usize,
    ) -> Result<Vec<Analysis>> {
        ask!(
            self,
            Analysis::all,
            stl_paradigm_analyze_tagged(batch(pairs.into_iter().flatten()), top)
        )
    }

    /// Spells out a paradigm, numbered from 1, with values for its variables.
    pub fn generate(
        &self,
        paradigm: u64,
        values: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<GeneratedForm>> {
        ask!(
            self,
            GeneratedForm::all,
            stl_paradigm_generate(batch(values), paradigm)
        )
    }

    /// The first `limit` ways, or with 0 all, in which a form fits a cell of a paradigm.
    pub fn matches(&self, form: impl AsRef<[u8]>, limit: usize) -> Result<Vec<Match>> {
        ask!(self, Match::all, stl_paradigm_match(text(form), limit))
    }

    /// Compares the model's tables and analyses with the forms of a corpus.
    pub fn evaluate(&self, corpus: &Corpus) -> Result<Vec<Figure>> {
        ask!(self, Figure::all, stl_query_evaluate(corpus.0.get()))
    }
}
