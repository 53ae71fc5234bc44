// The commands that write diagrams to files: compile and export.
#include "cli/problem.h"

#include "driver/reports.h"

static zc_exit_status compile(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_output output = zc_open_saved_output(ctx, request->output_path);
    zc_problem_diagram(ctx, problem, ZC_FOR_COMPILE);
    zc_zcd_write(ctx, &problem->family, output.stream, request->output_path);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

static zc_exit_status export(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_output output = zc_output_open(ctx, request->output_path);
    zc_prepare_export(ctx, problem, request->export_format);
    zc_hide_progress(ctx);
    zc_write_export(ctx, &problem->family, request->export_format, output.stream);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

const zc_command zc_compile_command = {
    .name = "compile",
    .usage = ZC_PROBLEM_USAGE " -o FILE.zcd",
    .summary = "save the diagram, to query it later",
    .description = "Saves the diagram with its vtree, items and objective in one file, which\n"
                   "every query takes in place of a program.\n",
    .example = "zc compile -o trees.zcd -e 'graph grid(5, 5); require spanning_tree()'\n"
               "zc sample trees.zcd",
    .options = ZC_PROGRAM_OPTIONS | ZC_BUILD_OPTIONS | ZC_OPTION(OUTPUT),
    .required = ZC_OPTION(OUTPUT),
    .max_operands = 1,
    .saves_diagram = true,
    .run = compile,
};

const zc_command zc_export_command = {
    .name = "export",
    .usage = ZC_PROBLEM_USAGE " --to FORMAT [-o FILE]",
    .summary = "write the diagram in another tool's format",
    .description = "Writes the diagram for the SDD package (vtree, sdd), the ZSDD package (zsdd),\n"
                   "Graphillion (zdd, for which --vtree defaults to input) or Graphviz (dot).\n",
    .example = "zc export --to sdd -o cycles.sdd -e 'graph grid(3, 3); require cycle()'",
    .options = ZC_PROGRAM_OPTIONS | ZC_BUILD_OPTIONS | ZC_OPTION(TO) | ZC_OPTION(OUTPUT),
    .required = ZC_OPTION(TO),
    .max_operands = 1,
    .run = export,
};
