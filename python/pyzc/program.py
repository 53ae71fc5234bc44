"""A program with its graph and its params."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from .display import Explanation
from .family import Family
from .graphs import Graph
from .handle import Handle, Limits, Progress, c_string
from .items import Vocabulary
from .native import GraphArrays, libzc
from .questions import Questions

Source = str | os.PathLike[str]


class Program(Questions):
    """A checked program. Each question gets a plan of its own, which often needs no diagram.

    `program` is the text, or a `pathlib.Path`. `graph` supplies or replaces its graph: a NetworkX
    graph, a list of edges, or a file's path. `params` gives its params their values.

    The rest are the command's options. `max_memory` is in bytes, with 0 for no limit, and
    `timeout` in seconds for each call. `files=False` forbids the program to read files.
    `progress(stage, done, total)` is called now and then, from another thread.
    """

    def __init__(
        self,
        program: Source,
        *,
        graph: Any = None,
        params: Mapping[str, object] | None = None,
        directed: bool = False,
        format: str | None = None,
        vtree: str | os.PathLike[str] | None = None,
        form: str | None = None,
        canonical: bool | None = None,
        lookahead: bool | None = None,
        subsetting: bool | None = None,
        max_memory: int | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        files: bool = True,
        progress: Progress | None = None,
    ) -> None:
        self._vocabulary = Vocabulary()
        options: dict[str, object] = {
            "from-file": not isinstance(program, str) or None,
            "directed": bool(directed) or None,
            "format": format,
            "vtree": vtree and os.fspath(vtree),
            "form": form,
            "canonical": canonical,
            "lookahead": lookahead,
            "subsetting": subsetting,
        }
        arrays = None
        if isinstance(graph, str | os.PathLike):
            options["graph"] = os.fspath(graph)
        elif graph is not None:
            arrays = self._take_graph(Graph(graph, directed), directed)
        encode = self._vocabulary.names.encode_param
        values = {c_string(name): encode(value).encode() for name, value in (params or {}).items()}
        handle = self._handle = Handle(Limits(max_memory, timeout, threads, files), progress)

        def define() -> None:
            for option, value in options.items():
                if value is not None:
                    handle.set(option, value)
            for name, encoded in values.items():
                handle.call(libzc.zc_family_set_param, name, encoded)
            if arrays is not None:
                handle.call(libzc.zc_family_set_graph, arrays)
            handle.call(libzc.zc_family_define, c_string(program))

        self._start(define)

    def _start(self, define: Callable[[], None]) -> None:
        self._handle.run(define)

    def _take_graph(self, graph: Graph, directed: bool) -> GraphArrays:
        self._vocabulary.edges = graph.edges_without_loops()
        self._vocabulary.directed = graph.directed
        self._vocabulary.numbers_agree = graph.directed or not directed
        return graph.arrays(self._vocabulary.names)

    def compile(self) -> Family:
        """Builds the diagram. The program's own questions are answered from it from then on."""
        self._handle.run(lambda: self._handle.call(libzc.zc_family_build))
        return Family(self._handle, self._vocabulary, self._known_items)

    def explain(self, command: str = "stats") -> Explanation:
        """The plan that a command would run, such as "count" or "solve", and what came of it."""
        page = partial(self._handle.answer, "page") if command == "stats" else None
        return Explanation(partial(self._handle.answer, "explain", command), page)


class DeferredProgram(Program):
    """It is checked together with its one question, which saves a change of threads."""

    def _start(self, define: Callable[[], None]) -> None:
        self._handle.deferred.append(define)
