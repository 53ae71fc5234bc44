// A spec is an intersection, so each of its parts gets a line that says what it remembers.
#include "present/explain/ir.h"
#include "runtime/model/cone.h"

enum { MOST_PRIMITIVES = 12 };

zc_wording zc_spec_wording(zc_context *ctx, const zc_captions *captions, const zc_spec *spec) {
    return zc_wording_of(ctx, captions, spec->formulas, spec->subgraph, spec->model_items);
}

static void say_mates(zc_context *ctx, zc_string *text, const zc_primitive *primitive) {
    const zc_mate_rule *rule = &primitive->mates;
    if (rule->shape == ZC_SHAPE_PAIRS)
        zc_append_format(ctx, text, ": %u path%s between given ends", rule->terminal_count / 2,
                         zc_plural(rule->terminal_count / 2));
    else if (rule->shape == ZC_SHAPE_WAYPOINTS)
        zc_append_format(ctx, text, ": one path along %u vertices", rule->terminal_count);
    else
        zc_append_format(ctx, text, ": one %s", rule->shape == ZC_SHAPE_CYCLE ? "cycle" : "path");
    zc_append(ctx, text, rule->allows_empty ? ", or no edge" : "");
    uint32_t visited = 0;
    for (uint32_t v = 0; v < primitive->subgraph->graph->vertex_count; v++)
        visited += !(rule->degrees[v] & ZC_DEGREE_0);
    if (primitive->subgraph->vertices)
        zc_append(ctx, text, "; the present vertices must be visited");
    else if (visited > rule->terminal_count)
        zc_append_format(ctx, text, "; %u of the vertices must be visited", visited);
}

static void say_notes(zc_context *ctx, zc_string *text, const zc_partition_rule *rule) {
    if (rule->joined_pairs)
        zc_append_format(ctx, text, ", joins the pairs of g%u", rule->joined_pairs->number + 1);
    if (rule->apart_pairs)
        zc_append_format(ctx, text, ", keeps apart the pairs of g%u",
                         rule->apart_pairs->number + 1);
    uint32_t sums = 0;
    for (uint32_t i = 0; i < rule->bound_count; i++)
        sums += rule->bounds[i].test->sum_count;
    if (sums)
        zc_append_format(ctx, text, ", tests each component by %u sum%s", sums, zc_plural(sums));
}

static void say_partition(zc_context *ctx, zc_string *text, const zc_captions *captions,
                          const zc_primitive *primitive) {
    const zc_partition_rule *rule = &primitive->partition;
    const zc_subgraph *subgraph = primitive->subgraph;
    const size_t colon = text->count;
    zc_append(ctx, text, rule->acyclic ? ", no cycle" : "");
    zc_append(ctx, text, rule->joins_touched ? ", one component" : "");
    if (rule->joined_count) {
        zc_append(ctx, text, ", joins ");
        zc_say_vertices(ctx, text, captions, subgraph, rule->joined, rule->joined_count);
    }
    if (rule->separated_count) {
        zc_append(ctx, text, rule->contracted ? ", treats as one vertex " : ", separates ");
        zc_say_vertices(ctx, text, captions, subgraph, rule->separated, rule->separated_count);
    }
    if (rule->components) {
        zc_append(ctx, text, ", components");
        zc_say_allowed(ctx, text, rule->components, rule->components_count,
                       subgraph->graph->vertex_count);
    }
    say_notes(ctx, text, rule);
    if (text->count > colon)
        text->data[colon] = ':';
}

static void say_closure(zc_context *ctx, zc_string *text, const zc_closure_rule *rule) {
    if (rule->goal == ZC_CLOSURE_REACHES)
        zc_append_format(ctx, text, ": a source reaches %u target%s", rule->terminal_count - 1,
                         zc_plural(rule->terminal_count - 1));
    else
        zc_append(ctx, text,
                  rule->goal == ZC_CLOSURE_ACYCLIC ? ": no directed cycle"
                                                   : ": each vertex reaches every other");
}

static void say_primitive(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_primitive *primitive) {
    static const char *const NAMES[] = {
        [ZC_MATES] = "mates", [ZC_PARTITION] = "partition", [ZC_CLOSURE] = "closure"};
    zc_append_format(ctx, text, "    %s", NAMES[primitive->kind]);
    if (primitive->subgraph != wording->subgraph)
        zc_append_format(ctx, text, " on g%u", primitive->subgraph->number + 1);
    switch (primitive->kind) {
    case ZC_MATES:
        say_mates(ctx, text, primitive);
        break;
    case ZC_PARTITION:
        say_partition(ctx, text, wording->captions, primitive);
        break;
    case ZC_CLOSURE:
        say_closure(ctx, text, &primitive->closure);
        break;
    }
    if (!primitive->required) {
        zc_append(ctx, text, "; it only tells whether ");
        zc_say_formula(ctx, text, wording, primitive->atom);
    }
    zc_append(ctx, text, "\n");
}

// All that the spec's formulas have, since an atom that was absorbed is no longer at hand.
static void say_subgraphs(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_spec *spec) {
    zc_formula_list atoms = {0};
    for (uint32_t node = 0; node < spec->formulas->nodes.count; node++)
        if (zc_is_graph_constraint(&spec->formulas->nodes.data[node]))
            ZC_PUSH(ctx, atoms, 2 * node);
    zc_say_subgraphs(ctx, text, wording, atoms.data, atoms.count);
    zc_free(ctx, atoms.data);
}

void zc_say_spec(zc_context *ctx, zc_string *text, const zc_captions *captions,
                 const zc_spec *spec) {
    const zc_wording wording = zc_spec_wording(ctx, captions, spec);
    const uint32_t item_count = spec->model_items[0] == ZC_NONE ? 0 : spec->item_count;
    if (spec->impossible) {
        zc_append(ctx, text, "  the empty family\n");
        return;
    }
    const bool any = spec->primitives.count || spec->conjuncts.count || spec->diagrams.count ||
                     spec->budgets.count;
    zc_append_format(ctx, text, "  over %u item%s, %s lookahead: %s\n", item_count,
                     zc_plural(item_count), spec->lookahead ? "with" : "without",
                     any ? "the intersection of" : "no constraint is left");
    for (size_t i = 0; i < ZC_MIN(spec->primitives.count, MOST_PRIMITIVES); i++)
        say_primitive(ctx, text, &wording, &spec->primitives.data[i]);
    if (spec->primitives.count > MOST_PRIMITIVES)
        zc_append_format(ctx, text, "    and %zu more primitives\n",
                         spec->primitives.count - MOST_PRIMITIVES);
    for (size_t i = 0; i < spec->diagrams.count; i++)
        zc_append_format(ctx, text, "    a saved diagram of size %llu\n",
                         (unsigned long long)zc_diagram_size(spec->diagrams.data[i]));
    for (size_t i = 0; i < spec->budgets.count; i++) {
        zc_append(ctx, text, "    budget: ");
        zc_say_formula(ctx, text, &wording, spec->budgets.data[i].counter);
        zc_append(ctx, text, "\n");
    }
    zc_say_formulas(ctx, text, &wording, spec->conjuncts.data, spec->conjuncts.count);
    say_subgraphs(ctx, text, &wording, spec);
}
