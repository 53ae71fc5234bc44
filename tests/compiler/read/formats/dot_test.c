#include "tests/compiler/read/reading.h"

#include "runtime/base/parallel.h"

#include <string.h>

Test(dot, edges_keep_the_order_of_the_file) {
    const reading readings[] = {
        {"graph { a; z; c -- b; a -- {b c} [weight=2]; b -- a [weight=\"1e-1\"] }",
         "warning: t: 1 edge with no weight, read as 1\na z c b | c-b a-c:2 a-b:2 b-a:1/10"},
        {"graph { node [label=\"\\N\"]; edge [weight=3]; 1 -- 2 -- 3; subgraph { edge [p=0.5] 3 -- "
         "1 } }",
         "1 2 3 | 1-2:3 2-3:3 3-1:3{p=1/2}"},
        {"strict graph { a -- b; b -- a }", "a b | a-b"},
        {"digraph { a -> b; b -> b }", "warning: t: dropped a self-loop\na b | a>b"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, a_fault_leaves_the_parser_fit_for_the_next_file) {
    const reading readings[] = {
        {"graph {\na -> b }\nmore", "error: t:2: syntax error near '->'"},
        {"graph { a }", "a |"},
        {"graph {\n\"a -- b }", "error: t:2: syntax error*"},
        {"graph { a }", "a |"},
        {"graph { /* a", "error: t:1: syntax error*"},
        {"graph { a }", "a |"},
        {"graph { a } \"b", "error: t:1: the file ends within a string or a comment"},
        {"graph { a }", "a |"},
        {"graph { a } <<<", "error: t:1: the file ends within*"},
        {"graph { a } /*", "error: t:1: the file ends within*"},
        {"graph {\n2a -- b }",
         "error: t:2: syntax ambiguity - badly delimited number '2a'; put it in double quotes"},
        {"graph { a } graph { b }", "error: t: the file holds 2 graphs; it must hold one"},
        {"graph {\na -- b [weight=far]\n}", "error: t:2: the weight 'far' is not a number"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

static void read_a_path(zc_context *ctx, void *edge_counts, size_t index, unsigned worker) {
    (void)worker;
    char *dot = zc_format(ctx, "graph { 1 -- 2 %s }", index % 2 ? "-- 3" : "");
    zc_text text = {"t", dot, strlen(dot)};
    ((uint32_t *)edge_counts)[index] = zc_parse_graph(ctx, &text, ZC_FORMAT_DOT)->graph->edge_count;
}

Test(dot, threads_may_read_at_once) {
    uint32_t edge_counts[200];
    zc_context *ctx = zc_context_new(&(zc_settings){.threads = 4});
    zc_parallel_for(ctx, ZC_LENGTH(edge_counts), read_a_path, edge_counts);
    for (size_t i = 0; i < ZC_LENGTH(edge_counts); i++)
        cr_assert_eq(edge_counts[i], 1 + i % 2);
    zc_context_free(ctx);
}

static void read_an_edge(zc_context *ctx, void *unused) {
    (void)unused;
    char dot[] = "graph { a -- b }";
    zc_parse_graph(ctx, &(zc_text){"t", dot, strlen(dot)}, ZC_FORMAT_DOT);
}

Test(dot, an_interrupt_stops_the_parser_and_frees_the_lock) {
    sig_atomic_t interrupt = 1;
    zc_context *ctx = zc_context_new(&(zc_settings){.interrupt = &interrupt});
    cr_assert_eq(zc_try(ctx, read_an_edge, NULL), ZC_INTERRUPTED);
    interrupt = 0;
    cr_assert_eq(zc_try(ctx, read_an_edge, NULL), ZC_NO_FAILURE);
    zc_context_free(ctx);
}
