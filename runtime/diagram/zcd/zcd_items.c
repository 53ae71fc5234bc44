// Reads the items and the objective of a .zcd file, and holds them to all that universe.h promises.
#include "runtime/diagram/zcd/zcd.h"

#include <math.h>
#include <string.h>

static bool read_flag(zc_context *ctx, zc_zcd_input *input) {
    return zc_zcd_number(ctx, input, 2);
}

static void read_integer(zc_context *ctx, zc_zcd_input *input, mpz_ptr integer) {
    uint64_t head = zc_zcd_number(ctx, input, ZC_NONE);
    mpz_import(integer, head / 2, -1, 1, 0, 0, zc_zcd_bytes(ctx, input, head / 2));
    if (head % 2)
        mpz_neg(integer, integer);
}

static void read_denominator(zc_context *ctx, zc_zcd_input *input, mpz_ptr denominator) {
    read_integer(ctx, input, denominator);
    if (mpz_sgn(denominator) <= 0)
        zc_zcd_reject(ctx, input, "a denominator is not positive");
}

static mpq_srcptr read_fraction(zc_context *ctx, zc_zcd_input *input, mpq_ptr fraction) {
    read_integer(ctx, input, mpq_numref(fraction));
    read_denominator(ctx, input, mpq_denref(fraction));
    mpq_canonicalize(fraction);
    return fraction;
}

static double read_coordinate(zc_context *ctx, zc_zcd_input *input) {
    uint64_t bits = zc_zcd_fixed(ctx, input, sizeof bits);
    double coordinate = 0;
    memcpy(&coordinate, &bits, sizeof bits);
    return isfinite(coordinate) ? coordinate : NAN;
}

// Numbers and booleans are printed without quotes, so they must be what they claim.
static bool is_spelt_right(const zc_name *name) {
    const char *text = name->text;
    if (name->kind == ZC_NAME_BOOLEAN)
        return strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
    if (name->kind != ZC_NAME_NUMBER)
        return true;
    text += *text == '-';
    size_t digits = strspn(text, "0123456789");
    if (digits && (text[digits] == '.' || text[digits] == '/')) {
        text += digits + 1;
        digits = strspn(text, "0123456789");
    }
    return digits && !text[digits];
}

static bool is_assignment(const zc_name *name) {
    return (name->part_count == 2 || name->part_count == 3) &&
           name->parts[0].kind == ZC_NAME_STRING && name->parts[name->part_count - 1].text;
}

static const zc_name *read_names(zc_context *ctx, zc_zcd_input *input, zc_arena *arena,
                                 uint32_t count, unsigned depth) {
    if (count && depth > ZC_ZCD_NAME_DEPTH)
        zc_zcd_reject(ctx, input, "a name is nested too deeply");
    zc_name *names = ZC_ARENA_NEW(ctx, arena, zc_name, count);
    for (zc_name *name = names; name < names + count; name++) {
        const zc_name_kind last_kind = input->version == 1 ? ZC_NAME_EDGE : ZC_NAME_ASSIGNMENT;
        name->kind = (zc_name_kind)zc_zcd_number(ctx, input, last_kind + 1);
        uint32_t length = zc_zcd_count(ctx, input);
        if ((name->kind == ZC_NAME_EDGE || name->kind == ZC_NAME_ARC) && length != 2)
            zc_zcd_reject(ctx, input, "an edge does not have two ends");
        if (name->kind >= ZC_NAME_TUPLE) {
            name->part_count = length;
            name->parts = read_names(ctx, input, arena, length, depth + 1);
            if (name->kind == ZC_NAME_ASSIGNMENT && !is_assignment(name))
                zc_zcd_reject(ctx, input, "a variable's value is misspelt");
            continue;
        }
        const char *text = (const char *)zc_zcd_bytes(ctx, input, length);
        name->text = zc_arena_text(ctx, arena, text, length);
        if (strlen(name->text) != length || !is_spelt_right(name))
            zc_zcd_reject(ctx, input, "a name is misspelt");
    }
    return names;
}

