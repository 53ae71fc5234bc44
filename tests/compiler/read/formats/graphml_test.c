#include "tests/compiler/read/reading.h"

Test(graphml, keys_have_names_and_defaults) {
    const reading readings[] = {
        {"<graphml><key id='d0' for='edge' "
         "attr.name='Weight'><default>2.5</default></key><graph><node id='a'/><node id='b'/><edge "
         "source='a' target='b'/><edge source='a' target='b'><data key='d0'>\n 1e-1 "
         "</data></edge></graph></graphml>",
         "a b | a-b:5/2 a-b:1/10"},
        {"<graphml><key id='k' attr.name='tag'><default>none</default></key><graph><node "
         "id='a'><data key='k'>x &amp; <![CDATA[<y>]]></data></node><node "
         "id='b'/></graph></graphml>",
         "a{tag=x & <y>} b{tag=none} |"},
        {"<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b' p='0.5'><data "
         "key='weight'>3</data></edge></graph></graphml>",
         "a b | a-b:3{p=1/2}"},
        {"<graphml><key id='k' attr.type='boolean'><default>0</default></key><graph><node "
         "id='a'><data key='k'>True</data></node><node id='b'/></graph></graphml>",
         "a{k=<true>} b{k=<false>} |"},
        {"<graphml><key id='g' for='node' yfiles.type='nodegraphics'/><graph><node id='n0'><data "
         "key='g'><y:ShapeNode> <y:Geometry x='1' y='2'/> <y:NodeLabel>Hub<y:LabelModel/> "
         "</y:NodeLabel></y:ShapeNode></data></node></graph></graphml>",
         "n0{label=Hub}{graphics_x=1}{graphics_y=2}@1,2 |"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graphml, vertices_keep_the_order_of_their_nodes) {
    const reading readings[] = {
        {"<graphml><graph><edge source='b' target='a'/><node id='a'/><node "
         "id='b'/></graph></graphml>",
         "a b | b-a"},
        {"<graphml><graph><node id='g'><graph><node id='a'/><node id='b'/></graph></node><edge "
         "source='a' target='g'/></graph></graphml>",
         "g a b | a-g"},
        {"\n<?xml version='1.0' encoding='UTF-16'?><g:graphml xmlns:g='x'><g:graph><g:node "
         "id='é'/></g:graph></g:graphml>",
         "é |"},
        {"<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/>\n<edge source='a' "
         "target='b'/></graph></graphml>",
         "a b | a>b"},
        {"<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/><edge source='b' "
         "target='a' directed='false' id='e1'/></graph></graphml>",
         "a b | b-a{id=e1}"},
        {"<graphml><graph><node id='g' x='1'><graph><node id='a' k='2'/></graph></node><node "
         "id='b'/><edge source='a' target='b' directed='true'/></graph></graphml>",
         "warning: t: dropped 1 group of nodes, but kept the nodes within\na{k=2} b | a>b"},
        {"<graphml><graph><node id='Ko&#776;ln'/><node id='a&#160;b'/><edge source='Köln' "
         "target='a b'/></graph></graphml>",
         "Köln a b | Köln-a b"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graphml, nothing_outside_the_file_is_read) {
    const reading readings[] = {
        {"<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><node id='a'/><node "
         "id='b'/></graph></graphml>",
         "a b |"},
        {"<!DOCTYPE graphml [<!ENTITY x 'inner'>]><graphml><graph><node "
         "id='&x;'/></graph></graphml>",
         "inner |"},
        {"<!DOCTYPE graphml [<!ENTITY x SYSTEM 'absent.txt'>]><graphml><graph><node id='a'><data "
         "key='k'>&x;</data></node></graph></graphml>",
         "error: t:1: the entity 'absent.txt' is external*"},
        {"<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><node id='a'><data "
         "key='k'>&x;</data></node></graph></graphml>",
         "error: t:1: the entity 'x' is not defined in the file*"},
        {"<?xml version='1.0'\n?><!DOCTYPE graphml SYSTEM 'absent.dtd'>\n<graphml><graph><node "
         "id='&lt;K&ouml;ln'/></graph></graphml>",
         "error: t:3: the entity 'ouml' is not defined in the file*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(graphml, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"<graphml><graph><node id='a'/><node id='b'/>\n<edge source='a' "
         "target='c'/></graph></graphml>",
         "error: t:2: this edge ends at 'c', but no node has that id"},
        {"<graphml><graph><node id='a'/><node id='b'/>\n<node id='a'/></graph></graphml>",
         "error: t:2: the vertex 'a' is declared twice*"},
        {"<graphml><graph>\n<edge source='a'/></graph></graphml>",
         "error: t:2: this <edge> has no 'target'"},
        {"<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'>\n<data "
         "key='weight'>far</data></edge></graph></graphml>",
         "error: t:2: the weight 'far' is not a number"},
        {"<graphml><graph><hyperedge/></graph></graphml>",
         "error: t:1: <hyperedge> is not supported"},
        {"<graphml><graph><egde/></graph></graphml>", "error: t:1: unknown element <egde>*"},
        {"<graphml><graph/>\n<graph/></graphml>", "error: t:2: a second <graph>*"},
        {"<graphml/>", "error: t:1: the file has no <graph>"},
        {"\n<graphml><graph>\n<node id='a'/><node id='b'/>",
         "error: t:3: malformed XML: the file ends too soon"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
