"""Rows and cells out of Python's own containers. What could be misread is refused.

NumPy and pandas are known by their attributes, so neither is imported.
"""

import io
import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from typing import Any

from ._text import Text


def is_missing(value: Any) -> bool:
    """None, NaN, or the NA of pandas, which is neither equal nor unequal to itself."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def text_of(value: Any, what: str, row: int) -> Text:
    if isinstance(value, str | bytes):
        return value
    # A NumPy number or row is a buffer too, but not of bytes.
    with suppress(TypeError, ValueError), memoryview(value) as buffer:
        if buffer.format in ("B", "b", "c") and buffer.ndim > 0:
            return bytes(buffer)
    if isinstance(value, list):
        raise TypeError(
            f"the {what} of row {row} is a list; join tokens with spaces, and set"
            f" {'target_unit' if what == 'target' else 'unit'}='tokens'"
            + (", or if it is a text and its label, make it a tuple" if len(value) == 2 else "")
        )
    raise TypeError(f"the {what} of row {row} is {value!r:.60}, not str or bytes")


def count_of(value: Any, row: int) -> int:
    if not isinstance(value, numbers.Real) or not float(value).is_integer() or value < 0:
        raise ValueError(f"the count of row {row} is {value!r:.60}, not a whole number")
    return int(value)  # type: ignore[call-overload,no-any-return,unused-ignore]


def label_of(value: Any, row: int) -> str:
    if is_missing(value) or value == "":
        raise ValueError(f"the label of row {row} is missing")
    return value.decode("utf-8", "surrogateescape") if isinstance(value, bytes) else str(value)


def is_frame(data: Any) -> bool:
    """It asks the type, since a Series has each label of its index as an attribute."""
    return hasattr(type(data), "columns")


def is_keyed(data: Any) -> bool:
    """A dict, or a Series of numbers or of lists, such as `value_counts()`."""
    if isinstance(data, Mapping):
        return True
    is_series = hasattr(type(data), "items") and not is_frame(data)
    return is_series and (
        is_of_counts(data)
        or (data.index.dtype.kind != "i" and all(isinstance(value, list) for value in data))
    )


def is_of_counts(data: Any) -> bool:
    return (
        hasattr(type(data), "items")
        and not is_frame(data)
        and all(isinstance(value, numbers.Number) for _, value in data.items())
    )


def columns_of(frame: Any, roles: Sequence[str]) -> dict[str, list[Any]]:
    """The column of each role that has one. They go by name, or if they have none, by order."""
    names = list(frame.columns)
    if len(names) == 1 or (names == list(range(len(names))) and len(names) <= len(roles)):
        return {role: list(frame[name]) for role, name in zip(roles, names, strict=False)}
    found = {role: name for role in roles for name in names if str(name).lower() == role}
    # Other columns are dropped only if none of them could be meant for the second role.
    if roles[0] not in found or (len(found) < len(names) and not set(roles[:2]) <= set(found)):
        raise ValueError(
            f"the DataFrame has the columns {names}; rename those to use as {', '.join(roles)},"
            " or give single columns"
        )
    return {role: list(frame[name]) for role, name in found.items()}


def rows_of(data: Any, roles: Sequence[str]) -> Iterator[Any]:
    """A row is a tuple, unless there is one column. A dict gives its items."""
    if isinstance(data, io.IOBase):
        raise TypeError(
            "give the path of a file; or if each line is one text, its read().splitlines()"
        )
    if is_frame(data):
        columns = list(columns_of(data, roles).values())
        return iter(columns[0]) if len(columns) == 1 else zip(*columns, strict=True)
    if getattr(data, "ndim", 1) == 2:
        return (row[0] if len(row) == 1 else tuple(row) for row in data.tolist())
    rows: Iterable[Any] = data.items() if is_keyed(data) else data
    return iter(rows)


def records_of(data: Any, roles: Sequence[str], may_lack: str = "") -> Iterator[list[Text]]:
    """Rows that have a text for each role. A missing value of the role `may_lack` is empty."""
    for number, row in enumerate(rows_of(data, roles)):
        if isinstance(row, Iterable) and not isinstance(row, str | bytes | Mapping | Set):
            row = tuple(row)
        if not isinstance(row, tuple) or len(row) != len(roles):
            raise TypeError(f"row {number} is {row!r:.60}, but must be ({', '.join(roles)})")
        yield [
            "" if role == may_lack and is_missing(cell) else text_of(cell, role, number)
            for cell, role in zip(row, roles, strict=True)
        ]


def with_labels(items: Any, labels: Any, role: str) -> list[tuple[Any, Any]]:
    if isinstance(labels, str | bytes):
        raise TypeError("labels is one label for each row, not a single string")
    if isinstance(items, set | frozenset) or isinstance(labels, set | frozenset):
        raise TypeError("a set has no order, so rows and labels cannot be paired; give lists")
    rows = list(rows_of(items, [role]))
    given = list(rows_of(labels, ["label"]) if is_frame(labels) else labels)
    if len(rows) != len(given):
        raise ValueError(f"there are {len(rows)} rows, but {len(given)} labels")
    return list(zip(rows, given, strict=True))
