// Checks on whole programs. Each also checks that freeing the program gives all its memory back.
#ifndef ZC_TESTS_EXPANDING_H
#define ZC_TESTS_EXPANDING_H

#include "compiler/expand/expand.h"

#include <criterion/criterion.h>

// `claim` is known to be true after `setup`.
void expect_claim(const char *setup, const char *claim);

// The two constraints expand to the same formula.
void expect_same(const char *setup, const char *a, const char *b);

// The program fails, and its diagnostics hold the parts, separated by '|', in that order.
void expect_fault(const char *text, const char *parts);
void expect_limit(const char *text, const char *parts);

// Whether the set, given as bits, satisfies a formula that has no graph constraint.
bool formula_holds(zc_context *ctx, const zc_formulas *formulas, zc_formula formula, uint32_t set);

#endif
