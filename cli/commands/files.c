// The commands that write diagrams to files: compile, apply and export.
#include "cli/problem.h"

#include "present/draw/pictures.h"
#include "present/export/export.h"
#include "present/write/output.h"
#include "runtime/diagram/apply/apply.h"

#include <unistd.h>

// The choices of --to are those of zc_export_format, and then this one.
enum { EXPORT_DOT = ZC_EXPORT_ZDD + 1 };

static zc_output open_binary(zc_context *ctx, const char *path) {
    zc_output output = zc_output_open(ctx, path);
    if (isatty(fileno(output.stream)))
        zc_fail(ctx, ZC_BAD_INPUT, "a saved diagram is not text: give -o a file, not a terminal");
    return output;
}

static zc_exit_status compile(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_output output = open_binary(ctx, request->output_path);
    zc_problem_weigh(ctx, problem);
    zc_problem_diagram(ctx, problem);
    zc_zcd_write(ctx, &problem->family, output.stream, request->output_path);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

static zc_saved *load_operand(zc_context *ctx, const char *path) {
    zc_saved *saved = zc_zcd_load(ctx, path);
    zc_goal goal = saved->goal;
    zc_drop_indicators(ctx, saved);
    if (goal != saved->goal)
        zc_warn(ctx, "the objective of %s counts constraints, so the result cannot keep it", path);
    return saved;
}

static bool same_objective(const zc_saved *a, const zc_saved *b) {
    const zc_weights *x = &a->objective, *y = &b->objective;
    bool same = a->goal == b->goal && x->count == y->count &&
                mpz_cmp(x->constant, y->constant) == 0 &&
                mpz_cmp(x->denominator, y->denominator) == 0;
    for (uint32_t item = 0; same && item < x->count; item++)
        same = mpz_cmp(x->of_item + item, y->of_item + item) == 0;
    return same;
}

static zc_exit_status apply(zc_context *ctx, const zc_request *request) {
    static const char *const operations[] = {[ZC_UNION] = "union",
                                             [ZC_INTERSECTION] = "intersection",
                                             [ZC_DIFFERENCE] = "difference",
                                             NULL};
    zc_operation operation = zc_choose(ctx, "the operation", request->operands.data[0], operations);
    const char *a_path = request->operands.data[1], *b_path = request->operands.data[2];
    zc_saved *a = load_operand(ctx, a_path), *b = load_operand(ctx, b_path);
    char *mismatch = zc_items_mismatch(ctx, &a->universe, a_path, &b->universe, b_path);
    if (!mismatch)
        mismatch = zc_vtree_mismatch(ctx, a->diagram->vtree, a_path, b->diagram->vtree, b_path);
    if (mismatch)
        zc_fail(ctx, ZC_BAD_INPUT, "%s", mismatch);
    if (a->goal && b->goal && !same_objective(a, b))
        zc_warn(ctx, "the objectives differ; the result keeps that of %s", a_path);

    zc_output output = open_binary(ctx, request->output_path);
    zc_saved result = *a;
    if (!a->goal) {
        result.goal = b->goal;
        result.objective = b->objective;
    }
    if (!a->universe.chances)
        result.universe.chances = b->universe.chances;
    if (!a->universe.weights)
        result.universe.weights = b->universe.weights;
    result.width = ZC_MAX(a->width, b->width);
    zc_set_width(ctx, result.width);
    result.diagram = zc_apply(ctx, operation, a->diagram, b->diagram);
    zc_zcd_write(ctx, &result, output.stream, request->output_path);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

static zc_exit_status export(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    zc_output output = zc_output_open(ctx, request->output_path);
    if (request->export_format == ZC_EXPORT_ZDD && !request->vtree)
        problem->options.vtree_kind = ZC_VTREE_INPUT;
    zc_problem_diagram(ctx, problem);
    zc_saved *family = &problem->family;
    zc_drop_indicators(ctx, family);
    zc_hide_progress(ctx);
    if (request->export_format == EXPORT_DOT)
        zc_write_diagram_dot(ctx, family->diagram, &family->universe, output.stream);
    else
        zc_export(ctx, family->diagram, family->universe.named_count, request->export_format,
                  output.stream);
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

const zc_command zc_apply_command = {
    .name = "apply",
    .usage = "union|intersection|difference A.zcd B.zcd -o C.zcd",
    .summary = "combine two saved diagrams",
    .description = "Combines two saved diagrams that have the same items and the same vtree.\n"
                   "The result keeps the objective of A, or else that of B.\n",
    .example = "zc compile -o a.zcd -e 'graph grid(3, 4); require acyclic()'\n"
               "zc compile -o b.zcd --vtree a.zcd -e 'graph grid(3, 4); require connected()'\n"
               "zc apply intersection a.zcd b.zcd -o trees.zcd",
    .options = ZC_OPTION(OUTPUT),
    .required = ZC_OPTION(OUTPUT),
    .min_operands = 3,
    .max_operands = 3,
    .saves_diagram = true,
    .run = apply,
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
