"""Prints the median seconds of calls of pyzc that have next to nothing to work out, as JSON."""

import importlib
import json
import statistics
import timeit

PROGRAM = "require chosen(1 -- 2)"
CALLS = [
    "pyzc.count(program, graph=graph)",
    "pyzc.solve(program, graph=graph)",
    "family.count()",
    "graph in family",
]
ROUNDS = 500


def main() -> None:
    pyzc = importlib.import_module("pyzc")
    names = {"pyzc": pyzc, "program": PROGRAM, "graph": [(1, 2)]}
    names["family"] = pyzc.compile(PROGRAM, graph=names["graph"])
    times = {call: timeit.repeat(call, globals=names, number=1, repeat=ROUNDS) for call in CALLS}
    print(json.dumps({call: statistics.median(seconds) for call, seconds in times.items()}))


if __name__ == "__main__":
    main()
