#include "runtime/base/lists.h"

#include <stdlib.h>

// Most lists are short, and there insertion beats qsort's indirect calls.
enum { INSERTION_LIMIT = 48 };

zc_lists zc_lists_group(zc_context *ctx, uint32_t count, const zc_pair *pairs, size_t pair_count) {
    size_t *starts = ZC_NEW(ctx, size_t, (size_t)count + 2);
    uint32_t *entries = ZC_NEW_UNSET(ctx, uint32_t, pair_count);
    for (size_t i = 0; i < pair_count; i++)
        starts[pairs[i].first + 2]++;
    for (size_t i = 0; i < count; i++)
        starts[i + 2] += starts[i + 1];
    for (size_t i = 0; i < pair_count; i++)
        entries[starts[pairs[i].first + 1]++] = pairs[i].second;
    return (zc_lists){count, starts, entries};
}

void zc_lists_free(zc_context *ctx, zc_lists *lists) {
    zc_free(ctx, lists->starts);
    zc_free(ctx, lists->entries);
    *lists = (zc_lists){0};
}

// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type.
#define DEFINE_SORT(name, type)                                                                    \
    static int name##_compare(const void *a, const void *b) {                                      \
        return (*(const type *)a > *(const type *)b) - (*(const type *)a < *(const type *)b);      \
    }                                                                                              \
    void name(type *values, size_t count) {                                                        \
        if (count > INSERTION_LIMIT) {                                                             \
            qsort(values, count, sizeof *values, name##_compare);                                  \
            return;                                                                                \
        }                                                                                          \
        for (size_t i = 1; i < count; i++) {                                                       \
            type value = values[i];                                                                \
            size_t place = i;                                                                      \
            for (; place > 0 && values[place - 1] > value; place--)                                \
                values[place] = values[place - 1];                                                 \
            values[place] = value;                                                                 \
        }                                                                                          \
    }
// NOLINTEND(bugprone-macro-parentheses)

DEFINE_SORT(zc_sort_indexes, uint32_t)
DEFINE_SORT(zc_sort_words, uint64_t)

size_t zc_sort_distinct(uint32_t *indexes, size_t count) {
    zc_sort_indexes(indexes, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || indexes[kept - 1] != indexes[i])
            indexes[kept++] = indexes[i];
    return kept;
}
