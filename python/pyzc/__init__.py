"""Count, optimise and sample the subgraphs that satisfy a program in the .zc language.

>>> import pyzc
>>> pyzc.count("require spanning_tree()", graph=[(1, 2), (2, 3), (3, 1)])
3

Each function that takes a program also takes the keywords of `Program`.
"""

from fractions import Fraction
from typing import Any

from .display import Explanation, Picture
from .errors import (
    Diagnostic,
    Error,
    InputError,
    LimitError,
    MemoryLimitError,
    TimeLimitError,
    ZcWarning,
)
from .family import Family, load, loads
from .items import Assignment, Solution
from .program import DeferredProgram, Program, Source
from .questions import Chances
from .values import Arc, Edge

__all__ = [
    "Arc", "Assignment", "Diagnostic", "Edge", "Error", "Explanation", "Family", "InputError",
    "LimitError", "MemoryLimitError", "Picture", "Program", "Solution", "TimeLimitError",
    "ZcWarning", "compile", "count", "explain", "load", "loads", "probability", "solve",
]  # fmt: skip


def count(program: Source, **keywords: Any) -> int:
    """The exact number of solutions. It seldom needs a diagram."""
    return DeferredProgram(program, **keywords).count()


def solve(program: Source, **keywords: Any) -> Solution | None:
    """One solution, which is a best one if the program has an objective; or None."""
    return DeferredProgram(program, **keywords).solve()


def probability(
    program: Source, p: Chances = None, *, exact: bool = False, **keywords: Any
) -> float | Fraction:
    """The chance that a random set is a solution. See `Program.probability`."""
    return DeferredProgram(program, **keywords).probability(p, exact=exact)


def compile(program: Source, **keywords: Any) -> Family:
    """The family of all solutions, as a diagram that can be asked many questions."""
    return DeferredProgram(program, **keywords).compile()


def explain(program: Source, **keywords: Any) -> Explanation:
    """Each stage of the compilation: as text, and in a notebook as a page to explore."""
    return Program(program, **keywords).explain()
