// PACE's .td files, and the vtree that each gives over its vertices.
#include "runtime/model/universe.h"
#include "tests/fuzz/fuzz.h"

#include "compiler/read/vtrees/vtree_file.h"
#include "runtime/graph/graph.h"

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    zc_text text = zc_text_decode(ctx, "td", bytes, length);
    zc_tree_decomposition decomposition = zc_parse_decomposition(ctx, &text);
    assert(zc_is_decomposition(&text));
    zc_graph *graph = zc_graph_new(ctx, decomposition.vertex_count, NULL, 0);
    const zc_universe universe = {ZC_ITEMS_VERTICES, graph->vertex_count, .graph = graph};
    zc_vtree *vtree = zc_vtree_from_decomposition(ctx, &decomposition, &universe);
    assert(vtree->item_count == decomposition.vertex_count);
    zc_vtree_free(ctx, vtree);
    zc_graph_free(ctx, graph);
    zc_lists_free(ctx, &decomposition.bags);
    zc_free(ctx, decomposition.links.data);
    zc_text_free(ctx, &text);
}
