"""Fuzzy correction."""

from array import array
from collections.abc import Iterable
from ctypes import byref

from ._corpus import Corpus
from ._handles import Handle, Mutable
from ._library import lib
from ._model import Model
from ._options import Options
from ._rows import Change, Correction, Figure
from ._table import Rows, all_texts, new_table, only_text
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
        """The text with the best reading of each sentence."""
        return self._ask(only_text, lib.stl_fuzzy_fix, *sized(text))

    def fix_batch(self, texts: Iterable[Text]) -> list[str]:
        """Fixes each text."""
        return self._ask(all_texts, lib.stl_fuzzy_fix_batch, *packed(texts))

    def changes(self, text: Text) -> Rows[Change]:
        """What `fix` would change, in order."""
        return self._rows(Change, lib.stl_fuzzy_changes, *sized(text))

    def changes_batch(self, texts: Iterable[Text]) -> Rows[Change]:
        """The rows of `changes` for each text in turn."""
        return self._rows(Change, lib.stl_fuzzy_changes_batch, *packed(texts))

    def segment(self, text: Text) -> str:
        """The text with spaces put between its words."""
        return self._ask(only_text, lib.stl_fuzzy_segment, *sized(text))

    def segment_batch(self, texts: Iterable[Text]) -> list[str]:
        """Segments each text."""
        return self._ask(all_texts, lib.stl_fuzzy_segment_batch, *packed(texts))

    def stream(self) -> "FuzzyStream":
        """Starts a text that arrives in pieces. It outlives the model's closing."""
        return FuzzyStream(self)

    def evaluate(self, corpus: Corpus) -> Rows[Figure]:
        """Corrects the wrong word of each pair of a corpus, and compares with the right one."""
        return self._evaluate(corpus)


class FuzzyStream(Mutable):
    """Corrects a text in bounded memory. After the `last` piece a new text starts."""

    def __init__(self, model: Fuzzy) -> None:
        super().__init__(Handle(lib.stl_fuzzy_stream_destroy))
        self._table = new_table()
        self._options = options = Options(model._options, is_long=False)
        create = lib.stl_fuzzy_stream_create
        options.call(create, model._open(), options.handle, byref(self._open()))

    def fix(self, piece: Text, *, last: bool = False) -> str:
        """Takes a piece, cut anywhere, and gives as much corrected text as is now decided."""
        with self._changing() as stream:
            self._options.call(lib.stl_fuzzy_stream_fix, stream, *sized(piece), last, self._table)
            return only_text(self._table)

    def changes(self, piece: Text, *, last: bool = False) -> Rows[Change]:
        """Takes a piece, and gives the changes that are now decided."""
        with self._changing() as stream:
            arguments = (*sized(piece), last, self._table)
            self._options.call(lib.stl_fuzzy_stream_changes, stream, *arguments)
            return Rows(Change, self._table)
