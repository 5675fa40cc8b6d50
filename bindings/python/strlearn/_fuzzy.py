"""Fuzzy correction."""

from array import array
from collections.abc import Iterable

from ._corpus import Corpus
from ._library import lib
from ._model import Model
from ._rows import Correction, Figure
from ._table import Rows, all_texts, only_text
from ._text import Text, packed, pointer_to, sized, unsigned


class Fuzzy(Model):
    """A dictionary that corrects, learned from the words and any pairs of a corpus.

    A `top` of 0 means every word that reaches the query option `min_membership`.
    """

    _kind = 5

    def correct(self, text: Text, top: int = 1) -> Rows[Correction]:
        """The words of highest score for a noisy one."""
        return self._rows(Correction, lib.stl_fuzzy_correct, *sized(text), unsigned(top))

    def correct_batch(self, texts: Iterable[Text], top: int = 1) -> Rows[Correction]:
        """The rows of `correct` for each word in turn."""
        return self._rows(Correction, lib.stl_fuzzy_correct_batch, *packed(texts), unsigned(top))

    def complete(self, text: Text, top: int = 5) -> Rows[Correction]:
        """The words of highest score that begin with something like the text."""
        return self._rows(Correction, lib.stl_fuzzy_complete, *sized(text), unsigned(top))

    def complete_batch(self, texts: Iterable[Text], top: int = 5) -> Rows[Correction]:
        """The rows of `complete` for each beginning in turn."""
        return self._rows(Correction, lib.stl_fuzzy_complete_batch, *packed(texts), unsigned(top))

    def correct_uncertain(
        self, string: Iterable[Iterable[tuple[Text, float]]], top: int = 1
    ) -> Rows[Correction]:
        """Corrects a fuzzy string: for each position, the symbols it may be and how likely."""
        symbols, positions, memberships = [], array("Q"), array("d")
        for position, alternatives in enumerate(string):
            for symbol, membership in alternatives:
                symbols.append(symbol)
                positions.append(position)
                memberships.append(membership)
            if not positions or positions[-1] != position:
                raise ValueError(f"position {position} has no symbols")
        arguments = (*packed(symbols), pointer_to(positions), pointer_to(memberships))
        return self._rows(Correction, lib.stl_fuzzy_correct_uncertain, *arguments, unsigned(top))

    def correct_json(self, json: Text, top: int = 1) -> Rows[Correction]:
        """Corrects a fuzzy string or a word from OCR, in JSON as `open_inputs` gives it."""
        return self._rows(Correction, lib.stl_fuzzy_correct_json, *sized(json), unsigned(top))

    def correct_json_batch(self, jsons: Iterable[Text], top: int = 1) -> Rows[Correction]:
        """The rows of `correct_json` for each text in turn."""
        arguments = (*packed(jsons), unsigned(top))
        return self._rows(Correction, lib.stl_fuzzy_correct_json_batch, *arguments)

    def fix(self, text: Text) -> str:
        """Corrects the words of running text that have a convincing candidate."""
        return self._ask(only_text, lib.stl_fuzzy_fix, *sized(text))

    def fix_batch(self, texts: Iterable[Text]) -> list[str]:
        """Fixes each text."""
        return self._ask(all_texts, lib.stl_fuzzy_fix_batch, *packed(texts))

    def evaluate(self, corpus: Corpus) -> Rows[Figure]:
        """Corrects the wrong word of each pair of a corpus, and compares with the right one."""
        return self._evaluate(corpus)
