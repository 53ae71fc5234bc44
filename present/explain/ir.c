// A spec is an intersection, so each of its parts gets a line that says what it remembers.
#include "present/explain/ir.h"

enum { MOST_PRIMITIVES = 12 };

zc_wording zc_spec_wording(const zc_captions *captions, const zc_spec *spec) {
    const zc_graph *graph = spec->item_kind == ZC_ITEMS_EDGES ? spec->graph : NULL;
    return (zc_wording){captions, spec->formulas, graph, spec->model_items};
}

static void say_mates(zc_context *ctx, zc_string *text, const zc_spec *spec,
                      const zc_mate_rule *rule) {
    if (rule->shape == ZC_SHAPE_PAIRS)
        zc_append_format(ctx, text, "mates: %u path%s between given ends", rule->pair_count,
                         zc_plural(rule->pair_count));
    else
        zc_append_format(ctx, text, "mates: one %s",
                         rule->shape == ZC_SHAPE_CYCLE ? "cycle" : "path");
    zc_append(ctx, text, rule->allows_empty ? ", or no edge" : "");
    uint32_t visited = 0;
    for (uint32_t v = 0; v < spec->graph->vertex_count; v++)
        visited += !(rule->degrees[v] & ZC_DEGREE_0);
    if (visited > 2 * rule->pair_count)
        zc_append_format(ctx, text, "; %u of the vertices must be visited", visited);
}

static void say_partition(zc_context *ctx, zc_string *text, const zc_captions *captions,
                          const zc_partition_rule *rule) {
    zc_append(ctx, text, "partition");
    const size_t colon = text->count;
    zc_append(ctx, text, rule->acyclic ? ", no cycle" : "");
    zc_append(ctx, text, rule->joins_touched ? ", one component" : "");
    if (rule->joined_count) {
        zc_append(ctx, text, ", joins ");
        zc_say_vertices(ctx, text, captions, rule->joined, rule->joined_count);
    }
    if (rule->separated_count) {
        zc_append(ctx, text, rule->contracted ? ", treats as one vertex " : ", separates ");
        zc_say_vertices(ctx, text, captions, rule->separated, rule->separated_count);
    }
    if (rule->components) {
        zc_append(ctx, text, ", components");
        zc_say_allowed(ctx, text, rule->components, rule->components_count, captions->point_count);
    }
    if (text->count > colon)
        text->data[colon] = ':';
}

static void say_primitive(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_spec *spec, const zc_primitive *primitive) {
    zc_append(ctx, text, "    ");
    if (primitive->kind == ZC_MATES)
        say_mates(ctx, text, spec, &primitive->mates);
    else
        say_partition(ctx, text, wording->captions, &primitive->partition);
    if (!primitive->required) {
        zc_append(ctx, text, "; it only tells whether ");
        zc_say_formula(ctx, text, wording, primitive->atom);
    }
    zc_append(ctx, text, "\n");
}

void zc_say_spec(zc_context *ctx, zc_string *text, const zc_captions *captions,
                 const zc_spec *spec) {
    const zc_wording wording = zc_spec_wording(captions, spec);
    const uint32_t item_count = spec->model_items[0] == ZC_NONE ? 0 : spec->item_count;
    if (spec->impossible) {
        zc_append(ctx, text, "  the empty family\n");
        return;
    }
    const bool has_budget = spec->budget.counter != ZC_TRUE;
    const bool any =
        spec->primitives.count || spec->conjuncts.count || spec->diagrams.count || has_budget;
    zc_append_format(ctx, text, "  over %u item%s, %s lookahead: %s\n", item_count,
                     zc_plural(item_count), spec->lookahead ? "with" : "without",
                     any ? "the intersection of" : "no constraint is left");
    for (size_t i = 0; i < ZC_MIN(spec->primitives.count, MOST_PRIMITIVES); i++)
        say_primitive(ctx, text, &wording, spec, &spec->primitives.data[i]);
    if (spec->primitives.count > MOST_PRIMITIVES)
        zc_append_format(ctx, text, "    and %zu more mates or partitions\n",
                         spec->primitives.count - MOST_PRIMITIVES);
    for (size_t i = 0; i < spec->diagrams.count; i++)
        zc_append_format(ctx, text, "    a saved diagram of size %llu\n",
                         (unsigned long long)zc_diagram_size(spec->diagrams.data[i]));
    if (has_budget) {
        zc_append(ctx, text, "    budget: ");
        zc_say_formula(ctx, text, &wording, spec->budget.counter);
        zc_append(ctx, text, "\n");
    }
    zc_say_formulas(ctx, text, &wording, spec->conjuncts.data, spec->conjuncts.count);
}
