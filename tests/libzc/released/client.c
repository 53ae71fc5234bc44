// Calls every function of release 1.0.0, whose header lies beside it and must never be changed.
#include "zc.h"

#include <stdio.h>

static void print_first(zc_family *family, zc_cursor *cursor) {
    zc_solution solution;
    const char *name = NULL;
    if (zc_cursor_next(cursor, &solution) == ZC_OK &&
        zc_family_item_name(family, solution.items[0], &name) == ZC_OK)
        printf("%zu item, %s, worth %s; ", solution.count, name, solution.objective);
    printf("then %d\n", zc_cursor_next(cursor, &solution));
    zc_cursor_free(cursor);
}

int main(void) {
    static const char program[] =
        "param n; graph [(1 -- n, 0.5)]; require path(); minimize weight(edges)";
    zc_family *compiled = zc_family_new(1 << 26, 2);
    zc_family *loaded = zc_family_new(0, 0);
    printf("%d\n", zc_family_compile(compiled, program, NULL));
    printf("%.22s\n", zc_family_message(compiled));
    const char *count = NULL;
    if (zc_family_compile(compiled, program, (const char *[]){"n=7", NULL}) ||
        zc_family_save(compiled, "saved.zcd") || zc_family_load(loaded, "saved.zcd") ||
        zc_family_count(loaded, &count))
        return 1;
    printf("%s of %zu\n", count, zc_family_item_count(loaded));
    zc_cursor *cursor = NULL;
    if (zc_family_iterate(loaded, &cursor) == ZC_OK)
        print_first(loaded, cursor);
    if (zc_family_optimize(loaded, &cursor) == ZC_OK)
        print_first(loaded, cursor);
    if (zc_family_sample(loaded, 1, &cursor) == ZC_OK)
        print_first(loaded, cursor);
    zc_family_cancel(loaded);
    printf("%d\n", zc_family_count(loaded, &count));
    zc_family_free(compiled);
    zc_family_free(loaded);
    return 0;
}
