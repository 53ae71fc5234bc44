"""A family's items as the caller's own objects, and its solutions as sets of them."""

import ctypes
import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

from .graphs import OwnEdge, ends_of, with_keys
from .native import RawSolution
from .values import Names, fraction, integer


@dataclass(frozen=True)
class Assignment:
    """That a variable has a value, as an item. The key of a lone variable is None."""

    variable: str
    key: Hashable
    value: Hashable


class Solution(frozenset[Any]):
    """The chosen edges, vertices or other items, with the variables' values beside them."""

    _objective: bytes | None = None
    _assignments: tuple[Assignment, ...] = ()

    @property
    def objective(self) -> Fraction | None:
        """What it is worth, if the program has an objective."""
        return None if self._objective is None else fraction(self._objective.decode())

    @property
    def values(self) -> dict[str, Any]:
        """Such as {"colour": {1: "red", 2: "blue"}, "n": 4}."""
        values: dict[str, Any] = {}
        for given in self._assignments:
            if given.key is None:
                values[given.variable] = given.value
            else:
                values.setdefault(given.variable, {})[given.key] = given.value
        return values

    def __repr__(self) -> str:
        shown = ["{" + ", ".join(sorted(map(repr, self))) + "}"]
        if self._assignments:
            shown.append(f"values={self.values}")
        if self._objective is not None:
            shown.append(f"objective={self._objective.decode()}")
        return f"Solution({', '.join(shown)})"

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


class SolutionWithValues(Solution):
    """Two that differ only in their values are two solutions, so these count in comparisons."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and super().__eq__(other) and self.values == other.values

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((super().__hash__(), frozenset(self._assignments)))


@dataclass
class Items:
    objects: list[Hashable]
    has_variables: bool
    # An edge with no direction may be named from either end.
    reversed_edges: dict[Hashable, int] = field(default_factory=dict)

    @cached_property
    def number_of(self) -> dict[Hashable, int]:
        return self.reversed_edges | {item: number for number, item in enumerate(self.objects)}

    def numbers(self, solution: Iterable[Hashable]) -> list[int] | None:
        """None if it holds anything that is not an item."""
        assignments = solution._assignments if isinstance(solution, Solution) else ()
        try:
            return [self.number_of[item] for item in (*solution, *assignments)]
        except (KeyError, TypeError):
            return None

    def with_values(self, items: Sequence[Hashable]) -> Solution:
        solution = SolutionWithValues(item for item in items if not isinstance(item, Assignment))
        solution._assignments = tuple(item for item in items if isinstance(item, Assignment))
        return solution

    def solutions(self, batch: "Batch") -> list[Solution]:
        objects = self.objects
        items = [objects[number] for number in batch.items]
        make: Callable[[list[Hashable]], Solution] = Solution
        if self.has_variables:
            make = self.with_values
        solutions = [make(items[start:end]) for start, end in pairwise(batch.bounds)]
        for solution, objective in zip(solutions, batch.objectives):
            solution._objective = objective
        return solutions


class Batch:
    """A copy of an array of zc_solution. It is read by columns, which is many times faster."""

    def __init__(self, address: ctypes.c_void_p, count: int) -> None:
        self.bounds: list[int] = [0]
        self.items: Sequence[int] = []
        self.objectives: list[bytes] = []
        if count:
            first = ctypes.cast(address, ctypes.POINTER(RawSolution))[0]
            words = ctypes.cast(address, ctypes.POINTER(ctypes.c_size_t))
            texts: Any = ctypes.cast(address, ctypes.POINTER(ctypes.c_char_p))
            self.bounds += accumulate(words[1 : 3 * count : 3])
            self.items = memoryview(ctypes.string_at(first.items, 4 * self.bounds[-1])).cast("I")
            self.objectives = texts[2 : 3 * count : 3] if first.objective else []


@dataclass
class Vocabulary:
    """What is needed to turn zc's names of items into the caller's objects."""

    names: Names = field(default_factory=Names)
    edges: list[OwnEdge] = field(default_factory=list)
    directed: bool = False
    # Whether zc's numbers of edges are places in `edges`. If not, edges are matched by their ends.
    numbers_agree: bool = False

    def edges_by_number(self, named: dict[int, Any]) -> dict[int, OwnEdge]:
        if self.numbers_agree:
            return {number: self.edges[number] for number in named}
        directed = any("arc" in name for name in named.values())
        numbers = sorted(named)
        pairs: list[Any] = [self.names.decode(named[number]) for number in numbers]
        own: defaultdict[Hashable, list[OwnEdge]] = defaultdict(list)
        for edge in reversed(self.edges if directed == self.directed else []):
            own[ends_of(edge, directed)].append(edge)
        matched = {}
        for number, edge in zip(numbers, with_keys(pairs, directed)):
            candidates = own[ends_of(edge, directed)]
            matched[number] = candidates.pop() if candidates else edge
        return matched

    def items(self, answer: bytes) -> Items:
        """From libzc's answer to "items"."""
        records = json.loads(answer, parse_int=integer)
        names = [record.get("name", record.get("key")) for record in records]
        edges = self.edges_by_number(
            {record["index"]: name for record, name in zip(records, names) if "index" in record}
        )
        items = Items([], any("variable" in record and "plain" not in record for record in records))
        for record, name in zip(records, names):
            item: Any = edges[record["index"]] if "index" in record else self.names.decode(name)
            if "variable" in record:
                item = Assignment(record["variable"], item, self.names.decode(record["value"]))
            elif isinstance(name, dict) and "edge" in name:
                items.reversed_edges[(item[1], item[0], *item[2:])] = len(items.objects)
            items.objects.append(item)
        return items
