#include "tests/compiler/read/reading.h"

Test(networkx_json, node_link_data_keeps_exact_values) {
    const reading readings[] = {
        {"{\"links\": [{\"weight\": 0.1, \"source\": \"b\", \"target\": \"a\", \"open\": true, "
         "\"note\": null}], \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}]}",
         "a b | b-a:1/10{open=<true>}"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"edges\": [{\"source\": \"a\", "
         "\"target\": \"b\", \"weight\": 123456789012345678901}], \"directed\": true}",
         "a b | a>b:123456789012345678901"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"a\", "
         "\"target\": \"b\", \"weight\": NaN, \"k\": -Infinity, \"s\": \"\\\"NaN\"}]}",
         "a b | a-b{weight=NaN}{k=-Infinity}{s=\"NaN}"},
        {"{\"nodes\": [{\"id\": \"Ko\\u0308ln\", \"pos\": [1, 2.5]}], \"links\": []}",
         "Köln{pos=[1, 2.5]}@1,-2.5 |"},
        {"{\"nodes\": [{\"id\": [0, \"x\"]}, {\"id\": [0, [1]]}], \"links\": [{\"source\": "
         "[0,\"x\"], \"target\": [0,[1]]}]}",
         "(0 x) (0 (1)) | (0 x)-(0 (1))"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(networkx_json, ends_may_be_ids_places_or_names) {
    const reading readings[] = {
        {"{\"nodes\": [{\"id\": 1}, {\"id\": 0}, {\"id\": 2}], \"links\": [{\"source\": 0, "
         "\"target\": 2}]}",
         "1 0 2 | 0-2"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": 1, \"target\": "
         "0}]}",
         "a b | b-a"},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 0, "
         "\"target\": 1}]}",
         "0{name=a} 1{name=b} | 0-1"},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": \"a\", "
         "\"target\": \"b\"}]}",
         "a b | a-b"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(networkx_json, parallel_edges_are_those_of_networkx) {
    const reading readings[] = {
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"a\", "
         "\"target\": \"b\"}, {\"source\": \"b\", \"target\": \"a\"}]}",
         "a b | a-b b-a"},
        {"{\"multigraph\": false, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": "
         "[{\"source\": \"a\", \"target\": \"b\"},\n{\"source\": \"b\", \"target\": \"a\", "
         "\"weight\": 2}]}",
         "warning: t:2: this edge is listed again; it is one edge, with its last attributes\na b | "
         "a-b:2"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"adjacency\": [[{\"id\": \"b\", "
         "\"weight\": 2}], [{\"id\": \"a\", \"weight\": 2}]]}",
         "a b | a-b:2"},
        {"{\"directed\": true, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"adjacency\": "
         "[[{\"id\": \"b\"}], [{\"id\": \"a\"}]]}",
         "a b | a>b b>a"},
        {"{\"multigraph\": true, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"adjacency\": "
         "[[{\"id\": \"b\", \"key\": 0}, {\"id\": \"b\", \"key\": 1}], [{\"id\": \"a\", \"key\": "
         "0}, {\"id\": \"a\", \"key\": 1}]]}",
         "a b | a-b{key=0} a-b{key=1}"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(networkx_json, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [\n{\"source\": \"a\", "
         "\"target\": \"c\"}]}",
         "error: t:2: this edge ends at 'c', but no node has that id"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"a\", "
         "\"target\": \"b\", \"k\": NaN},\n\n{\"source\": \"a\"}]}",
         "error: t:3: this edge has no \"target\""},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}],\n\"adjacency\": [[]]}",
         "error: t:2: \"adjacency\" needs one list for each of the 2 nodes"},
        {"{\"nodes\": {}, \"links\": []}", "error: t:1: expected the nodes, as a list in [...]"},
        {"{\"nodes\": [{\"id\": \"a\\u0000\"}], \"links\": []}",
         "error: t:1: an escape in this string stands for no valid character"},
        {"{\"nodes\": [1,\n]}", "error: t:2: malformed JSON*"},
        {"{\"nodes\": [", "error: t:1: malformed JSON: the file ends too soon"},
        {"[[1, 2]]", "error: t:1: this JSON is not NetworkX's*"},
        {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[["
         "[[[[[[[[[[[[",
         "limit: t:1: values nest deeper than the limit of 100"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
