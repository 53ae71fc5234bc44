#include "tests/compiler/read/reading.h"

#include <stdlib.h>

Test(dot, edges_keep_the_order_of_the_file) {
    const reading readings[] = {
        {"graph { a; z; c -- b; a -- {b c} [weight=2]; b -- a [weight=\"1e-1\"] }",
         "warning: t:1: 1 edge with no weight, read as 1\na z c b | c-b a-c:2 a-b:2 b-a:1/10"},
        {"graph { node [label=\"\\N\"]; edge [weight=3]; 1 -- 2 -- 3; subgraph { edge [p=0.5] 3 -- "
         "1 } }",
         "1 2 3 | 1-2:3 2-3:3 3-1:3{p=1/2}"},
        {"strict graph { a -- b; b -- a }", "a b | a-b"},
        {"digraph { a -> b; b -> b }", "warning: t:1: dropped a self-loop\na b | a>b"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, defaults_apply_where_a_node_or_an_edge_first_appears) {
    const reading readings[] = {
        {"graph { a; node [k=1]; b; a; { node [k=2]; b; c } d [k=\"\"] }", "a b{k=1} c{k=2} d |"},
        {"graph { subgraph s { node [k=1]; a } b; subgraph s { c } b -- subgraph s {} }",
         "a{k=1} b c{k=1} | b-a b-c"},
        {"graph { k=1; graph [k=2]; a, b [k=3] [j=4; i=5,] {a b} [k=6] }",
         "a{k=3}{j=4}{i=5} b{k=3}{j=4}{i=5} |"},
        {"strict graph { edge [p=1]; a -- b [weight=2]; edge [p=0]; b -- a [weight=3] }",
         "a b | a-b:3{p=1}"},
        {"graph { a -- b [key=0]; b -- a [key=0, p=1]; a -- b [key=1] }",
         "a b | a-b{key=0}{p=1} a-b{key=1}"},
        {"graph { a, b -- {c; c -- d}:; }", "error: t:1: syntax error near ':'*"},
        {"graph { a, b -- {c; c -- d} }", "a b c d | c-d a-c a-d b-c b-d"},
        {"digraph { a:p:n -> b:s }", "a b | a>b{tailport=p:n}{headport=s}"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, names_stay_as_they_are_written) {
    const reading readings[] = {
        {"graph { \"%3\" -- \"%1\" }", "%3 %1 | %3-%1"},
        {"GRAPH { \"a\\\"b\" -- \"c\" + /* or */ \"d\\\ne\" # far\n\"node\"; <x<y>> }",
         "a\"b cde node x<y> | a\"b-cde"},
        {"graph { -1--.5 }", "-1 .5 | -1-.5"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, labels_read_as_graphviz_shows_them) {
    const reading readings[] = {
        {"graph { a [label=\"K&ouml;ln\"]; b [label=<<b>x</b><br/>&lt;y>] }",
         "a{label=Köln} b{label=x\n<y} |"},
        {"graph { node [label=\"\\N\\ntown\\l\"]; a; b [label=\"c\\\\n\"] }",
         "a{label=a\ntown} b{label=c\\n} |"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"graph {\na -> b }", "error: t:2: syntax error near '->'; expected '--' in a graph"},
        {"graph {\n\"a -- b }", "error: t:2: this string has no closing quote"},
        {"graph { /* a", "error: t:1: this comment is not closed"},
        {"graph { a } <<<", "error: t:1: this '<' is not closed"},
        {"graph { a --\n",
         "error: t:2: syntax error: expected a node or a subgraph, but the file ends"},
        {"graph { node -- a }", "error: t:1: syntax error near '--'*"},
        {"graph {\n2a -- b }",
         "error: t:2: '2a' is neither a number nor a word; put it in double quotes"},
        {"graph { a }\ngraph { b }", "error: t:2: a second graph*"},
        {"graph {\na -- b [weight=far]\n}", "error: t:2: the weight 'far' is not a number"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dot, a_product_of_subgraphs_is_refused_before_it_is_made) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    fputs("graph { subgraph s {", out);
    for (int i = 0; i < 4000; i++)
        fprintf(out, " %d", i);
    fputs("} -- subgraph s {} }", out);
    fclose(out);
    check_bytes(describe_graph, "t", text, length,
                "limit: t:1: the graph has more than the limit of 10000000 edges");
    free(text);
}
