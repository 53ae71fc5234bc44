"""Counts one family with Graphillion: graphillion_row.py GRAPH PROGRAM, as zc would be given them."""

import csv
import importlib
import re
import sys
from xml.etree import ElementTree


def read_edges(path: str) -> list[tuple[str, str]]:
    if path.endswith(".csv"):
        with open(path, newline="") as rows:
            return [(row["source"], row["target"]) for row in csv.DictReader(rows)]
    edges = ElementTree.parse(path).findall(".//{*}edge")
    return [(edge.attrib["source"], edge.attrib["target"]) for edge in edges]


def count(edges: list[tuple[str, str]], program: str) -> int:
    graph_set = importlib.import_module("graphillion").GraphSet
    graph_set.set_universe(edges)
    if ends := re.search(r'path\("?(\w+)"?, "?(\w+)"?\)', program):
        family = graph_set.paths(*ends.groups())
    elif "spanning_tree" in program:
        family = graph_set.trees(is_spanning=True)
    else:
        degrees = range(2 if "matching" in program else 3)
        family = graph_set.graphs(degree_constraints={v: degrees for edge in edges for v in edge})
    return int(family.len())


if __name__ == "__main__":
    print(count(read_edges(sys.argv[1]), sys.argv[2]))
