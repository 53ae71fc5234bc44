"""What a chance or a histogram costs, beside a plain count of the same family."""

from graphs import grid_paths
from harness import Bench, agree
from measure import figure, median
from report import table

ROUNDS = 5
SIDE, PATHS = 13, 64528039343270018963357185158482118  # OEIS A007764
QUESTIONS = {
    "`count`": ["count"],
    "`probability --p 0.3`": ["probability", "--p", "0.3"],
    "`count --by 'count(edges)'`": ["count", "--by", "count(edges)"],
}


def run(bench: Bench) -> None:
    program = ["-e", grid_paths(SIDE)]
    rounds = [
        [bench.run_zc(name, [*question, *program]) for name, question in QUESTIONS.items()]
        for _ in range(ROUNDS)
    ]
    count, _, histogram = runs = list(map(median, zip(*rounds)))
    agree("the count", count.output, PATHS)
    lengths = histogram.output.splitlines()
    agree("the histogram's sum", sum(int(line.split()[-1]) for line in lengths), PATHS)
    rows = [[name, run, figure(run.seconds / count.seconds)] for name, run in zip(QUESTIONS, runs)]
    table(["Question", "zc", "Times as long"], rows)
