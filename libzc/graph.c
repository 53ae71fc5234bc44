// A graph from arrays. It is drafted as a file's is, with each edge's number for its line, but its
// names and strings are taken exactly as they are given.
#include "libzc/values.h"

#include "compiler/read/graphs/graph_draft.h"
#include "present/write/names.h"

static void name_vertices(zc_graph_draft *draft, const char *const *names) {
    zc_context *ctx = draft->ctx;
    zc_interner taken = {0};
    zc_string spelling = {0};
    for (uint32_t vertex = 0; vertex < draft->vertex_count; vertex++) {
        zc_poll_at(ctx, vertex);
        const zc_name name = zc_value_from_json(ctx, &draft->file->arena, names[vertex],
                                                "the name of a vertex", ZC_NAME_TUPLE);
        spelling.count = 0;
        zc_append_name(ctx, &spelling, &name, ZC_AS_SOURCE);
        if (name.kind == ZC_NAME_EDGE || name.kind == ZC_NAME_ARC)
            zc_fail(ctx, ZC_BAD_INPUT, "the edge %s cannot be a vertex", spelling.data);
        if (zc_intern(ctx, &taken, spelling.data, spelling.count) != vertex)
            zc_fail(ctx, ZC_BAD_INPUT, "two vertices are named %s", spelling.data);
        ZC_PUSH(ctx, draft->tuple_names, (zc_tuple_name){vertex, name});
    }
    zc_interner_free(ctx, &taken);
    zc_free(ctx, spelling.data);
}

// As in a file, an attribute that is a sequence is only its text.
static zc_datum datum_of(zc_graph_draft *draft, const char *json, const char *what) {
    zc_arena *arena = &draft->file->arena;
    const zc_name value = zc_value_from_json(draft->ctx, arena, json, what, ZC_NAME_TUPLE);
    if (value.kind == ZC_NAME_NUMBER)
        return (zc_datum){value.text, .number = zc_number_of_value(draft->ctx, arena, &value)};
    if (value.kind == ZC_NAME_BOOLEAN)
        return zc_draft_datum(draft, zc_span_of(value.text));
    if (value.kind == ZC_NAME_STRING)
        return (zc_datum){.text = value.text};
    zc_string text = {0};
    zc_append_name(draft->ctx, &text, &value, ZC_AS_SOURCE);
    return (zc_datum){.text = zc_arena_adopt(draft->ctx, arena, text.data)};
}

// `owners` holds what each entry of a column is of, or is NULL if that is its own number.
static void set_attributes(zc_graph_draft *draft, zc_owner_kind kind,
                           const zc_graph_column *columns, const uint32_t *owners, size_t count) {
    for (const zc_graph_column *column = columns; column && column->name; column++) {
        const uint32_t key = zc_draft_key(draft, kind, zc_span_of(column->name));
        char *what = zc_format(draft->ctx, "the attribute '%s'", column->name);
        for (uint32_t i = 0; i < count; i++) {
            zc_poll_at(draft->ctx, i);
            if (column->values[i])
                zc_draft_replace(draft, kind, owners ? owners[i] : i, key,
                                 datum_of(draft, column->values[i], what), i + 1);
        }
        zc_free(draft->ctx, what);
    }
}

zc_graph_file *zc_graph_from_arrays(zc_context *ctx, const zc_graph_arrays *arrays) {
    zc_graph_draft draft = zc_draft_start(ctx, "<graph>");
    zc_draft_check_size(&draft, arrays->vertex_count, "vertices", 1);
    zc_draft_check_size(&draft, arrays->edge_count, "edges", 1);
    zc_draft_numbered_vertices(&draft, 0, (uint32_t)arrays->vertex_count, 1);
    if (arrays->names)
        name_vertices(&draft, arrays->names);
    uint32_t *edges = ZC_NEW(ctx, uint32_t, arrays->edge_count);
    for (uint32_t i = 0; i < arrays->edge_count; i++) {
        const uint32_t *ends = arrays->ends + 2 * (size_t)i;
        if (ZC_MAX(ends[0], ends[1]) >= arrays->vertex_count)
            zc_fail(ctx, ZC_BAD_INPUT, "edge %u ends at vertex %u, but there are only %zu", i,
                    ZC_MAX(ends[0], ends[1]), arrays->vertex_count);
        edges[i] = zc_draft_edge(&draft, ends[0], ends[1],
                                 arrays->directed ? ZC_DIRECTED : ZC_UNDIRECTED, i + 1);
    }
    if (arrays->directed)
        draft.file->first_arc_line = 1; // even if it has no arc
    set_attributes(&draft, ZC_OF_VERTEX, arrays->vertex_attributes, NULL, arrays->vertex_count);
    set_attributes(&draft, ZC_OF_EDGE, arrays->edge_attributes, edges, arrays->edge_count);
    zc_free(ctx, edges);
    return zc_draft_finish(&draft);
}
