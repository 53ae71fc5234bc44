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

static const zc_name *read_names(zc_context *ctx, zc_zcd_input *input, zc_arena *arena,
                                 uint32_t count, unsigned depth) {
    if (count && depth > ZC_ZCD_NAME_DEPTH)
        zc_zcd_reject(ctx, input, "a name is nested too deeply");
    zc_name *names = ZC_ARENA_NEW(ctx, arena, zc_name, count);
    for (zc_name *name = names; name < names + count; name++) {
        name->kind = (zc_name_kind)zc_zcd_number(ctx, input, ZC_NAME_EDGE + 1);
        uint32_t length = zc_zcd_count(ctx, input);
        if (name->kind == ZC_NAME_EDGE && length != 2)
            zc_zcd_reject(ctx, input, "an edge does not have two ends");
        if (name->kind == ZC_NAME_TUPLE || name->kind == ZC_NAME_EDGE) {
            name->part_count = length;
            name->parts = read_names(ctx, input, arena, length, depth + 1);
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
    universe->kind = (zc_item_kind)zc_zcd_number(ctx, input, ZC_ITEMS_PLAIN + 1);
    universe->item_count = zc_zcd_count(ctx, input);
    uint32_t name_count = zc_zcd_count(ctx, input);
    universe->names = read_names(ctx, input, &saved->arena, name_count, 0);
    if (universe->kind != ZC_ITEMS_PLAIN)
        read_graph(ctx, input, saved, name_count);
    universe->named_count =
        universe->kind == ZC_ITEMS_EDGES ? universe->graph->edge_count : name_count;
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
