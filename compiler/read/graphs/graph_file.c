#include "compiler/read/graphs/graph_draft.h"

uint32_t zc_attribute_key(const zc_attributes *attributes, const char *name) {
    size_t length = strlen(name);
    uint32_t key = zc_interner_find(&attributes->keys, name, length + 1);
    for (uint32_t i = 0; key == ZC_NONE && i < attributes->keys.keys.count; i++) {
        zc_span other = zc_span_of(zc_attribute_name(attributes, i));
        if (other.length == length && zc_span_starts(other, name))
            key = i;
    }
    return key;
}

const zc_datum *zc_attribute_of(const zc_attributes *attributes, uint32_t owner, uint32_t key) {
    if (key == ZC_NONE)
        return NULL;
    const uint32_t *indexes = zc_list(&attributes->of_owner, owner);
    const zc_datum *datum = &attributes->defaults.data[key];
    for (uint32_t i = zc_list_length(&attributes->of_owner, owner); i-- > 0;)
        if (attributes->given.data[indexes[i]].key == key) {
            datum = &attributes->given.data[indexes[i]].value;
            break;
        }
    return datum->text ? datum : NULL;
}

zc_graph_file *zc_parse_graph(zc_context *ctx, const zc_text *text, zc_graph_format format) {
    if (!zc_trim((zc_span){text->data, text->length}).length)
        zc_reject(ctx, text->name, 0, "the file is empty");
    if (format == ZC_FORMAT_AUTO)
        format = zc_detect_format(ctx, text);
    zc_graph_draft draft = zc_draft_start(ctx, text->name);
    switch (format) {
    case ZC_FORMAT_GRAPHML:
        zc_read_graphml(&draft, text);
        break;
    case ZC_FORMAT_GML:
        zc_read_gml(&draft, text);
        break;
    case ZC_FORMAT_DOT:
        zc_read_dot(&draft, text);
        break;
    case ZC_FORMAT_DIMACS:
    case ZC_FORMAT_PACE:
        // PACE 2018 took SteinLib's format, and other years DIMACS's.
        (zc_opens_steinlib(text) ? zc_read_steinlib : zc_read_dimacs)(&draft, text);
        break;
    case ZC_FORMAT_JSON:
        zc_read_networkx_json(&draft, text);
        break;
    case ZC_FORMAT_STEINLIB:
        zc_read_steinlib(&draft, text);
        break;
    case ZC_FORMAT_TSPLIB:
        zc_read_tsplib(&draft, text);
        break;
    default:
        zc_read_edge_table(&draft, text, format);
    }
    return zc_draft_finish(&draft);
}

zc_graph_file *zc_read_graph(zc_context *ctx, const char *path, zc_graph_format format) {
    zc_text text = zc_text_load(ctx, path);
    zc_graph_file *file = zc_parse_graph(ctx, &text, format);
    zc_text_free(ctx, &text);
    return file;
}

void zc_warn_of_directions(zc_context *ctx, const zc_graph_file *file) {
    if (file->unequal_arcs_line)
        zc_remark(ctx, file->name, file->unequal_arcs_line,
                  "this pair is repeated with another weight; it is one edge, with the first "
                  "weight");
    if (file->first_arc_line)
        zc_remark(ctx, file->name, file->first_arc_line,
                  "the graph is directed; directions are ignored, so two-way streets are doubled: "
                  "give --directed to keep them, or write undirected(...) to make each one edge");
}

static void free_attributes(zc_context *ctx, zc_attributes *attributes) {
    zc_interner_free(ctx, &attributes->keys);
    zc_free(ctx, attributes->given.data);
    zc_lists_free(ctx, &attributes->of_owner);
    zc_free(ctx, attributes->defaults.data);
}

void zc_graph_file_free(zc_context *ctx, zc_graph_file *file) {
    if (file->with_all_arcs)
        zc_graph_file_free(ctx, file->with_all_arcs);
    zc_graph_free(ctx, file->graph);
    zc_free(ctx, file->directions);
    zc_free(ctx, file->names);
    zc_free(ctx, file->labels);
    zc_free(ctx, file->positions);
    zc_free(ctx, file->weights);
    free_attributes(ctx, &file->vertex_attributes);
    free_attributes(ctx, &file->edge_attributes);
    zc_arena_free(ctx, &file->arena);
    zc_free(ctx, file);
}
