// Gives rules their random arguments.
#include "tests/property/author.h"

// They differ, except that a path may end where it starts.
static void pick_vertices(author *a, constraint *c, uint32_t count) {
    const uint32_t vertex_count = c->on->graph.vertex_count;
    const bool are_ends = c->rule == rule_of("path(&$)", ENDS) || c->rule->arguments == PAIRS;
    for (mask taken = 0; c->count < count; c->count++) {
        uint32_t v = choose(a->tape, vertex_count);
        while (taken & bit(v))
            v = (v + 1) % vertex_count;
        if (are_ends && c->count % 2 && one_in(a->tape, 16))
            v = c->vertices[c->count - 1];
        taken |= bit(v);
        c->vertices[c->count] = v;
    }
}

static const char *vertices_text(author *a, const constraint *c, uint32_t first) {
    const bool paired = c->rule->arguments == PAIRS;
    const char *text = "";
    for (uint32_t i = first; i < c->count; i++)
        text = append(a->ctx, text, ", ",
                      zc_format(a->ctx, "%s%u%s", paired && i % 2 == 0 ? "(" : "",
                                c->vertices[i] + 1, paired && i % 2 ? ")" : ""));
    return text;
}

static const char *vertex_list(author *a, constraint *c, uint32_t first, bool is_conditional) {
    if (!is_conditional)
        return zc_format(a->ctx, "[%s]", vertices_text(a, c, first));
    const char *entries = "";
    for (uint32_t i = first; i < c->count; i++) {
        c->parts[i] = one_in(a->tape, 3) ? constant(a, true) : random_item(a);
        entries = append(a->ctx, entries, ", ",
                         zc_format(a->ctx, "(%u, %s)", c->vertices[i] + 1, c->parts[i]->text));
    }
    return zc_format(a->ctx, "[k for (k, p) in [%s] if p]", entries);
}

static const char *pick_arguments(author *a, constraint *c) {
    const arguments shape = c->rule->arguments;
    const uint32_t most = ZC_MIN(c->on->graph.vertex_count, MOST_PARTS);
    switch (shape) {
    case NOTHING:
        return "";
    case NUMBER:
        c->number = choose(a->tape, 4);
        return zc_format(a->ctx, "%u", c->number);
    case NUMBERS:
        c->number = 1 + choose(a->tape, 31);
        return list_of(a->ctx, c->number, 0);
    case ROOT:
    case ENDS:
        pick_vertices(a, c, shape == ROOT ? 1 : 2);
        return vertices_text(a, c, 0);
    case PAIRS:
        pick_vertices(a, c, 2 + 2 * choose(a->tape, most / 2));
        return vertex_list(a, c, 0, false);
    case SOURCE:
        pick_vertices(a, c, 2 + choose(a->tape, most - 1));
        return zc_format(a->ctx, "%u, %s", c->vertices[0] + 1,
                         vertex_list(a, c, 1, one_in(a->tape, 6)));
    default:
        pick_vertices(a, c,
                      one_in(a->tape, 2) ? 1 + choose(a->tape, most)
                                         : ZC_MIN(most, shape == VERTICES ? 3 : 2));
        return vertex_list(a, c, 0, shape == SOME_VERTICES && one_in(a->tape, 6));
    }
}

const constraint *use_rule(author *a, const rule *picked, const subgraph *on) {
    const arguments shape = picked->arguments;
    if (!on || (on->graph.vertex_count < 2 && (shape == ENDS || shape == PAIRS || shape == SOURCE)))
        return random_item(a);
    constraint *c = new_constraint(a->ctx, RULE);
    c->rule = picked;
    c->on = on;
    c->text = fill_in(a, picked->text, on, pick_arguments(a, c));
    return c;
}

const constraint *random_rule(author *a) {
    const world *w = a->world;
    const subgraph *on = random_subgraph(a);
    const bool is_induced =
        on == w->chosen && !w->edge_items && size_of(w->vertex_items) == w->graph.vertex_count;
    uint32_t count = 0;
    const rule *rules = (is_induced && !one_in(a->tape, 2) ? vertex_rules : graph_rules)(&count);
    return use_rule(a, &rules[choose(a->tape, count)], on);
}
