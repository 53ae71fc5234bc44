#include "cli/problem.h"

static zc_exit_status check(zc_context *ctx, const zc_request *request) {
    zc_problem_open(ctx, request);
    return ZC_EXIT_DONE;
}

const zc_command zc_check_command = {
    .name = "check",
    .usage = ZC_PROBLEM_USAGE,
    .summary = "look for errors, and build nothing",
    .description = "Reads a program and its files, or a saved diagram, and prints only errors and\n"
                   "warnings.\n",
    .example = "zc check -e 'graph grid(3, 3); require spanning_tree()'",
    .options = ZC_QUERY_OPTIONS,
    .max_operands = 1,
    .run = check,
};
