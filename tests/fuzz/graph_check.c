// What must hold of any graph that a reader returns.
#include "tests/fuzz/fuzz.h"

#include <string.h>

static void check_names(zc_context *ctx, const zc_graph_file *file) {
    zc_interner names[2] = {0}; // of numbers, and of strings
    for (uint32_t vertex = 0; vertex < file->graph->vertex_count; vertex++) {
        const zc_name *name = &file->names[vertex];
        if (name->kind == ZC_NAME_TUPLE)
            continue;
        zc_interner *alike = &names[name->kind == ZC_NAME_STRING];
        size_t known = alike->keys.count;
        uint32_t number = zc_intern(ctx, alike, name->text, strlen(name->text));
        assert(number == known);
    }
    zc_interner_free(ctx, &names[0]);
    zc_interner_free(ctx, &names[1]);
}

static void check_graph(zc_context *ctx, const zc_graph_file *file) {
    check_names(ctx, file);
    uint32_t weight = zc_attribute_key(&file->edge_attributes, "weight");
    for (uint32_t edge = 0; edge < file->graph->edge_count; edge++) {
        assert(file->graph->edges[edge].u != file->graph->edges[edge].v);
        assert(file->directions[edge] != ZC_DIRECTED || file->first_arc_line);
        assert(file->weights[edge] ? mpz_sgn(mpq_denref(file->weights[edge])) > 0
                                   : zc_attribute_of(&file->edge_attributes, edge, weight) != NULL);
    }
    if (file->with_all_arcs)
        check_graph(ctx, file->with_all_arcs);
}

void fuzz_graph(zc_context *ctx, const char *name, zc_graph_format format, const uint8_t *bytes,
                size_t length) {
    zc_text text = zc_text_decode(ctx, name, bytes, length);
    zc_graph_file *file = zc_parse_graph(ctx, &text, format);
    zc_text_free(ctx, &text);
    check_graph(ctx, file);
    zc_graph_file_free(ctx, file);
}
