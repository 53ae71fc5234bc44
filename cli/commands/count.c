#include "cli/problem.h"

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
    const zc_answer answer = zc_problem_ask(ctx, problem, ZC_FOR_COUNT);
    if (request->by) {
        print_histogram(ctx, &answer.total.histogram, request->json);
        return ZC_EXIT_DONE;
    }
    zc_hide_progress(ctx);
    gmp_printf(request->json ? "{\"count\": \"%Zd\"}\n" : "%Zd\n", answer.total.count);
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
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(BY) | ZC_CLUSTER_OPTIONS,
    .max_operands = 1,
    .run = count,
};
