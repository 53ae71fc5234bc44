// Compiles programs for the tests of specs, builders and plans. Any failure fails the test.
#ifndef ZC_TESTS_COMPILING_H
#define ZC_TESTS_COMPILING_H

#include "runtime/ir/spec.h"
#include "runtime/plan/ask.h"

#include <criterion/criterion.h>

// All of it lives as long as the context.
typedef struct compiled {
    zc_diagram *diagram; // verified
    zc_report report;
    const char *count;
} compiled;

const zc_model *model_of(zc_context *ctx, const char *program);

// With every item kept, and optimised.
zc_spec *spec_of(zc_context *ctx, const char *program);

compiled compile_text(zc_context *ctx, const char *program, zc_compile_options options);

// Leaves `diagram` NULL.
compiled count_text(zc_context *ctx, const char *program, zc_compile_options options);

// Checks the count on each kind of vtree that is searched for, in both forms and with no diagram.
void expect_count(const char *program, const char *count);

// Checks the count in the input's order, which must have at least this width.
void expect_wide_count(const char *program, uint32_t width, const char *count);

#endif
