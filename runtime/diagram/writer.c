// A writer appends each new node to its layer's arrays, and finds the old ones through a unique
// table that lives only until the layer is closed.
#include "runtime/diagram/writer.h"

#include "runtime/diagram/reduce.h"

#include <assert.h>
#include <string.h>

struct zc_layer_writer {
    zc_diagram *diagram;
    uint32_t vnode;
    uint32_t item; // ZC_NONE unless the left child is a leaf
    bool keeps_branches;
    uint32_t count;
    zc_unique_table table;
    ZC_ARRAY(zc_branch) branches;
    zc_indexes starts;
    ZC_ARRAY(zc_element) elements;
};

typedef struct sought_node {
    const zc_layer_writer *writer;
    zc_branch branch;
    const zc_element *elements;
    size_t count;
} sought_node;

zc_layer_writer *zc_layer_open(zc_context *ctx, zc_diagram *diagram, uint32_t vnode,
                               size_t expected) {
    assert(!zc_is_leaf(diagram->vtree, vnode));
    assert(!diagram->layers.count || diagram->layers.data[diagram->layers.count - 1].vnode < vnode);
    zc_layer_writer *writer = ZC_NEW(ctx, zc_layer_writer, 1);
    writer->diagram = diagram;
    writer->vnode = vnode;
    writer->item = zc_decided_item(diagram->vtree, vnode);
    writer->keeps_branches = writer->item != ZC_NONE && diagram->form == ZC_FORM_ZSDD;
    if (!writer->keeps_branches)
        ZC_PUSH(ctx, writer->starts, 0);
    if (expected)
        zc_unique_grow(ctx, &writer->table, expected);
    return writer;
}

static bool has_branch(const void *argument, uint32_t index) {
    const sought_node *sought = argument;
    return zc_branch_key(sought->writer->branches.data[index]) == zc_branch_key(sought->branch);
}

static bool has_elements(const void *argument, uint32_t index) {
    const sought_node *sought = argument;
    const uint32_t *start = &sought->writer->starts.data[index];
    return start[1] - start[0] == sought->count &&
           memcmp(sought->writer->elements.data + start[0], sought->elements,
                  sought->count * sizeof(zc_element)) == 0;
}

static void count_new_node(zc_context *ctx, zc_layer_writer *writer) {
    zc_check_node_room(ctx, (uint64_t)writer->diagram->node_end + ++writer->count);
}

static zc_node share_elements(zc_context *ctx, zc_layer_writer *writer, const zc_element *elements,
                              size_t count) {
    sought_node sought = {.writer = writer, .elements = elements, .count = count};
    uint32_t index = zc_unique_enter(ctx, &writer->table, zc_hash_elements(elements, count),
                                     writer->count, has_elements, &sought);
    if (index == writer->count) {
        count_new_node(ctx, writer);
        size_t end = writer->elements.count + count;
        if (end >= ZC_NONE)
            zc_fail(ctx, ZC_OVER_LIMIT, "a vnode passed the limit of 2^32 elements");
        ZC_RESERVE(ctx, writer->elements, end);
        memcpy(writer->elements.data + writer->elements.count, elements, count * sizeof *elements);
        writer->elements.count = end;
        ZC_PUSH(ctx, writer->starts, (uint32_t)end);
    }
    return writer->diagram->node_end + index;
}

zc_node zc_layer_branch(zc_context *ctx, zc_layer_writer *writer, zc_node low, zc_node high) {
    zc_branch branch = {low, high};
    zc_node trimmed = zc_trim_branch(branch, writer->item);
    if (trimmed != ZC_NONE)
        return trimmed;
    if (!writer->keeps_branches) {
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_spell_branch(branch, writer->item, room, &elements);
        return share_elements(ctx, writer, elements, count);
    }
    sought_node sought = {.writer = writer, .branch = branch};
    uint32_t index = zc_unique_enter(ctx, &writer->table, zc_mix(zc_branch_key(branch)),
                                     writer->count, has_branch, &sought);
    if (index == writer->count) {
        count_new_node(ctx, writer);
        ZC_PUSH(ctx, writer->branches, branch);
    }
    return writer->diagram->node_end + index;
}

zc_node zc_layer_node(zc_context *ctx, zc_layer_writer *writer, zc_element *elements,
                      size_t count) {
    zc_node trimmed = zc_trim_elements(elements, &count);
    if (trimmed != ZC_NONE)
        return trimmed;
    zc_branch branch;
    if (writer->item != ZC_NONE && zc_gather_branch(elements, count, &branch))
        return zc_layer_branch(ctx, writer, branch.low, branch.high);
    assert(!writer->keeps_branches && "the primes of a ZSDD share no set");
    return share_elements(ctx, writer, elements, count);
}

void zc_layer_close(zc_context *ctx, zc_layer_writer *writer) {
    zc_free(ctx, writer->table.slots);
    zc_layer layer = {.vnode = writer->vnode, .count = writer->count};
    if (writer->keeps_branches) {
        layer.branches = zc_resize(ctx, writer->branches.data, writer->count, sizeof(zc_branch));
    } else {
        layer.starts = zc_resize(ctx, writer->starts.data, writer->starts.count, sizeof(uint32_t));
        layer.elements =
            zc_resize(ctx, writer->elements.data, writer->elements.count, sizeof(zc_element));
    }
    zc_diagram_add_layer(ctx, writer->diagram, layer);
    zc_free(ctx, writer);
}
