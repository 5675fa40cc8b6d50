"""Inflection paradigms."""

from collections.abc import Iterable

from ._corpus import Corpus
from ._library import lib
from ._model import Model
from ._rows import Analysis, Completion, Figure, GeneratedForm, Inflection, Match
from ._table import Rows
from ._text import Text, packed, sized, terminated, unsigned


class Paradigms(Model):
    """Inflection paradigms, learned from the forms of a corpus. A `top` of 0 means all."""

    _kind = 4

    def inflect(self, lemma: Text, tags: str | None = None, top: int = 1) -> Rows[Inflection]:
        """The forms of a lemma's likeliest tables; with `tags`, only the cells that have them."""
        arguments = (*sized(lemma), terminated(tags), unsigned(top))
        return self._rows(Inflection, lib.stl_paradigm_inflect, *arguments)

    def inflect_batch(
        self, lemmas: Iterable[Text], tags: str | None = None, top: int = 1
    ) -> Rows[Inflection]:
        """The rows of `inflect` for each lemma in turn."""
        arguments = (*packed(lemmas), terminated(tags), unsigned(top))
        return self._rows(Inflection, lib.stl_paradigm_inflect_batch, *arguments)

    def complete(self, cells: Iterable[tuple[Text, Text, Text]]) -> Rows[Completion]:
        """Fills the empty forms of partial tables. Each cell is a lemma, a form and tags."""
        texts = (text for lemma, form, tags in cells for text in (lemma, form, tags))
        return self._rows(Completion, lib.stl_paradigm_complete, *packed(texts))

    def analyze(self, form: Text, top: int = 1) -> Rows[Analysis]:
        """A form's likeliest lemmas and tags, known words first."""
        return self._rows(Analysis, lib.stl_paradigm_analyze, *sized(form), unsigned(top))

    def analyze_batch(self, forms: Iterable[Text], top: int = 1) -> Rows[Analysis]:
        """The rows of `analyze` for each form in turn."""
        return self._rows(Analysis, lib.stl_paradigm_analyze_batch, *packed(forms), unsigned(top))

    def analyze_tagged(self, pairs: Iterable[tuple[Text, Text]], top: int = 1) -> Rows[Analysis]:
        """As `analyze_batch`, for pairs of a form and the tags that its analyses must have."""
        texts = packed(text for form, tags in pairs for text in (form, tags))
        return self._rows(Analysis, lib.stl_paradigm_analyze_tagged, *texts, unsigned(top))

    def generate(self, paradigm: int, values: Iterable[Text]) -> Rows[GeneratedForm]:
        """Spells out a paradigm, numbered from 1, with values for its variables."""
        arguments = (*packed(values), unsigned(paradigm))
        return self._rows(GeneratedForm, lib.stl_paradigm_generate, *arguments)

    def match(self, form: Text, limit: int = 0) -> Rows[Match]:
        """The first `limit` ways, or with 0 all, in which a form fits a cell of a paradigm."""
        return self._rows(Match, lib.stl_paradigm_match, *sized(form), unsigned(limit))

    def evaluate(self, corpus: Corpus) -> Rows[Figure]:
        """Compares the model's tables and analyses with the forms of a corpus."""
        return self._evaluate(corpus)