static void read_graph(zc_context *ctx, zc_zcd_input *input, zc_saved *saved,
                       uint32_t vertex_count) {
    saved->universe.directed = input->version > 1 && read_flag(ctx, input);
    uint32_t edge_count = zc_zcd_count(ctx, input);
    zc_edge *edges = ZC_NEW(ctx, zc_edge, edge_count);
    for (uint32_t i = 0; i < edge_count; i++) {
        edges[i].u = (uint32_t)zc_zcd_number(ctx, input, vertex_count);
        edges[i].v = (uint32_t)zc_zcd_number(ctx, input, vertex_count);
        if (edges[i].u == edges[i].v)
            zc_zcd_reject(ctx, input, "an edge is a self-loop");
    }
    saved->universe.graph = saved->graph = zc_graph_new(ctx, vertex_count, edges, edge_count);
    zc_free(ctx, edges);
    if (!read_flag(ctx, input))
        return;
    zc_point *positions = ZC_ARENA_NEW(ctx, &saved->arena, zc_point, vertex_count);
    for (uint32_t i = 0; i < vertex_count; i++) {
        positions[i].x = read_coordinate(ctx, input);
        positions[i].y = read_coordinate(ctx, input);
    }
    saved->universe.positions = positions;
}

// An edge or a vertex of the graph, or else a plain item below `plain_limit`.
static zc_item read_item(zc_context *ctx, zc_zcd_input *input, const zc_graph *graph,
                         uint32_t plain_limit) {
    const uint32_t limits[] = {[ZC_ITEMS_EDGES] = graph ? graph->edge_count : 0,
                               [ZC_ITEMS_VERTICES] = graph ? graph->vertex_count : 0,
                               [ZC_ITEMS_PLAIN] = plain_limit};
    const zc_item_kind kind = (zc_item_kind)zc_zcd_number(ctx, input, ZC_LENGTH(limits));
    return (zc_item){kind, (uint32_t)zc_zcd_number(ctx, input, limits[kind])};
}

// Plain items take the names after those of the vertices, in order.
static void read_listed_items(zc_context *ctx, zc_zcd_input *input, zc_saved *saved,
                              uint32_t name_count) {
    const zc_graph *graph = saved->graph;
    const uint32_t count = saved->universe.named_count = zc_zcd_count(ctx, input);
    zc_item *items = ZC_ARENA_NEW(ctx, &saved->arena, zc_item, (size_t)count + 1);
    bool *is_listed[] = {[ZC_ITEMS_EDGES] = ZC_NEW(ctx, bool, graph->edge_count),
                         [ZC_ITEMS_VERTICES] = ZC_NEW(ctx, bool, graph->vertex_count)};
    uint32_t next_name = graph->vertex_count;
    for (zc_item *item = items; item < items + count; item++) {
        *item = read_item(ctx, input, graph, name_count);
        const bool is_plain = item->kind == ZC_ITEMS_PLAIN;
        if (is_plain ? item->index != next_name : is_listed[item->kind][item->index])
            zc_zcd_reject(ctx, input, "an item is listed twice, or out of order");
        if (is_plain)
            next_name++;
        else
            is_listed[item->kind][item->index] = true;
    }
    saved->universe.items = items;
    zc_free(ctx, is_listed[ZC_ITEMS_EDGES]);
    zc_free(ctx, is_listed[ZC_ITEMS_VERTICES]);
}

static bool holds_values(const zc_universe *universe, const zc_variable *variable) {
    bool all = variable->count > 0;
    for (uint32_t i = 0; all && i < variable->count; i++) {
        const zc_item item = zc_item_at(universe, variable->first + i);
        all = item.kind == ZC_ITEMS_PLAIN && universe->names[item.index].kind == ZC_NAME_ASSIGNMENT;
    }
    return all;
}

