// Random items: edges, vertices, plain ones and variables, of which some may be hidden.
#include "tests/property/author.h"

const constraint *item_constraint(zc_context *ctx, const world *w, uint32_t item) {
    constraint *c = new_constraint(ctx, CHOSEN);
    c->number = item;
    c->text = w->listed_items & bit(item) ? zc_format(ctx, "chosen(%s)", w->entries[item])
                                          : w->entries[item];
    return c;
}

static void add_statement(zc_context *ctx, world *w, const char *statement) {
    w->text = append(ctx, w->text, "; ", statement);
}

static const constraint *add_listed_item(zc_context *ctx, world *w, int64_t weight) {
    w->listed_items |= bit(w->item_count);
    w->entries[w->item_count] = zc_format(ctx, "items[%u]", size_of(w->listed_items));
    w->weights[w->item_count] = weight;
    return item_constraint(ctx, w, w->item_count++);
}

static void choose_edges(zc_context *ctx, world *w, subgraph *chosen, mask edges) {
    for (mask rest = edges; rest; rest &= rest - 1) {
        w->edge_items |= bit(w->item_count);
        chosen->edges[lowest(rest)] = add_listed_item(ctx, w, w->edge_weights[lowest(rest)]);
    }
    add_statement(ctx, w,
                  size_of(edges) == w->graph.edge_count
                      ? "choose edges"
                      : zc_format(ctx, "choose [edges[i] for i in %s]", list_of(ctx, edges, 1)));
}

static void choose_vertices(zc_context *ctx, world *w, subgraph *chosen, mask vertices) {
    chosen->lists_vertices = true;
    for (mask rest = vertices; rest; rest &= rest - 1) {
        w->vertex_items |= bit(w->item_count);
        chosen->vertices[lowest(rest)] = add_listed_item(ctx, w, 10);
    }
    add_statement(ctx, w,
                  size_of(vertices) == w->graph.vertex_count
                      ? "choose vertices"
                      : zc_format(ctx, "choose %s", list_of(ctx, vertices, 1)));
}

static void choose_plain(zc_context *ctx, world *w, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        add_listed_item(ctx, w, 10);
    add_statement(ctx, w, zc_format(ctx, "choose 101..%u", 100 + count));
}

// The values ascend, so the numbers in `weights` compare as they do.
static void choose_variables(zc_context *ctx, tape *t, world *w, uint32_t room) {
    const char *const values[][3] = {
        [INTEGERS] = {"-1", "2", "3"}, {"\"a\"", "\"b\"", "\"c\""}, {"false", "true"}};
    const int64_t tenths[] = {-10, 20, 30};
    w->value_kind = (value_kind)choose(t, ZC_LENGTH(values));
    w->value_count = w->value_kind == BOOLEANS ? 2 : 2 + choose(t, 2);
    w->variable_count = room / w->value_count;
    w->first_value = w->item_count;
    if (w->variable_count == 0)
        return;
    const char *list = "";
    for (uint32_t i = 0; i < w->value_count; i++)
        list = append(ctx, list, ", ", values[w->value_kind][i]);
    for (uint32_t i = 0; i < w->variable_count * w->value_count; i++) {
        w->weights[w->item_count] = tenths[i % w->value_count];
        w->entries[w->item_count++] = zc_format(ctx, "(x[%u] == %s)", i / w->value_count + 1,
                                                values[w->value_kind][i % w->value_count]);
    }
    add_statement(ctx, w,
                  zc_format(ctx, "choose x[k] in [%s] for k in 1..%u", list, w->variable_count));
}

// At least one, and all if there is room.
static mask some_of(tape *t, uint32_t count, uint32_t room) {
    mask some = bit(ZC_MIN(count, ZC_MAX(room, 1))) - 1;
    if (size_of(some) > 1 && one_in(t, 8))
        some &= ~bit(choose(t, count));
    return some;
}

static void hide_some(zc_context *ctx, tape *t, world *w) {
    const char *list = "";
    for (mask rest = w->listed_items; rest; rest &= rest - 1) {
        if (one_in(t, 3)) {
            w->hidden |= bit(lowest(rest));
            list = append(ctx, list, ", ", w->entries[lowest(rest)]);
        }
    }
    for (uint32_t i = 0; i < w->variable_count; i++) {
        if (one_in(t, 2)) {
            w->hidden |= items_of_variable(w, i);
            list = append(ctx, list, ", ", zc_format(ctx, "x[%u]", i + 1));
        }
    }
    if (w->hidden)
        add_statement(ctx, w, zc_format(ctx, "hide [%s]", list));
}

typedef struct recipe {
    bool edges, vertices, are_variables;
    uint32_t others; // room for plain items, or for variables
    setting wanted;
} recipe;

