"""A compiled family of sets."""

import ctypes
import operator
import os
import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from .errors import Error, InputError
from .graphs import Graph
from .handle import Handle, Limits, c_string
from .items import Batch, Items, Solution, Vocabulary
from .native import libzc
from .questions import MOST_AT_ONCE, Questions, how_many
from .values import number_text

# Solutions cross in batches that grow, so that the first come at once and the rest cheaply.
FIRST_BATCH, ITEMS_IN_BATCH = 16, 1 << 17


class Family(Questions):
    """An unchangeable set of solutions, which `compile` and `load` give.

    The operands of an operation need the same items, in any order. Its result has the objective of
    the first, or else that of the second.
    """

    def __init__(self, handle: Handle, vocabulary: Vocabulary, items: Items | None = None) -> None:
        self._handle, self._vocabulary, self._known_items = handle, vocabulary, items

    def _batches(
        self, opener: Callable[..., int], *arguments: int, most: int = MOST_AT_ONCE
    ) -> Iterator[list[Solution]]:
        handle, items, cursor = self._handle, self._items, ctypes.c_void_p()
        size, largest = FIRST_BATCH, FIRST_BATCH + ITEMS_IN_BATCH // (1 + len(items.objects))

        def take() -> Batch:
            if not cursor:
                handle.call(opener, *arguments, cursor)
            address, count = ctypes.c_void_p(), ctypes.c_size_t()
            handle.check(libzc.zc_cursor_take(cursor, min(size, most), address, count))
            return Batch(address, count.value)

        try:
            while most:
                solutions = items.solutions(handle.run(take))
                most = most - size if len(solutions) == size else 0
                size = min(4 * size, largest)
                yield solutions
        finally:
            handle.dropped_cursors.append(cursor)

    def __iter__(self) -> Iterator[Solution]:
        """Each solution once, in memory that does not grow with their number."""
        return chain.from_iterable(self._batches(libzc.zc_family_iterate))

    def ranked(self) -> Iterator[Solution]:
        """Each solution once, best first. There must be an objective."""
        return chain.from_iterable(self._batches(libzc.zc_family_optimize))

    def sample(self, k: int = 1, *, seed: int | None = None) -> list[Solution]:
        """k independent and exactly uniform samples, or none if the family is empty."""
        bits = secrets.randbits(64) if seed is None else operator.index(seed) % 2**64
        batches = self._batches(libzc.zc_family_sample, bits, most=how_many(k))
        return list(chain.from_iterable(batches))

    def __contains__(self, solution: object) -> bool:
        """Takes any collection of items. Variables need a `Solution`, or their `Assignment`s."""
        numbers = self._items.numbers(solution) if isinstance(solution, Iterable) else None
        if numbers is None:
            return False
        array, found = (ctypes.c_uint32 * len(numbers))(*numbers), ctypes.c_int()
        contains = libzc.zc_family_contains
        self._handle.run_here(lambda: self._handle.call(contains, array, len(array), found))
        return bool(found)

    def __len__(self) -> int:
        """Python allows it only below 2 ** 63, unlike `count`."""
        return self.count()

    def __bool__(self) -> bool:
        return self.count() > 0

    def _apply(
        self, operation: str, other: "Family | None" = None, quiet: bool = False
    ) -> "Family":
        if other is not None and not self._vocabulary.names.agree_with(other._vocabulary.names):
            raise InputError("the items differ: two unequal objects have the same repr")
        handle = Handle(self._handle.limits, self._handle.progress)
        operands = self._handle.pointer, None if other is None else other._handle.pointer

        def work() -> None:
            handle.call(libzc.zc_family_apply, operation.encode(), *operands)
            if quiet:
                handle.warnings.clear()

        handle.run(work)
        items = self._items
        if items.has_variables:  # which some operations make plain items
            result = Vocabulary().items(handle.answer("items"))
            items = replace(items, has_variables=result.has_variables)
        return Family(handle, self._vocabulary, items)

    def _binary(self, operation: str, other: "Family") -> "Family":
        if not isinstance(other, Family):
            raise TypeError(f"{operation} takes a Family, not {type(other).__name__}")
        return self._apply(operation, other)

    def __or__(self, other: "Family") -> "Family":
        return self._binary("union", other)

    def __and__(self, other: "Family") -> "Family":
        return self._binary("intersection", other)

    def __sub__(self, other: "Family") -> "Family":
        return self._binary("difference", other)

    def __xor__(self, other: "Family") -> "Family":
        return self._binary("symmetric-difference", other)

    def __invert__(self) -> "Family":
        """Every other set of the items. Each value of a variable is then a plain item."""
        everything = self._apply("difference", self, quiet=True).hitting()
        return everything._apply("difference", self)

    def join(self, other: "Family") -> "Family":
        """The union of each of these sets with each of the other's."""
        return self._binary("join", other)

    def meet(self, other: "Family") -> "Family":
        """The intersection of each of these sets with each of the other's."""
        return self._binary("meet", other)

    def subsets(self, other: "Family") -> "Family":
        """Those of these sets that lie within one of the other's."""
        return self._binary("subsets", other)

    def supersets(self, other: "Family") -> "Family":
        """Those of these sets that contain one of the other's."""
        return self._binary("supersets", other)

    def minimal(self) -> "Family":
        """The sets that contain no other."""
        return self._apply("minimal")

    def maximal(self) -> "Family":
        """The sets that lie within no other."""
        return self._apply("maximal")

    def hitting(self) -> "Family":
        """Every set that shares an item with each of these."""
        return self._apply("hitting")

    def isdisjoint(self, other: "Family") -> bool:
        return not self._apply("intersection", other, quiet=True)

    def __le__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return not self._apply("difference", other, quiet=True)

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self <= other and self.count() < other.count()

    def __eq__(self, other: object) -> bool:
        """Whether they have the same items and the same sets. Objectives do not count."""
        if not isinstance(other, Family):
            return NotImplemented
        try:
            return self.count() == other.count() and self <= other
        except InputError:  # the items differ
            return False

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .zcd file, which the commands read too."""
        encoded = c_string(path)
        self._handle.run(lambda: self._handle.call(libzc.zc_family_save, encoded))

    def dumps(self) -> bytes:
        """The bytes of that file, for `loads`."""
        return self._handle.answer("zcd")

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self.dumps(), self._handle.limits, self._vocabulary, self._items)

    def __repr__(self) -> str:
        return f"<Family of {number_text(self.count())} sets of {len(self._items.objects)} items>"

    def _repr_svg_(self) -> str | None:
        """The diagram, or if that is too large one solution."""
        for what in ("diagram", "solution"):
            with suppress(Error):
                return self.draw(what)._repr_svg_()
        return None


def restore(
    data: bytes, limits: Limits, vocabulary: Vocabulary, items: Items | None = None
) -> Family:
    handle = Handle(limits)
    handle.run(lambda: handle.call(libzc.zc_family_decode, data, len(data)))
    return Family(handle, vocabulary, items)


def vocabulary_of(graph: Any, directed: bool) -> Vocabulary:
    if graph is None:
        return Vocabulary()
    given = Graph(graph, directed)
    vocabulary = Vocabulary(edges=given.edges_without_loops(), directed=given.directed)
    for vertex in given.vertices:
        vocabulary.names.encode(vertex)
    return vocabulary


def load(
    path: str | os.PathLike[str], *, graph: Any = None, directed: bool = False, **limits: Any
) -> Family:
    """Opens a .zcd file. It takes `max_memory`, `timeout`, `threads` and `files` as `Program` does.

    The file has only the names of the items. Given the `graph`, they are its own objects again.
    """
    handle, encoded = Handle(Limits(**limits)), c_string(path)
    handle.run(lambda: handle.call(libzc.zc_family_load, encoded))
    return Family(handle, vocabulary_of(graph, directed))


def loads(data: bytes, *, graph: Any = None, directed: bool = False, **limits: Any) -> Family:
    """As `load`, from the bytes of such a file."""
    return restore(bytes(data), Limits(**limits), vocabulary_of(graph, directed))
