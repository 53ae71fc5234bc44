// Random subgraphs of the three forms, each named by a `let`.
#include "tests/property/author.h"

enum { TRIES_TO_SATISFY = 4 };

// Most conditions of one subgraph have one style.
typedef enum style { AS_CHOSEN, COMPLEMENTED, ANY_LITERAL, BY_VARIABLES, COMPOUND, STYLES } style;

const char *fill_in(author *a, const char *text, const subgraph *on, const char *given) {
    const char *filled = "";
    for (const char *c = text; *c; c++) {
        const char *piece = zc_format(a->ctx, "%c", *c);
        if (*c == '$')
            piece = given;
        else if (*c == '@')
            piece = *on->name || c[1] != '.' ? on->name : "subgraph()";
        else if (*c == '&')
            piece = *on->name ? zc_format(a->ctx, "%s, ", on->name) : "";
        filled = append(a->ctx, filled, "", piece);
    }
    return filled;
}

static const constraint *random_literal(author *a, uint32_t depth) {
    (void)depth;
    const constraint *item = random_item(a);
    return one_in(a->tape, 3) ? negation(a, item) : item;
}

// `own` is the edge's or the vertex's own item, or NULL. A vertex is both of `ends`.
static const constraint *random_condition(author *a, style usual, const constraint *own,
                                          zc_edge ends) {
    const world *w = a->world;
    if (one_in(a->tape, a->gentle ? 40 : 12))
        return constant(a, !one_in(a->tape, 3));
    if (one_in(a->tape, a->gentle ? 100 : 40))
        return random_constraint(a, 1);
    if (own && own->connective == CHOSEN && usual != ANY_LITERAL && usual != BY_VARIABLES) {
        a->mentioned |= bit(own->number);
        if (usual != COMPOUND)
            return usual == AS_CHOSEN ? own : negation(a, own);
        if (a->gentle)
            return binary(a, one_in(a->tape, 2) ? AND : OR, own,
                          item_constraint(a->ctx, w, own->number ? own->number - 1 : 0));
    }
    if (usual == BY_VARIABLES && w->variable_count > 0) {
        const uint32_t first = ends.u % w->variable_count;
        a->mentioned |= items_of_variable(w, first);
        return ends.u == ends.v ? item_constraint(a->ctx, w, lowest(items_of_variable(w, first)))
                                : compare_variables(a, first, ends.v % w->variable_count, EQUAL);
    }
    return usual == COMPOUND ? random_combination(a, 0, random_literal) : random_literal(a, 0);
}

// An entry that is known to be absent is no part of its list, and so names no vertex or edge.
static const constraint *sometimes_true(author *a, const constraint *condition) {
    for (int i = 0; i < TRIES_TO_SATISFY; i++)
        if (holds(condition, random_point(a)))
            return condition;
    return negation(a, condition);
}

static const char *add_entry(author *a, const char *list, const char *entry,
                             const constraint *condition) {
    return append(a->ctx, list, ", ", zc_format(a->ctx, "(%s, %s)", entry, condition->text));
}

static const char *conditional_list(author *a, const char *entries) {
    return zc_format(a->ctx, "[k for (k, p) in [%s] if p]", entries);
}

static const char *list_vertices(author *a, subgraph *g) {
    const world *w = a->world;
    const style usual = (style)choose(a->tape, STYLES);
    const char *entries = "";
    g->lists_vertices = true;
    for (uint32_t v = 0; v < g->graph.vertex_count; v++) {
        const bool is_own = v < w->graph.vertex_count;
        const constraint *own = w->chosen ? w->chosen->vertices[v] : NULL;
        const constraint *condition = random_condition(a, usual, own, (zc_edge){v, v});
        g->vertices[v] = is_own ? condition : sometimes_true(a, condition);
        entries = add_entry(a, entries, zc_format(a->ctx, "%u", v + 1), g->vertices[v]);
    }
    return conditional_list(a, entries);
}

// An edge that is taken twice is present if either entry is.
static const char *list_own_edges(author *a, subgraph *g, style usual) {
    const world *w = a->world;
    const char *entries = "";
    for (uint32_t e = 0; e < w->graph.edge_count; e++) {
        const constraint *own = w->chosen ? w->chosen->edges[e] : NULL;
        const uint32_t times = !one_in(a->tape, 10) ? 1 : e == 0 ? 2 : 2 * choose(a->tape, 2);
        for (uint32_t i = 0; i < times; i++) {
            const constraint *condition =
                i == 0 ? random_condition(a, usual, own, w->graph.edges[e]) : random_literal(a, 0);
            condition = e == 0 ? sometimes_true(a, condition) : condition;
            entries = add_entry(a, entries, zc_format(a->ctx, "edges[%u]", e + 1), condition);
            g->edges[e] = i == 0 ? condition : binary(a, OR, g->edges[e], condition);
        }
    }
    return entries;
}

