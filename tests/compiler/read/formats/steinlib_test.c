#include "tests/compiler/read/reading.h"

Test(steinlib, terminals_and_places_are_attributes) {
    const reading readings[] = {
        {"33D32945 STP File, STP Format Version 1.0\nSection Comment\nName \"x\"\nEnd\nSECTION "
         "Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 1\nT 2 # "
         "far\nEND\nSECTION Coordinates\nDD 1 3 4\nEND\nEOF",
         "1{terminal=<false>}{x=3}{y=4}@3,-4 2{terminal=<true>} | 1-2:5"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Tree Decomposition\ns td 1 2 2\nb "
         "1 1 2\nEND\nEOF",
         "1{terminal=<false>} 2{terminal=<false>} | 1-2:5"},
        {"SECTION Graph\nNodes 2\nArcs 2\nA 1 2 5\nA 2 1 6\nEND\nSECTION Terminals\nRoot 1\nTP 2 "
         "1.5\nEND\nEOF",
         "1{terminal=<false>}{root=<true>}{prize=0} 2{terminal=<true>}{root=<false>}{prize=3/2} | "
         "1>2:5 2>1:6"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION NodeWeights\nNW 7\nNW 8\nEND\nEOF",
         "1{terminal=<false>}{weight=7} 2{terminal=<false>}{weight=8} | 1-2:5"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Presolve\nFixed 3\nEND\nEOF",
         "warning: t:6: the section 'Presolve' is not used*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(steinlib, a_damaged_file_is_not_read_in_silence) {
    const reading readings[] = {
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\n",
         "warning: t:5: the file has no terminals and no EOF*"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\n",
         "error: t:1: this section has no END by line 4"},
        {"SECTION Graph\nNodes 2\nEdges 2\nE 1 2 5\nEND\n",
         "error: t:3: this line announces 2 edges, but the file has 1"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 2\nT 1\nEND",
         "error: t:7: this line announces 2 terminals, but the file has 1"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 0 2 5\nEND\n",
         "error: t:4: vertex 0 is out of range*"},
        {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5 6\nEND\n", "error: t:4: unexpected '6'*"},
        {"SECTION Graph\nNodes 10000001",
         "limit: t:2: the graph has more than the limit of 10000000 vertices"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
