"""The caller's graph, as arrays. NetworkX is known by its methods, and never imported."""

import ctypes
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from .errors import InputError
from .native import Column, GraphArrays
from .values import Names

Attributes = Mapping[Any, object]
OwnEdge = tuple[Hashable, ...]


def ends_of(edge: OwnEdge, directed: bool) -> Hashable:
    """What parallel edges share."""
    if directed:
        return edge[:2]
    return frozenset(edge[:2])


def with_keys(edges: Sequence[OwnEdge], directed: bool) -> list[OwnEdge]:
    """If any edges are parallel, all get a key from 0, as in a MultiGraph."""
    seen: Counter[Hashable] = Counter()
    keyed = []
    for edge in edges:
        ends = ends_of(edge, directed)
        keyed.append((*edge, seen[ends]))
        seen[ends] += 1
    return list(edges) if len(seen) == len(edges) else list(keyed)


def split_edge(entry: Iterable[Any]) -> tuple[OwnEdge, Attributes]:
    parts = tuple(entry) if isinstance(entry, Iterable) and not isinstance(entry, str) else ()
    if len(parts) not in (2, 3):
        raise InputError(f"an edge is (u, v), (u, v, weight) or (u, v, attributes), not {entry!r}")
    if len(parts) == 2:
        return parts, {}
    return parts[:2], parts[2] if isinstance(parts[2], Mapping) else {"weight": parts[2]}


def strings(texts: Sequence[str | None]) -> "ctypes.Array[ctypes.c_char_p]":
    array = (ctypes.c_char_p * len(texts))()
    array[:] = [None if text is None else text.encode() for text in texts]
    return array


def columns(owners: Sequence[Attributes], names: Names) -> "ctypes.Array[Column]":
    made = []
    for key in dict.fromkeys(key for attributes in owners for key in attributes):
        values = (attributes.get(key) for attributes in owners)
        texts = [None if value is None else names.encode_attribute(value) for value in values]
        made.append(Column(str(key).encode("utf-8", "replace"), strings(texts)))
    return (Column * (len(made) + 1))(*made)


class Graph:
    def __init__(self, given: Any, directed: bool) -> None:
        """`directed` says how to read a list. A NetworkX graph knows for itself."""
        self.vertices: dict[Hashable, Attributes]
        self.edges: list[OwnEdge]
        self.attributes: list[Attributes]
        if hasattr(given, "is_multigraph"):
            self.directed = bool(given.is_directed())
            self.vertices = dict(given.nodes(data=True))
            keys = {"keys": True} if given.is_multigraph() else {}
            rows = list(given.edges(data=True, **keys))
            self.edges, self.attributes = [row[:-1] for row in rows], [row[-1] for row in rows]
        else:
            self.directed = directed
            rows = [split_edge(entry) for entry in given]
            self.edges = with_keys([edge for edge, _ in rows], directed)
            self.attributes = [attributes for _, attributes in rows]
            self.vertices = {vertex: {} for edge in self.edges for vertex in edge[:2]}

    def edges_without_loops(self) -> list[OwnEdge]:
        """Those that zc numbers."""
        return [edge for edge in self.edges if len(set(edge[:2])) == 2]

    def arrays(self, names: Names) -> GraphArrays:
        number_of = {vertex: number for number, vertex in enumerate(self.vertices)}
        ends = (ctypes.c_uint32 * (2 * len(self.edges)))()
        ends[:] = [number_of[vertex] for edge in self.edges for vertex in edge[:2]]
        return GraphArrays(
            len(self.vertices),
            len(self.edges),
            strings([names.encode(vertex) for vertex in self.vertices]),
            ends,
            self.directed,
            columns(list(self.vertices.values()), names),
            columns(self.attributes, names),
        )
