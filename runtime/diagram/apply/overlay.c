// Apply, with implicit partitioning. For nodes with the elements (p, s) and (q, t), the result
// has (p ∩ q, s ∘ t) for each pair of primes that meet. What is left of a prime meets the other
// node's implicit ⊥, so it keeps its own sub or is dropped, as the operation says.
//
// Few pairs meet, as a rule. Equal primes are paired first, since neither can meet any other. If
// many remain, those of one node become the leaves of a tree of unions, and each prime of the
// other goes down only where it meets something: a logarithmic number of steps for each pair found.
#include "runtime/diagram/apply/overlay.h"

// With no more pairs than this for each prime, trying all of them is cheaper than making the tree.
// Fitted on forests, paths and knapsacks on balanced vtrees.
enum { MOST_PAIRS_PER_PRIME = 16 };

// A binary tree, in which the children of i are 2i and 2i + 1, and the root is 1. Its leaves are
// the primes of a list, and each other node is the union of its children.
typedef struct cover_tree {
    zc_element_list leaves;
    size_t first; // where the other nodes lie among the store's spare nodes
} cover_tree;

static size_t length(zc_element_list list) {
    return list.end - list.first;
}

// Pushes the elements of equal primes, and leaves the others in their lists.
static void pair_equal_primes(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                              zc_element_list *a, zc_element_list *b) {
    const zc_element past_end = {.prime = ZC_NONE};
    size_t a_kept = a->first, b_kept = b->first;
    for (size_t i = a->first, k = b->first; i < a->end || k < b->end;) {
        zc_element x = i < a->end ? store->stack.data[i] : past_end;
        zc_element y = k < b->end ? store->stack.data[k] : past_end;
        if (x.prime < y.prime)
            store->stack.data[a_kept++] = x;
        else if (y.prime < x.prime)
            store->stack.data[b_kept++] = y;
        else
            zc_push_element(ctx, store, x.prime, zc_combine(ctx, store, operation, x.sub, y.sub));
        i += x.prime <= y.prime;
        k += y.prime <= x.prime;
    }
    a->end = a_kept;
    b->end = b_kept;
}

// Whether the operation keeps the sets that are in the first operand alone, or in the second.
static bool keeps_first(zc_operation operation) {
    return operation != ZC_INTERSECTION;
}

static bool keeps_second(zc_operation operation) {
    return operation == ZC_UNION || operation == ZC_SYMMETRIC_DIFFERENCE;
}

// Pushes the primes of a list on the store's spare nodes, and returns the place of the first.
static size_t push_primes(zc_context *ctx, zc_apply_store *store, zc_element_list list) {
    size_t first = store->spare.count;
    for (size_t i = list.first; i < list.end; i++)
        ZC_PUSH(ctx, store->spare, store->stack.data[i].prime);
    return first;
}

// Takes `common` from what is left of a prime. A rest that will not be kept need not be exact: it
// only saves looking for more once it is ⊥.
static void shrink_rest(zc_context *ctx, zc_apply_store *store, size_t at, zc_node common,
                        bool is_kept) {
    zc_node rest = store->spare.data[at];
    if (is_kept || rest == common)
        rest = zc_combine(ctx, store, ZC_DIFFERENCE, rest, common);
    store->spare.data[at] = rest;
}

static void push_rests(zc_context *ctx, zc_apply_store *store, zc_element_list list, size_t rests) {
    for (size_t i = 0; i < length(list); i++)
        zc_push_element(ctx, store, store->spare.data[rests + i],
                        store->stack.data[list.first + i].sub);
}

