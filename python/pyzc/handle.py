"""One zc_family, and how calls on it are made.

Python handles a signal only in the main thread, between bytecodes. So the main thread has another
make each call that may be long, and cancels that if its own wait is interrupted.
"""

import ctypes
import json
import os
import sys
import threading
import time
import warnings
import weakref
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from types import FrameType
from typing import TypeVar

from . import errors
from .native import Status, Watcher, libzc

T = TypeVar("T")
Progress = Callable[[str, int, int], object]

SECONDS_BETWEEN_REPORTS = 0.1
ERRORS: Mapping[int, type[errors.Error]] = {
    Status.INPUT: errors.InputError,
    Status.LIMIT: errors.LimitError,
    Status.MEMORY: errors.MemoryLimitError,
    Status.TIMEOUT: errors.TimeLimitError,
}


@dataclass(frozen=True)
class Limits:
    max_memory: int | None = None
    timeout: float | None = None
    threads: int | None = None
    files: bool = True


def c_string(text: str | os.PathLike[str]) -> bytes:
    encoded = os.fspath(text).encode("utf-8", "surrogateescape")
    if b"\0" in encoded:
        raise errors.InputError("zc takes no text with the character U+0000 in it")
    return encoded


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, errors.ZcWarning, level)


class Reporter:
    """Passes progress on, now and then. If that raises, the call ends with the same exception."""

    def __init__(self, pointer: int, progress: Progress) -> None:
        self.pointer, self.progress = pointer, progress
        self.stage, self.due = b"", 0.0
        self.failure: BaseException | None = None

    def __call__(self, _: object, stage: bytes, done: int, total: int) -> None:
        if self.failure or (stage == self.stage and time.monotonic() < self.due):
            return
        self.stage, self.due = stage, time.monotonic() + SECONDS_BETWEEN_REPORTS
        try:
            self.progress(stage.decode(), done, total)
        except BaseException as failure:
            self.failure = failure
            libzc.zc_family_cancel(self.pointer)


class Handle:
    def __init__(self, limits: Limits, progress: Progress | None = None) -> None:
        self.pointer: int = libzc.zc_family_new(0, 1)
        if not self.pointer:
            raise errors.MemoryLimitError("the system has no more memory to give")
        # Not at exit, when a thread may still be using it.
        weakref.finalize(self, libzc.zc_family_free, self.pointer).atexit = False
        self.limits, self.progress = limits, progress
        self.lock = threading.Lock()
        self.warnings: list[str] = []
        # A cursor may be dropped in any thread at any time, so the next call frees it.
        self.dropped_cursors: list[ctypes.c_void_p] = []
        self.was_cancelled = False
        self.deferred: list[Callable[[], None]] = []  # to be done first in the next `run`
        self.reporter = Reporter(self.pointer, progress) if progress else None
        if self.reporter:
            self.watcher = Watcher(self.reporter)
            libzc.zc_family_watch(self.pointer, self.watcher, None)
        for option, given in ("max-memory", limits.max_memory), ("threads", limits.threads):
            limit = default_limits(int(time.monotonic()))[option] if given is None else given
            self.set(option, limit)
        self.set("timeout", limits.timeout or 0)
        self.set("files", bool(limits.files))

    def set(self, option: str, value: object) -> None:
        text = str(value).lower() if isinstance(value, bool) else str(value)
        self.call(libzc.zc_family_set, option.encode(), c_string(text))

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        self.check(function(self.pointer, *arguments))

    def check(self, status: int) -> None:
        if self.reporter and self.reporter.failure:
            failure, self.reporter.failure = self.reporter.failure, None
            self.was_cancelled = True
            raise failure
        message = libzc.zc_family_message(self.pointer).decode("utf-8", "replace")
        if status > Status.END:
            listed = json.loads(libzc.zc_family_errors(self.pointer))
            diagnostics = [errors.Diagnostic(**fields) for fields in listed]
            raise ERRORS.get(status, errors.Error)(message.rstrip(), diagnostics)
        self.warnings += f"\n{message}".split("\nwarning: ")[1:]

    def ask(self, question: str, argument: str | None = None) -> bytes:
        """Only within `run`."""
        answer, size = ctypes.c_void_p(), ctypes.c_size_t()
        given = None if argument is None else c_string(argument)
        self.call(libzc.zc_family_ask, question.encode(), given, answer, size)
        return ctypes.string_at(answer, size.value)

    def tidy(self) -> None:
        while self.dropped_cursors:
            libzc.zc_cursor_free(self.dropped_cursors.pop())
        if self.was_cancelled:
            # A cancellation that came too late would fail the next call. This is that call.
            libzc.zc_family_set(self.pointer, b"timeout", str(self.limits.timeout or 0).encode())
            self.was_cancelled = False

    def run_here(self, work: Callable[[], T]) -> T:
        """Ctrl-C must wait for it."""
        with self.lock:
            self.tidy()
            return work()

    def run_apart(self, work: Callable[[], T]) -> T:
        """Plain locks, since a Future would cost as much as the rest of a short call."""
        results: list[T] = []
        failures: list[BaseException] = []
        # Whichever thread takes `claim` decides whether the work starts.
        claim, running = threading.Lock(), threading.Lock()
        running.acquire()

        def attempt() -> None:
            try:
                if claim.acquire(blocking=False):
                    results.append(work())
            except BaseException as failure:
                failures.append(failure)
            finally:
                running.release()

        try:
            threading.Thread(target=self.run_here, args=(attempt,), daemon=True).start()
            while not running.acquire(timeout=SECONDS_BETWEEN_REPORTS):
                pass
        except BaseException:
            if not claim.acquire(blocking=False) and not results and not failures:
                libzc.zc_family_cancel(self.pointer)
                self.was_cancelled = True
                running.acquire()
            raise
        if failures:
            raise failures.pop()
        return results.pop()

    def run(self, work: Callable[[], T]) -> T:
        """Does work that makes calls on the family, and gives their warnings."""

        def all_work() -> T:
            while self.deferred:
                self.deferred.pop()()
            return work()

        is_main = threading.current_thread() is threading.main_thread()
        result = self.run_apart(all_work) if is_main else self.run_here(all_work)
        given, self.warnings = self.warnings, []
        for message in given:
            warn(message)
        return result

    def answer(self, question: str, argument: str | None = None) -> bytes:
        return self.run(lambda: self.ask(question, argument))


@lru_cache(maxsize=1)
def default_limits(second: int) -> Mapping[str, int]:
    """The command's. They are read once a second, since that costs more than a short call."""
    handle = Handle(Limits(max_memory=0, threads=1))
    handle.set("max-memory", "auto")
    handle.set("threads", "auto")
    limits: Mapping[str, int] = json.loads(handle.ask("limits"))
    return limits
