// Garbage collection. One sweep down the layers marks what the root reaches, in a bit for each
// node. A node's new number is then the number of marks before its own.
#include "runtime/diagram/reduce.h"

#include <string.h>

typedef struct mark_word {
    uint32_t bits;
    uint32_t before; // the marks in earlier words
} mark_word;

static void mark(mark_word *marks, zc_node node) {
    marks[node / 32].bits |= (uint32_t)1 << node % 32;
}

static bool is_marked(const mark_word *marks, zc_node node) {
    return marks[node / 32].bits >> node % 32 & 1;
}

static zc_node new_number(const mark_word *marks, zc_node node) {
    mark_word word = marks[node / 32];
    return word.before + (zc_node)__builtin_popcount(word.bits & (((uint32_t)1 << node % 32) - 1));
}

// Marks the children of the layer's marked nodes, and tells whether it has others.
static bool mark_children(const zc_layer *layer, mark_word *marks) {
    bool has_garbage = false;
    for (uint32_t i = 0; i < layer->count; i++) {
        if (!is_marked(marks, layer->first + i)) {
            has_garbage = true;
        } else if (layer->branches) {
            mark(marks, layer->branches[i].low);
            mark(marks, layer->branches[i].high);
        } else {
            for (uint32_t k = layer->starts[i]; k < layer->starts[i + 1]; k++) {
                mark(marks, layer->elements[k].prime);
                mark(marks, layer->elements[k].sub);
            }
        }
    }
    return has_garbage;
}

static void pack_branches(zc_context *ctx, zc_layer *layer, const mark_word *marks) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < layer->count; i++)
        if (is_marked(marks, layer->first + i))
            layer->branches[kept++] = layer->branches[i];
    layer->count = kept;
    layer->branches = zc_resize(ctx, layer->branches, kept, sizeof(zc_branch));
}

static void pack_elements(zc_context *ctx, zc_layer *layer, const mark_word *marks) {
    uint32_t kept = 0;
    uint32_t end = 0;
    for (uint32_t i = 0; i < layer->count; i++) {
        if (!is_marked(marks, layer->first + i))
            continue;
        uint32_t length = layer->starts[i + 1] - layer->starts[i];
        memmove(layer->elements + end, layer->elements + layer->starts[i],
                length * sizeof(zc_element));
        layer->starts[kept++] = end;
        end += length;
    }
    layer->starts[kept] = end;
    layer->count = kept;
    layer->starts = zc_resize(ctx, layer->starts, (size_t)kept + 1, sizeof(uint32_t));
    layer->elements = zc_resize(ctx, layer->elements, end, sizeof(zc_element));
}

// The layers before `lowest` have no garbage, so they stay as they are.
static void renumber(zc_context *ctx, zc_diagram *diagram, mark_word *marks, size_t lowest) {
    for (zc_node terminal = 0; !zc_is_decision(diagram, terminal); terminal++)
        mark(marks, terminal);
    for (size_t i = 0; i < diagram->node_end / 32; i++)
        marks[i + 1].before = marks[i].before + (uint32_t)__builtin_popcount(marks[i].bits);

    size_t layer_count = diagram->layers.count;
    diagram->layers.count = lowest;
    diagram->node_end = diagram->layers.data[lowest].first;
    for (size_t i = lowest; i < layer_count; i++) {
        zc_layer layer = diagram->layers.data[i];
        (layer.branches ? pack_branches : pack_elements)(ctx, &layer, marks);
        size_t count = 0;
        zc_node *children = zc_layer_children(&layer, &count);
        for (size_t k = 0; k < count; k++)
            children[k] = new_number(marks, children[k]);
        zc_diagram_add_layer(ctx, diagram, layer);
    }
    diagram->root = new_number(marks, diagram->root);
}

void zc_diagram_collect(zc_context *ctx, zc_diagram *diagram) {
    mark_word *marks = ZC_NEW(ctx, mark_word, diagram->node_end / 32 + 1);
    mark(marks, diagram->root);
    size_t lowest = diagram->layers.count;
    for (size_t i = diagram->layers.count; i-- > 0;)
        if (mark_children(&diagram->layers.data[i], marks))
            lowest = i;
    if (lowest < diagram->layers.count)
        renumber(ctx, diagram, marks, lowest);
    zc_free(ctx, marks);
}
