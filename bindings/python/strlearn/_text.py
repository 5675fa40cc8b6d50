"""Python's values as the library takes them."""

import ctypes
import operator
import os
from array import array
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any

Text = str | bytes
Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]


def encode(text: Text) -> bytes:
    if isinstance(text, str):
        return text.encode("utf-8", "surrogateescape")
    if isinstance(text, bytes):
        return text
    try:
        return bytes(memoryview(text))
    except TypeError:
        raise TypeError(f"a text is str or bytes, not {type(text).__name__}") from None


def decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


def sized(text: Text) -> tuple[bytes, int]:
    data = encode(text)
    return data, len(data)


def terminated(text: Text | None) -> bytes | None:
    if text is None:
        return None
    data = encode(text)
    if b"\0" in data:
        raise ValueError(f"{text!r} holds NUL, which a name, label, path or option may not")
    return data


def file_name(path: Path) -> bytes | None:
    return terminated(os.fsencode(path))


def unsigned(number: int) -> int:
    """ctypes would let a number wrap around."""
    if not 0 <= operator.index(number) < 1 << 64:
        raise ValueError(f"{number} is negative or too large")
    return operator.index(number)


def pointer_to(values: "array[Any]") -> object:
    return (ctypes.c_char * (len(values) * values.itemsize)).from_buffer(values)


class Batch:
    """Texts packed as the library reads them.

    Methods that take many texts pack them on each call. Pass a `Batch` to pay for that only once.
    """

    def __init__(self, texts: Iterable[Text]) -> None:
        if isinstance(texts, str | bytes):
            raise TypeError("a batch is several texts; put a single one in a list")
        pieces: list[Any] = list(texts)
        try:
            self._data = "".join(pieces).encode("ascii")
        except (TypeError, UnicodeEncodeError):
            pieces = list(map(encode, pieces))
            self._data = b"".join(pieces)
        self._offsets = array("Q", list(accumulate(map(len, pieces), initial=0)))

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __iter__(self) -> Iterator[str]:
        return (decode(self._data[start:end]) for start, end in pairwise(self._offsets))


def packed(texts: Iterable[Text]) -> tuple[bytes, object, int]:
    batch = texts if isinstance(texts, Batch) else Batch(texts)
    return batch._data, pointer_to(batch._offsets), len(batch)
