"""Keyword arguments as the library's options, and the callbacks among them."""

import os
import sys
import warnings
from collections.abc import Callable, Mapping
from typing import Any

from ._errors import make_error
from ._text import Path, Text

Option = (
    Path
    | int
    | float
    | bool
    | list[str]
    | Mapping[str, str | int]
    | Callable[[str, float], object]
    | Callable[[str], object]
    | None
)

CALLBACKS = ("progress", "warning")


class InputWarning(UserWarning):
    """Something odd that did not stop the work, such as a skipped row."""


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def flag_of(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def _spell(keyword: str, value: Any) -> Text:
    if getattr(value, "ndim", None) == 0:  # a number or bool of NumPy's
        value = value.item()
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, os.PathLike):
        return os.fsencode(value)
    if isinstance(value, list | tuple | set | frozenset):
        if flag_of(keyword) == "word-list":
            return "\n".join(value)
        advice = "; give the words themselves as word_list" if keyword == "words" else ""
        raise TypeError(
            f"the option {keyword} takes one value, not a {type(value).__name__}{advice}"
        )
    if isinstance(value, Mapping) and keyword == "columns":
        return ",".join(f"{role}={column}" for role, column in value.items())
    return value if isinstance(value, bytes) else str(value)


def settings_of(options: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in options.items()
        if name not in CALLBACKS and value is not None
    }


class Options:
    """What a call into the library listens to: native/call.h reads these attributes."""

    error = staticmethod(make_error)

    def __init__(self, options: Mapping[str, Any]) -> None:
        self.settings = {
            flag_of(name): _spell(name, value) for name, value in settings_of(options).items()
        }
        self.progress = options.get("progress") or None
        self.warn = options.get("warning") or _warn


DEFAULTS = Options({})
