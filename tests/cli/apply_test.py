"""zc apply and member(), against explicit sets."""

import itertools
import random
import unittest

from running import ZcTest

BOOLEAN = {
    "union": lambda a, b: a | b,
    "intersection": lambda a, b: a & b,
    "difference": lambda a, b: a - b,
    "symmetric-difference": lambda a, b: a ^ b,
}
BINARY = BOOLEAN | {
    "join": lambda a, b: {x | y for x in a for y in b},
    "meet": lambda a, b: {x & y for x in a for y in b},
    "subsets": lambda a, b: {x for x in a if any(x <= y for y in b)},
    "supersets": lambda a, b: {x for x in a if any(x >= y for y in b)},
}
UNARY = {
    "minimal": lambda a: {x for x in a if not any(y < x for y in a)},
    "maximal": lambda a: {x for x in a if not any(y > x for y in a)},
    "hitting": lambda a: {x for x in sets_of(range(1, 8)) if all(x & y for y in a)},
}


def sets_of(items):
    return [frozenset(chosen) for size in range(len(items) + 1)
            for chosen in itertools.combinations(items, size)]


class ApplyTest(ZcTest):
    def save(self, name, vtree, program):
        self.out("compile", "-o", name, "--vtree", vtree, "-e", program)

    def save_sums(self, name, vtree, weights, least, most):
        """Saves and returns the sets that weigh from least to most. Items keep their order."""
        total = " + ".join(f"{weight} * chosen({item})" for item, weight in weights.items())
        self.save(name, vtree, f"choose {list(weights)}; require {least} <= {total} <= {most}")
        return {s for s in sets_of(weights) if least <= sum(map(weights.get, s)) <= most}

    def save_two(self):
        return (self.save_sums("a.zcd", "balanced", {i: i for i in range(1, 8)}, 9, 11),
                self.save_sums("b.zcd", "input", {i: 8 - i for i in (4, 7, 1, 3, 6, 2, 5)}, 10, 12))

    def listed(self, *words):
        return {frozenset(row["solution"]) for row in self.objects("list", *words)}

    def applied(self, *words):
        self.out("apply", *words, "-o", "c.zcd")
        return self.listed("c.zcd")

    def test_each_operation_on_other_orders_and_vtrees(self):
        a, b = self.save_two()
        for name, operation in BINARY.items():
            self.assertEqual(self.applied(name, "a.zcd", "b.zcd"), operation(a, b), name)
            self.assertEqual(self.applied(name, "b.zcd", "a.zcd"), operation(b, a), name)
        for name, operation in UNARY.items():
            self.assertEqual(self.applied(name, "a.zcd"), operation(a), name)

    def test_nodes_with_many_elements(self):
        generator = random.Random(1)
        a, b = (self.save_sums(name, "balanced",
                               {i: generator.randint(1, 40) for i in range(1, 17)}, 160, 162)
                for name in ("a.zcd", "b.zcd"))
        for name, operation in BOOLEAN.items():
            self.assertEqual(self.applied(name, "a.zcd", "b.zcd"), operation(a, b), name)

    def test_members_on_other_orders_and_vtrees(self):
        a, b = self.save_two()
        program = 'choose [7, 6, 5, 1, 2, 3, 4]; require member("a.zcd") and %s member("b.zcd")'
        self.assertEqual(self.listed("-e", program % ""), a & b)
        self.assertEqual(self.listed("-e", program % "not"), a - b)
        self.assertEqual(self.listed("-e", program % "", "--vtree", "b.zcd"), a & b)

    def test_the_result_takes_from_b_what_a_lacks(self):
        self.save("a.zcd", "input", "graph [1 -- 2, 2 -- 3, 3 -- 4]\n"
                                    "require chosen(1 -- 2) and count(edges) <= 2")
        self.write("b.csv", "from,to,weight,p\n4,3,7,0.5\n2,1,5,0.25\n3,2,3,1\n")
        self.save("b.zcd", "input", 'graph read("b.csv"); minimize weight(edges)')
        self.out("apply", "intersection", "a.zcd", "b.zcd", "-o", "c.zcd")
        self.assertEqual(self.out("list", "c.zcd"),
                         "5: [1 -- 2]\n8: [1 -- 2, 2 -- 3]\n12: [1 -- 2, 3 -- 4]\n")
        self.assertEqual(self.out("probability", "c.zcd"), "0.125\n")
        self.out("apply", "maximal", "b.zcd", "-o", "c.zcd")
        self.assertEqual(self.out("list", "c.zcd"), "15: [4 -- 3, 2 -- 1, 3 -- 2]\n")

    def test_objectives_are_compared_item_by_item(self):
        self.save("a.zcd", "input", "choose [1, 2]; minimize chosen(1)")
        self.save("b.zcd", "input", "choose [2, 1]; minimize chosen(1)")
        self.out("apply", "union", "a.zcd", "b.zcd", "-o", "c.zcd")
        self.save("b.zcd", "input", "choose [2, 1]; minimize chosen(2)")
        _, err = self.zc("apply", "union", "a.zcd", "b.zcd", "-o", "c.zcd")
        self.assertIn("the objectives differ", err)

    def test_wrong_operands(self):
        self.save("a.zcd", "input", "choose 1..4")
        self.save("b.zcd", "input", "choose 2..5")
        for words, message in {"union a.zcd b.zcd": "item 1 of a.zcd has no match in b.zcd",
                               "join a.zcd": "needs more arguments",
                               "minimal a.zcd b.zcd": "has no use for 'b.zcd'"}.items():
            self.assertIn(message, self.error("apply", *words.split(), "-o", "c.zcd"))
        self.assertNotIn("c.zcd", self.files())

    def test_a_blow_up_ends_at_the_limits(self):
        pairs = "require all(chosen(i) == chosen(i + 40) for i in 1..40)"
        self.save("a.zcd", "input", "choose 1..80")
        self.save("b.zcd", "input", f"choose [i + k for i in 1..40 for k in [0, 40]]; {pairs}")
        for limit, value in (("memory", "--max-memory=20M"), ("time", "--timeout=0.2")):
            err = self.error("apply", "meet", "a.zcd", "b.zcd", "-o", "c.zcd", value, status=3)
            self.assertRegex(err, f"{limit} limit .*\n  stage: restructuring")
            self.assertIn("--vtree A.zcd", err)
        self.assertNotIn("c.zcd", self.files())


if __name__ == "__main__":
    unittest.main()
