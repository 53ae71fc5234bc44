#include "cli/problem.h"

#include "driver/reports.h"

static zc_exit_status stats(zc_context *ctx, const zc_request *request) {
    const char *text = zc_problem_stats(ctx, zc_problem_open(ctx, request), request->json);
    zc_hide_progress(ctx);
    fputs(text, stdout);
    return ZC_EXIT_DONE;
}

const zc_command zc_stats_command = {
    .name = "stats",
    .usage = ZC_PROBLEM_USAGE,
    .summary = "build the diagram and describe it",
    .description = "Builds the diagram, and prints its count, its size in elements, its decision\n"
                   "nodes, the most nodes held before reduction, and the width of its vtree.\n",
    .example = "zc stats --vtree input -e 'graph grid(6, 6); require spanning_tree()'",
    .options = ZC_QUERY_OPTIONS,
    .max_operands = 1,
    .run = stats,
};
