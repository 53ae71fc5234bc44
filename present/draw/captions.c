#include "present/draw/captions.h"

#include "present/write/format.h"
#include "present/write/names.h"

enum { LONGEST_NAME = 60, LETTERS = 26, MOST_LABELLED = 60 };

static const char *keep(zc_context *ctx, zc_captions *captions, zc_string *text) {
    const char *kept = zc_arena_text(ctx, &captions->arena, text->data, text->count);
    text->count = 0;
    return kept;
}

static void name_point(zc_context *ctx, zc_captions *captions, uint32_t point, const zc_name *name,
                       zc_string *text) {
    zc_append_name(ctx, text, name, ZC_AS_LABEL);
    zc_shorten(ctx, text, 0, LONGEST_NAME);
    captions->points[point] = keep(ctx, captions, text);
}

static bool is_capital_letter(const char *name) {
    return name[0] >= 'A' && name[0] <= 'Z' && !name[1];
}

static void name_edges(zc_context *ctx, zc_captions *captions, zc_string *text) {
    const zc_graph *graph = captions->universe->graph;
    captions->lettered = graph->edge_count <= LETTERS;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        captions->lettered &= !is_capital_letter(captions->points[vertex]);
    captions->names = ZC_ARENA_NEW(ctx, &captions->arena, const char *, graph->edge_count);
    captions->marks = ZC_ARENA_NEW(ctx, &captions->arena, const char *, graph->edge_count);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        zc_append_format(ctx, text, "%s -- %s", captions->points[graph->edges[edge].u],
                         captions->points[graph->edges[edge].v]);
        captions->names[edge] = keep(ctx, captions, text);
        if (captions->lettered)
            zc_append_format(ctx, text, "%c", 'A' + edge);
        else
            zc_append_format(ctx, text, "e%u", edge + 1);
        captions->marks[edge] = keep(ctx, captions, text);
    }
}

zc_captions zc_captions_of(zc_context *ctx, const zc_universe *universe) {
    zc_captions captions = {
        .universe = universe,
        .point_count = universe->graph ? universe->graph->vertex_count : universe->named_count,
    };
    zc_string text = {0};
    captions.points = ZC_ARENA_NEW(ctx, &captions.arena, const char *, captions.point_count);
    for (uint32_t point = 0; point < captions.point_count; point++)
        name_point(ctx, &captions, point, &universe->names[point], &text);
    captions.names = captions.marks = captions.points;
    if (universe->kind == ZC_ITEMS_EDGES && universe->graph)
        name_edges(ctx, &captions, &text);
    zc_free(ctx, text.data);
    return captions;
}

void zc_captions_use_labels(zc_context *ctx, zc_captions *captions) {
    const char *const *labels = captions->universe->display_names;
    if (!labels || captions->point_count > MOST_LABELLED)
        return;
    zc_string text = {0};
    for (uint32_t point = 0; point < captions->point_count; point++)
        if (labels[point])
            name_point(ctx, captions, point, &(zc_name){ZC_NAME_STRING, .text = labels[point]},
                       &text);
    zc_free(ctx, text.data);
}

void zc_captions_free(zc_context *ctx, zc_captions *captions) {
    zc_arena_free(ctx, &captions->arena);
}
