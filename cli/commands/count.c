#include "cli/problem.h"

#include "runtime/query/count.h"
#include "runtime/query/histogram.h"

static zc_weights weigh_term(zc_context *ctx, zc_program *program, const char *text) {
    zc_linear_term term;
    zc_expand_term(ctx, program, "--by", text, &term);
    zc_require_sound(ctx, program);
    return zc_model_weigh(ctx, &program->model, &term);
}

// A term that needs indicator items cannot be read off a saved diagram as it is. The family is
// then compiled again, as the constraint of a program.
static zc_weights weigh_term_over_saved(zc_context *ctx, zc_problem *problem, const char *text) {
    zc_saved *saved = zc_copy(ctx, &problem->family, 1, sizeof *saved);
    saved->universe.item_count = saved->universe.named_count;
    zc_program *program = zc_program_over(ctx, &saved->universe);
    zc_weights weights = weigh_term(ctx, program, text);
    zc_model *model = &program->model;
    if (model->universe.item_count == model->universe.named_count)
        return weights;

    zc_drop_indicators(ctx, &problem->family);
    zc_formula_node member = {.kind = ZC_MEMBER, .diagram = problem->family.diagram};
    zc_formula parts[] = {model->constraint, zc_atom(ctx, model->formulas, &member)};
    model->constraint = zc_all(ctx, model->formulas, parts, ZC_LENGTH(parts));
    problem->program = program;
    problem->family.diagram = NULL;
    return weights;
}

static void print_histogram(zc_context *ctx, const zc_histogram *histogram, bool json) {
    zc_hide_progress(ctx);
    if (json) {
        mpz_ptr total = zc_integers(ctx, 1);
        for (size_t i = 0; i < histogram->length; i++)
            mpz_add(total, total, histogram->counts + i);
        gmp_printf("{\"count\": \"%Zd\", \"by\": [", total);
    }
    for (size_t i = 0; i < histogram->length; i++) {
        char *value = zc_rational_text(ctx, histogram->values + i);
        if (json)
            gmp_printf("%s[\"%s\", \"%Zd\"]", i ? ", " : "", value, histogram->counts + i);
        else
            gmp_printf("%s\t%Zd\n", value, histogram->counts + i);
        zc_free(ctx, value);
    }
    if (json)
        puts("]}");
}

static zc_exit_status count(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    if (request->by) {
        zc_weights weights = problem->program ? weigh_term(ctx, problem->program, request->by)
                                              : weigh_term_over_saved(ctx, problem, request->by);
        zc_histogram histogram = zc_count_by(ctx, zc_problem_diagram(ctx, problem), &weights);
        print_histogram(ctx, &histogram, request->json);
        return ZC_EXIT_DONE;
    }
    mpz_ptr total = zc_integers(ctx, 1);
    if (problem->program)
        zc_count_model(ctx, &problem->program->model, &problem->options, NULL, total);
    else
        zc_diagram_count(ctx, zc_problem_diagram(ctx, problem), total);
    zc_hide_progress(ctx);
    gmp_printf(request->json ? "{\"count\": \"%Zd\"}\n" : "%Zd\n", total);
    return ZC_EXIT_DONE;
}

const zc_command zc_count_command = {
    .name = "count",
    .usage = ZC_PROBLEM_USAGE " [--by TERM]",
    .summary = "the exact number of solutions",
    .description = "Prints the exact number of solutions. With --by, prints each value that the\n"
                   "term takes, and the number of solutions that have it.\n",
    .example = "zc count -e 'graph grid(8, 8); require path((1, 1), (8, 8))'\n"
               "zc count --by 'count(edges)' -e 'graph grid(4, 4); require cycle()'",
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(BY),
    .max_operands = 1,
    .run = count,
};
