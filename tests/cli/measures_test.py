#!/usr/bin/env python3
"""Histograms and chances whose numbers take several limbs, against the binomial theorem."""
import unittest
from fractions import Fraction
from math import comb

from running import ZcTest

VTREES = ["linear", "balanced"]


class MeasuresTest(ZcTest):
    def test_histogram_of_long_counts(self):
        program = "choose 1..300; require any(chosen(i) for i in 1..300)"
        term = "sum(6 * chosen(i) for i in 1..200) - sum(4 * chosen(i) for i in 201..300)"
        expected = {0: -1}
        for more in range(201):
            for less in range(101):
                value = 6 * more - 4 * less
                expected[value] = expected.get(value, 0) + comb(200, more) * comb(100, less)
        for vtree in VTREES:
            out = self.out("count", "--vtree", vtree, "--by", term, "-e", program)
            self.assertEqual([tuple(map(int, line.split())) for line in out.splitlines()],
                             sorted(expected.items()))

    def test_exact_chance(self):
        program = "choose 1..200; require count(chosen(i) for i in 1..200) == 7"
        expected = comb(200, 7) * Fraction(3, 7) ** 7 * Fraction(4, 7) ** 193
        for vtree in VTREES:
            out = self.out("probability", "--exact", "--p", "3/7", "--vtree", vtree, "-e", program)
            self.assertEqual(Fraction(out.strip()), expected)

    def test_a_chance_below_any_float_survives_beside_large_ones(self):
        program = ("choose 1..6000; require all(chosen(i) == chosen(i + 1) for i in 1..5999)"
                   " and any(chosen(i) for i in 1..6000)")
        out = self.out("probability", "--no-lookahead", "--p", "0.1", "-e", program)
        self.assertEqual(out, "1e-6000\n")


if __name__ == "__main__":
    unittest.main()
