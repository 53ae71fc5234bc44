"""Any table that Python's csv module writes reads back the same."""

import csv
import io
import json
import os
import random
import unittest

from running import ZcTest

ROUNDS = int(os.environ.get("ZC_TABLE_ROUNDS", "200"))
PIECES = [
    *",,;;||\t\n\"\"''(){}[]#%=:-<> \\", "//", "# ", "---", "->", "1,5", "2,3", "1.125", "1.234,5",
    "12%", "'s-", "Sant'", "to", "from", "a", "b", "Köln", "東京", "true", "NA", "{'k': 1}",
]
WEIGHTS = ["1.125", "2.250", "1000", "-3", "0.5", "12.345", "7"]


def awkward(rng):
    """zc trims a field, and takes an empty one for none."""
    return "".join(rng.choices(PIECES, k=rng.randint(1, 5))).strip() or "x"


def names(rng, count):
    found = set()
    while len(found) < count:
        found.add(awkward(rng))
    return sorted(found)


def random_table(rng):
    columns = ["source", "target", *rng.choice([[], ["weight"]]), *["k", "l"][:rng.randint(0, 2)]]
    vertices = names(rng, 4)
    # A column that has the same marks in every row is the likeliest to mislead.
    same = awkward(rng)
    rows = [
        dict(zip(columns, rng.sample(vertices, 2)), weight=rng.choice(WEIGHTS), k=awkward(rng),
             l=same)
        for _ in range(rng.randint(1, 6))
    ]
    return rng.sample(columns, len(columns)), rows


def written(rng, columns, rows):
    out = io.StringIO()
    writer = csv.DictWriter(
        out, columns, extrasaction="ignore", delimiter=rng.choice(",,,;\t"),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        lineterminator=rng.choice(["\r\n", "\n"]))
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


def claims(columns, rows):
    fields = {"source": "u", "target": "v"}
    yield f"len(edges) == {len(rows)}"
    yield f"len(vertices) == {len({row[end] for row in rows for end in fields})}"
    for number, row in enumerate(rows, 1):
        for column in columns:
            value = row[column] if column == "weight" else json.dumps(row[column], ensure_ascii=False)
            yield f"edges[{number}].{fields.get(column, column)} == {value}"


class Tables(ZcTest):
    def test_awkward_text_in_any_column(self):
        for seed in range(ROUNDS):
            rng = random.Random(seed)
            columns, rows = random_table(rng)
            text = written(rng, columns, rows)
            program = "require all(chosen(e) for e in edges)\n"
            program += "".join(f"require {claim}\n" for claim in claims(columns, rows))
            with self.subTest(seed=seed, text=text):
                name = self.write(rng.choice(["t.csv", "t.txt"]), text)
                self.assertEqual(self.zc("count", "-g", name, "-e", program)[0], "1\n")


if __name__ == "__main__":
    unittest.main()
