"""Probabilistic suffix trees."""

from collections.abc import Iterable
from ctypes import byref
from functools import partial

from ._corpus import Corpus
from ._handles import Handle, Mutable
from ._library import Function, lib
from ._model import Model
from ._options import Options
from ._rows import Classification, Figure, Position, Prediction, Sample, Score
from ._table import Row, Rows, new_table, only_row
from ._text import Text, packed, sized, unsigned


class Pst(Model):
    """One tree, or one for each label of a corpus of sequences.

    Methods that need a single tree fail on several, unless `with_options(label=...)` picks one.
    A `top` of 0 means all.
    """

    _kind = 2

    def score(self, text: Text) -> Score:
        """A sequence's log loss, under the best tree if there are several."""
        return self._ask(partial(only_row, Score), lib.stl_pst_score, *sized(text))

    def score_batch(self, texts: Iterable[Text]) -> Rows[Score]:
        """Scores each sequence."""
        return self._rows(Score, lib.stl_pst_score_batch, *packed(texts))

    def score_positions(self, text: Text) -> Rows[Position]:
        """The loss of each symbol and of the end, under a single tree."""
        return self._rows(Position, lib.stl_pst_score_positions, *sized(text))

    def classify(self, text: Text, top: int = 1) -> Rows[Classification]:
        """The labels under which a sequence is likeliest."""
        return self._rows(Classification, lib.stl_pst_classify, *sized(text), unsigned(top))

    def classify_batch(self, texts: Iterable[Text], top: int = 1) -> Rows[Classification]:
        """The rows of `classify` for each sequence in turn."""
        return self._rows(Classification, lib.stl_pst_classify_batch, *packed(texts), unsigned(top))

    def predict(self, context: Text, top: int = 1) -> Rows[Prediction]:
        """The likeliest symbols after the start of a sequence, under a single tree."""
        return self._rows(Prediction, lib.stl_pst_predict, *sized(context), unsigned(top))

    def predict_batch(self, contexts: Iterable[Text], top: int = 1) -> Rows[Prediction]:
        """The rows of `predict` for each context in turn."""
        return self._rows(Prediction, lib.stl_pst_predict_batch, *packed(contexts), unsigned(top))

    def sample(self, count: int, *, seed: int, max_length: int, first: int = 0) -> Rows[Sample]:
        """Draws `count` of the seed's endless series of sequences, from number `first` on.

        Each starts with the query option `prefix`, which does not count towards `max_length`.
        """
        numbers = map(unsigned, (seed, first, count, max_length))
        return self._rows(Sample, lib.stl_pst_sample, *numbers)

    def evaluate(self, corpus: Corpus) -> Rows[Figure]:
        """The log loss of a corpus, and if it has labels, how well they are told apart."""
        return self._evaluate(corpus)

    def stream(self) -> "Stream":
        """Starts a sequence that arrives in pieces. It outlives the model's closing."""
        return Stream(self)


class Stream(Mutable):
    """One sequence in constant memory. With `complete`, a question takes it to end here."""

    def __init__(self, model: Pst) -> None:
        super().__init__(Handle(lib.stl_pst_stream_destroy))
        self._table = new_table()
        self._options = options = Options(model._options, is_long=False)
        options.call(lib.stl_pst_stream_create, model._open(), options.handle, byref(self._open()))

    def feed(self, text: Text) -> None:
        """Adds a piece, which may be cut anywhere."""
        with self._changing() as stream:
            self._options.call(lib.stl_pst_stream_feed, stream, *sized(text))

    def reset(self) -> None:
        """Starts over with a new sequence."""
        with self._changing() as stream:
            lib.stl_pst_stream_reset(stream)

    def score(self, *, complete: bool = False) -> Score:
        """As `Pst.score`, of the text so far."""
        return self._rows(Score, lib.stl_pst_stream_score, complete)[0]

    def classify(self, top: int = 1, *, complete: bool = False) -> Rows[Classification]:
        """As `Pst.classify`, of the text so far."""
        return self._rows(Classification, lib.stl_pst_stream_classify, complete, unsigned(top))

    def predict(self, top: int = 1) -> Rows[Prediction]:
        """As `Pst.predict`, after the text so far."""
        return self._rows(Prediction, lib.stl_pst_stream_predict, unsigned(top))

    def _rows(self, row: type[Row], function: Function, *arguments: object) -> Rows[Row]:
        with self._changing() as stream:
            self._options.call(function, stream, *arguments, self._table)
            return Rows(row, self._table)