static void overlay_by_trial(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                             zc_element_list a, zc_element_list b) {
    const size_t a_rests = push_primes(ctx, store, a);
    const size_t b_rests = push_primes(ctx, store, b);
    for (size_t i = 0; i < length(a); i++) {
        for (size_t k = 0; k < length(b) && store->spare.data[a_rests + i] != ZC_BOTTOM; k++) {
            if (store->spare.data[b_rests + k] == ZC_BOTTOM)
                continue;
            zc_element x = store->stack.data[a.first + i], y = store->stack.data[b.first + k];
            zc_node common = zc_combine(ctx, store, ZC_INTERSECTION, x.prime, y.prime);
            if (common == ZC_BOTTOM)
                continue;
            zc_push_element(ctx, store, common, zc_combine(ctx, store, operation, x.sub, y.sub));
            shrink_rest(ctx, store, a_rests + i, common, keeps_first(operation));
            shrink_rest(ctx, store, b_rests + k, common, keeps_second(operation));
        }
    }
    if (keeps_first(operation))
        push_rests(ctx, store, a, a_rests);
    if (keeps_second(operation))
        push_rests(ctx, store, b, b_rests);
}

static zc_element leaf_at(const zc_apply_store *store, cover_tree tree, size_t at) {
    return store->stack.data[tree.leaves.first + at - length(tree.leaves)];
}

static zc_node cover_at(const zc_apply_store *store, cover_tree tree, size_t at) {
    return at < length(tree.leaves) ? store->spare.data[tree.first + at]
                                    : leaf_at(store, tree, at).prime;
}

static cover_tree push_cover_tree(zc_context *ctx, zc_apply_store *store, zc_element_list list) {
    cover_tree tree = {list, store->spare.count};
    ZC_RESERVE(ctx, store->spare, tree.first + length(list));
    store->spare.count += length(list);
    for (size_t at = length(list) - 1; at > 0; at--) {
        zc_node both =
            zc_union(ctx, store, cover_at(store, tree, 2 * at), cover_at(store, tree, 2 * at + 1));
        store->spare.data[tree.first + at] = both;
    }
    return tree;
}

// Pairs an element with the leaves below `at`, and returns the part of its prime that they cover.
static zc_node descend(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                       cover_tree tree, size_t at, zc_element x) {
    x.prime = zc_combine(ctx, store, ZC_INTERSECTION, x.prime, cover_at(store, tree, at));
    if (x.prime == ZC_BOTTOM)
        return ZC_BOTTOM;
    if (at >= length(tree.leaves)) {
        zc_node sub = zc_combine(ctx, store, operation, x.sub, leaf_at(store, tree, at).sub);
        zc_push_element(ctx, store, x.prime, sub);
        return x.prime;
    }
    zc_node on_left = descend(ctx, store, operation, tree, 2 * at, x);
    if (on_left != x.prime)
        descend(ctx, store, operation, tree, 2 * at + 1, x);
    return x.prime;
}

static void push_uncovered(zc_context *ctx, zc_apply_store *store, zc_element_list list,
                           cover_tree other) {
    for (size_t i = list.first; i < list.end; i++) {
        zc_element x = store->stack.data[i];
        zc_node rest = zc_combine(ctx, store, ZC_DIFFERENCE, x.prime, cover_at(store, other, 1));
        zc_push_element(ctx, store, rest, x.sub);
    }
}

static void overlay_by_tree(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                            zc_element_list a, zc_element_list b) {
    cover_tree tree = push_cover_tree(ctx, store, b);
    for (size_t i = a.first; i < a.end; i++)
        descend(ctx, store, operation, tree, 1, store->stack.data[i]);
    if (keeps_first(operation))
        push_uncovered(ctx, store, a, tree);
    if (keeps_second(operation))
        push_uncovered(ctx, store, b, push_cover_tree(ctx, store, a));
}

void zc_push_overlay(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                     zc_element_list a, zc_element_list b) {
    pair_equal_primes(ctx, store, operation, &a, &b);
    const size_t spare_count = store->spare.count;
    if (length(a) * length(b) <= MOST_PAIRS_PER_PRIME * (length(a) + length(b)))
        overlay_by_trial(ctx, store, operation, a, b);
    else
        overlay_by_tree(ctx, store, operation, a, b);
    store->spare.count = spare_count;
}