static void read_variables(zc_context *ctx, zc_zcd_input *input, zc_saved *saved) {
    zc_universe *universe = &saved->universe;
    const uint32_t count = zc_zcd_count(ctx, input);
    zc_variable *variables = ZC_ARENA_NEW(ctx, &saved->arena, zc_variable, count);
    uint32_t end = 0;
    for (zc_variable *variable = variables; variable < variables + count; variable++) {
        variable->first = (uint32_t)zc_zcd_number(ctx, input, universe->named_count);
        variable->count =
            (uint32_t)zc_zcd_number(ctx, input, universe->named_count - variable->first + 1);
        variable->key = read_item(ctx, input, universe->graph, 1);
        if (variable->first < end || !holds_values(universe, variable))
            zc_zcd_reject(ctx, input, "a variable's items are not its own values");
        end = variable->first + variable->count;
    }
    universe->variables = variables;
    universe->variable_count = count;
}

static void read_chances(zc_context *ctx, zc_zcd_input *input, zc_saved *saved) {
    uint32_t count = saved->universe.named_count;
    mpq_ptr chances = zc_arena_adopt(ctx, &saved->arena, zc_rationals(ctx, count));
    for (uint32_t i = 0; i < count; i++)
        read_fraction(ctx, input, chances + i);
    saved->universe.chances = chances;
}

static void read_weights(zc_context *ctx, zc_zcd_input *input, zc_saved *saved) {
    uint32_t count = saved->universe.named_count;
    mpq_ptr numbers = zc_arena_adopt(ctx, &saved->arena, zc_rationals(ctx, count));
    mpq_srcptr *weights = ZC_ARENA_NEW(ctx, &saved->arena, mpq_srcptr, count);
    for (uint32_t i = 0; i < count; i++)
        weights[i] = read_flag(ctx, input) ? read_fraction(ctx, input, numbers + i) : NULL;
    saved->universe.weights = weights;
}

static void read_objective(zc_context *ctx, zc_zcd_input *input, zc_saved *saved) {
    uint32_t count = (uint32_t)zc_zcd_number(ctx, input, (uint64_t)saved->universe.item_count + 1);
    mpz_ptr numbers = zc_arena_adopt(ctx, &saved->arena, zc_integers(ctx, (size_t)count + 2));
    saved->objective = (zc_weights){count, numbers, numbers + count, numbers + count + 1};
    for (uint32_t i = 0; i < count; i++)
        read_integer(ctx, input, saved->objective.of_item + i);
    read_integer(ctx, input, saved->objective.constant);
    read_denominator(ctx, input, saved->objective.denominator);
}

void zc_zcd_read_items(zc_context *ctx, zc_zcd_input *input, zc_saved *saved) {
    zc_universe *universe = &saved->universe;
    const uint64_t last_kind = input->version == 1 ? ZC_ITEMS_PLAIN : ZC_ZCD_LISTED_ITEMS;
    const uint64_t kind = zc_zcd_number(ctx, input, last_kind + 1);
    const bool are_listed = kind == ZC_ZCD_LISTED_ITEMS;
    universe->kind = are_listed ? ZC_ITEMS_PLAIN : (zc_item_kind)kind;
    universe->item_count = zc_zcd_count(ctx, input);
    const uint32_t name_count = zc_zcd_count(ctx, input);
    universe->names = read_names(ctx, input, &saved->arena, name_count, 0);
    const uint32_t vertex_count =
        are_listed ? (uint32_t)zc_zcd_number(ctx, input, (uint64_t)name_count + 1) : name_count;
    if (kind != ZC_ITEMS_PLAIN)
        read_graph(ctx, input, saved, vertex_count);
    universe->named_count = kind == ZC_ITEMS_EDGES ? universe->graph->edge_count : name_count;
    if (are_listed)
        read_listed_items(ctx, input, saved, name_count);
    if (input->version > 1)
        read_variables(ctx, input, saved);
    if (universe->named_count > universe->item_count)
        zc_zcd_reject(ctx, input, "it names more items than it has");
    if (read_flag(ctx, input))
        read_chances(ctx, input, saved);
    if (read_flag(ctx, input))
        read_weights(ctx, input, saved);
    saved->goal = (zc_goal)zc_zcd_number(ctx, input, ZC_MAXIMIZE + 1);
    if (saved->goal != ZC_NO_GOAL)
        read_objective(ctx, input, saved);
}
