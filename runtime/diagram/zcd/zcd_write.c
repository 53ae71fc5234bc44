// Writes a .zcd file through a buffer, and takes the checksum of each bufferful on its way out.
#include "runtime/diagram/zcd/zcd.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

enum { BUFFER_BYTES = 1 << 16 };

typedef struct output {
    zc_context *ctx;
    FILE *stream;
    const char *name;
    uint32_t version;
    XXH64_state_t checksum;
    size_t used;
    uint8_t buffer[BUFFER_BYTES];
} output;

static void flush(output *out) {
    XXH64_update(&out->checksum, out->buffer, out->used);
    if (fwrite(out->buffer, 1, out->used, out->stream) != out->used || fflush(out->stream) != 0)
        zc_fail(out->ctx, ZC_BAD_INPUT, "cannot write %s: %s", out->name, strerror(errno));
    out->used = 0;
    zc_poll(out->ctx);
}

static void put_byte(output *out, uint8_t byte) {
    if (out->used == BUFFER_BYTES)
        flush(out);
    out->buffer[out->used++] = byte;
}

static void put_bytes(output *out, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_byte(out, ((const uint8_t *)bytes)[i]);
}

static void put_fixed(output *out, uint64_t value, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        put_byte(out, (uint8_t)(value >> 8 * i));
}

static void put_number(output *out, uint64_t value) {
    for (; value >= 0x80; value >>= 7)
        put_byte(out, (uint8_t)(value | 0x80));
    put_byte(out, (uint8_t)value);
}

static void put_integer(output *out, mpz_srcptr integer) {
    uint8_t *bytes = ZC_NEW(out->ctx, uint8_t, mpz_sizeinbase(integer, 2) / 8 + 1);
    size_t count = 0;
    mpz_export(bytes, &count, -1, 1, 0, 0, integer);
    put_number(out, 2 * (uint64_t)count + (mpz_sgn(integer) < 0));
    put_bytes(out, bytes, count);
    zc_free(out->ctx, bytes);
}

static void put_coordinate(output *out, double coordinate) {
    // Machines differ in the bits of the NaN that they make.
    uint64_t bits = 0x7ff8000000000000;
    if (isfinite(coordinate))
        memcpy(&bits, &coordinate, sizeof bits);
    put_fixed(out, bits, sizeof bits);
}

static void put_name(output *out, const zc_name *name, unsigned depth) {
    if (depth > ZC_ZCD_NAME_DEPTH)
        zc_fail(out->ctx, ZC_OVER_LIMIT, "a name in %s passed the limit of %d nested tuples",
                out->name, ZC_ZCD_NAME_DEPTH);
    put_number(out, name->kind);
    if (name->kind >= ZC_NAME_TUPLE) {
        put_number(out, name->part_count);
        for (uint32_t i = 0; i < name->part_count; i++)
            put_name(out, &name->parts[i], depth + 1);
    } else {
        put_number(out, strlen(name->text));
        put_bytes(out, name->text, strlen(name->text));
    }
}

static void put_graph(output *out, const zc_universe *universe) {
    const zc_graph *graph = universe->graph;
    if (out->version > 1)
        put_number(out, universe->directed);
    put_number(out, graph->edge_count);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        put_number(out, graph->edges[i].u);
        put_number(out, graph->edges[i].v);
    }
    put_number(out, universe->positions != NULL);
    for (uint32_t i = 0; universe->positions && i < graph->vertex_count; i++) {
        put_coordinate(out, universe->positions[i].x);
        put_coordinate(out, universe->positions[i].y);
    }
}

static void put_fraction(output *out, mpq_srcptr fraction) {
    put_integer(out, mpq_numref(fraction));
    put_integer(out, mpq_denref(fraction));
}

static uint32_t name_count(const zc_universe *universe) {
    return (universe->graph ? universe->graph->vertex_count : 0) +
           zc_count_items(universe, ZC_ITEMS_PLAIN);
}

static bool fit_version_1(const zc_name *names, uint32_t count) {
    bool all = true;
    for (const zc_name *name = names; all && name < names + count; name++)
        all = name->kind <= ZC_NAME_EDGE &&
              (!name->part_count || fit_version_1(name->parts, name->part_count));
    return all;
}

// The oldest that can hold the items, so that older programs read all the files that they can.
static uint32_t version_for(const zc_universe *universe) {
    const bool is_new = universe->items || universe->directed ||
                        !fit_version_1(universe->names, name_count(universe));
    return is_new ? 2 : 1;
}

