// An unreduced layer becomes its layer in place: labels are trimmed side by side, and those that
// remain are moved together.
#include "runtime/engines/shared/unreduced_layer.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/writer.h"
#include "runtime/engines/shared/equal_rows.h"

#include <assert.h>
#include <string.h>

enum { TASK_ELEMENTS = 16384 };

typedef struct writing {
    const zc_unreduced_layer *unreduced;
    uint32_t label_count;
    size_t task_count;
    const zc_node *primes, *subs;
    zc_node *nodes;      // by label; ZC_NONE unless it is trimmed
    uint32_t *ends;      // by label: of the elements that it keeps
    zc_branch *branches; // by label, in place of those two, for a layer of branches
} writing;

zc_unreduced_layer zc_unreduced_layer_new(zc_context *ctx) {
    zc_unreduced_layer unreduced = {0};
    ZC_PUSH(ctx, unreduced.starts, 0);
    ZC_RESERVE(ctx, unreduced.elements, 1);
    return unreduced;
}

void zc_end_label(zc_context *ctx, zc_unreduced_layer *unreduced) {
    if (unreduced->elements.count >= UINT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the elements at one vnode passed the limit of 2^32");
    ZC_PUSH(ctx, unreduced->starts, (uint32_t)unreduced->elements.count);
}

static void trim_labels(zc_context *ctx, void *argument, size_t task, unsigned worker) {
    (void)ctx;
    (void)worker;
    const writing *w = argument;
    const uint32_t *starts = w->unreduced->starts.data;
    const size_t end = w->label_count * (task + 1) / w->task_count;
    for (size_t label = w->label_count * task / w->task_count; label < end; label++) {
        zc_element *elements = w->unreduced->elements.data + starts[label];
        size_t count = 0;
        for (size_t i = 0; i < starts[label + 1] - starts[label]; i++) {
            elements[count] = (zc_element){w->primes[elements[i].prime], w->subs[elements[i].sub]};
            count += elements[count].prime != ZC_BOTTOM && elements[count].sub != ZC_BOTTOM;
        }
        if (w->branches) {
            zc_gather_branch(elements, count, &w->branches[label]);
            continue;
        }
        w->nodes[label] = zc_trim_elements(elements, &count);
        w->ends[label] = starts[label] + (uint32_t)(w->nodes[label] == ZC_NONE ? count : 0);
    }
}

// `firsts` is NULL if no two labels are equal.
static void pack_layer(zc_context *ctx, zc_diagram *diagram, uint32_t vnode, const writing *w,
                       const uint32_t *firsts) {
    zc_layer layer = {vnode, 0, 0, NULL, w->unreduced->starts.data, w->unreduced->elements.data};
    uint32_t end = 0;
    zc_check_node_room(ctx, (uint64_t)diagram->node_end + w->label_count);
    for (uint32_t label = 0; label < w->label_count; label++) {
        if (w->nodes[label] != ZC_NONE)
            continue;
        if (firsts && firsts[label] != label) {
            w->nodes[label] = w->nodes[firsts[label]];
            continue;
        }
        const uint32_t start = layer.starts[label];
        const uint32_t length = w->ends[label] - start;
        if (end != start)
            memmove(layer.elements + end, layer.elements + start, length * sizeof(zc_element));
        w->nodes[label] = diagram->node_end + layer.count;
        layer.starts[layer.count++] = end;
        end += length;
    }
    layer.starts[layer.count] = end;
    layer.starts = zc_resize(ctx, layer.starts, (size_t)layer.count + 1, sizeof *layer.starts);
    layer.elements = zc_resize(ctx, layer.elements, end, sizeof *layer.elements);
    zc_diagram_add_layer(ctx, diagram, layer);
}

zc_node *zc_reduce_layer(zc_context *ctx, zc_diagram *diagram, uint32_t vnode,
                         zc_unreduced_layer *unreduced, const zc_node *primes, const zc_node *subs,
                         bool distinct) {
    const uint32_t count = (uint32_t)unreduced->starts.count - 1;
    assert(unreduced->starts.data[count] == unreduced->elements.count && "every label is ended");
    const bool as_branches =
        diagram->form == ZC_FORM_ZSDD && zc_decides_item(diagram->vtree, vnode);
    writing w = {.unreduced = unreduced,
                 .label_count = count,
                 .task_count = unreduced->elements.count / TASK_ELEMENTS + 1,
                 .primes = primes,
                 .subs = subs,
                 .nodes = ZC_NEW_UNSET(ctx, zc_node, count),
                 .ends = as_branches ? NULL : ZC_NEW_UNSET(ctx, uint32_t, count),
                 .branches = as_branches ? ZC_NEW_UNSET(ctx, zc_branch, count) : NULL};
    zc_parallel_for(ctx, w.task_count, trim_labels, &w);
    if (as_branches) {
        zc_unreduced_layer_free(ctx, unreduced);
        zc_reduce_branches(ctx, diagram, vnode, w.branches, count, w.nodes);
    } else {
        uint32_t *firsts = distinct ? NULL
                                    : zc_first_equal_rows(ctx, unreduced->elements.data,
                                                          unreduced->starts.data, w.ends, count);
        pack_layer(ctx, diagram, vnode, &w, firsts);
        zc_free(ctx, firsts);
        zc_free(ctx, w.ends);
    }
    zc_poll(ctx);
    return w.nodes;
}

void zc_unreduced_layer_free(zc_context *ctx, zc_unreduced_layer *unreduced) {
    zc_free(ctx, unreduced->starts.data);
    zc_free(ctx, unreduced->elements.data);
}
