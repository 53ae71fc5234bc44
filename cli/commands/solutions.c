// The commands that print solutions: solve, list and sample.
#include "cli/problem.h"

#include "present/write/names.h"
#include "present/write/solutions.h"

#include <sys/random.h>
#include <time.h>
#include <unistd.h>

static zc_item_writer *new_writer(zc_context *ctx, const zc_request *request,
                                  const zc_problem *problem) {
    return zc_item_writer_new(ctx, &problem->family.universe,
                              request->json ? ZC_AS_JSON : ZC_AS_SOURCE);
}

static uint64_t seed_of(const zc_request *request) {
    uint64_t seed = request->seed;
    if (!(request->given & ZC_OPTION(SEED)) &&
        getrandom(&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
        seed = (uint64_t)time(NULL) << 32 ^ (uint64_t)getpid();
    return seed;
}

static void begin_printing(zc_context *ctx) {
    zc_begin_stage(ctx, ZC_PRINTING_STAGE, 0);
    zc_hide_progress(ctx);
}

// Prints as many as -n says, or else `usual`. A listing may work for long between two solutions.
static void print_solutions(zc_context *ctx, const zc_request *request, const zc_problem *problem,
                            zc_solutions solutions, uint64_t usual) {
    zc_item_writer *writer = new_writer(ctx, request, problem);
    uint64_t most = request->given & ZC_OPTION(HOW_MANY) ? request->how_many : usual;
    begin_printing(ctx);
    for (uint64_t i = 0; i < most && !ferror(stdout) && zc_solutions_next(ctx, &solutions); i++) {
        zc_poll(ctx);
        if (solutions.listing)
            begin_printing(ctx);
        zc_write_solution(ctx, writer, solutions.set, solutions.objective, stdout);
        if (solutions.listing)
            fflush(stdout);
    }
}

static zc_exit_status no_solution(zc_context *ctx, const zc_request *request) {
    zc_hide_progress(ctx);
    if (request->json)
        puts("{\"solution\": null}");
    else
        fputs("zc: no solution\n", stderr);
    return ZC_EXIT_NO_SOLUTION;
}

static zc_exit_status solve(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_solutions best;
    if (!zc_problem_solve(ctx, problem, &best))
        return no_solution(ctx, request);
    zc_hide_progress(ctx);
    zc_write_solution(ctx, new_writer(ctx, request, problem), best.set, best.objective, stdout);
    return ZC_EXIT_DONE;
}

static zc_exit_status list(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    const uint64_t wanted = request->given & ZC_OPTION(HOW_MANY) ? ZC_MAX(request->how_many, 1) : 0;
    print_solutions(ctx, request, problem, zc_problem_list(ctx, problem, wanted), UINT64_MAX);
    return ZC_EXIT_DONE;
}

static zc_exit_status sample(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    if (zc_problem_diagram(ctx, problem, ZC_FOR_SAMPLE)->root == ZC_BOTTOM)
        return no_solution(ctx, request);
    print_solutions(ctx, request, problem,
                    zc_solutions_of(ctx, &problem->family, ZC_AT_RANDOM, seed_of(request)), 1);
    return ZC_EXIT_DONE;
}

const zc_command zc_solve_command = {
    .name = "solve",
    .usage = ZC_PROBLEM_USAGE,
    .summary = "one solution; the best, given an objective",
    .description = "Prints one solution. Given an objective, prints a best one after its value.\n"
                   "The exit status is 1 if there is none.\n",
    .example = "zc solve -e 'graph grid(3, 3); require matching(); maximize count(edges)'",
    .options = ZC_QUERY_OPTIONS,
    .max_operands = 1,
    .run = solve,
};

const zc_command zc_list_command = {
    .name = "list",
    .usage = ZC_PROBLEM_USAGE " [-n K]",
    .summary = "the solutions; best first, given an objective",
    .description = "Prints all solutions, or the first K, one a line. Given an objective, the\n"
                   "best come first, and the rest are never visited.\n",
    .example = "zc list -n 3 -e 'graph grid(3, 3); require cycle(); minimize count(edges)'",
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(HOW_MANY),
    .max_operands = 1,
    .run = list,
};

const zc_command zc_sample_command = {
    .name = "sample",
    .usage = ZC_PROBLEM_USAGE " [-n K] [--seed S]",
    .summary = "solutions drawn uniformly at random",
    .description = "Prints one solution, or K, drawn independently and exactly uniformly.\n"
                   "The exit status is 1 if there is none.\n",
    .example = "zc sample -n 2 --seed 7 -e 'graph grid(3, 3); require spanning_tree()'",
    .options = ZC_QUERY_OPTIONS | ZC_OPTION(HOW_MANY) | ZC_OPTION(SEED),
    .max_operands = 1,
    .run = sample,
};
