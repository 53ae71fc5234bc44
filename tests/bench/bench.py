#!/usr/bin/env python3
"""Runs zc and its peers in turn on the same work; docs/performance.md has the method.

A suite is a module of suites/ with a function run(bench). Its tables go to standard output as
Markdown, and a line for each run to standard error.
"""

import argparse
import importlib
import os
import pkgutil
import sys
import tempfile
import time
from pathlib import Path

import suites
from harness import Absent, Bench, Fault, log
from measure import Caps

SUITES = [module.name for module in pkgutil.iter_modules(suites.__path__)]


def parse_arguments() -> argparse.Namespace:
    half_of_memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") >> 21
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zc", type=Path)
    parser.add_argument("suites", nargs="*", help=f"by default all: {' '.join(SUITES)}")
    parser.add_argument("--seconds", type=float, default=30, help="the time cap of one run")
    parser.add_argument("--megabytes", type=int, default=half_of_memory, help="its memory cap")
    parser.add_argument("--only", default="", metavar="REGEX", help="the cases whose names match")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="every Nth case")
    arguments = parser.parse_intermixed_args()
    for name in arguments.suites:
        if name not in SUITES:
            parser.error(f"no suite is called {name}; there are: {' '.join(SUITES)}")
    if min(arguments.seconds, arguments.megabytes, arguments.every) <= 0:
        parser.error("the caps and --every must be positive")
    return arguments


def run_suite(name: str, arguments: argparse.Namespace) -> list[str]:
    """Returns what went wrong, so that one fault does not cost the other suites."""
    print(f"<!-- {name} -->\n", flush=True)
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as scratch:
        caps = Caps(arguments.seconds, arguments.megabytes)
        bench = Bench(arguments.zc.absolute(), caps, arguments.only, arguments.every, Path(scratch))
        try:
            importlib.import_module(f"suites.{name}").run(bench)
        except Absent as variable:
            print(f"Skipped: ${variable} is not set.\n")
        except Fault as fault:
            print(f"Stopped: {fault}\n")
            bench.failures.append(str(fault))
    log(f"== {name} took {time.perf_counter() - start:.0f} s")
    return [f"failed: {name}: {failure}" for failure in bench.failures]


def main() -> None:
    arguments = parse_arguments()
    failures = [line for name in arguments.suites or SUITES for line in run_suite(name, arguments)]
    if failures:
        sys.exit("\n".join(failures))


if __name__ == "__main__":
    main()
