#include "runtime/diagram/apply/element_lists.h"

// Up to so many primes, testing each pair costs less than uniting elements, which leaves garbage.
enum { MOST_PRIMES_TESTED = 16 };

zc_element_list zc_push_node(zc_context *ctx, zc_apply_store *store, zc_node node, uint32_t vnode) {
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_store_elements(store, node, vnode, room, &elements);
    size_t first = store->stack.count;
    for (uint32_t i = 0; i < count; i++)
        ZC_PUSH(ctx, store->stack, elements[i]);
    return (zc_element_list){first, first + count};
}

static void swap_sides(zc_apply_store *store, size_t first) {
    zc_element *elements = store->stack.data;
    for (size_t i = first; i < store->stack.count; i++)
        elements[i] = (zc_element){elements[i].sub, elements[i].prime};
}

// In pairs, so that none takes part in more than a logarithmic number of unions.
static zc_node unite_subs(zc_context *ctx, zc_apply_store *store, size_t first, size_t end) {
    for (size_t stride = 1; first + stride < end; stride *= 2) {
        for (size_t i = first; i + stride < end; i += 2 * stride) {
            zc_node both =
                zc_union(ctx, store, store->stack.data[i].sub, store->stack.data[i + stride].sub);
            store->stack.data[i].sub = both;
        }
    }
    return first < end ? store->stack.data[first].sub : ZC_BOTTOM;
}

static void merge_equal_primes(zc_context *ctx, zc_apply_store *store, size_t first) {
    const size_t top = store->stack.count;
    zc_sort_elements(store->stack.data + first, top - first);
    size_t kept = first;
    for (size_t begin = first, end = first; begin < top; begin = end) {
        zc_node prime = store->stack.data[begin].prime;
        while (end < top && store->stack.data[end].prime == prime)
            end++;
        zc_node sub = unite_subs(ctx, store, begin, end);
        store->stack.data[kept++] = (zc_element){prime, sub};
    }
    store->stack.count = kept;
}

// Elements with equal subs become one.
static void compress(zc_context *ctx, zc_apply_store *store, size_t first) {
    swap_sides(store, first);
    merge_equal_primes(ctx, store, first);
    swap_sides(store, first);
}

static zc_node pop_node(zc_context *ctx, zc_apply_store *store, size_t first, uint32_t vnode) {
    size_t count = store->stack.count - first;
    store->stack.count = first;
    return zc_store_decision(ctx, store, vnode, store->stack.data + first, count);
}

zc_node zc_pop_partition(zc_context *ctx, zc_apply_store *store, size_t first, uint32_t vnode) {
    compress(ctx, store, first);
    return pop_node(ctx, store, first, vnode);
}

static bool primes_are_apart(zc_context *ctx, zc_apply_store *store, size_t first) {
    for (size_t i = first; i < store->stack.count; i++)
        for (size_t k = first; k < i; k++)
            if (zc_combine(ctx, store, ZC_INTERSECTION, store->stack.data[i].prime,
                           store->stack.data[k].prime))
                return false;
    return true;
}

zc_node zc_pop_union(zc_context *ctx, zc_apply_store *store, size_t first, uint32_t vnode) {
    merge_equal_primes(ctx, store, first);
    compress(ctx, store, first);
    if (store->stack.count - first <= MOST_PRIMES_TESTED && primes_are_apart(ctx, store, first))
        return pop_node(ctx, store, first, vnode);
    for (size_t i = first; i < store->stack.count; i++)
        store->stack.data[i].sub = zc_store_element(ctx, store, vnode, store->stack.data[i]);
    zc_node all = unite_subs(ctx, store, first, store->stack.count);
    store->stack.count = first;
    return all;
}

zc_node zc_pop_primes(zc_context *ctx, zc_apply_store *store, size_t first) {
    swap_sides(store, first);
    zc_node all = unite_subs(ctx, store, first, store->stack.count);
    store->stack.count = first;
    return all;
}
