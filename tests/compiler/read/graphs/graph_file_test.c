#include "tests/compiler/read/reading.h"

#include <stdlib.h>

static void describe_as_csv(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_graph_as(ctx, text, zc_graph_format_named(ctx, "CSV"), out);
}

static void describe_as_gexf(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_graph_as(ctx, text, zc_graph_format_named(ctx, "gexf"), out);
}

static void describe_labels(zc_context *ctx, const zc_text *text, FILE *out) {
    zc_graph_file *file = zc_parse_graph(ctx, text, ZC_FORMAT_AUTO);
    for (uint32_t vertex = 0; vertex < file->graph->vertex_count; vertex++)
        fprintf(out, "[%s]", file->labels[vertex] ? file->labels[vertex] : "");
    zc_graph_file_free(ctx, file);
}

Test(graph_file, names_that_read_as_integers_are_integers) {
    const reading readings[] = {
        {"007,-3\n+4,1", "7 -3 4 1 | 7--3 4-1"},
        {"1,1e3", "1 '1e3' | 1-'1e3'"},
        {"1.0 2.0\n2.0 3.0e+01", "1 2 30 | 1-2 2-30"},
        {"1.0 1.1\n1.1 1.10", "'1.0' '1.1' '1.10' | '1.0'-'1.1' '1.1'-'1.10'"},
        {"123456789012345678901234567890 0",
         "123456789012345678901234567890 0 | 123456789012345678901234567890-0"},
        {"07,x\n7,x", "warning: t:1: \"07\" and 7 are spelled differently, so they are two "
                      "vertices\n'07' x 7 | '07'-x 7-x"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, the_content_outweighs_the_extension) {
    const reading readings[] = {
        {"<graphml><graph><node id='1'/></graph></graphml>", "1 |"},
        {"Creator \"me\"\ngraph\n[ node [ id 1 ] ]", "1 |"},
        {"// roads\nstrict graph \"my roads\" { 1 }", "1 |"},
        {"c hello\np tw 1 0", "1 |"},
        {"1 2\n2 3", "1 2 3 | 1-2 2-3"},
        {"graph,node\nnode,edge", "graph node edge | graph-node node-edge"},
    };
    check_readings(describe_graph, "t.csv", readings, ZC_LENGTH(readings));
}

Test(graph_file, a_table_is_read_under_any_extension) {
    const reading readings[] = {
        {"a,b", "a b | a-b"},
    };
    check_readings(describe_graph, "t.graphml", readings, ZC_LENGTH(readings));
}

Test(graph_file, other_formats_are_refused_by_name) {
    const reading readings[] = {
        {"%%MatrixMarket matrix\n3 3 1\n1 2", "error: t:1: this looks like a Matrix Market file*"},
        {"*Vertices 3\n", "error: t:1: this looks like a Pajek file*"},
        {"<?xml version='1.0'?>\n<gexf/>", "error: t:2: this XML file is <gexf>, not <graphml>"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, a_named_format_overrides_the_content) {
    const reading readings[] = {
        {"p tw 1 0,x", "p tw 1 0 x | p tw 1 0-x"},
    };
    check_readings(describe_as_csv, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, an_unknown_format_is_an_error) {
    const reading readings[] = {
        {"a,b", "error: unknown graph format 'gexf'*"},
    };
    check_readings(describe_as_gexf, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, labels_come_from_label_or_name) {
    const reading readings[] = {
        {"graph [ node [ id 1 Label \"A\" name \"x\" ] node [ id 2 name \"007\" ] node [ id 3 ] ]",
         "[A][007][]"},
    };
    check_readings(describe_labels, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, positions_run_rightwards_and_downwards) {
    const reading readings[] = {
        {"graph [ node [ id 1 x 1 y 2 ] node [ id 2 ] ]", "1{x=1}{y=2}@1,-2 2 |"},
        {"graph [ node [ id 1 graphics [ x 1 y 2 ] ] ]", "1{graphics_x=1}{graphics_y=2}@1,2 |"},
        {"graph { a [pos=\"1.5,2!\"] }", "a{pos=1.5,2!}@1.5,-2 |"},
        {"graph [ node [ id 1 Latitude 60 Longitude 10 ] ]",
         "1{Latitude=60}{Longitude=10}@5,-60 |"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graph_file, a_long_file_keeps_every_edge_in_order) {
    enum { EDGES = 50000 };
    zc_text text = {.name = "t"};
    FILE *out = open_memstream(&text.data, &text.length);
    for (int i = 0; i < EDGES; i++)
        fprintf(out, "v%d,v%d,%d.5\n", i, i + 1, i);
    fclose(out);
    zc_context *ctx = zc_context_new(NULL);
    const zc_graph_file *file = zc_parse_graph(ctx, &text, ZC_FORMAT_AUTO);
    cr_assert_eq(file->graph->edge_count, EDGES);
    uint32_t right = 0;
    for (uint32_t i = 0; i < EDGES; i++)
        right += file->graph->edges[i].u == i && mpq_cmp_ui(file->weights[i], 2 * i + 1, 2) == 0;
    cr_assert_eq(right, EDGES);
    zc_context_free(ctx);
    free(text.data);
}

static void describe_directions(zc_context *ctx, const zc_text *text, FILE *out) {
    zc_graph_file *file = zc_parse_graph(ctx, text, ZC_FORMAT_AUTO);
    for (uint32_t edge = 0; edge < file->graph->edge_count; edge++)
        fputc("?->"[file->directions[edge]], out);
    zc_graph_file_free(ctx, file);
}

Test(graph_file, a_plain_table_leaves_directions_unstated) {
    const reading readings[] = {
        {"a b\nb -- c\nc -> d", "?->"},
        {"source,target,type\na,b,Undirected\nb,c,Directed\nc,d,rail", "->?"},
        {"source,target,note\na,b,directed", "?"},
        {"p edge 3 2\ne 1 2\na 2 3", "->"},
        {"graph { a -- b }", "-"},
    };
    check_readings(describe_directions, "t", readings, ZC_LENGTH(readings));
}
