// Apply, with implicit partitioning. For nodes with the elements (p, s) and (q, t), the result
// has (p ∩ q, s ∘ t) for each pair of primes that meet. What is left of a prime meets the other
// node's implicit ⊥, so it keeps its own sub or is dropped, as the operation says. Compression
// then unites the primes of equal subs. Where the left child is a leaf, this is Apply on ZDDs.
//
// The recursion runs on a stack of frames. A step that needs an unknown result changes nothing
// and returns false; a frame is pushed for that result, and the step is tried again after it.
#include "runtime/diagram/apply/combine.h"

#include "runtime/diagram/align.h"
#include "runtime/diagram/apply/memo.h"

typedef enum phase { BRANCHING, MATCHING, CROSSING, COMPRESSING } phase;

// An element of an operand.
typedef struct piece {
    zc_node prime, sub;
    zc_node rest; // includes all of the prime that has met no other yet
} piece;

typedef struct frame {
    zc_memo_key task;
    uint32_t vnode;
    phase phase;
    uint32_t a_count, b_count; // its pieces are the last, those of `a` first
    size_t first_made;         // its elements are the last, from this one on
    size_t i, k;               // how far the phase has come
} frame;

struct zc_combiner {
    zc_apply_store *store;
    zc_memo memo;
    ZC_ARRAY(frame) frames;
    ZC_ARRAY(piece) pieces;
    ZC_ARRAY(zc_element) made;
    zc_memo_key wanted; // what the last step that failed needs
};

zc_combiner *zc_combiner_new(zc_context *ctx, zc_apply_store *store) {
    zc_combiner *combiner = ZC_NEW(ctx, zc_combiner, 1);
    combiner->store = store;
    ZC_RESERVE(ctx, combiner->made, 1);
    return combiner;
}

void zc_combiner_free(zc_context *ctx, zc_combiner *combiner) {
    if (!combiner)
        return;
    zc_free(ctx, combiner->memo.slots);
    zc_free(ctx, combiner->frames.data);
    zc_free(ctx, combiner->pieces.data);
    zc_free(ctx, combiner->made.data);
    zc_free(ctx, combiner);
}

// The result where it takes no recursion, or else ZC_NONE.
static zc_node trivial_result(const zc_apply_store *store, zc_operation operation, zc_node a,
                              zc_node b) {
    if (a == b)
        return operation == ZC_DIFFERENCE ? ZC_BOTTOM : a;
    if (a == ZC_BOTTOM)
        return operation == ZC_UNION ? b : ZC_BOTTOM;
    if (b == ZC_BOTTOM)
        return operation == ZC_INTERSECTION ? ZC_BOTTOM : a;
    zc_node greater = ZC_MAX(a, b);
    if (greater >= zc_literal(store->vtree->item_count) ||
        (ZC_MIN(a, b) != ZC_EPSILON && zc_terminal_item(a) != zc_terminal_item(b)))
        return ZC_NONE;
    unsigned a_bits = zc_terminal_bits(a);
    unsigned b_bits = zc_terminal_bits(b);
    unsigned bits = operation == ZC_UNION          ? a_bits | b_bits
                    : operation == ZC_INTERSECTION ? a_bits & b_bits
                                                   : a_bits & ~b_bits;
    return zc_terminal_of_bits(bits, zc_terminal_item(greater));
}

static bool recall(zc_combiner *combiner, zc_operation operation, zc_node a, zc_node b,
                   zc_node *result) {
    *result = trivial_result(combiner->store, operation, a, b);
    if (*result != ZC_NONE)
        return true;
    bool swaps = operation != ZC_DIFFERENCE && a > b;
    combiner->wanted = (zc_memo_key){swaps ? b : a, swaps ? a : b, operation};
    *result = zc_memo_find(&combiner->memo, combiner->wanted);
    return *result != ZC_NONE;
}

static zc_branch as_branch(const zc_apply_store *store, zc_node node, uint32_t vnode) {
    const zc_stored *stored = &store->nodes.data[node];
    if (stored->vnode == vnode)
        return stored->branch;
    if (stored->vnode == store->vtree->vnodes[vnode].left)
        return (zc_branch){node % 2 ? ZC_EPSILON : ZC_BOTTOM, ZC_EPSILON};
    return (zc_branch){node, ZC_BOTTOM};
}

