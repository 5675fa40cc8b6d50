"""The suffix index."""

from collections.abc import Iterable
from functools import partial

from ._library import lib
from ._model import Model
from ._rows import Count, Follower
from ._table import Rows, only_row
from ._text import Text, packed, sized


class Index(Model):
    """Knows how often any word occurs in the sequences of a corpus, and what follows it."""

    _kind = 1

    def count(self, word: Text) -> Count:
        """Counts a word, whose occurrences may overlap."""
        return self._ask(partial(only_row, Count), lib.stl_index_count, *sized(word))

    def count_batch(self, words: Iterable[Text]) -> Rows[Count]:
        """Counts each word."""
        return self._rows(Count, lib.stl_index_count_batch, *packed(words))

    def next(self, word: Text) -> Rows[Follower]:
        """The symbols that follow a word, most frequent first."""
        return self._rows(Follower, lib.stl_index_next, *sized(word))
