"""The suffix index."""

from collections.abc import Iterable, Iterator
from functools import partial

from ._library import lib
from ._model import Model
from ._rows import Count, Follower, Repeat
from ._table import Rows, only_row
from ._text import Text, packed, sized, unsigned

# Enough to hide the cost of a call, and few enough that the query, which has the list, is kept.
_PAGE_ROWS = 4096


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

    def repeats(self, count: int, *, first: int = 0) -> Rows[Repeat]:
        """A page of the words that are not always followed by the same symbol, in symbol order.

        It has at most `count`, from number `first` on, and fewer if they are long; none means the
        end. The query options `min_count`, `min_length` and `max_length` choose among them.
        """
        return self._rows(Repeat, lib.stl_index_repeats, unsigned(first), unsigned(count))

    def iter_repeats(self) -> Iterator[Repeat]:
        """The rows of every page of `repeats`."""
        first = 0
        while page := self.repeats(_PAGE_ROWS, first=first):
            yield from page
            first += len(page)
