"""Keyword arguments as the library's options, and the callbacks among them."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from ctypes import byref
from typing import Any

from ._errors import Error, call
from ._handles import Handle
from ._library import Function, Progress, Warn, lib
from ._text import Text, decode, terminated

Option = Text | int | float | bool | Callable[[str, float], object] | Callable[[str], object] | None

_SIGNALS = sorted(signal.valid_signals())


class InputWarning(UserWarning):
    """Something odd that did not stop the work, such as a skipped row."""


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def shielded(function: Callable[..., object], raised: list[BaseException]) -> Callable[..., Any]:
    """Keeps exceptions from C's frames. The result is true if there has been one."""

    def callback(*arguments: object) -> bool:
        try:
            if not raised:
                function(*arguments)
        except BaseException as exception:
            raised.append(exception)
        return bool(raised)

    return callback


@contextmanager
def _shielding_signals(raised: list[BaseException]) -> Iterator[None]:
    """Python runs a signal's handler as it enters a callback, where no `try` can catch Ctrl-C."""
    handlers: dict[int, Any] = {}

    def handle(number: int, frame: object) -> None:
        try:
            handlers[number](number, frame)
        except BaseException as exception:
            raised.append(exception)

    try:
        if threading.current_thread() is threading.main_thread():
            for number in _SIGNALS:
                if callable(handler := signal.getsignal(number)):
                    handlers[number] = handler
                    signal.signal(number, handle)
        yield
    finally:
        for shielded_number, usual in handlers.items():
            if signal.getsignal(shielded_number) is handle:
                signal.signal(shielded_number, usual)


def _spell(value: object) -> Text:
    if isinstance(value, bool):
        return "on" if value else "off"
    return value if isinstance(value, bytes) else str(value)


class Options:
    """For one thread at a time. It must outlive any handle that was made with it."""

    def __init__(self, options: Mapping[str, Any], is_long: bool = True) -> None:
        """Long work always reports progress, which is how Ctrl-C stops it."""
        self.handle = Handle(lib.stl_options_destroy)
        self.raised: list[BaseException] = []
        call(lib.stl_options_create, byref(self.handle))
        for name, value in settings_of(options).items():
            flag = name.rstrip("_").replace("_", "-")
            call(lib.stl_options_set, self.handle, terminated(flag), terminated(_spell(value)))

        # list.insert runs no Python code, so no signal is lost in it. The user data is its index.
        self._messages: list[bytes] = []
        self._on_warning = Warn(self._messages.insert)
        self._warn = options.get("warning") or _warn
        lib.stl_options_set_warning(self.handle, self._on_warning, sys.maxsize)

        progress = options.get("progress")
        self._on_progress = None
        if progress or is_long:

            def report(_user: object, stage: bytes, fraction: float) -> None:
                if progress:
                    progress(stage.decode(), fraction)

            self._on_progress = Progress(shielded(report, self.raised))
            lib.stl_options_set_progress(self.handle, self._on_progress, None)

    def call(self, function: Function, *arguments: object) -> None:
        """Makes a call that may use the callbacks, and raises what they raised."""
        try:
            if self._on_progress is None:
                call(function, *arguments)
            else:
                with _shielding_signals(self.raised):
                    call(function, *arguments)
        except Error:
            if not self.raised:
                raise
        finally:
            if self.raised or self._messages:
                self._deliver()

    def _deliver(self) -> None:
        raised, messages = self.raised[:1], self._messages[:]
        self.raised.clear()
        self._messages.clear()
        try:
            for message in messages:
                self._warn(decode(message))
        finally:
            if raised:
                raise raised[0]


def settings_of(options: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in options.items()
        if name not in ("progress", "warning") and value is not None
    }
