#include "tests/compiler/read/reading.h"

#define ROADS "a b c | a-b:3/2 b-c:2"

Test(edge_table, delimiters_and_quotes_do_not_change_the_graph) {
    const reading readings[] = {
        {"source,target,weight\na,b,1.5\nb,c,2\n", ROADS},
        {"source;target;weight\na;b;1,5\nb;c;2", ROADS},
        {"a;b;1,5\nb;c;2,0", ROADS},
        {"source\ttarget\tweight\na\tb\t1,5\nb\tc\t2", ROADS},
        {"a|b|1.5\nb|c|2", ROADS},
        {"a  b\t1.5 # near\n\n b c 2", ROADS},
        {"a b 1,5\nb c 2,0", ROADS},
        {"a\t\tb\t1.5\nb\t\tc\t2", ROADS},
        {"a -- b 1.5\nb -- c 2", ROADS},
        {"sep=;\na;b;1,5\nb;c;2", ROADS},
        {"\"a\", \"b\" ,\"1,5\"\n'b','c',\"2\"", ROADS},
        {"a , b,1.5,,\n,,\nb,c,2,", ROADS},
        {",a,b,1.5\n,b,c,2", ROADS},
        {"\"x, \"\"y\"\"\",'s-Gravenhage", "x, \"y\" 's-Gravenhage | x, \"y\"-'s-Gravenhage"},
        {"from,to,note\na,b,\"two\nlines\"\nb,c,x,y",
         "error: t:4: this row has 4 fields, but the table has 3*"},
        {"\"New York\" Rome 2", "New York Rome | New York-Rome:2"},
        {"(0, 0) (0, 1) {}\n", "(0, 0) (0, 1) | (0, 0)-(0, 1)"},
        {"a,b\n\"b,c\nc,d\n", "error: t:2: a quote on this line is not closed"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, headers_come_in_any_case_and_order) {
    const reading readings[] = {
        {"WEIGHT, To, FROM\n1.5,b,a\n2,c,b", ROADS},
        {"Roads, 2024\n\nsource,target,Weight (km)\na,b,1.5\nb,c,2", ROADS},
        {"Some roads\nof ours\nand more\nfrom;to;weight\na;b;1,5\nb;c;2", ROADS},
        {"node1,node2,w\na,b,1.5\nb,c,2", ROADS},
        {"u v weight\na b 1.5\nb c 2", ROADS},
        {"# source,target,weight\na,b,1.5\nb,c,2", ROADS},
        {"from,to,weight\na,b,1.5\nfrom,to,weight\nb,c,2", ROADS},
        {"# FromNodeId\tToNodeId\n1\t2\n", "1 2 | 1-2"},
        {",city_b,city_a\n0,x,y\n", "y x | y-x{column1=0}"},
        {"u,v\n1,2\n2,3", "1 2 3 | 1-2 2-3"},
        {"Station A,Station B\nx,y\ny,z", "x y z | x-y y-z"},
        {"from,to,Distance\na,b,3", "a b | a-b:3{Distance=3}"},
        {"from,to,length,cost\na,b,3,4", "a b | a-b{length=3}{cost=4}"},
        {"from,to,p,kind\na,b,25%,rail", "a b | a-b{p=1/4}{kind=rail}"},
        {"source,target\n", "|"},
        {"here,there,km\na,b,2",
         "warning: t:1: this is read as a header, with 'here' and 'there' for the ends*"},
        {"Roads,,\na,b,1.5\nb,c,2",
         "warning: t:1: this is read as a title, and skipped\na b c | a-b:3/2 b-c:2"},
        {"x,y,1\nfrom,to,weight\na,b,1", "warning: t:1: this row is above the header on line 2*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, an_attribute_is_not_taken_for_an_end) {
    const reading readings[] = {
        {"From,To,Source\na,b,OSM", "a b | a-b{Source=OSM}"},
        {"source,target,start,end\na,b,1,2", "a b | a-b{start=1}{end=2}"},
        {"origin,destination,source\na,b,OSM", "a b | a-b{source=OSM}"},
        {"node1,node2,start,end\na,b,1,2", "warning: t:1: 'node1' and 'node2' are read as the ends "
                                           "of each edge; if 'start' and 'end'*"},
        {"u,v,cost1,cost2\na,b,1,2", "warning: t:1: 'u' and 'v' are read as the ends*"},
        {"node1,node2,from,to\na,b,1,2", "warning: t:1: 'from' and 'to' are read as the ends*"},
        {"from,to\na,b\nfrom,To", "warning: t:3: this is read as the header again*"},
        {"from,to\na,b\nFrom,To\nb,c",
         "warning: t:3: this is read as the header again, and skipped\na b c | a-b b-c"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, other_libraries_layouts_are_not_taken_for_edges) {
    const reading readings[] = {
        {"3 3 2\n1 2 5\n2 3 6\n1 3 7", "warning: t:1: this line may be an edge or the counts; it "
                                       "is read as the counts of vertices "
                                       "and edges\n1 2 3 | 1-2:5 2-3:6 1-3:7"},
        {"4 3 2\n1 2 5\n2 3 6\n3 4 7",
         "warning: t:1: this line may be an edge or the counts; it is read as an edge*"},
        {"3 2\n1 2 5\n2 3 6\n2\n1 3", "error: t:4: line 1 announces 2 edges, and they end here*"},
        {"1 2 4 5\n2 3\n3 4\n4\n5", "error: t:1: this looks like an adjacency list*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, an_edge_is_not_taken_for_a_header) {
    const reading readings[] = {
        {"u,v\nv,w", "u v w | u-v v-w"},
        {"s t\ns u", "s t u | s-t s-u"},
        {"n1,n2\nn3,n4", "n1 n2 n3 n4 | n1-n2 n3-n4"},
        {"node1,node2\nnode3,node4", "node1 node2 node3 node4 | node1-node2 node3-node4"},
        {"source,a\na,target\nsource,target", "source a target | source-a a-target source-target"},
        {"source,target,3\nsource,a,1", "source target a | source-target:3 source-a"},
        {"a,b\nu,v\nc,d", "a b u v c d | a-b u-v c-d"},
        {"c d\np q\ne f", "c d p q e f | c-d p-q e-f"},
        {"a,b,heavy\nb,c,1", "error: t:1: the weight 'heavy' is not a number"},
        {"here,there\na,b\nb,c\nc,a", "warning: t:1: this is read as an edge; if it is a header*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, its_column_settles_the_decimal_mark) {
    const reading readings[] = {
        {"a;b;1.234,5\nb;c;1.000", "a b c | a-b:2469/2 b-c:1000"},
        {"a,b,\"1,234.5\"\nb,c,\"1,000\"", "a b c | a-b:2469/2 b-c:1000"},
        {"from,to,weight,lines\na,b,1.125,\"2,3\"", "a b | a-b:9/8{lines=23/10}"},
        {"a,b,1.125\nb,c,\"2,5\"",
         "warning: t:1: the point in this number is read as a decimal point*"},
        {"a;b;1,125", "a b | a-b:9/8"},
        {"a,b,1.125", "a b | a-b:9/8"},
        {"a;b;1 234,5", "a b | a-b:2469/2"},
        {"a;b;−1,5E-01", "a b | a-b:-3/20"},
        {"a,b,\"1,234\"", "error: t:1: the weight '1,234' is ambiguous*"},
        {"a;b;1.234", "warning: t:1: the point in this number is read as a decimal point*"},
        {"a,b,1\nb,c,1,5", "error: t:2: this row has 4 fields*"},
        {"from;to;w\na;b;1,2,3", "error: t:2: the weight '1,2,3' is not a number"},
        {"a,b,1\nb,c,NaN", "a b c | a-b b-c{weight=NaN}"},
        {"a b -inf", "a b | a-b{weight=-inf}"},
        {"a b 1e1001", "limit: t:1: the weight '1e1001' has an exponent beyond the limit of 1000"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, networkx_dictionaries_are_attributes) {
    const reading readings[] = {
        {"a b {'weight': 1.5}\nb c {'weight': np.float64(2.0)}", ROADS},
        {"0 1 {'weight': 2, 'note': 'x, y: z'}\n1 2 {}",
         "warning: t:2: 1 edge with no weight, read as 1\n0 1 2 | 0-1:2{note=x, y: z} 1-2"},
        {"0 1 {'weight'}", "error: t:1: expected {'name': value, ...}*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, nothing_is_dropped_in_silence) {
    const reading readings[] = {
        {"a,b\nb,a\nc,c\nc,c", "warning: t:3: dropped 2 self-loops\na b c | a-b b-a"},
        {"a b\nz\n", "warning: t:2: 1 row with a single name, read as a vertex\na b z | a-b"},
        {"a,b,2\nb,c,", "warning: t:2: 1 edge with no weight, read as 1\na b c | a-b:2 b-c"},
        {"a,b,2\nTotal,,2", "error: t:2: an end of this edge is missing"},
        {"a,b\n#1,a", "warning: t:2: this row is read as data*"},
        {"Source,Target,Type\na,b,Directed", "a b | a>b{Type=Directed}"},
        {"0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0", "error: t:1: this looks like a matrix*"},
        {"1 2 3 4\n", "warning: t:1: 4 columns and no header*"},
        {"a\nb\n", "error: t:1: expected the two ends of an edge*"},
        {"# nothing\n", "error: t: the file holds no edges"},
        {" \n", "error: t: the file is empty"},
        {"a,b,1\nb,c,\033[0m", "error: t:2: the weight '?[0m' is not a number"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, a_first_line_may_hold_the_counts) {
    const reading readings[] = {
        {"4 2\n1 2 5\n2 3 6", "1 2 3 4 | 1-2:5 2-3:6"},
        {"4 3\n1 2 5\n2 3 6", "error: t:1: this line announces 3 edges, but 2 follow"},
        {"3 3\n0 1\n1 2\n2 0", "warning: t:1: this line may be an edge or the counts; it is read "
                               "as the counts of vertices and edges\n0 1 2 | 0-1 1-2 2-0"},
        {"3 2\n1 2\n1 3", "warning: t:1: this line may be an edge or the counts; it is read as an "
                          "edge\n3 2 1 | 3-2 1-2 1-3"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, counts_come_in_several_forms) {
    const reading readings[] = {
        {"4\n2\n0 1\n1 2", "0 1 2 3 | 0-1 1-2"},
        {"3\n0 1\n1 2",
         "warning: t:1: this line is read as the number of vertices\n0 1 2 | 0-1 1-2"},
        {"9\n1 2", "warning: t:1: 1 row with a single name, read as a vertex\n9 1 2 | 1-2"},
        {"3 5\n1 2\n2 3", "warning: t:1: this line is read as an edge; if it is the counts, it "
                          "announces 5 edges, but 2 follow\n3 5 1 2 | 3-5 1-2 2-3"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, other_programs_tables_are_understood) {
    const reading readings[] = {
        {"| from | to | weight |\n|:---|---|---:|\n| a | b | 1.5 |\n| b | c | 2 |", ROADS},
        {"from to weight\n---- -- ------\na b 1.5\nb c 2", ROADS},
        {"a -- b 1.5;\nb -- c 2 ;", ROADS},
        {"=\"a\",=\"b\",1.5\nb,c,2", ROADS},
        {"node1,node2,weight\nnode1,node3,2", "node1 node3 | node1-node3:2"},
        {"a \"Paris, TX\"", "a Paris, TX | a-Paris, TX"},
        {"parent,child\na,b", "a b | a-b"},
        {"from,to,distance_km\na,b,3", "a b | a-b:3{distance_km=3}"},
        {"1E+00,2E+00", "1 2 | 1-2"},
        {"0,1,2\na,b,1.5\nb,c,2",
         "warning: t:1: this is read as a header that numbers the columns\n" ROADS},
        {",0,1\n0,5,6",
         "warning: t:1: this is read as a header that numbers the columns\n5 6 | 5-6{column1=0}"},
        {"0,1\n1,a", "0 1 a | 0-1 1-a"},
        {"Roads\n1 2", "warning: t:1: this is read as a title, and skipped\n1 2 | 1-2"},
        {"a -> b", "a b | a>b"},
        {"from,to,cost\na,b,$2",
         "warning: t:2: '$2' is not a number, so the column 'cost' gives no weights*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(edge_table, tables_of_other_things_are_refused) {
    const reading readings[] = {
        {"0 2 3\n2 0 4\n3 4 0", "error: t:1: this looks like a matrix*"},
        {"0 1 1\n1 2 4\n2 0 1", "0 1 2 | 0-1 1-2:4 2-0"},
        {",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0", "error: t:1: this looks like a matrix*"},
        {"A B C\nA 0 1 2\nB 1 0 3\nC 2 3 0", "error: t:1: this looks like a matrix*"},
        {"1 2 3\n1 3 5\n2 3 1\n3 4 1", "1 2 3 4 | 1-2:3 1-3:5 2-3 3-4"},
        {"Stop: A,Stop: B", "Stop: A Stop: B | Stop: A-Stop: B"},
        {"a: b, c\nb: a, c\nc: a, b", "error: t:1: this looks like an adjacency list*"},
        {"1 2 3\n2 1\n3 1", "error: t:1: this looks like an adjacency list*"},
        {"1 2 4\n2 1 3\n3 2 4\n4 1 3", "error: t:1: this looks like an adjacency list*"},
        {"1 2 1\n2 3 1\n3 4 2\n4 1 3", "1 2 3 4 | 1-2 2-3 3-4:2 4-1:3"},
        {"# made by a script\n0 2\n1 {}\n2 {'weight': 2}\n1 0\n2 0",
         "error: t:2: this looks like an adjacency list*"},
        {"V1 V2 V3\n1 0 1 2\n2 1 0 3\n3 2 3 0", "error: t:1: this looks like a matrix*"},
        {"1: 2 3\n2: 1 3", "error: t:1: this looks like an adjacency list*"},
        {"Id,Label\n0,a", "error: t:1: this looks like a list of vertices*"},
        {"name,x,y\na,1,2", "error: t:1: this looks like a list of vertices*"},
        {"target,weight\na,2", "error: t:1: this header names only one end*"},
        {"graph TD\nA --> B", "error: t:1: this looks like a Mermaid file*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
    check_readings(describe_graph, "t.adjlist",
                   &(reading){"0 1 2", "error: t.adjlist: zc does not read '.adjlist' files*"}, 1);
}
