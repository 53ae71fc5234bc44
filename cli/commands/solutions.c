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

// Prints as many as -n says, or else `usual`. Returns false if the family is empty.
static bool print_solutions(zc_context *ctx, const zc_request *request, zc_problem *problem,
                            zc_solution_order order, uint64_t usual) {
    const zc_purpose purpose = order == ZC_AT_RANDOM ? ZC_FOR_SAMPLE : ZC_FOR_LIST;
    if (zc_problem_diagram(ctx, problem, purpose)->root == ZC_BOTTOM)
        return false;
    zc_solutions solutions = zc_solutions_of(ctx, &problem->family, order, seed_of(request));
    zc_item_writer *writer = new_writer(ctx, request, problem);
    uint64_t most = request->given & ZC_OPTION(HOW_MANY) ? request->how_many : usual;
    zc_begin_stage(ctx, ZC_PRINTING_STAGE, 0);
    zc_hide_progress(ctx);
    for (uint64_t i = 0; i < most && !ferror(stdout) && zc_solutions_next(ctx, &solutions); i++) {
        zc_poll(ctx);
        zc_write_solution(ctx, writer, solutions.set, solutions.objective, stdout);
    }
    return true;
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
    print_solutions(ctx, request, zc_problem_open(ctx, request), ZC_BEST_FIRST, UINT64_MAX);
    return ZC_EXIT_DONE;
}

static zc_exit_status sample(zc_context *ctx, const zc_request *request) {
    bool found = print_solutions(ctx, request, zc_problem_open(ctx, request), ZC_AT_RANDOM, 1);
    return found ? ZC_EXIT_DONE : no_solution(ctx, request);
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
