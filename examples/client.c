// Counts the spanning trees of a small network with libzc, and prints the cheapest.
//
//     cc client.c $(pkg-config --cflags --libs zc) -o client
#include <stdio.h>
#include <zc.h>

static const char program[] = "graph [(1 -- 2, 4), (2 -- 3, 1.5), (3 -- 4, 2), (1 -- 4, 3)]\n"
                              "require spanning_tree()\n"
                              "minimize weight(edges)\n";

static zc_status report(zc_family *family) {
    const char *text = NULL;
    zc_status status = zc_family_count(family, &text);
    if (status != ZC_OK)
        return status;
    printf("%s trees\n", text);

    zc_cursor *cursor = NULL;
    zc_solution best = {0};
    status = zc_family_optimize(family, &cursor);
    if (status == ZC_OK)
        status = zc_cursor_next(cursor, &best);
    if (status == ZC_OK)
        printf("the cheapest costs %s\n", best.objective);
    for (size_t i = 0; status == ZC_OK && i < best.count; i++) {
        status = zc_family_item_name(family, best.items[i], &text);
        if (status == ZC_OK)
            puts(text);
    }
    zc_cursor_free(cursor);
    return status;
}

int main(void) {
    zc_family *family = zc_family_new((size_t)1 << 30, 1);
    if (!family)
        return 1;
    zc_status status = zc_family_compile(family, program, NULL);
    if (status == ZC_OK)
        status = report(family);
    if (status != ZC_OK)
        fprintf(stderr, "%s\n", zc_family_message(family));
    zc_family_free(family);
    return status != ZC_OK;
}
