"""Python's values as zc's, in the JSON of docs/library.md, and back."""

import json
import math
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError

# The name of an object that zc has no value for is its repr between these.
OPENING, CLOSING = "‹", "›"


@dataclass(frozen=True)
class Edge:
    """`u -- v`, in the value of a param."""

    u: Hashable
    v: Hashable


@dataclass(frozen=True)
class Arc:
    """`u -> v`, in the value of a param."""

    u: Hashable
    v: Hashable


# Python converts between text and integers of any length only by way of Decimal.
def integer(text: str) -> int:
    return int(Decimal(text))


def fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(Decimal(above)) / integer(below or "1")


def number(text: str) -> int | Fraction:
    value = fraction(text)
    return value.numerator if value.denominator == 1 else value


def number_text(value: object) -> str | None:
    """None unless it is a finite number. A float is the decimal that it prints as."""
    if isinstance(value, numbers.Integral):
        return str(Decimal(int(value)))
    if isinstance(value, numbers.Rational):
        return f"{number_text(value.numerator)}/{number_text(value.denominator)}"
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else None
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return str(value) if type(value).__module__ == "numpy" else repr(float(value))
    return None


def is_plain_text(text: str) -> bool:
    is_encodable = text.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in text)
    return is_encodable and "\0" not in text and not text.startswith(OPENING)


class Names:
    """Numbers, strings, booleans and tuples stand for themselves. Other objects get names here."""

    def __init__(self) -> None:
        self.name_of: dict[Hashable, str] = {}
        self.object_of: dict[str, Hashable] = {}

    def name(self, value: Hashable) -> str:
        if value not in self.name_of:
            shown = repr(value).encode("utf-8", "replace").decode().replace("\0", "?")
            name = OPENING + shown + CLOSING
            if name in self.object_of:
                name += str(len(self.object_of))
            self.name_of[value], self.object_of[name] = name, value
        return self.name_of[value]

    def encode(self, value: Hashable) -> str:
        if isinstance(value, str):
            return json.dumps(value if is_plain_text(value) else self.name(value))
        if isinstance(value, tuple):
            return '{"tuple": [' + ", ".join(map(self.encode, value)) + "]}"
        if isinstance(value, bool):
            return json.dumps(value)
        if type(value).__module__ == "numpy" and type(value).__name__ in ("bool", "bool_"):
            return json.dumps(bool(value))
        text = number_text(value)
        if text is None:
            return json.dumps(self.name(value))
        return text if text.isdigit() else f'{{"number": "{text}"}}'

    def encode_param(self, value: object) -> str:
        """Collections become lists, unless they are vertices; a mapping is a list of pairs."""
        if isinstance(value, Edge | Arc):
            tag = "edge" if isinstance(value, Edge) else "arc"
            return f'{{"{tag}": [{self.encode(value.u)}, {self.encode(value.v)}]}}'
        if isinstance(value, tuple):
            return '{"tuple": [' + ", ".join(map(self.encode_param, value)) + "]}"
        if isinstance(value, Hashable) and value in self.name_of:
            return self.encode(value)
        if isinstance(value, os.PathLike):
            return self.encode(os.fspath(value))
        if value is None or (isinstance(value, float) and not math.isfinite(value)):
            raise InputError(f"zc has no value for {value}")
        if isinstance(value, Iterable) and not isinstance(value, str | bytes):
            parts = value.items() if isinstance(value, Mapping) else value
            entries = [self.encode_param(part) for part in parts]
            # A set's order changes from run to run, and the order of items would with it.
            return "[" + ", ".join(sorted(entries) if isinstance(value, Set) else entries) + "]"
        if not isinstance(value, Hashable):
            raise InputError(f"zc has no value for an unhashable {type(value).__name__}")
        return self.encode(value)

    def encode_attribute(self, value: object) -> str:
        """What no program could use is only text, so that it does no harm."""
        if isinstance(value, float) and not math.isfinite(value):
            return json.dumps(str(value))
        if isinstance(value, Iterable) and not isinstance(value, str):
            parts = ", ".join(number_text(part) or repr(part) for part in value)
            return self.encode(f"({parts})")
        return self.encode(value if isinstance(value, Hashable) else str(value))

    def decode(self, value: Any) -> Hashable:
        """An edge or an arc becomes the tuple of its ends."""
        if isinstance(value, str):
            return self.object_of.get(value, value)
        if not isinstance(value, dict):
            plain: int | bool = value
            return plain
        ((tag, content),) = value.items()
        return number(content) if tag == "number" else tuple(map(self.decode, content))

    def agree_with(self, other: "Names") -> bool:
        """Whether no name stands for different objects in the two."""
        shared = self.object_of.keys() & other.object_of.keys()
        return all(self.name_of.get(other.object_of[name]) == name for name in shared)
