// Finds which items of two universes are the same, or says why they cannot be matched.
#include "runtime/base/interner.h"
#include "runtime/base/lists.h"
#include "runtime/diagram/zcd/saved.h"

#include <string.h>

static uint32_t number_triple(zc_context *ctx, zc_interner *numbers, zc_name_kind kind,
                              uint32_t first, uint32_t second) {
    return zc_intern(ctx, numbers, (uint32_t[]){kind, first, second}, 3 * sizeof(uint32_t));
}

static uint32_t number_name(zc_context *ctx, zc_interner *numbers, const zc_name *name);

static uint32_t number_edge(zc_context *ctx, zc_interner *numbers, const zc_name *u,
                            const zc_name *v) {
    uint32_t first = number_name(ctx, numbers, u);
    uint32_t second = number_name(ctx, numbers, v);
    return number_triple(ctx, numbers, ZC_NAME_EDGE, ZC_MIN(first, second), ZC_MAX(first, second));
}

// Equal names, and only those, get equal numbers.
static uint32_t number_name(zc_context *ctx, zc_interner *numbers, const zc_name *name) {
    if (name->kind == ZC_NAME_EDGE)
        return number_edge(ctx, numbers, &name->parts[0], &name->parts[1]);
    uint32_t number =
        name->text ? zc_intern(ctx, numbers, name->text, strlen(name->text)) : ZC_NONE;
    for (uint32_t i = 0; i < name->part_count; i++)
        number = number_triple(ctx, numbers, name->kind, number,
                               number_name(ctx, numbers, &name->parts[i]));
    return number_triple(ctx, numbers, name->kind, number, ZC_NONE);
}

static uint32_t number_item(zc_context *ctx, zc_interner *numbers, const zc_universe *universe,
                            uint32_t item) {
    zc_name ends[2];
    const zc_name name = zc_item_name(universe, item, ends);
    return number_name(ctx, numbers, &name);
}

// Each item below the number of its name, in ascending order.
static uint64_t *sort_by_name(zc_context *ctx, zc_interner *numbers, const zc_universe *universe) {
    uint64_t *keys = ZC_NEW(ctx, uint64_t, universe->named_count);
    for (uint32_t item = 0; item < universe->named_count; item++)
        keys[item] = (uint64_t)number_item(ctx, numbers, universe, item) << 32 | item;
    zc_sort_words(keys, universe->named_count);
    return keys;
}

static const char *noun_of(const zc_universe *universe) {
    if (universe->items || universe->variable_count)
        return "items";
    if (universe->kind == ZC_ITEMS_EDGES)
        return universe->directed ? "arcs" : "edges";
    return universe->kind == ZC_ITEMS_VERTICES ? "vertices" : "listed items";
}

// Only names count, since one program's vertex may be another's plain item.
char *zc_match_items(zc_context *ctx, const zc_universe *a, const char *a_name,
                     const zc_universe *b, const char *b_name, uint32_t *item_for) {
    static const char advice[] = "compile both over the same items";
    if (a->named_count != b->named_count)
        return zc_format(ctx, "the items differ: %s chooses among %u %s and %s among %u %s; %s",
                         a_name, a->named_count, noun_of(a), b_name, b->named_count, noun_of(b),
                         advice);
    zc_interner numbers = {0};
    uint64_t *a_keys = sort_by_name(ctx, &numbers, a);
    uint64_t *b_keys = sort_by_name(ctx, &numbers, b);
    char *mismatch = NULL;
    for (uint32_t i = 0; i < a->named_count && !mismatch; i++) {
        item_for[(uint32_t)b_keys[i]] = (uint32_t)a_keys[i];
        bool is_a = a_keys[i] < b_keys[i];
        if (a_keys[i] >> 32 != b_keys[i] >> 32)
            mismatch = zc_format(ctx, "the items differ: item %u of %s has no match in %s; %s",
                                 (uint32_t)ZC_MIN(a_keys[i], b_keys[i]) + 1, is_a ? a_name : b_name,
                                 is_a ? b_name : a_name, advice);
    }
    for (uint32_t item = b->named_count; item < b->item_count; item++)
        item_for[item] = item;
    zc_interner_free(ctx, &numbers);
    zc_free(ctx, a_keys);
    zc_free(ctx, b_keys);
    return mismatch;
}
