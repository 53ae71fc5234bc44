// Each picture checks its size as early as it can, since Graphviz would spend hours on a large one.
#include "driver/reports.h"

#include "present/draw/pictures.h"
#include "present/explain/bounded_run.h"
#include "runtime/plan/plan.h"

#include <inttypes.h>

enum { MOST_ELEMENTS = 1000, MOST_VTREE_ITEMS = 1000 };

static void require_at_most(zc_context *ctx, uint64_t size, uint64_t limit, const char *what,
                            const char *unit, const char *advice) {
    if (size > limit)
        zc_fail(ctx, ZC_OVER_LIMIT,
                "the %s is too large to draw: it has %" PRIu64 " %s, and the limit is %" PRIu64
                "\n%s",
                what, size, unit, limit, advice);
}

// It ends soon, however large the problem is.
static const zc_diagram *compile_briefly(zc_context *ctx, const zc_problem *problem) {
    zc_bounded_run *trial = zc_bounded_run_new(ctx);
    const zc_failure failure =
        zc_compile_bounded(ctx, trial, &problem->program->model, &problem->options, NULL);
    if (failure == ZC_BAD_INPUT)
        zc_fail(ctx, failure, "%s", zc_failure_message(trial->ctx));
    if (failure)
        zc_fail(ctx, ZC_OVER_LIMIT,
                "the diagram is too large to draw: while it was built, %s\n"
                "If it is small in the end, save it with 'zc compile' and draw that file.",
                zc_failure_message(trial->ctx));
    return trial->diagram;
}

static const zc_diagram *small_diagram(zc_context *ctx, zc_problem *problem) {
    const zc_diagram *diagram = NULL;
    if (problem->program) {
        diagram = compile_briefly(ctx, problem);
    } else {
        zc_drop_indicators(ctx, &problem->family);
        diagram = problem->family.diagram;
    }
    require_at_most(ctx, zc_diagram_size(diagram), MOST_ELEMENTS, "diagram", "elements",
                    "'zc explain -o page.html' charts its sizes, and 'zc export --to dot' has no "
                    "limit.");
    return diagram;
}

// It builds no diagram, so it works for a hopeless problem too.
static const zc_vtree *small_vtree(zc_context *ctx, zc_problem *problem) {
    require_at_most(ctx, problem->family.universe.named_count, MOST_VTREE_ITEMS, "vtree", "leaves",
                    "'zc export --to vtree' writes it as text.");
    if (!problem->program) {
        zc_drop_indicators(ctx, &problem->family);
        return problem->family.diagram->vtree;
    }
    return zc_plan_vtree(
        ctx, zc_make_plan(ctx, &problem->program->model, ZC_ASK_DIAGRAM, &problem->options));
}

static void require_small_graph(zc_context *ctx, const zc_universe *universe) {
    const zc_graph *graph = universe->graph;
    const uint64_t size =
        graph ? (uint64_t)graph->vertex_count + graph->edge_count : universe->named_count;
    require_at_most(ctx, size, zc_graph_limit(universe), graph ? "graph" : "list",
                    graph ? "vertices and edges" : "items",
                    "'zc solve' prints a solution as text.");
}

// False if a solution was wanted, and there is none.
static bool draw_picture(zc_context *ctx, zc_problem *problem, zc_picture picture, zc_dot *dot) {
    zc_solutions best;
    switch (picture) {
    case ZC_DRAW_DIAGRAM:
        zc_draw_diagram(ctx, dot, small_diagram(ctx, problem));
        return true;
    case ZC_DRAW_ZDD:
        if (!problem->has_vtree_option)
            problem->options.vtree_kind = ZC_VTREE_LINEAR;
        zc_draw_zdd(ctx, dot, small_diagram(ctx, problem));
        return true;
    case ZC_DRAW_VTREE:
        zc_draw_vtree(ctx, dot, small_vtree(ctx, problem));
        return true;
    case ZC_DRAW_GRAPH:
        require_small_graph(ctx, &problem->family.universe);
        zc_draw_graph(ctx, dot);
        return true;
    default:
        require_small_graph(ctx, &problem->family.universe);
        if (!zc_problem_solve(ctx, problem, &best))
            return false;
        zc_draw_solution(ctx, dot, best.set, problem->program ? &problem->program->model : NULL);
        return true;
    }
}

zc_image zc_problem_draw(zc_context *ctx, zc_problem *problem, zc_picture picture,
                         zc_picture_format format) {
    zc_captions captions = zc_captions_of(ctx, &problem->family.universe);
    if (picture == ZC_DRAW_GRAPH || picture == ZC_DRAW_SOLUTION)
        zc_captions_use_labels(ctx, &captions);
    zc_dot dot = {.captions = &captions, .legend = true};
    if (!draw_picture(ctx, problem, picture, &dot))
        return (zc_image){0};
    if (format == ZC_PICTURE_DOT)
        return (zc_image){dot.text.data, dot.text.count, dot.text.capacity};
    return zc_render(ctx, dot.text.data, format, ZC_LAYOUT_SECONDS);
}
