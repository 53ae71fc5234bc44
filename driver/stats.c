#include "driver/reports.h"

#include "present/write/format.h"
#include "runtime/query/count.h"

#include <inttypes.h>

// Fields, as lines or as the members of a JSON object.
typedef struct record {
    zc_context *ctx;
    bool json;
    zc_string text;
} record;

static void add_key(record *out, const char *key) {
    if (out->json)
        zc_append_format(out->ctx, &out->text, "%s\"%s\": ", out->text.count ? ", " : "{", key);
    else
        zc_append_format(out->ctx, &out->text, "%-14s", key);
}

static void add_text(record *out, const char *key, const char *text) {
    add_key(out, key);
    zc_append_format(out->ctx, &out->text, out->json ? "\"%s\"" : "%s\n", text);
}

static void add_number(record *out, const char *key, uint64_t number) {
    add_key(out, key);
    zc_append_format(out->ctx, &out->text, "%" PRIu64 "%s", number, out->json ? "" : "\n");
}

char *zc_problem_stats(zc_context *ctx, zc_problem *problem, bool json) {
    const zc_diagram *diagram = zc_problem_diagram(ctx, problem, ZC_FOR_STATS);
    bool is_zsdd = diagram->form == ZC_FORM_ZSDD;
    bool is_zdd = is_zsdd && zc_vtree_is_linear(diagram->vtree);
    uint64_t zdd_nodes = is_zdd ? zc_zdd_nodes(ctx, diagram) : 0;
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, diagram, count);

    record out = {ctx, .json = json};
    add_text(&out, "count", zc_integer_text(ctx, count));
    add_number(&out, "items", problem->family.universe.named_count);
    add_text(&out, "form", is_zsdd ? "zsdd" : "dnnf");
    add_number(&out, "size", zc_diagram_size(diagram));
    add_number(&out, "nodes", zc_diagram_nodes(diagram));
    if (is_zdd)
        add_number(&out, "zdd_nodes", zdd_nodes);
    if (problem->program) {
        add_number(&out, "peak_nodes", problem->report.peak_nodes);
        add_text(&out, "vtree", zc_vtree_kind_word(problem->report.vtree_kind));
    }
    add_number(&out, "width", problem->report.width);
    if (out.json)
        zc_append(ctx, &out.text, "}\n");
    return out.text.data;
}
