"""Prints results as the Markdown of docs/performance.md, and scores runs that gave no answer."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from measure import Caps, Ending, Run, duration, figure


@dataclass(frozen=True)
class Pair:
    """zc and a peer on the same work."""

    ours: Run
    theirs: Run

    @property
    def both_answered(self) -> bool:
        return self.ours.answered and self.theirs.answered

    @property
    def has_speedup(self) -> bool:
        return self.ours.answered and self.theirs.ending is not Ending.FAILURE

    @property
    def speedup(self) -> float:
        """A lower bound if a cap stopped the peer."""
        return self.theirs.seconds / self.ours.seconds

    @property
    def memory_share(self) -> float:
        return self.ours.megabytes / self.theirs.megabytes

    def cells(self) -> list[object]:
        if not self.has_speedup:
            return [self.ours, self.theirs, "", ""]
        over, under = ("", "") if self.theirs.answered else ("over ", "under ")
        return [
            self.ours,
            self.theirs,
            over + figure(self.speedup),
            under + figure(self.memory_share),
        ]


def paragraph(text: str) -> None:
    print(textwrap.fill(text, 100), end="\n\n", flush=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def comparison(subject: str, peer: str, pairs: Mapping[str, Pair]) -> None:
    header = [subject, "zc", peer, "Times as fast", "Share of its memory"]
    table(header, ([name, *pair.cells()] for name, pair in pairs.items()))


def extremes(subject: str, groups: Mapping[str, Sequence[Run]]) -> None:
    """A row for each group of zc's runs, with the worst of those that answered."""
    rows = []
    for name, runs in groups.items():
        done = [run for run in runs if run.answered]
        row = [name, f"{len(done)} of {len(runs)}", "", ""]
        if done:
            row[2] = duration(max(run.seconds for run in done))
            row[3] = f"{max(run.megabytes for run in done):,.0f} MB"
        rows.append(row)
    table([subject, "Answered", "Slowest", "Most memory"], rows)


def describe(caps: Caps) -> str:
    return f"The caps are {caps.seconds:g} s and {caps.megabytes:,} MB."


def missing_answers(who: str, runs: Sequence[Run]) -> str:
    endings = [run.ending for run in runs if not run.answered]
    reasons = [f"{ending.value}: {endings.count(ending)}" for ending in Ending if ending in endings]
    if not reasons:
        return f"{who} answered all {len(runs)}"
    return f"{who} answered {len(runs) - len(endings)} of {len(runs)} ({', '.join(reasons)})"


def spread(values: Sequence[float]) -> str:
    return f"{figure(geometric_mean(values))} ({figure(min(values))} to {figure(max(values))})"


def mean_row(name: str, pairs: Sequence[Pair]) -> list[object]:
    speedups, shares = [pair.speedup for pair in pairs], [pair.memory_share for pair in pairs]
    return [name, len(pairs), spread(speedups), spread(shares)]


def means(peer: str, pairs: Sequence[Pair], caps: Caps) -> None:
    """The mean ratios, and how the runs with no answer were scored."""
    both = [pair for pair in pairs if pair.both_answered]
    bounded = [pair for pair in pairs if pair.has_speedup]
    groups = {"Both answered": both}
    if len(bounded) > len(both):
        groups[f"Those, and where a cap stopped {peer}"] = bounded
    if bounded:
        header = ["Cases", "Number", "Times as fast: mean (range)", "Share of its memory"]
        table(header, (mean_row(name, group) for name, group in groups.items() if group))
    ours = missing_answers("zc", [pair.ours for pair in pairs])
    theirs = missing_answers(peer, [pair.theirs for pair in pairs])
    scoring = f"{describe(caps)} {ours}; {theirs}."
    if len(bounded) > len(both):
        scoring += " A capped run of the peer counts for the time and memory that it had used."
    if len(bounded) < len(pairs):
        lost = sum(pair.theirs.answered and not pair.ours.answered for pair in pairs)
        left_out = len(pairs) - len(bounded)
        scoring += f" The means leave out {left_out}, of which {peer} answered {lost}."
    paragraph(scoring)