static void add_graph(zc_context *ctx, tape *t, world *w, recipe r, uint32_t room, bool medium) {
    if (medium)
        add_medium_graph(ctx, t, w, r.wanted, !r.edges ? room : room * (r.vertices ? 2 : 3) / 5,
                         r.edges && !r.vertices);
    else if (r.edges && r.vertices)
        add_small_graph(ctx, t, w, r.wanted, room / 2 - 1, room / 2 + 1);
    else if (r.vertices)
        add_small_graph(ctx, t, w, r.wanted, room - 2, 2 * room);
    else
        add_small_graph(ctx, t, w, r.wanted, MOST_SMALL_ITEMS, r.edges ? room : MOST_SMALL_ITEMS);
}

static void choose_from_graph(zc_context *ctx, tape *t, world *w, recipe r, uint32_t room) {
    const graph *g = &w->graph;
    subgraph *chosen = ZC_NEW(ctx, subgraph, 1);
    *chosen = (subgraph){.graph = *g, .name = ""};
    const bool has_edges = r.edges && g->edge_count > 0;
    const mask vertices = !r.vertices ? 0
                          : has_edges ? some_of(t, g->vertex_count, room - 1)
                                      : bit(g->vertex_count) - 1;
    const bool vertices_first = vertices && one_in(t, 2);
    if (vertices_first)
        choose_vertices(ctx, w, chosen, vertices);
    if (has_edges)
        choose_edges(ctx, w, chosen, some_of(t, g->edge_count, room - size_of(vertices)));
    for (uint32_t e = 0; !has_edges && e < g->edge_count; e++)
        chosen->edges[e] = new_constraint(ctx, AND);
    if (vertices && !vertices_first)
        choose_vertices(ctx, w, chosen, vertices);
    chosen->support = w->edge_items | w->vertex_items;
    chosen->is_the_set = !vertices && w->edge_items == bit(g->edge_count) - 1 && !r.others;
    w->chosen = chosen->support || chosen->is_the_set ? chosen : NULL;
}

static void choose_others(zc_context *ctx, tape *t, world *w, recipe r) {
    if (r.are_variables)
        choose_variables(ctx, t, w, r.others);
    else if (r.others)
        choose_plain(ctx, w, r.others);
}

static recipe random_recipe(tape *t, uint32_t size) {
    enum { FEW = 4 };
    const recipe recipes[] = {{.edges = true},
                              {.edges = true},
                              {.edges = true},
                              {.edges = true},
                              {.edges = true},
                              {.vertices = true},
                              {.vertices = true},
                              {.edges = true, .vertices = true},
                              {.edges = true, .vertices = true},
                              {.edges = true, .others = FEW, .are_variables = true},
                              {.vertices = true, .others = FEW, .are_variables = true},
                              {.edges = true, .others = FEW / 2},
                              {.others = 1 + choose(t, size - 1)},
                              {.others = size, .are_variables = true}};
    return recipes[choose(t, ZC_LENGTH(recipes))];
}

const world *random_world(zc_context *ctx, tape *t, setting wanted, bool medium) {
    world *w = ZC_NEW(ctx, world, 1);
    w->text = "";
    const uint32_t size =
        medium ? FEWEST_MEDIUM_ITEMS + choose(t, MOST_MEDIUM_ITEMS - FEWEST_MEDIUM_ITEMS + 1)
               : MOST_SMALL_ITEMS;
    recipe r = wanted == ON_EDGES ? (recipe){.edges = true} : random_recipe(t, size);
    r.wanted = wanted;
    const bool uses_graph = r.edges || r.vertices;
    if (uses_graph)
        add_graph(ctx, t, w, r, size - r.others, medium);
    else if (wanted != ANY_WORLD || one_in(t, 2))
        add_graph(ctx, t, w, r, size / 2, medium);
    const bool others_first = one_in(t, 2);
    if (others_first)
        choose_others(ctx, t, w, r);
    if (uses_graph)
        choose_from_graph(ctx, t, w, r, (medium ? MOST_MEDIUM_ITEMS : size) - r.others);
    if (!others_first)
        choose_others(ctx, t, w, r);
    if (!medium && one_in(t, 7))
        hide_some(ctx, t, w);
    return w;
}

point random_point(author *a) {
    const world *w = a->world;
    zc_random random = {choose(a->tape, 1000)};
    point at = {zc_random_word(&random) & w->listed_items, zc_random_word(&random)};
    if (a->gentle || one_in(a->tape, 2)) {
        at.set &= zc_random_word(&random);
        at.component &= zc_random_word(&random);
    }
    for (uint32_t i = 0; i < w->variable_count; i++)
        at.set |= bit(lowest(items_of_variable(w, i)) + zc_random_below(&random, w->value_count));
    return at;
}
