#include "runtime/diagram/reduce.h"

#include <stdlib.h>

enum { INSERTION_LIMIT = 64 };

static int compare_elements(const void *a, const void *b) {
    uint64_t first = zc_element_key(*(const zc_element *)a);
    uint64_t second = zc_element_key(*(const zc_element *)b);
    return (first > second) - (first < second);
}

void zc_sort_elements(zc_element *elements, size_t count) {
    for (size_t i = 1; i < count; i++) {
        zc_element element = elements[i];
        size_t place = i;
        for (; place > 0 && zc_element_key(elements[place - 1]) > zc_element_key(element); place--)
            elements[place] = elements[place - 1];
        elements[place] = element;
        // Insertion suits a list that is short or nearly in order; this one is neither.
        if (i - place > INSERTION_LIMIT) {
            qsort(elements, count, sizeof *elements, compare_elements);
            return;
        }
    }
}

zc_node zc_trim_elements(zc_element *elements, size_t *count) {
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++)
        if (elements[i].prime != ZC_BOTTOM && elements[i].sub != ZC_BOTTOM)
            elements[kept++] = elements[i];
    *count = kept;
    if (kept == 0)
        return ZC_BOTTOM;
    if (kept == 1 && elements->prime == ZC_EPSILON)
        return elements->sub;
    if (kept == 1 && elements->sub == ZC_EPSILON)
        return elements->prime;
    zc_sort_elements(elements, kept);
    return ZC_NONE;
}

bool zc_gather_branch(const zc_element *elements, size_t count, zc_branch *branch) {
    *branch = (zc_branch){ZC_BOTTOM, ZC_BOTTOM};
    for (size_t i = 0; i < count; i++) {
        bool without_item = elements[i].prime % 2; // ε and ±X are odd
        bool with_item = elements[i].prime != ZC_EPSILON;
        if ((without_item && branch->low) || (with_item && branch->high))
            return false;
        if (without_item)
            branch->low = elements[i].sub;
        if (with_item)
            branch->high = elements[i].sub;
    }
    return true;
}

void zc_unique_grow(zc_context *ctx, zc_unique_table *table, size_t entry_count) {
    size_t slot_count = ZC_MAX(table->slot_count, 8);
    while (3 * entry_count >= 2 * slot_count)
        slot_count *= 2;
    uint64_t *slots = ZC_NEW(ctx, uint64_t, slot_count);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (!table->slots[old])
            continue;
        size_t i = table->slots[old] >> 32;
        while (slots[i & (slot_count - 1)])
            i++;
        slots[i & (slot_count - 1)] = table->slots[old];
    }
    zc_free(ctx, table->slots);
    *table = (zc_unique_table){slots, slot_count};
}
