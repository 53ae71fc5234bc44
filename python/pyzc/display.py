"""Results that a notebook shows. zc escapes the names in them, so those stay text."""

import html
import os
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

PAGE_HEIGHT = 720
# Without it, a link within the page would lead to the address of the notebook.
OWN_BASE = '<base href="about:srcdoc">'


class Picture(bytes):
    """The bytes of an SVG, PNG, PDF or DOT file."""

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self)

    def _repr_svg_(self) -> str | None:
        return self[self.index(b"<svg") :].decode() if self.startswith(b"<?xml") else None

    def _repr_png_(self) -> bytes | None:
        return bytes(self) if self.startswith(b"\x89PNG") else None

    def __repr__(self) -> str:
        return f"<Picture of {len(self)} bytes>"


class Explanation:
    """`str` gives the stages as text. Each form is worked out when it is first wanted."""

    def __init__(self, text: Callable[[], bytes], page: Callable[[], bytes] | None) -> None:
        self._text, self._page = text, page

    @cached_property
    def text(self) -> str:
        return self._text().decode()

    @cached_property
    def html(self) -> str | None:
        """The explorable page, whole. The plan for another command than stats has none."""
        return self._page().decode() if self._page else None

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return "<Explanation: print it, or show it in a notebook>" if self._page else self.text

    def _repr_html_(self) -> str | None:
        """In a frame of its own, where its script can reach nothing of the notebook."""
        if self.html is None:
            return None
        return (
            f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(self.html + OWN_BASE)}" '
            f'style="width: 100%; height: {PAGE_HEIGHT}px; border: 0"></iframe>'
        )
