"""The library's statuses as exceptions."""

from ctypes import byref, c_void_p
from enum import IntEnum

from ._library import Function, lib
from ._text import decode


class Status(IntEnum):
    """The kind of a failure. A later library may report numbers that are not listed here."""

    ARGUMENT = 1
    OPTION = 2
    DATA = 3
    IO = 4
    MODEL = 5
    KIND = 6
    LIMIT = 7
    MEMORY = 8
    CANCELLED = 9
    INTERNAL = 10


class Error(Exception):
    """A call failed. Its `status` compares equal to a `Status`."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[1])


def call(function: Function, *arguments: object) -> None:
    error = c_void_p()
    try:
        if status := function(*arguments, byref(error)):
            raise Error(status, decode(lib.stl_error_message(error)))
    finally:
        if error:
            lib.stl_error_destroy(error)
