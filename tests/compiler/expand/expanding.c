#include "tests/compiler/expand/expanding.h"

#include <stdio.h>
#include <string.h>

static zc_program *expand(zc_context **ctx, const char *setup, const char *constraint) {
    *ctx = zc_context_new(NULL);
    char *text = zc_format(*ctx, "%s\nrequire %s", setup, constraint);
    zc_program *program = zc_expand_text(*ctx, "test.zc", text, NULL);
    zc_free(*ctx, text);
    cr_assert_eq(program->failure, ZC_NO_FAILURE, "%s", program->diagnostics);
    return program;
}

static void finish(zc_context *ctx, zc_program *program) {
    zc_program_free(ctx, program);
    cr_expect_eq(zc_memory_used(ctx), 0);
    zc_context_free(ctx);
}

void expect_claim(const char *setup, const char *claim) {
    zc_context *ctx = NULL;
    zc_program *program = expand(&ctx, setup, claim);
    cr_expect_eq(program->model.constraint, ZC_TRUE, "%s", claim);
    finish(ctx, program);
}

void expect_same(const char *setup, const char *a, const char *b) {
    char claim[512];
    snprintf(claim, sizeof claim, "(%s) iff (%s)", a, b);
    expect_claim(setup, claim);
}

static void expect_failure(const char *text, zc_failure failure, const char *parts) {
    zc_context *ctx = zc_context_new(NULL);
    zc_program *program = zc_expand_text(ctx, "test.zc", text, NULL);
    cr_expect_eq(program->failure, failure, "%.200s gave\n%s", text, program->diagnostics);
    const char *rest = program->diagnostics;
    for (size_t length = 0; rest && *parts; parts += length + (parts[length] == '|')) {
        length = strcspn(parts, "|");
        rest = memmem(rest, strlen(rest), parts, length);
        cr_expect_not_null(rest, "no '%.*s' in\n%s", (int)length, parts, program->diagnostics);
    }
    finish(ctx, program);
}

void expect_fault(const char *text, const char *parts) {
    expect_failure(text, ZC_BAD_INPUT, parts);
}

void expect_limit(const char *text, const char *parts) {
    expect_failure(text, ZC_OVER_LIMIT, parts);
}

bool formula_holds(zc_context *ctx, const zc_formulas *formulas, zc_formula formula, uint32_t set) {
    bool *holds = ZC_NEW(ctx, bool, formulas->nodes.count);
    for (size_t index = 0; index < formulas->nodes.count; index++) {
        const zc_formula_node *node = &formulas->nodes.data[index];
        int64_t sum = 0;
        for (uint32_t i = 0; i < node->count; i++)
            if (holds[zc_node_index(node->operands[i])] != zc_is_negated(node->operands[i]))
                sum += node->weights ? node->weights[i] : 1;
        holds[index] = node->kind == ZC_CHOSEN ? set >> node->item & 1
                       : node->kind == ZC_COUNTER
                           ? zc_allows(node->allowed, node->allowed_count, sum)
                           : sum == node->count;
    }
    bool result = holds[zc_node_index(formula)] != zc_is_negated(formula);
    zc_free(ctx, holds);
    return result;
}