static zc_node combine_branches(zc_context *ctx, zc_combiner *combiner, const frame *top) {
    zc_branch a = as_branch(combiner->store, top->task.a, top->vnode);
    zc_branch b = as_branch(combiner->store, top->task.b, top->vnode);
    zc_branch result;
    if (!recall(combiner, top->task.operation, a.low, b.low, &result.low) ||
        !recall(combiner, top->task.operation, a.high, b.high, &result.high))
        return ZC_NONE;
    return zc_store_branch(ctx, combiner->store, top->vnode, result);
}

// The rest of a piece after `common` has met another prime. A rest that will not be kept need not
// be exact: it only saves looking for more once it is ⊥.
static bool shrink(zc_combiner *combiner, const piece *from, zc_node common, bool is_kept,
                   zc_node *rest) {
    *rest = from->rest == common ? ZC_BOTTOM : from->rest;
    return !is_kept || recall(combiner, ZC_DIFFERENCE, from->rest, common, rest);
}

static void make(zc_context *ctx, zc_combiner *combiner, zc_node prime, zc_node sub) {
    if (prime != ZC_BOTTOM && sub != ZC_BOTTOM)
        ZC_PUSH(ctx, combiner->made, (zc_element){prime, sub});
}

static bool meet(zc_context *ctx, zc_combiner *combiner, zc_operation operation, piece *a,
                 piece *b) {
    zc_node common = ZC_BOTTOM;
    if (!recall(combiner, ZC_INTERSECTION, a->prime, b->prime, &common))
        return false;
    if (common == ZC_BOTTOM)
        return true;
    zc_node sub = ZC_BOTTOM;
    zc_node a_rest = ZC_BOTTOM;
    zc_node b_rest = ZC_BOTTOM;
    if (!recall(combiner, operation, a->sub, b->sub, &sub) ||
        !shrink(combiner, a, common, operation != ZC_INTERSECTION, &a_rest) ||
        !shrink(combiner, b, common, operation == ZC_UNION, &b_rest))
        return false;
    a->rest = a_rest;
    b->rest = b_rest;
    make(ctx, combiner, common, sub);
    return true;
}

// Equal primes meet first, since then neither can meet any other.
static bool match(zc_context *ctx, zc_combiner *combiner, frame *top, piece *a, piece *b) {
    while (top->i < top->a_count && top->k < top->b_count) {
        zc_node a_prime = a[top->i].prime;
        zc_node b_prime = b[top->k].prime;
        if (a_prime == b_prime && !meet(ctx, combiner, top->task.operation, a + top->i, b + top->k))
            return false;
        top->i += a_prime <= b_prime;
        top->k += b_prime <= a_prime;
    }
    return true;
}

static bool cross(zc_context *ctx, zc_combiner *combiner, frame *top, piece *a, piece *b) {
    for (; top->i < top->a_count; top->i++, top->k = 0)
        for (; top->k < top->b_count && a[top->i].rest != ZC_BOTTOM; top->k++)
            if (b[top->k].rest != ZC_BOTTOM &&
                !meet(ctx, combiner, top->task.operation, a + top->i, b + top->k))
                return false;
    uint32_t kept = top->task.operation == ZC_UNION        ? top->a_count + top->b_count
                    : top->task.operation == ZC_DIFFERENCE ? top->a_count
                                                           : 0;
    for (uint32_t i = 0; i < kept; i++)
        make(ctx, combiner, a[i].rest, a[i].sub);
    return true;
}

static void swap_sides(zc_element *elements, size_t count) {
    for (size_t i = 0; i < count; i++)
        elements[i] = (zc_element){elements[i].sub, elements[i].prime};
}

static void enter_phase(zc_combiner *combiner, frame *top, phase next) {
    top->phase = next;
    top->i = top->k = 0;
    if (next != COMPRESSING)
        return;
    zc_element *elements = combiner->made.data + top->first_made;
    size_t count = combiner->made.count - top->first_made;
    swap_sides(elements, count);
    zc_sort_elements(elements, count);
    swap_sides(elements, count);
}

