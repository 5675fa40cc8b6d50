//! Ordered rewrite rules.

use crate::ffi::call;
use crate::model::{ask, model_type};
use crate::table::{row, Table};
use crate::{BString, Corpus, Figure, Model, Options, Result};

model_type! {
    /// Rewrite rules, learned from the pairs of a corpus or compiled from text.
    ///
    /// ```
    /// # use strlearn::{Options, Rules};
    /// let rules = Rules::compile("n -> m / _ p", &Options::new())?;
    /// assert_eq!(rules.apply("inpure")?, "impure");
    /// # Ok::<(), strlearn::Error>(())
    /// ```
    Rules
}

row! {
    /// A rule that scores best.
    BestRule {
        /// The positive evidence less the negative.
        score: i64,
        /// Places where the target has what the rule writes.
        positive: u64,
        /// Places where it has what the rule replaces.
        negative: u64,
        /// As the text export writes it.
        rule: BString,
    }
}

row! {
    /// What a rule rewrote.
    Firing {
        /// The rule's place in the list, from 1.
        number: usize,
        /// The first input symbol that it rewrote, from 1.
        position: usize,
        /// What stood there.
        before: BString,
        /// What it wrote.
        after: BString,
        /// As the text export writes it.
        rule: BString,
    }
}

row! {
    /// One of a string's likeliest outputs.
    RankedOutput {
        /// The string's place in the batch, from 0.
        input: usize,
        /// The output.
        output: BString,
        /// From 1.
        rank: usize,
        /// A probability; 1 for a word that the model lists.
        score: f64,
        /// "rules" if they give this output too, else "ranker".
        origin: BString,
    }
}

impl Corpus {
    /// The single rules that score best on the pairs. Takes the "rules.best" options.
    pub fn best_rules(&self, options: &Options) -> Result<Vec<BestRule>> {
        let mut table = Table::new()?;
        options
            .bind()?
            .run(|options| call!(stl_rules_best(self.0.get(), options, table.get_mut())))?;
        Ok(BestRule::all(&table))
    }
}

impl Rules {
    /// Reads rules in the syntax of the text export. Takes the "rules.compile" options.
    pub fn compile(text: impl AsRef<[u8]>, options: &Options) -> Result<Self> {
        let options = options.bind()?;
        let compile =
            |out| options.run(|options| call!(stl_rules_compile(text(text), options, out)));
        Model::make(compile, Options::new()).map(Self)
    }

    /// Rewrites a string.
    pub fn apply(&self, text: impl AsRef<[u8]>) -> Result<BString> {
        ask!(self, Table::only_text, stl_rules_apply(text(text)))
    }

    /// Rewrites each string.
    pub fn apply_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<BString>> {
        ask!(
            self,
            |table| table.all("output"),
            stl_rules_apply_batch(batch(texts))
        )
    }

    /// A string's `top` likeliest outputs, or with 0 all. Needs a model trained with ranker on.
    pub fn rank(&self, text: impl AsRef<[u8]>, top: usize) -> Result<Vec<RankedOutput>> {
        ask!(self, RankedOutput::all, stl_rules_rank(text(text), top))
    }

    /// The rows of [`Rules::rank`] for each string in turn.
    pub fn rank_batch(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<[u8]>>,
        top: usize,
    ) -> Result<Vec<RankedOutput>> {
        ask!(
            self,
            RankedOutput::all,
            stl_rules_rank_batch(batch(texts), top)
        )
    }

    /// Tags whole sentences of CoNLL-U.
    pub fn annotate(&self, conllu: impl AsRef<[u8]>) -> Result<BString> {
        ask!(self, Table::only_text, stl_rules_annotate(text(conllu)))
    }

    /// Tags each text of CoNLL-U.
    pub fn annotate_batch(
        &self,
        conllus: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Vec<BString>> {
        ask!(
            self,
            |table| table.all("output"),
            stl_rules_annotate_batch(batch(conllus))
        )
    }

    /// Each time that a rule fires on a string, in order.
    pub fn explain(&self, text: impl AsRef<[u8]>) -> Result<Vec<Firing>> {
        ask!(self, Firing::all, stl_rules_explain(text(text)))
    }

    /// Compares the rewritten sources of a corpus with its targets.
    pub fn evaluate(&self, corpus: &Corpus) -> Result<Vec<Figure>> {
        ask!(self, Figure::all, stl_query_evaluate(corpus.0.get()))
    }
}
