#include "tests/compiler/read/reading.h"

Test(gml, nodes_are_named_by_their_ids) {
    const reading readings[] = {
        {"# roads\ngraph [ label \"x\" edge [ weight 1.5E1 source 2 target 1 ] node [ id 1 ] node "
         "[ id 2 ] edge [ source 1 target 2 Source \"map\" ] ]",
         "warning: t:2: 1 edge with no weight, read as 1\n1 2 | 2-1:15 1-2{Source=map}"},
        {"graph[node[id \"a]\" label \"K&#246;ln &amp; K&ouml;ln &#x65e5; A&B\"]]",
         "a]{label=Köln & Köln 日 A&B} |"},
        {"graph [ node [ id 1 graphics [ Line [ point [ x 1 ] ] fill \"#fff\" ] ] ]",
         "1{graphics_fill=#fff} |"},
        {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] directed 1 ]",
         "1 2 | 2>1"},
        {"graph [ node [ id 1 isGroup 1 ] node [ id 2 gid 1 ] ]",
         "warning: t: dropped 1 group of nodes, but kept the nodes within\n2{gid=1} |"},
        {"graph [ node [ id 1 label \"Ko&#776;ln&nbsp;&euro;&alpha;\" ] ]", "1{label=Köln €α} |"},
        {"graph [ node [ id 0 label \"1\" ] ]",
         "warning: t:1: the labels are integers that differ from the ids*"},
        {"graph [ node [ id 0 label \"0\" ] ]", "0{label=0} |"},
        {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight +INF ] ]",
         "1 2 | 1-2{weight=+INF}"},
        {"graph [ node [ id 1 a 1 a 2 ] ]",
         "warning: t:1: an attribute is given twice; only its last value is kept\n1{a=2} |"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(gml, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"graph [\nnode [ id 1 ]\n",
         "error: t:1: this 'graph [' is not closed when the file ends on line 3"},
        {"graph [\nnode [ id 1\nnode [ id 2 ] ]",
         "error: t:2: this 'node [' is not closed before line 3"},
        {"graph [\nnode [ label 1 ] ]", "error: t:2: this node has no 'id'"},
        {"graph [ node [ id 1\nid 2 ] ]", "error: t:2: this node has a second 'id'"},
        {"graph [ node [ id 1 ] edge [ source 1\ntarget 9 ] ]",
         "error: t:2: this edge ends at '9'*"},
        {"graph [\nlabel \"x ]", "error: t:2: this string has no closing quote"},
        {"graph [ node [ id ] ]", "error: t:1: 'id' has no value"},
        {"graph [ ]\n]", "error: t:2: expected a key, but found ']'"},
        {"graph [ ]\nnode [ id 1 ]", "error: t:2: this node is outside*"},
        {"graph [ ]\ngraph [ ]", "error: t:2: a second graph*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
