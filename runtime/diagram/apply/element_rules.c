// The operations at a vnode with several items on its left. A set is a part from a prime and a
// part from its sub, and one set lies within or misses another exactly if both its parts do.
#include "runtime/diagram/apply/element_lists.h"
#include "runtime/diagram/apply/overlay.h"
#include "runtime/diagram/apply/rules.h"

// Join and meet: each pair of elements gives one, and their primes may share sets.
static void push_pairs(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                       zc_element_list a, zc_element_list b) {
    for (size_t i = a.first; i < a.end; i++) {
        for (size_t k = b.first; k < b.end; k++) {
            zc_element x = store->stack.data[i], y = store->stack.data[k];
            zc_node prime = zc_combine(ctx, store, operation, x.prime, y.prime);
            zc_node sub = zc_combine(ctx, store, operation, x.sub, y.sub);
            zc_push_element(ctx, store, prime, sub);
        }
        zc_poll(ctx);
    }
}

// The node of what passes of `element` against the elements of `list`, but for the one at
// `skipped`. A set passes one element if either of its parts does.
static zc_node filter_element(zc_context *ctx, zc_apply_store *store, zc_operation filter,
                              uint32_t vnode, zc_element element, zc_element_list list,
                              size_t skipped) {
    zc_node passed = zc_store_element(ctx, store, vnode, element);
    for (size_t k = list.first; k < list.end && passed != ZC_BOTTOM; k++) {
        if (k == skipped)
            continue;
        zc_element against = store->stack.data[k];
        zc_node prime = zc_combine(ctx, store, filter, element.prime, against.prime);
        if (prime == element.prime)
            continue;
        zc_node sub = zc_combine(ctx, store, filter, element.sub, against.sub);
        if (sub == element.sub)
            continue;
        zc_element parts[] = {{prime, element.sub},
                              {zc_combine(ctx, store, ZC_DIFFERENCE, element.prime, prime), sub}};
        zc_node passes_this = zc_store_decision(ctx, store, vnode, parts, ZC_LENGTH(parts));
        passed = zc_combine(ctx, store, ZC_INTERSECTION, passed, passes_this);
    }
    zc_poll(ctx);
    return passed;
}

// Where the left part of a set misses some primes of `b`, its right part must hit all their subs.
// As on branches, only the minimal sets of their union are passed on.
static void push_hitting(zc_context *ctx, zc_apply_store *store, uint32_t vnode, zc_element element,
                         zc_element_list b) {
    const size_t first = store->stack.count;
    zc_node hits_all = element.prime;
    for (size_t k = b.first; k < b.end; k++) {
        zc_element against = store->stack.data[k];
        zc_node hits = zc_combine(ctx, store, ZC_NOT_DISJOINT, element.prime, against.prime);
        hits_all = zc_combine(ctx, store, ZC_INTERSECTION, hits_all, hits);
        zc_node misses = zc_combine(ctx, store, ZC_DIFFERENCE, element.prime, hits);
        zc_push_element(ctx, store, misses, against.sub);
    }
    zc_element_list missed =
        zc_push_node(ctx, store, zc_pop_union(ctx, store, first, vnode), vnode);
    for (size_t k = missed.first; k < missed.end; k++) {
        zc_node sub = store->stack.data[k].sub;
        sub = zc_combine(ctx, store, ZC_MINIMAL, sub, sub);
        sub = zc_combine(ctx, store, ZC_NOT_DISJOINT, element.sub, sub);
        store->stack.data[k].sub = sub;
    }
    zc_push_element(ctx, store, hits_all, element.sub);
}

static void push_filtered(zc_context *ctx, zc_apply_store *store, zc_operation filter,
                          uint32_t vnode, zc_element_list a, zc_element_list b) {
    for (size_t i = a.first; i < a.end; i++) {
        zc_element element = store->stack.data[i];
        if (filter == ZC_NOT_DISJOINT)
            push_hitting(ctx, store, vnode, element, b);
        else
            zc_push_node(ctx, store, filter_element(ctx, store, filter, vnode, element, b, b.end),
                         vnode);
    }
}

// A set is minimal if it is so within its element, and contains no set of another. Likewise
// maximal.
static void push_extremes(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                          uint32_t vnode, zc_element_list list) {
    zc_operation filter = operation == ZC_MINIMAL ? ZC_NOT_SUPERSETS : ZC_NOT_SUBSETS;
    for (size_t i = list.first; i < list.end; i++) {
        zc_element element = store->stack.data[i];
        element.prime = zc_combine(ctx, store, operation, element.prime, element.prime);
        element.sub = zc_combine(ctx, store, operation, element.sub, element.sub);
        zc_push_node(ctx, store, filter_element(ctx, store, filter, vnode, element, list, i),
                     vnode);
    }
}

zc_node zc_split_elements(zc_context *ctx, zc_apply_store *store, zc_memo_key task,
                          uint32_t vnode) {
    const zc_operation operation = task.operation;
    if (operation == ZC_INCLUDES)
        return zc_combine(ctx, store, ZC_DIFFERENCE, task.b, task.a) ? ZC_BOTTOM : ZC_EPSILON;
    const zc_element_list a = zc_push_node(ctx, store, task.a, vnode);
    const zc_element_list b = zc_push_node(ctx, store, task.b, vnode);
    const bool is_pairwise = operation == ZC_JOIN || operation == ZC_MEET;
    if (is_pairwise)
        push_pairs(ctx, store, operation, a, b);
    else if (zc_is_unary(operation))
        push_extremes(ctx, store, operation, vnode, a);
    else if (zc_is_filter(operation))
        push_filtered(ctx, store, operation, vnode, a, b);
    else
        zc_push_overlay(ctx, store, operation, a, b);
    zc_node result = is_pairwise ? zc_pop_union(ctx, store, b.end, vnode)
                                 : zc_pop_partition(ctx, store, b.end, vnode);
    store->stack.count = a.first;
    return result;
}
