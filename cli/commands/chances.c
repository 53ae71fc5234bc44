// The commands that print numbers from 0 to 1: probability and marginals.
#include "cli/problem.h"

#include "driver/chances.h"
#include "present/write/names.h"
#include "runtime/query/marginals.h"

enum { DIGITS = 15 };

static char *fraction_text(zc_context *ctx, mpq_srcptr fraction, bool json) {
    size_t size =
        mpz_sizeinbase(mpq_numref(fraction), 10) + mpz_sizeinbase(mpq_denref(fraction), 10) + 8;
    char *text = ZC_NEW(ctx, char, size);
    gmp_snprintf(text, size, json ? "\"%Qd\"" : "%Qd", fraction);
    return text;
}

static zc_exit_status probability(zc_context *ctx, const zc_request *request) {
    mpq_srcptr usual = request->chance ? zc_parse_chance(ctx, request->chance, "--p") : NULL;
    const zc_chance chance =
        zc_problem_probability(ctx, zc_problem_open(ctx, request), usual, "--p", request->exact);
    const char *text = request->exact ? fraction_text(ctx, chance.exact, request->json)
                                      : zc_real_text(ctx, chance.rounded, DIGITS);
    zc_hide_progress(ctx);
    printf(request->json ? "{\"probability\": %s}\n" : "%s\n", text);
    return ZC_EXIT_DONE;
}

static char *share_text(zc_context *ctx, const zc_request *request, mpz_srcptr count,
                        mpz_srcptr total) {
    if (!request->exact)
        return zc_real_text(ctx, zc_real_ratio(count, total), DIGITS);
    mpq_ptr share = zc_rationals(ctx, 1);
    mpq_set_num(share, count);
    mpq_set_den(share, total);
    mpq_canonicalize(share);
    char *text = fraction_text(ctx, share, request->json);
    zc_free(ctx, share);
    return text;
}

static void print_counted_shares(zc_context *ctx, const zc_request *request,
                                 const zc_saved *family) {
    mpz_ptr total = zc_integers(ctx, 1);
    mpz_srcptr counts = zc_marginals(ctx, family->diagram, total);
    zc_item_writer *writer =
        zc_item_writer_new(ctx, &family->universe, request->json ? ZC_AS_JSON : ZC_AS_SOURCE);
    zc_hide_progress(ctx);
    if (request->json)
        gmp_printf("{\"count\": \"%Zd\", \"marginals\": [", total);
    for (uint32_t item = 0; mpz_sgn(total) && item < family->universe.named_count; item++) {
        zc_poll(ctx);
        const char *name = zc_item_text(ctx, writer, item);
        char *share = share_text(ctx, request, counts + item, total);
        if (request->json)
            gmp_printf("%s{\"item\": %s, \"count\": \"%Zd\", \"share\": %s}", item ? ", " : "",
                       name, counts + item, share);
        else
            printf("%s\t%s\n", name, share);
        zc_free(ctx, share);
    }
    if (request->json)
        puts("]}");
}

static void print_shares(zc_context *ctx, const zc_saved *family) {
    const zc_real *shares = zc_shares(ctx, family->diagram);
    zc_item_writer *writer = zc_item_writer_new(ctx, &family->universe, ZC_AS_SOURCE);
    zc_hide_progress(ctx);
    for (uint32_t item = 0; shares && item < family->universe.named_count; item++) {
        zc_poll_at(ctx, item);
        char *share = zc_real_text(ctx, shares[item], DIGITS);
        printf("%s\t%s\n", zc_item_text(ctx, writer, item), share);
        zc_free(ctx, share);
    }
}

static zc_exit_status marginals(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    if (zc_problem_diagram(ctx, problem, ZC_FOR_MARGINALS)->root == ZC_BOTTOM)
        zc_warn(ctx, "there is no solution, so no item has a share");
    if (request->json || request->exact)
        print_counted_shares(ctx, request, &problem->family);
    else
        print_shares(ctx, &problem->family);
    return ZC_EXIT_DONE;
}

const zc_command zc_probability_command = {
    .name = "probability",
    .usage = ZC_PROBLEM_USAGE " [--p P] [--exact]",
    .summary = "the chance that a random set is a solution",
    .description = "Prints the chance that the constraints hold when each item is present\n"
                   "independently: with its own p attribute if it has one, else with chance P.\n"
                   "A variable takes each of its values with equal chance.\n",
    .example = "zc probability --p 0.9 -e 'graph grid(4, 4); require connected(vertices)'",
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(CHANCE) | ZC_OPTION(EXACT) | ZC_CLUSTER_OPTIONS,
    .max_operands = 1,
    .run = probability,
};

const zc_command zc_marginals_command = {
    .name = "marginals",
    .usage = ZC_PROBLEM_USAGE " [--exact]",
    .summary = "for each item, the share of solutions that hold it",
    .description = "Prints each item, and the share of the solutions that hold it.\n",
    .example = "zc marginals -e 'graph grid(2, 3); require spanning_tree()'",
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(EXACT),
    .max_operands = 1,
    .run = marginals,
};
