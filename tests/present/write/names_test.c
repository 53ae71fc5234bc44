#include "present/write/names.h"

#include <criterion/criterion.h>
#include <stdlib.h>

// Writes the first edge, the last and an indicator. With 4 edges, those two are parallel.
static void expect_solution(uint32_t edge_count, zc_notation notation, const char *expected) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_name parts[] = {{ZC_NAME_NUMBER, .text = "1/3"}, {ZC_NAME_BOOLEAN, .text = "true"}};
    const zc_name names[] = {{ZC_NAME_STRING, .text = "a\"b"},
                             {ZC_NAME_NUMBER, .text = "-2.5"},
                             {ZC_NAME_TUPLE, 2, .parts = parts}};
    const zc_edge edges[] = {{0, 1}, {0, 2}, {1, 2}, {1, 0}};
    zc_universe universe = {ZC_ITEMS_EDGES, edge_count, 5, zc_graph_new(ctx, 3, edges, edge_count),
                            .names = names};
    mpq_ptr objective = zc_rationals(ctx, 1);
    mpq_set_si(objective, -15, 4);

    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    const uint32_t items[] = {0, edge_count - 1, 4};
    zc_write_solution(ctx, zc_item_writer_new(ctx, &universe, notation), (zc_set){items, 3},
                      objective, stream);
    fclose(stream);
    cr_expect_str_eq(text, expected);
    free(text);
    zc_context_free(ctx);
}

Test(names, as_source) {
    expect_solution(3, ZC_AS_SOURCE, "-3.75: [\"a\\\"b\" -- -2.5, -2.5 -- (1/3, true)]\n");
}

Test(names, as_json) {
    expect_solution(3, ZC_AS_JSON,
                    "{\"solution\": [[\"a\\\"b\", -2.5], [-2.5, [\"1/3\", true]]], "
                    "\"objective\": \"-3.75\"}\n");
}

Test(names, parallel_edges_are_told_apart) {
    expect_solution(4, ZC_AS_LABEL, "-3.75: [a\"b -- -2.5, -2.5 -- a\"b #2]\n");
    expect_solution(4, ZC_AS_JSON,
                    "{\"solution\": [[\"a\\\"b\", -2.5], [-2.5, \"a\\\"b\"]], \"items\": [1, 4], "
                    "\"objective\": \"-3.75\"}\n");
}