// Each may name one new vertex. Among arcs, an edge stands for two.
static const char *list_further_edges(author *a, subgraph *g, style usual, uint32_t count) {
    graph *shape = &g->graph;
    const char *entries = "";
    for (uint32_t i = 0; i < count && shape->edge_count + 2 <= MOST_MEDIUM_ITEMS; i++) {
        shape->vertex_count = ZC_MAX(shape->vertex_count, 1);
        const uint32_t old = choose(a->tape, shape->vertex_count);
        const uint32_t other =
            (old + 1 + choose(a->tape, shape->vertex_count)) % (shape->vertex_count + 1);
        const zc_edge ends = one_in(a->tape, 2) ? (zc_edge){other, old} : (zc_edge){old, other};
        shape->vertex_count += other == shape->vertex_count;
        const constraint *condition = sometimes_true(a, random_condition(a, usual, NULL, ends));
        const bool is_arc = shape->directed && (i == 0 || !one_in(a->tape, 4));
        g->edges[shape->edge_count] = condition;
        add_edge(shape, ends.u, ends.v);
        if (shape->directed && !is_arc) {
            g->edges[shape->edge_count] = condition;
            add_edge(shape, ends.v, ends.u);
        }
        const char *edge =
            zc_format(a->ctx, "%u %s %u", ends.u + 1, is_arc ? "->" : "--", ends.v + 1);
        entries = add_entry(a, entries, edge, condition);
    }
    return entries;
}

static const char *list_edges(author *a, subgraph *g) {
    const style usual = (style)choose(a->tape, STYLES);
    if (g->graph.edge_count == 0 || one_in(a->tape, 5)) {
        g->graph = (graph){.directed = one_in(a->tape, 2), .vertex_count = g->graph.vertex_count};
        return conditional_list(a, list_further_edges(a, g, usual, 1 + choose(a->tape, 10)));
    }
    const char *entries = list_own_edges(a, g, usual);
    if (g->graph.edge_count + 2 <= MOST_MEDIUM_ITEMS && one_in(a->tape, 4))
        entries =
            append(a->ctx, entries, ", ", list_further_edges(a, g, usual, 1 + choose(a->tape, 3)));
    return conditional_list(a, entries);
}

static const char *write_subgraph(author *a, subgraph *g) {
    const uint32_t form = choose(a->tape, g->graph.edge_count ? 5 : 4);
    if (form == 4 || (g->graph.edge_count && a->world->vertex_items && one_in(a->tape, 2))) {
        for (uint32_t e = 0; e < g->graph.edge_count; e++)
            g->edges[e] = constant(a, true);
        return zc_format(a->ctx, "induced(%s)", list_vertices(a, g));
    }
    const char *edges = list_edges(a, g);
    return form < 3 ? zc_format(a->ctx, "subgraph(%s)", edges)
                    : zc_format(a->ctx, "subgraph(%s, %s)", list_vertices(a, g), edges);
}

// Its conditions may speak of earlier subgraphs, and of any item.
static const subgraph *new_subgraph(author *a) {
    subgraph *g = ZC_NEW(a->ctx, subgraph, 1);
    g->graph = a->world->graph;
    const mask mentioned = a->mentioned;
    a->mentioned = 0;
    a->unfinished_subgraphs++;
    const char *text = write_subgraph(a, g);
    a->unfinished_subgraphs--;
    g->support = a->mentioned;
    a->mentioned = mentioned;
    a->subgraphs[a->subgraph_count++] = g;
    g->name = zc_format(a->ctx, "g%u", a->subgraph_count);
    a->problem->definitions =
        zc_format(a->ctx, "%s; let %s = %s", a->problem->definitions, g->name, text);
    return g;
}

const subgraph *random_subgraph(author *a) {
    const subgraph *g = a->world->chosen;
    if (a->names_subgraphs && (!g || !one_in(a->tape, 3))) {
        const bool has_room = a->subgraph_count + a->unfinished_subgraphs < MOST_SUBGRAPHS;
        if (has_room && (a->subgraph_count == 0 || one_in(a->tape, 4)))
            g = new_subgraph(a);
        else if (a->subgraph_count > 0)
            g = a->subgraphs[choose(a->tape, a->subgraph_count)];
    }
    if (!g || g->support & ~a->usable)
        return NULL;
    a->mentioned |= g->support;
    return g;
}
