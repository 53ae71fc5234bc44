#include "cli/problem.h"

#include "driver/reports.h"

#include <string.h>

static zc_exit_status draw(zc_context *ctx, const zc_request *request) {
    const char *path = request->output_path;
    const zc_picture_format format =
        path && strcmp(path, "-") != 0 ? zc_picture_format_of(ctx, path) : ZC_PICTURE_DOT;
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_output output = zc_output_open(ctx, path);
    const zc_image image = zc_problem_draw(ctx, problem, (zc_picture)request->picture, format);
    if (!image.data) {
        zc_hide_progress(ctx);
        fputs("zc: no solution\n", stderr);
        return ZC_EXIT_NO_SOLUTION;
    }
    zc_hide_progress(ctx);
    fwrite(image.data, 1, image.count, output.stream);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

const zc_command zc_draw_command = {
    .name = "draw",
    .usage = ZC_PROBLEM_USAGE " [--what PICTURE] [-o FILE]",
    .summary = "a picture of the diagram, the vtree, the graph or a solution",
    .description =
        "Draws the diagram (the default), its vtree, the graph, the solution that 'solve'\n"
        "prints, or a classic ZDD, for which --vtree defaults to linear. The file's name\n"
        "ends in .svg, .png, .pdf or .dot; without -o, the picture is printed as DOT.\n",
    .example =
        "zc draw -o matchings.svg -e 'graph grid(2, 3); require matching()'\n"
        "zc draw --what solution -o tour.svg -e 'graph grid(6, 6); require hamiltonian_cycle()'",
    .options = ZC_PROGRAM_OPTIONS | ZC_BUILD_OPTIONS | ZC_OPTION(WHAT) | ZC_OPTION(OUTPUT),
    .max_operands = 1,
    .run = draw,
};
