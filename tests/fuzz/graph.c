// Graph files. The length of the input picks the file's name, and now and then forces a format.
#include "tests/fuzz/fuzz.h"

#include "compiler/read/graphs/graph_file.h"

#include <string.h>

static void check_graph(zc_context *ctx, const zc_graph_file *file) {
    const zc_graph *graph = file->graph;
    zc_interner names[2] = {0}; // of numbers, and of strings
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const zc_name *name = &file->names[vertex];
        zc_intern(ctx, &names[name->kind == ZC_NAME_STRING], name->text, strlen(name->text));
    }
    assert(names[0].keys.count + names[1].keys.count == graph->vertex_count);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        assert(graph->edges[edge].u != graph->edges[edge].v);
        assert(!file->weights[edge] || mpz_sgn(mpq_denref(file->weights[edge])) > 0);
    }
    zc_interner_free(ctx, &names[0]);
    zc_interner_free(ctx, &names[1]);
}

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    static const char *const names[] = {"g", "g.csv", "g.gml", "g.dot", "g.gr"};
    size_t format = length % 31;
    zc_text text = zc_text_decode(ctx, names[length % ZC_LENGTH(names)], bytes, length);
    zc_graph_file *file = zc_parse_graph(
        ctx, &text, format <= ZC_FORMAT_EDGE_LIST ? (zc_graph_format)format : ZC_FORMAT_AUTO);
    zc_text_free(ctx, &text);
    check_graph(ctx, file);
    zc_graph_file_free(ctx, file);
}
