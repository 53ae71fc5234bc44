"""What zc raises, and warns of."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """One error in a program. Lines and columns count from 1, and the end is just past it."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    end_line: int | None = None
    end_column: int | None = None


class Error(Exception):
    """Its text is zc's diagnostic, as the command prints it."""

    def __init__(self, message: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = tuple(diagnostics)


class InputError(Error, ValueError):
    """A wrong program, graph, file or argument, or a failed read or write."""


class LimitError(Error):
    """A limit was reached: a fixed one, unless a subclass says otherwise."""


class MemoryLimitError(LimitError, MemoryError):
    """The work needs more than `max_memory`."""


class TimeLimitError(LimitError):
    """The call took longer than `timeout`."""


class ZcWarning(UserWarning):
    """One of zc's warnings, such as that a self-loop was dropped."""
