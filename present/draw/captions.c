#include "present/draw/captions.h"

#include "present/write/format.h"
#include "present/write/names.h"

enum { LONGEST_NAME = 60, LETTERS = 26, MOST_LABELLED = 60 };

static const char *keep(zc_context *ctx, zc_captions *captions, zc_string *text) {
    const char *kept = zc_arena_text(ctx, &captions->arena, text->data, text->count);
    text->count = 0;
    return kept;
}

static const char *short_name(zc_context *ctx, zc_captions *captions, const zc_name *name,
                              zc_string *text) {
    zc_append_name(ctx, text, name, ZC_AS_LABEL);
    zc_shorten(ctx, text, 0, LONGEST_NAME);
    return keep(ctx, captions, text);
}

static bool is_capital_letter(const char *name) {
    return name[0] >= 'A' && name[0] <= 'Z' && !name[1];
}

static void mark_edges(zc_context *ctx, zc_captions *captions, zc_string *text) {
    const zc_universe *universe = captions->universe;
    const uint32_t edge_count = universe->graph->edge_count;
    captions->lettered = edge_count <= LETTERS;
    for (uint32_t vertex = 0; vertex < captions->point_count; vertex++)
        captions->lettered &= !is_capital_letter(captions->points[vertex]);
    for (uint32_t item = 0; item < universe->named_count; item++)
        captions->lettered &= !is_capital_letter(captions->names[item]);
    captions->marks = zc_arena_copy(ctx, &captions->arena, (const void *)captions->names,
                                    universe->named_count, sizeof(const char *));
    captions->edge_marks = ZC_ARENA_NEW(ctx, &captions->arena, const char *, edge_count);
    for (uint32_t item = 0; item < universe->named_count; item++) {
        const zc_item edge = zc_item_at(universe, item);
        if (edge.kind != ZC_ITEMS_EDGES)
            continue;
        if (captions->lettered)
            zc_append_format(ctx, text, "%c", 'A' + edge.index);
        else
            zc_append_format(ctx, text, "e%u", edge.index + 1);
        captions->marks[item] = captions->edge_marks[edge.index] = keep(ctx, captions, text);
    }
}

static const char *name_item(zc_context *ctx, zc_captions *captions, zc_item item,
                             zc_string *text) {
    const zc_universe *universe = captions->universe;
    if (item.kind != ZC_ITEMS_EDGES)
        return item.index < captions->point_count
                   ? captions->points[item.index]
                   : short_name(ctx, captions, &universe->names[item.index], text);
    const zc_edge ends = universe->graph->edges[item.index];
    zc_append_format(ctx, text, "%s %s %s", captions->points[ends.u],
                     universe->directed ? "->" : "--", captions->points[ends.v]);
    return keep(ctx, captions, text);
}

zc_captions zc_captions_of(zc_context *ctx, const zc_universe *universe) {
    zc_captions captions = {
        .universe = universe,
        .point_count = universe->graph ? universe->graph->vertex_count : universe->named_count,
    };
    zc_string text = {0};
    captions.points = ZC_ARENA_NEW(ctx, &captions.arena, const char *, captions.point_count);
    for (uint32_t point = 0; point < captions.point_count; point++)
        captions.points[point] = short_name(ctx, &captions, &universe->names[point], &text);
    captions.names = ZC_ARENA_NEW(ctx, &captions.arena, const char *, universe->named_count);
    for (uint32_t item = 0; item < universe->named_count; item++)
        captions.names[item] = name_item(ctx, &captions, zc_item_at(universe, item), &text);
    captions.marks = captions.names;
    if (zc_count_items(universe, ZC_ITEMS_EDGES))
        mark_edges(ctx, &captions, &text);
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
            captions->points[point] =
                short_name(ctx, captions, &(zc_name){ZC_NAME_STRING, .text = labels[point]}, &text);
    zc_free(ctx, text.data);
}

void zc_captions_free(zc_context *ctx, zc_captions *captions) {
    zc_arena_free(ctx, &captions->arena);
}