static void put_item(output *out, zc_item item) {
    put_number(out, item.kind);
    put_number(out, item.index);
}

static void put_variables(output *out, const zc_universe *universe) {
    put_number(out, universe->variable_count);
    for (uint32_t i = 0; i < universe->variable_count; i++) {
        put_number(out, universe->variables[i].first);
        put_number(out, universe->variables[i].count);
        put_item(out, universe->variables[i].key);
    }
}

static void put_items(output *out, const zc_universe *universe) {
    const uint32_t names = name_count(universe);
    put_number(out, universe->items ? ZC_ZCD_LISTED_ITEMS : (uint32_t)universe->kind);
    put_number(out, universe->item_count);
    put_number(out, names);
    for (uint32_t i = 0; i < names; i++)
        put_name(out, &universe->names[i], 0);
    if (!universe->graph)
        return;
    if (universe->items)
        put_number(out, universe->graph->vertex_count);
    put_graph(out, universe);
    if (universe->items)
        put_number(out, universe->named_count);
    for (uint32_t i = 0; universe->items && i < universe->named_count; i++)
        put_item(out, universe->items[i]);
}

static void put_universe(output *out, const zc_universe *universe) {
    put_items(out, universe);
    if (out->version > 1)
        put_variables(out, universe);
    put_number(out, universe->chances != NULL);
    for (uint32_t i = 0; universe->chances && i < universe->named_count; i++)
        put_fraction(out, universe->chances + i);
    put_number(out, universe->weights != NULL);
    for (uint32_t i = 0; universe->weights && i < universe->named_count; i++) {
        put_number(out, universe->weights[i] != NULL);
        if (universe->weights[i])
            put_fraction(out, universe->weights[i]);
    }
}

static void put_objective(output *out, zc_goal goal, const zc_weights *objective) {
    put_number(out, goal);
    if (goal == ZC_NO_GOAL)
        return;
    put_number(out, objective->count);
    for (uint32_t i = 0; i < objective->count; i++)
        put_integer(out, objective->of_item + i);
    put_integer(out, objective->constant);
    put_integer(out, objective->denominator);
}

// A decision node is given by its distance back from `end`, which is mostly short.
static void put_node(output *out, const zc_diagram *diagram, zc_node node, zc_node end) {
    put_number(out, zc_is_decision(diagram, node) ? 2 * (uint64_t)(end - 1 - node) + 1
                                                  : 2 * (uint64_t)node);
}

static void put_layer(output *out, const zc_diagram *diagram, const zc_layer *layer) {
    put_number(out, layer->vnode);
    put_number(out, layer->count);
    put_number(out, layer->branches != NULL);
    for (uint32_t i = 0; !layer->branches && i < layer->count; i++)
        put_number(out, layer->starts[i + 1] - layer->starts[i]);
    size_t count = 0;
    const zc_node *children = zc_layer_children(layer, &count);
    for (size_t i = 0; i < count; i++)
        put_node(out, diagram, children[i], layer->first);
}

static void put_diagram(output *out, const zc_diagram *diagram) {
    const zc_vtree *vtree = diagram->vtree;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        put_number(out, zc_is_leaf(vtree, v) ? vtree->vnodes[v].item + 1 : 0);
    put_number(out, diagram->form);
    put_number(out, diagram->canonical);
    put_number(out, diagram->layers.count);
    for (size_t i = 0; i < diagram->layers.count; i++)
        put_layer(out, diagram, &diagram->layers.data[i]);
    put_node(out, diagram, diagram->root, diagram->node_end);
}

void zc_zcd_write(zc_context *ctx, const zc_saved *saved, FILE *stream, const char *name) {
    output *out = ZC_NEW(ctx, output, 1);
    out->ctx = ctx;
    out->stream = stream;
    out->name = name;
    out->version = version_for(&saved->universe);
    XXH64_reset(&out->checksum, 0);
    put_bytes(out, ZC_ZCD_MAGIC, ZC_ZCD_MAGIC_BYTES);
    put_fixed(out, out->version, ZC_ZCD_VERSION_BYTES);
    put_universe(out, &saved->universe);
    put_objective(out, saved->goal, &saved->objective);
    put_number(out, saved->width);
    put_diagram(out, saved->diagram);
    flush(out);
    put_fixed(out, XXH64_digest(&out->checksum), ZC_ZCD_CHECKSUM_BYTES);
    flush(out);
    zc_free(ctx, out);
}