// The elements are in order of their subs. Each pass unites neighbours in pairs, reading at `i`
// and writing at `k`, so that no prime takes part in more than a logarithmic number of unions.
static zc_node compress(zc_context *ctx, zc_combiner *combiner, frame *top) {
    zc_element *elements = combiner->made.data + top->first_made;
    for (;; top->i = top->k = 0) {
        size_t count = combiner->made.count - top->first_made;
        while (top->i < count) {
            zc_element next = elements[top->i];
            bool pairs = top->i + 1 < count && elements[top->i + 1].sub == next.sub;
            if (pairs &&
                !recall(combiner, ZC_UNION, next.prime, elements[top->i + 1].prime, &next.prime))
                return ZC_NONE;
            elements[top->k++] = next;
            top->i += 1 + pairs;
        }
        if (top->k == count)
            return zc_store_decision(ctx, combiner->store, top->vnode, elements, count);
        combiner->made.count = top->first_made + top->k;
    }
}

// The frame's result, or ZC_NONE if it must wait for `wanted`.
static zc_node resume(zc_context *ctx, zc_combiner *combiner, frame *top) {
    if (top->phase == BRANCHING)
        return combine_branches(ctx, combiner, top);
    if (top->phase != COMPRESSING) {
        piece *b = combiner->pieces.data + combiner->pieces.count - top->b_count;
        piece *a = b - top->a_count;
        if (top->phase == MATCHING) {
            if (!match(ctx, combiner, top, a, b))
                return ZC_NONE;
            enter_phase(combiner, top, CROSSING);
        }
        if (!cross(ctx, combiner, top, a, b))
            return ZC_NONE;
        enter_phase(combiner, top, COMPRESSING);
    }
    return compress(ctx, combiner, top);
}

static uint32_t push_pieces(zc_context *ctx, zc_combiner *combiner, zc_node node, uint32_t vnode) {
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_store_elements(combiner->store, node, vnode, room, &elements);
    for (uint32_t i = 0; i < count; i++)
        ZC_PUSH(ctx, combiner->pieces,
                (piece){elements[i].prime, elements[i].sub, elements[i].prime});
    return count;
}

static void push_wanted(zc_context *ctx, zc_combiner *combiner) {
    const zc_apply_store *store = combiner->store;
    frame next = {.task = combiner->wanted, .first_made = combiner->made.count};
    next.vnode = zc_common_vnode(store->vtree, store->nodes.data[next.task.a].vnode,
                                 store->nodes.data[next.task.b].vnode);
    next.phase = zc_decides_item(store->vtree, next.vnode) ? BRANCHING : MATCHING;
    if (next.phase == MATCHING) {
        next.a_count = push_pieces(ctx, combiner, next.task.a, next.vnode);
        next.b_count = push_pieces(ctx, combiner, next.task.b, next.vnode);
    }
    ZC_PUSH(ctx, combiner->frames, next);
}

// Works until the stack is empty, and returns the result of its first frame.
static zc_node run(zc_context *ctx, zc_combiner *combiner) {
    for (;;) {
        frame *top = &combiner->frames.data[combiner->frames.count - 1];
        zc_node result = resume(ctx, combiner, top);
        if (result == ZC_NONE) {
            push_wanted(ctx, combiner);
            continue;
        }
        if (top->task.a != ZC_BOTTOM)
            zc_memo_add(ctx, &combiner->memo, top->task, result);
        combiner->pieces.count -= top->a_count + top->b_count;
        combiner->made.count = top->first_made;
        if (--combiner->frames.count == 0)
            return result;
    }
}

zc_node zc_combine(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_node a,
                   zc_node b) {
    zc_node result = ZC_NONE;
    if (recall(store->combiner, operation, a, b, &result))
        return result;
    push_wanted(ctx, store->combiner);
    return run(ctx, store->combiner);
}

zc_node zc_unite(zc_context *ctx, zc_apply_store *store, zc_node *nodes, size_t count) {
    for (size_t stride = 1; stride < count; stride *= 2)
        for (size_t i = 0; i + stride < count; i += 2 * stride)
            nodes[i] = zc_combine(ctx, store, ZC_UNION, nodes[i], nodes[i + stride]);
    return count ? nodes[0] : ZC_BOTTOM;
}

zc_node zc_compress(zc_context *ctx, zc_apply_store *store, uint32_t vnode,
                    const zc_element *elements, size_t count) {
    zc_combiner *combiner = store->combiner;
    for (size_t i = 0; i < count; i++)
        make(ctx, combiner, elements[i].prime, elements[i].sub);
    ZC_PUSH(ctx, combiner->frames, (frame){.vnode = vnode});
    enter_phase(combiner, combiner->frames.data, COMPRESSING);
    return run(ctx, combiner);
}
