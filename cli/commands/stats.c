#include "cli/problem.h"

#include "runtime/query/count.h"

#include <inttypes.h>

// Prints fields, as lines or as the members of a JSON object.
typedef struct record {
    bool json, started;
} record;

static void print_key(record *out, const char *key) {
    if (out->json)
        printf("%s\"%s\": ", out->started ? ", " : "{", key);
    else
        printf("%-14s", key);
    out->started = true;
}

static void print_text(record *out, const char *key, const char *text) {
    print_key(out, key);
    printf(out->json ? "\"%s\"" : "%s\n", text);
}

static void print_number(record *out, const char *key, uint64_t number) {
    print_key(out, key);
    printf("%" PRIu64 "%s", number, out->json ? "" : "\n");
}

static zc_exit_status stats(zc_context *ctx, const zc_request *request) {
    zc_problem *problem = zc_problem_open(ctx, request);
    const zc_diagram *diagram = zc_problem_diagram(ctx, problem, ZC_FOR_STATS);
    bool is_zsdd = diagram->form == ZC_FORM_ZSDD;
    bool is_zdd = is_zsdd && zc_vtree_is_linear(diagram->vtree);
    uint64_t zdd_nodes = is_zdd ? zc_zdd_nodes(ctx, diagram) : 0;
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, diagram, count);

    zc_hide_progress(ctx);
    record out = {.json = request->json};
    print_text(&out, "count", zc_integer_text(ctx, count));
    print_number(&out, "items", problem->family.universe.named_count);
    print_text(&out, "form", is_zsdd ? "zsdd" : "dnnf");
    print_number(&out, "size", zc_diagram_size(diagram));
    print_number(&out, "nodes", zc_diagram_nodes(diagram));
    if (is_zdd)
        print_number(&out, "zdd_nodes", zdd_nodes);
    if (problem->program) {
        print_number(&out, "peak_nodes", problem->report.peak_nodes);
        print_text(&out, "vtree", zc_vtree_kind_word(problem->report.vtree_kind));
    }
    print_number(&out, "width", problem->report.width);
    if (out.json)
        puts("}");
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
