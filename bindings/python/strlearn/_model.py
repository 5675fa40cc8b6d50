"""What every kind of model can do."""

import ctypes
import io
from collections.abc import Callable, Mapping
from ctypes import byref, c_size_t
from functools import partial
from typing import Any, BinaryIO, ClassVar, Self, TypeVar

from ._corpus import Corpus
from ._errors import Error, Status, call
from ._handles import Handle, Resource
from ._library import Function, Write, lib
from ._options import Option, Options, settings_of, shielded
from ._rows import Fact, Figure, OptionInfo
from ._table import Row, Rows, new_table
from ._text import Path, decode, file_name, sized, terminated

Answer = TypeVar("Answer")

# A session whose table has grown past this is not worth its memory.
_MOST_ROWS_KEPT = 1 << 18


def list_options(scope: str) -> Rows[OptionInfo]:
    """The options of a scope, such as "pst.train", with their defaults and help."""
    table = new_table()
    call(lib.stl_options_list, terminated(scope), table)
    return Rows(OptionInfo, table)


class _Session:
    """What one thread needs to ask a model."""

    def __init__(self, model: Handle, options: Mapping[str, Option]) -> None:
        self.options = Options(options, is_long=False)
        self.table = new_table()
        self.query = Handle(lib.stl_query_destroy)
        self.options.call(lib.stl_query_create, model, self.options.handle, byref(self.query))


class Model(Resource):
    """A learned model of any kind. It is immutable, and any number of threads may use it.

    `Model.load` and `Model.from_bytes` give the kind they find; a subclass's insist on theirs.
    """

    _kind: ClassVar[int] = 0
    _classes: ClassVar[dict[int, type["Model"]]] = {}
    _options: Mapping[str, Option]
    _idle: list[_Session]

    def __init__(self) -> None:
        raise TypeError("a model comes from train, load or from_bytes")

    def __init_subclass__(cls) -> None:
        Model._classes.setdefault(cls._kind, cls)

    @classmethod
    def train(cls, corpus: Corpus, **options: Option) -> Self:
        """Learns a model of this class. Takes the kind's "train" options."""
        chosen = Options(options)
        with corpus._reading() as records:
            return cls._make(chosen.call, lib.stl_model_create, cls._kind, records, chosen.handle)

    @classmethod
    def load(cls, path: Path, **options: Option) -> Self:
        """Reads a model file. Takes the "load" options."""
        chosen = Options(options, is_long=False)
        return cls._make(chosen.call, lib.stl_model_load, file_name(path), chosen.handle)

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Copies the bytes of a model file."""
        return cls._make(call, lib.stl_model_load_memory, *sized(data))

    def with_options(self, **options: Option) -> Self:
        """The same model, not copied, which answers with these "query" options and no others."""
        model = self._make(call, lib.stl_model_share, self._open())
        model._options = options
        model._idle.append(_Session(model._open(), options))
        return model

    def convert(self, **options: Option) -> Self:
        """A copy in the current file format, without query options. Takes the "convert" options."""
        chosen = Options(options)
        return self._make(chosen.call, lib.stl_model_convert, self._open(), chosen.handle)

    def save(self, path: Path) -> None:
        """Writes a model file. If that fails, a file already there stays whole."""
        call(lib.stl_model_save, self._open(), file_name(path))

    def __bytes__(self) -> bytes:
        model, size = self._open(), c_size_t()
        address = lib.stl_model_bytes(model, byref(size))
        return bytes((ctypes.c_char * size.value).from_address(address))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (type(self), bytes(self), settings_of(self._options))

    def info(self) -> Rows[Fact]:
        """Facts about the model, and the options that it was learned with."""
        table = new_table()
        call(lib.stl_model_info, self._open(), table)
        return Rows(Fact, table)

    def export(self, **options: Option) -> str:
        """The model for people or other tools. Takes the kind's "export" options, such as `to`."""
        file = io.BytesIO()
        self.export_to(file, **options)
        return decode(file.getvalue())

    def export_to(self, file: BinaryIO, **options: Option) -> None:
        """Writes what `export` gives to a binary file, a piece at a time."""
        chosen = Options(options)

        def write(_user: object, data: int, size: int) -> None:
            rest = bytes((ctypes.c_char * size).from_address(data))
            while rest:  # an unbuffered file may take only a part
                written = file.write(rest)
                rest = rest[written:] if isinstance(file, io.RawIOBase) else b""

        callback = Write(shielded(write, chosen.raised))
        chosen.call(lib.stl_model_export, self._open(), chosen.handle, callback, None)

    def close(self) -> None:
        super().close()
        self._idle = []

    @classmethod
    def _make(cls, caller: Callable[..., None], function: Function, *arguments: object) -> Self:
        handle = Handle(lib.stl_model_destroy)
        caller(function, *arguments, byref(handle))
        kind = lib.stl_model_kind(handle)
        found: Any = cls if kind == cls._kind else Model._classes.get(kind, Model)
        if not issubclass(found, cls):
            raise Error(Status.KIND, f"the model is a {found.__name__}, not a {cls.__name__}")
        model: Self = object.__new__(found)
        model._handle, model._options, model._idle = handle, {}, []
        return model

    def _ask(self, read: Callable[[Handle], Answer], function: Function, *more: object) -> Answer:
        idle = self._idle
        try:
            session = idle.pop()
        except IndexError:
            session = _Session(self._open(), self._options)
        session.options.call(function, session.query, *more, session.table)
        answer = read(session.table)
        if lib.stl_table_rows(session.table) <= _MOST_ROWS_KEPT:
            idle.append(session)
        return answer

    def _rows(self, row: type[Row], function: Function, *arguments: object) -> Rows[Row]:
        return self._ask(partial(Rows, row), function, *arguments)

    def _evaluate(self, corpus: Corpus) -> Rows[Figure]:
        with corpus._reading() as records:
            return self._rows(Figure, lib.stl_query_evaluate, records)


def _restore(kind: type[Model], data: bytes, settings: Mapping[str, Option]) -> Model:
    return kind.from_bytes(data).with_options(**settings)
