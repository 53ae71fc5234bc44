"""Families by brute force."""

from collections.abc import Callable, Iterable
from itertools import combinations
from typing import Any

Sets = set[frozenset[Any]]


def subsets(items: Iterable[Any], holds: Callable[[frozenset[Any]], bool] = lambda _: True) -> Sets:
    pool = list(items)
    every = (frozenset(some) for size in range(len(pool) + 1) for some in combinations(pool, size))
    return set(filter(holds, every))
