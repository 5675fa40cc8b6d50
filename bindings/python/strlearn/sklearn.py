"""A classifier for scikit-learn, which this module alone needs."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

try:
    import numpy as np
    from sklearn.base import BaseEstimator, ClassifierMixin
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, column_or_1d
except ImportError as failure:
    raise ImportError("strlearn.sklearn needs scikit-learn: pip install scikit-learn") from failure

from ._options import Option
from ._pst import Pst
from ._text import Text
from ._values import is_missing, rows_of, text_of

__all__ = ["PstClassifier"]


def _texts(column: Iterable[Any]) -> list[Text]:
    if isinstance(column, str | bytes):
        raise TypeError("X is several texts; put a single one in a list")
    if hasattr(column, "toarray"):
        raise TypeError("X is a sparse matrix; give the texts themselves, with no vectorizer")
    return [text_of(text, "text", row) for row, text in enumerate(rows_of(column, ["text"]))]


class PstClassifier(ClassifierMixin, BaseEstimator):  # type: ignore[misc,unused-ignore]
    """Labels raw texts, with a probabilistic suffix tree for each class.

    `X` is a list, array or column of strings, so it needs no vectorizer. The parameters are the
    "pst.train" options of the same names, and None leaves one at its default. `options` has any
    others. After `fit`, `model_` is the `Pst`, whose labels are places in `classes_`.
    """

    def __init__(
        self,
        *,
        unit: str | None = None,
        alphabet: str | None = None,
        fold: str | None = None,
        boundaries: bool | None = None,
        select: str | None = None,
        smoothing: str | None = None,
        max_depth: int | None = None,
        min_count: int | None = None,
        max_loss: float | None = None,
        max_size: int | str | None = None,
        hedge: float | None = None,
        views: int | None = None,
        threads: int | None = None,
        options: Mapping[str, Option] | None = None,
    ) -> None:
        self.unit = unit
        self.alphabet = alphabet
        self.fold = fold
        self.boundaries = boundaries
        self.select = select
        self.smoothing = smoothing
        self.max_depth = max_depth
        self.min_count = min_count
        self.max_loss = max_loss
        self.max_size = max_size
        self.hedge = hedge
        self.views = views
        self.threads = threads
        self.options = options

    def fit(self, X: Iterable[Any], y: Any) -> Self:
        """Learns from texts and their classes, which may be of any type."""
        for row, label in enumerate(np.asarray(y, dtype=object).ravel()):
            if is_missing(label):
                raise ValueError(f"y should be a 1d array of classes, but row {row} is missing")
        y = column_or_1d(y, warn=True)
        check_classification_targets(y)
        classes, places, sizes = np.unique(y, return_inverse=True, return_counts=True)
        if len(classes) < 2:
            raise ValueError("y has only one class, but a classifier needs two or more")
        settings = self.get_params(deep=False)
        settings |= settings.pop("options") or {}
        self.model_ = Pst.train(_texts(X), labels=places, **settings)
        self.classes_, self.class_count_ = classes, sizes
        return self

    def predict_log_proba(self, X: Iterable[Any]) -> Any:
        """Natural logarithms of `predict_proba`."""
        check_is_fitted(self)
        texts = _texts(X)
        rows = self.model_.with_options(threads=self.threads).classify_batch(texts, top=0)
        places = np.array([int(label or -1) for label in rows.column("label")], dtype=int)
        scored = places >= 0
        nats = np.tile(np.log(self.class_count_), (len(texts), 1))
        inputs, bits = (np.asarray(rows.column(name))[scored] for name in ("input", "log_odds"))
        nats[inputs, places[scored]] = bits * np.log(2)
        return nats - np.logaddexp.reduce(nats, axis=1, keepdims=True)

    def predict_proba(self, X: Iterable[Any]) -> Any:
        """Each class's share of a text's likelihood, with no prior. They are not calibrated.

        A text with nothing to score gets the classes' shares of the training set.
        """
        return np.exp(self.predict_log_proba(X))

    def predict(self, X: Iterable[Any]) -> Any:
        """The likeliest class of each text."""
        best = self.predict_log_proba(X).argmax(axis=1)
        return self.classes_[best]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        return tags
