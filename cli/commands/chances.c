// The commands that print numbers from 0 to 1: probability and marginals.
#include "cli/problem.h"

#include "compiler/read/text/datum.h"
#include "present/write/names.h"
#include "runtime/query/marginals.h"
#include "runtime/query/probability.h"

#include <string.h>

enum { DIGITS = 15 };

// A decimal, or a fraction of two.
static mpq_srcptr parse_chance(zc_context *ctx, const char *text) {
    zc_arena arena = {0};
    size_t length = strcspn(text, "/");
    const char *divisor = text[length] ? text + length + 1 : "1";
    mpq_srcptr above = zc_read_decimal(ctx, &arena, text, length);
    mpq_srcptr below = zc_read_decimal(ctx, &arena, divisor, strlen(divisor));
    if (!above || !below || mpq_sgn(above) < 0 || mpq_sgn(below) <= 0 || mpq_cmp(above, below) > 0)
        zc_fail(ctx, ZC_BAD_INPUT, "--p takes a number from 0 to 1, such as 0.9 or 1/3, not '%s'",
                text);
    mpq_ptr chance = zc_rationals(ctx, 1);
    mpq_div(chance, above, below);
    zc_arena_free(ctx, &arena);
    return chance;
}

static const char *item_name(zc_context *ctx, const zc_universe *universe, uint32_t item) {
    return zc_item_text(ctx, zc_item_writer_new(ctx, universe, ZC_AS_SOURCE), item);
}

// `usual` is for the items that have no chance of their own, and may be NULL. Variables need none,
// but a factor.
static mpq_srcptr chances_of(zc_context *ctx, const zc_universe *universe, mpq_srcptr usual,
                             mpq_ptr factor) {
    mpq_ptr chances = zc_rationals(ctx, universe->named_count);
    zc_set_variable_chances(ctx, universe, chances, factor);
    bool usual_used = false;
    for (uint32_t item = 0; item < universe->named_count; item++) {
        if (mpq_sgn(chances + item))
            continue;
        mpq_srcptr own = universe->chances ? universe->chances + item : NULL;
        if (own && mpq_cmp_si(own, -1, 1) == 0)
            own = NULL;
        if (!own && !usual)
            zc_fail(ctx, ZC_BAD_INPUT, "the item %s has no p attribute: give its chance with --p",
                    item_name(ctx, universe, item));
        if (own && (mpq_sgn(own) < 0 || mpq_cmp_ui(own, 1, 1) > 0))
            zc_fail(ctx, ZC_BAD_INPUT, "the p attribute of %s is not a number from 0 to 1",
                    item_name(ctx, universe, item));
        mpq_set(chances + item, own ? own : usual);
        usual_used |= !own;
    }
    if (usual && !usual_used && universe->named_count)
        zc_warn(ctx, "--p has no effect, since every item has its own p attribute%s",
                universe->variable_count ? " or is the value of a variable" : "");
    return chances;
}

static char *fraction_text(zc_context *ctx, mpq_srcptr fraction, bool json) {
    size_t size =
        mpz_sizeinbase(mpq_numref(fraction), 10) + mpz_sizeinbase(mpq_denref(fraction), 10) + 8;
    char *text = ZC_NEW(ctx, char, size);
    gmp_snprintf(text, size, json ? "\"%Qd\"" : "%Qd", fraction);
    return text;
}

static zc_exit_status probability(zc_context *ctx, const zc_request *request) {
    mpq_srcptr usual = request->chance ? parse_chance(ctx, request->chance) : NULL;
    zc_problem *problem = zc_problem_open(ctx, request);
    uint32_t named_count = problem->family.universe.named_count;
    mpq_ptr factor = zc_rationals(ctx, 1);
    mpq_srcptr chances = chances_of(ctx, &problem->family.universe, usual, factor);
    const zc_diagram *diagram = zc_problem_diagram(ctx, problem, ZC_FOR_PROBABILITY);
    const char *text = NULL;
    if (request->exact) {
        mpq_ptr exact = zc_rationals(ctx, 1);
        zc_exact_probability(ctx, diagram, chances, named_count, exact);
        mpq_mul(exact, exact, factor);
        text = fraction_text(ctx, exact, request->json);
    } else {
        const zc_real unscaled = zc_probability(ctx, diagram, chances, named_count);
        text = zc_real_text(ctx, zc_scaled_probability(unscaled, factor), DIGITS);
    }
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

static zc_exit_status marginals(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    mpz_ptr total = zc_integers(ctx, 1);
    mpz_srcptr counts =
        zc_marginals(ctx, zc_problem_diagram(ctx, problem, ZC_FOR_MARGINALS), total);
    const zc_universe *universe = &problem->family.universe;
    zc_item_writer *writer =
        zc_item_writer_new(ctx, universe, request->json ? ZC_AS_JSON : ZC_AS_SOURCE);

    zc_hide_progress(ctx);
    if (!mpz_sgn(total))
        zc_warn(ctx, "there is no solution, so no item has a share");
    if (request->json)
        gmp_printf("{\"count\": \"%Zd\", \"marginals\": [", total);
    for (uint32_t item = 0; mpz_sgn(total) && item < universe->named_count; item++) {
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
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(CHANCE) | ZC_OPTION(EXACT),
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
