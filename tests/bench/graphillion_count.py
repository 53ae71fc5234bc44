"""Counts one family with Graphillion: graphillion_count.py JOB, from graphillion_job.py."""

import importlib
import json
import os
import sys


def main(job_file: str) -> None:
    with open(job_file) as text:
        job = json.load(text)
    os.environ["OMP_NUM_THREADS"] = str(job["threads"])
    graphillion = importlib.import_module("graphillion")
    edges = [tuple(edge) for edge in job["edges"]]
    kind = graphillion.DiGraphSet if "DiGraphSet" in job["family"] else graphillion.GraphSet
    kind.set_universe(edges, traversal=job["traversal"])
    names = {kind.__name__: kind, "vertices": {vertex for edge in edges for vertex in edge}}
    print(eval(job["family"], names).len())


if __name__ == "__main__":
    main(sys.argv[1])
