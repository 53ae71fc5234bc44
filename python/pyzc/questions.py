"""What can be asked of both a program and a compiled family."""

import ctypes
import json
import operator
from collections.abc import Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .display import Picture
from .errors import InputError
from .handle import Handle
from .items import Batch, Items, Solution, Vocabulary
from .native import libzc
from .values import fraction, integer, number, number_text

Chance = float | Fraction | Decimal | str
Chances = Chance | Mapping[Any, Chance] | None

MOST_AT_ONCE = 2**63


def chance_text(chance: object) -> str:
    text = chance if isinstance(chance, str) else number_text(chance)
    if not text or text.startswith("["):
        raise InputError(f"p takes a number from 0 to 1, not {chance!r}")
    return text


def how_many(k: int) -> int:
    if operator.index(k) < 0:
        raise InputError(f"k must be at least 0, not {k}")
    return min(operator.index(k), MOST_AT_ONCE)


class Questions:
    _handle: Handle
    _vocabulary: Vocabulary
    _known_items: Items | None = None

    def _fetch_items(self) -> Items:
        if self._known_items is None:
            self._known_items = self._vocabulary.items(self._handle.ask("items"))
        return self._known_items

    @property
    def _items(self) -> Items:
        return self._known_items or self._handle.run(self._fetch_items)

    @property
    def items(self) -> list[Any]:
        """All that a solution may hold, in order. Each value of a variable is an `Assignment`."""
        return list(self._items.objects)

    def count(self) -> int:
        """The exact number of solutions."""

        def work() -> int:
            digits = ctypes.c_char_p()
            self._handle.call(libzc.zc_family_count, digits)
            return integer((digits.value or b"").decode())

        return self._handle.run(work)

    def best(self, k: int = 1) -> list[Solution]:
        """The k best solutions, best first; any k, if there is no objective. There may be fewer."""
        most = how_many(k)

        def work() -> tuple[Items, Batch]:
            items = self._fetch_items()
            address, count = ctypes.c_void_p(), ctypes.c_size_t()
            self._handle.call(libzc.zc_family_best, most, address, count)
            return items, Batch(address, count.value)

        items, batch = self._handle.run(work)
        return items.solutions(batch)

    def solve(self) -> Solution | None:
        """A best solution, or None if there is none."""
        return next(iter(self.best(1)), None)

    def histogram(self, term: str) -> dict[int | Fraction, int]:
        """The number of solutions with each value of a linear term, such as "count(edges)"."""
        rows = json.loads(self._handle.answer("histogram", term))
        return {number(value): integer(count) for value, count in rows}

    def _chances_by_item(self, chances: Mapping[Hashable, Chance]) -> str:
        texts = [""] * len(self._items.objects)
        for item, chance in chances.items():
            if item not in self._items.number_of:
                raise InputError(f"p has a chance for {item!r}, which is not an item")
            texts[self._items.number_of[item]] = chance_text(chance)
        return json.dumps(texts)

    def probability(self, p: Chances = None, *, exact: bool = False) -> float | Fraction:
        """The chance that a random set is a solution, if each item is present independently.

        A number `p` is the chance of the items that have no attribute p. A mapping gives items
        their own chances, and outranks the attribute. The result is a Fraction if `exact` is true
        or `p` is made of Fractions. A float can underflow to 0.
        """
        if isinstance(p, Mapping):
            argument: str | None = self._chances_by_item(p)
            exact = exact or {type(chance) for chance in p.values()} == {Fraction}
        else:
            argument = None if p is None else chance_text(p)
            exact = exact or isinstance(p, Fraction)
        if exact:
            return fraction(self._handle.answer("exact-probability", argument).decode())
        return float(self._handle.answer("probability", argument))

    def marginals(self) -> dict[Any, Fraction]:
        """For each item, the share of solutions that hold it. Empty if there is no solution."""
        answer = json.loads(self._handle.answer("marginals"))
        total = integer(answer["count"])
        pairs = zip(self._items.objects, answer["counts"] if total else [])
        return {item: Fraction(integer(count), total) for item, count in pairs}

    def stats(self) -> dict[str, Any]:
        """The size of the diagram, in the fields of `zc stats`."""
        fields: dict[str, Any] = json.loads(self._handle.answer("stats"))
        return fields | {"count": integer(fields["count"])}

    def draw(self, what: str = "diagram", format: str = "svg") -> Picture:
        """The "diagram", "vtree", "graph", "solution" or "zdd", as "svg", "png", "pdf" or "dot"."""
        return Picture(self._handle.answer("draw", f"{what}.{format}"))

    def export(self, format: str) -> str:
        """The diagram for another tool: "vtree", "sdd", "zsdd", "zdd" or "dot"."""
        return self._handle.answer("export", format).decode()
