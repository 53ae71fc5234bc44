#include "tests/compiler/read/reading.h"

Test(dimacs, a_repeated_pair_is_one_edge) {
    const reading readings[] = {
        {"p edge 3 4\ne 1 2\ne 2 1\ne 3 2\ne 2 3", "1 2 3 | 1-2 3-2"},
        {"p edge 2 1\ne 1 2 1.5\ne 2 1 1.50", "1 2 | 1-2:3/2"},
        {"p sp 2 2\na 1 2 5\na 1 2 6",
         "warning: t:3: this pair is repeated with another weight; it is one edge, with the first "
         "weight\n1 2 | 1>2:5"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dimacs, vertices_are_numbered_from_0_or_1) {
    const reading readings[] = {
        {"c x\np tw 4 1\nc y\n2 3", "1 2 3 4 | 2-3"},
        {"x low 0\np edge 3 1\nn 2 0.5\ne 0 1", "0 1 2{weight=1/2} | 0-1"},
        {"p edge 2 0\nv 1 5\nv 2 3 4", "1{weight=5} 2{pos=3 4}@3,-4 |"},
        {"p ds 2 1\n1 2", "1 2 | 1-2"},
        {"p tw 2 2\n0 1\n1 2", "error: t:3: the vertices run from 0 (line 2) to 2 (line 3)*"},
        {"p tw 2 1\n1 3", "error: t:2: vertex 3 is out of range*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dimacs, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"p tw 3 2\n1 2\n",
         "error: t:1: the header announces 2 edges, but the file has 1 and ends on line 2"},
        {"p tw 3 1\n1 2\n2 3", "error: t:1: the header announces 1 edge, but the file has 2*"},
        {"p tw 3 2\n1 2\n3", "error: t:3: expected the edge's second vertex, but the line ends"},
        {"p edge 2 1\ne 1 b", "error: t:2: expected the edge's second vertex, but found 'b'"},
        {"p edge 2 1\ne 1 2 far", "error: t:2: the weight 'far' is not a number"},
        {"e 1 2\ne 2 3", "error: t:1: expected a line such as 'p edge VERTICES EDGES'*"},
        {"p edge 1 0\np edge 1 0", "error: t:2: a second 'p' line*"},
        {"p edge 2 0\nq 1 2", "error: t:2: a DIMACS line cannot start with 'q'"},
        {"p cnf 2 1\n1 2 0", "error: t:1: a 'cnf' file holds no graph"},
        {"p edge 4000000000 0",
         "limit: t:1: the graph has more than the limit of 10000000 vertices"},
        {"p tw 10000001 1\n1 2",
         "limit: t:1: the graph has more than the limit of 10000000 vertices"},
        {"p tw 9 10000001\n1 2", "limit: t:1: the graph has more than the limit of 10000000 edges"},
        {"p edge 2 1\ne 1 2\nl 3\nt 1 2",
         "warning: t:3: terminals and length limits in the file are not used*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

static void describe_both_ways(zc_context *ctx, const zc_text *text, FILE *out) {
    zc_graph_file *file = zc_parse_graph(ctx, text, ZC_FORMAT_AUTO);
    zc_warn_of_directions(ctx, file);
    describe_graph_file(file, out);
    fputs(" / ", out);
    if (file->with_all_arcs)
        describe_graph_file(file->with_all_arcs, out);
    zc_graph_file_free(ctx, file);
}

Test(dimacs, opposite_arcs_are_one_edge_unless_directions_are_kept) {
    const reading readings[] = {
        {"p sp 3 3\na 1 2 5\na 2 1 6\na 3 2 7",
         "warning: t:3: this pair is repeated with another weight; it is one edge, with the first "
         "weight\nwarning: t:2: the graph is directed; directions are ignored*"},
        {"p sp 3 3\na 1 2 5\na 2 1 5\na 3 2 7",
         "warning: t:2: the graph is directed; directions "
         "are ignored, so two-way streets are "
         "doubled: give --directed to keep them, or write undirected(...) to make each one edge\n1 "
         "2 3 | 1>2:5 3>2:7 / 1 2 3 "
         "| 1>2:5 2>1:5 3>2:7"},
        {"p edge 2 2\ne 1 2\ne 2 1", "1 2 | 1-2 / "},
    };
    check_readings(describe_both_ways, "t", readings, ZC_LENGTH(readings));
}
