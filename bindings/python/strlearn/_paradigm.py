"""Inflection paradigms."""

from collections.abc import Iterable
from typing import Self

from ._corpus import Corpus
from ._inputs import Data, add_forms, add_words, as_corpus, listed, paths_in, share_out
from ._library import lib
from ._model import Model
from ._options import Option
from ._rows import Analysis, Completion, Figure, GeneratedForm, Inflection, Match
from ._table import Rows
from ._text import Path, Text
from ._values import records_of


class Paradigms(Model):
    """Inflection paradigms, learned from the forms of a corpus. A `top` of 0 means all."""

    _kind = 4
    _shown = ("tables", "paradigms")

    @classmethod
    def train(
        cls, corpus: Data, words: Path | Iterable[object] | None = None, **options: Option
    ) -> Self:
        """Learns from (lemma, form, tags) triples, files or a `Corpus`.

        `words` are forms that exist, given as to `Fuzzy.train`. Takes the "paradigm.train"
        options, and for files the "read.forms" options.
        """
        if isinstance(corpus, Corpus):
            if words is not None:
                raise TypeError("add the words to the Corpus")
            return super().train(corpus, **options)
        data = listed(corpus)
        reading, training = share_out(options, "read.forms", "paradigm.train", bool(paths_in(data)))
        with as_corpus(data, add_forms, reading) as records:
            if words is not None:
                add_words(records, listed(words), {"warning": options.get("warning")})
            return super().train(records, **training)

    def inflect(self, lemma: Text, tags: str | None = None, top: int = 1) -> Rows[Inflection]:
        """The forms of a lemma's likeliest tables; with `tags`, only the cells that have them."""
        return self._rows(Inflection, lib.stl_paradigm_inflect, lemma, tags, top)

    def inflect_batch(
        self, lemmas: Iterable[Text], tags: str | None = None, top: int = 1
    ) -> Rows[Inflection]:
        """The rows of `inflect` for each lemma in turn."""
        return self._rows(Inflection, lib.stl_paradigm_inflect_batch, lemmas, tags, top)

    def complete(self, cells: Iterable[tuple[Text, Text | None, Text]]) -> Rows[Completion]:
        """Fills the empty forms of partial tables. Each cell is a lemma, a form and tags.

        A form to fill is "", or a missing value such as None. The cells may be a DataFrame.
        """
        roles = ["lemma", "form", "tags"]
        texts = (text for cell in records_of(cells, roles, may_lack="form") for text in cell)
        return self._rows(Completion, lib.stl_paradigm_complete, texts)

    def analyze(self, form: Text, top: int = 1) -> Rows[Analysis]:
        """A form's likeliest lemmas and tags, known words first."""
        return self._rows(Analysis, lib.stl_paradigm_analyze, form, top)

    def analyze_batch(self, forms: Iterable[Text], top: int = 1) -> Rows[Analysis]:
        """The rows of `analyze` for each form in turn."""
        return self._rows(Analysis, lib.stl_paradigm_analyze_batch, forms, top)

    def analyze_tagged(self, pairs: Iterable[tuple[Text, Text]], top: int = 1) -> Rows[Analysis]:
        """As `analyze_batch`, for pairs of a form and the tags that its analyses must have."""
        texts = (text for pair in records_of(pairs, ["form", "tags"]) for text in pair)
        return self._rows(Analysis, lib.stl_paradigm_analyze_tagged, texts, top)

    def generate(self, paradigm: int, values: Iterable[Text]) -> Rows[GeneratedForm]:
        """Spells out a paradigm, numbered from 1, with values for its variables."""
        return self._rows(GeneratedForm, lib.stl_paradigm_generate, values, paradigm)

    def match(self, form: Text, limit: int = 0) -> Rows[Match]:
        """The first `limit` ways, or with 0 all, in which a form fits a cell of a paradigm."""
        return self._rows(Match, lib.stl_paradigm_match, form, limit)

    def evaluate(self, corpus: Data, **reading: Option) -> Rows[Figure]:
        """Compares the model's tables and analyses with the forms of a corpus.

        It takes files and plain values too, as `train` does.
        """
        with as_corpus(corpus, add_forms, reading) as records:
            return self._evaluate(records)
