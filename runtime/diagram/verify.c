// Proves that primes, or elements, share no set. Two nodes share one exactly when some element of
// the first and some element of the second share one in their primes and one in their subs. The
// search is remembered by pair, runs on its own stack, and owes nothing to Apply.
#include "runtime/diagram/verify.h"

#include "runtime/diagram/align.h"
#include "runtime/diagram/apply/memo.h"

#include <string.h>

typedef enum answer { APART, OVERLAPPING, UNKNOWN } answer;

typedef struct frame {
    zc_memo_key pair;
    uint32_t i, k; // the elements under comparison
} frame;

typedef struct prover {
    const zc_diagram *diagram;
    zc_memo memo;
    ZC_ARRAY(frame) frames;
    zc_memo_key wanted; // the last pair that was unknown
} prover;

static answer recall(prover *work, zc_node a, zc_node b) {
    if (a == b)
        return OVERLAPPING;
    if (!zc_is_decision(work->diagram, ZC_MAX(a, b))) {
        unsigned comparable = zc_terminal_item(a) == zc_terminal_item(b) ? 3 : 1;
        return zc_terminal_bits(a) & zc_terminal_bits(b) & comparable ? OVERLAPPING : APART;
    }
    work->wanted = (zc_memo_key){.a = ZC_MIN(a, b), .b = ZC_MAX(a, b)};
    uint32_t known = zc_memo_find(&work->memo, work->wanted);
    return known == ZC_NONE ? UNKNOWN : (answer)known;
}

static answer resume(prover *work, frame *top) {
    const zc_diagram *diagram = work->diagram;
    uint32_t vnode = zc_common_vnode(diagram->vtree, zc_vnode_of(diagram, top->pair.a),
                                     zc_vnode_of(diagram, top->pair.b));
    zc_element rooms[2][2];
    const zc_element *a = NULL;
    const zc_element *b = NULL;
    uint32_t a_count = zc_elements_at(diagram, vnode, top->pair.a, rooms[0], &a);
    uint32_t b_count = zc_elements_at(diagram, vnode, top->pair.b, rooms[1], &b);
    for (; top->i < a_count; top->i++, top->k = 0) {
        for (; top->k < b_count; top->k++) {
            answer found = recall(work, a[top->i].prime, b[top->k].prime);
            if (found == OVERLAPPING)
                found = recall(work, a[top->i].sub, b[top->k].sub);
            if (found != APART)
                return found;
        }
    }
    return APART;
}

static bool overlap(zc_context *ctx, prover *work, zc_node a, zc_node b) {
    answer found = recall(work, a, b);
    while (found == UNKNOWN || work->frames.count > 0) {
        if (found == UNKNOWN)
            ZC_PUSH(ctx, work->frames, (frame){.pair = work->wanted});
        frame *top = &work->frames.data[work->frames.count - 1];
        found = resume(work, top);
        if (found != UNKNOWN) {
            zc_memo_add(ctx, &work->memo, top->pair, found);
            work->frames.count--;
        }
    }
    return found == OVERLAPPING;
}

static char *check_node(zc_context *ctx, prover *work, const zc_layer *layer, uint32_t index) {
    const zc_element *elements = layer->elements;
    for (uint32_t i = layer->starts[index]; i < layer->starts[index + 1]; i++) {
        for (uint32_t k = layer->starts[index]; k < i; k++) {
            if (!overlap(ctx, work, elements[i].prime, elements[k].prime))
                continue;
            if (work->diagram->form == ZC_FORM_ZSDD)
                return zc_format(ctx, "node %u has primes that share a set", layer->first + index);
            if (overlap(ctx, work, elements[i].sub, elements[k].sub))
                return zc_format(ctx, "node %u has elements that share a set",
                                 layer->first + index);
        }
    }
    return NULL;
}

char *zc_verify(zc_context *ctx, const zc_diagram *diagram) {
    char *fault = zc_verify_shape(ctx, diagram);
    prover work = {.diagram = diagram};
    for (size_t i = 0; !fault && i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        if (layer->branches)
            continue;
        for (uint32_t k = 0; !fault && k < layer->count; k++)
            fault = check_node(ctx, &work, layer, k);
    }
    zc_free(ctx, work.memo.slots);
    zc_free(ctx, work.frames.data);
    return fault;
}

static bool layers_equal(const zc_layer *a, const zc_layer *b) {
    if (a->vnode != b->vnode || a->count != b->count || !a->branches != !b->branches)
        return false;
    if (!a->branches &&
        memcmp(a->starts, b->starts, ((size_t)a->count + 1) * sizeof(uint32_t)) != 0)
        return false;
    size_t count = 0;
    const zc_node *a_children = zc_layer_children(a, &count);
    const zc_node *b_children = zc_layer_children(b, &count);
    return memcmp(a_children, b_children, count * sizeof(zc_node)) == 0;
}

bool zc_diagram_equal(zc_context *ctx, const zc_diagram *a, const zc_diagram *b) {
    if (!zc_vtree_equal(a->vtree, b->vtree) || a->layers.count != b->layers.count)
        return false;
    zc_diagram *sorted_a = zc_diagram_copy(ctx, a);
    zc_diagram *sorted_b = zc_diagram_copy(ctx, b);
    zc_diagram_sort(ctx, sorted_a);
    zc_diagram_sort(ctx, sorted_b);
    bool equal = sorted_a->root == sorted_b->root;
    for (size_t i = 0; equal && i < a->layers.count; i++)
        equal = layers_equal(&sorted_a->layers.data[i], &sorted_b->layers.data[i]);
    zc_diagram_free(ctx, sorted_a);
    zc_diagram_free(ctx, sorted_b);
    return equal;
}
