"""Small families by brute force, for the tests of pictures and pages."""

from collections.abc import Callable, Iterable
from itertools import combinations

Edge = tuple[int, int]
Family = set[frozenset[int]]

# A 3×3 grid on vertices 0 to 8, with its edges in zc's order.
GRID = [(v, w) for v in range(9) for w in (v + 1, v + 3) if w < 9 and (w == v + 3 or w % 3)]

# Names that must stay text, however they are written.
ODD_NAMES = ["</script><b>x", '"&amp;<!--', "\\N\\", "]]>{a|b}", "Köln"]


def program_of(edges: Iterable[Edge]) -> str:
    return "graph [" + ", ".join(f"{u} -- {v}" for u, v in edges) + "]; "


def ring_of(names: list[str]) -> str:
    quoted = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in names]
    return "graph [" + ", ".join(map(" -- ".join, zip(quoted, quoted[1:] + quoted))) + "]; "


def degree(edges: list[Edge], vertex: int) -> int:
    return sum(vertex in edge for edge in edges)


def component(edges: list[Edge], vertex: int) -> set[int]:
    reached = {vertex}
    for _ in edges:
        reached |= {v for edge in edges if reached & set(edge) for v in edge}
    return reached


def is_path(edges: list[Edge], start: int, goal: int) -> bool:
    touched = {v for edge in edges for v in edge} | {start, goal}
    return touched == component(edges, start) and all(
        degree(edges, v) == (1 if v in (start, goal) else 2) for v in touched
    )


def is_matching(edges: list[Edge]) -> bool:
    return all(degree(edges, v) == 1 for edge in edges for v in edge)


def is_spanning_tree(edges: list[Edge], vertex_count: int) -> bool:
    return len(edges) == vertex_count - 1 and len(component(edges, 0)) == vertex_count


def family_of(edges: list[Edge], holds: Callable[[list[Edge]], bool]) -> Family:
    return {
        frozenset(chosen)
        for size in range(len(edges) + 1)
        for chosen in combinations(range(len(edges)), size)
        if holds([edges[i] for i in chosen])
    }


def join(primes: Family, subs: Family) -> Family:
    return {prime | sub for prime in primes for sub in subs}
