"""What every kind of model can do."""

import io
import threading
from collections.abc import Mapping
from typing import Any, BinaryIO, ClassVar, Self

from ._corpus import Corpus
from ._errors import Error, Status
from ._handles import Resource
from ._library import Function, Handle, lib
from ._options import DEFAULTS, Option, Options, settings_of
from ._rows import Fact, Figure, OptionInfo
from ._table import Row, Rows
from ._text import Path


def list_options(scope: str) -> Rows[OptionInfo]:
    """The options of a scope, such as "pst.train", with their defaults and help."""
    return Rows(OptionInfo, lib.stl_options_list(DEFAULTS, scope))


class Model(Resource):
    """A learned model of any kind. It is immutable, and any number of threads may use it.

    `Model.load` and `Model.from_bytes` give the kind they find; a subclass's insist on theirs.
    """

    _kind: ClassVar[int] = 0
    _classes: ClassVar[dict[int, type["Model"]]] = {}
    _shown: ClassVar[tuple[str, ...]] = ()  # the facts in its repr
    _keywords: Mapping[str, Option]
    _options: Options
    _idle: list[Handle]  # queries
    # With "adapt" on, what is learned is in the one query, so threads take turns with it.
    _turn: "threading.RLock | None"

    def __init__(self) -> None:
        raise TypeError("a model comes from train, load or from_bytes")

    def __init_subclass__(cls) -> None:
        Model._classes.setdefault(cls._kind, cls)

    @classmethod
    def train(cls, corpus: Corpus, **options: Any) -> Self:
        """Learns a model of this class. Takes the kind's "train" options."""
        if not isinstance(corpus, Corpus):
            raise TypeError(f"{cls.__name__}.train takes a Corpus")
        with corpus._reading() as records:
            return cls._make(lib.stl_model_create(Options(options), cls._kind, records))

    @classmethod
    def load(cls, path: Path, **options: Option) -> Self:
        """Reads a model file. Takes the "load" options."""
        return cls._make(lib.stl_model_load(Options(options), path))

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Copies the bytes of a model file."""
        return cls._make(lib.stl_model_load_memory(DEFAULTS, data))

    def with_options(self, **options: Option) -> Self:
        """The same model, not copied, which answers with these "query" options and no others."""
        model = self._make(lib.stl_model_share(DEFAULTS, self._open()))
        model._keywords, model._options = options, Options(options)
        model._idle.append(lib.stl_query_create(model._options, model._open()))
        if model._options.settings.get("adapt") == "on":
            model._turn = threading.RLock()
        return model

    def convert(self, **options: Option) -> Self:
        """A copy in the current file format, without query options. Takes the "convert" options."""
        return self._make(lib.stl_model_convert(Options(options), self._open()))

    def save(self, path: Path) -> None:
        """Writes a model file, which has none of the options of `with_options`.

        If that fails, a file already there stays whole.
        """
        lib.stl_model_save(DEFAULTS, self._open(), path)

    def __bytes__(self) -> bytes:
        return bytes(lib.model_bytes(None, self._open()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (type(self), bytes(self), settings_of(self._keywords))

    def info(self) -> Rows[Fact]:
        """Facts about the model, and the options that it was learned with."""
        return Rows(Fact, lib.stl_model_info(DEFAULTS, self._open()))

    def export(self, **options: Option) -> str:
        """The model for people or other tools. Takes the kind's "export" options, such as `to`."""
        file = io.BytesIO()
        self.export_to(file, **options)
        return file.getvalue().decode("utf-8", "surrogateescape")

    def export_to(self, file: BinaryIO, **options: Option) -> None:
        """Writes what `export` gives to a binary file, a piece at a time."""

        def write(rest: bytes) -> None:
            while rest:  # an unbuffered file may take only a part
                written = file.write(rest)
                rest = rest[written:] if isinstance(file, io.RawIOBase) else b""

        lib.stl_model_export(Options(options), self._open(), write)

    def close(self) -> None:
        super().close()
        self._idle = []

    def _describe(self) -> str:
        facts = {fact.key: fact.value for fact in self.info()}
        parts = [f"{key}={facts[key]}" for key in (*self._shown, "bytes") if key in facts]
        return ", ".join(
            [
                *parts,
                *(f"{name}={value!r:.40}" for name, value in settings_of(self._keywords).items()),
            ]
        )

    @classmethod
    def _make(cls, handle: Handle) -> Self:
        kind = lib.model_kind(None, handle)
        found: Any = cls if kind == cls._kind else Model._classes.get(kind, Model)
        if not issubclass(found, cls):
            raise Error(Status.KIND, f"the model is a {found.__name__}, not a {cls.__name__}")
        model: Self = object.__new__(found)
        model._handle, model._keywords, model._options = handle, {}, DEFAULTS
        model._idle, model._turn = [], None
        return model

    def _ask(self, function: Function, *arguments: object) -> Any:
        if self._turn is not None:
            return self._ask_in_turn(self._turn, function, arguments)
        idle = self._idle
        try:
            query = idle.pop()
        except IndexError:
            query = lib.stl_query_create(self._options, self._open())
        try:
            return function(self._options, query, *arguments)
        finally:
            idle.append(query)

    def _ask_in_turn(
        self, turn: "threading.RLock", function: Function, arguments: tuple[object, ...]
    ) -> Any:
        with turn:
            idle, _ = self._idle, self._open()
            if not idle:
                raise RuntimeError("a callback may not use the adapting model of its call")
            query = idle.pop()
            try:
                return function(self._options, query, *arguments)
            finally:
                idle.append(query)

    def _rows(self, row: type[Row], function: Function, *arguments: object) -> Rows[Row]:
        return Rows(row, self._ask(function, *arguments))

    def _evaluate(self, corpus: Corpus) -> Rows[Figure]:
        with corpus._reading() as records:
            return self._rows(Figure, lib.stl_query_evaluate, records)


def _restore(kind: type[Model], data: bytes, settings: Mapping[str, Option]) -> Model:
    return kind.from_bytes(data).with_options(**settings)
