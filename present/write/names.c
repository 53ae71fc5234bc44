#include "present/write/names.h"

#include "runtime/base/arena.h"

#include <string.h>

struct zc_item_writer {
    const zc_universe *universe;
    zc_notation notation;
    const char **texts; // by item; NULL until needed
    uint32_t *twins;    // by edge, how many earlier ones have its ends; NULL if none has any
    zc_string scratch;
    zc_arena arena;
};

static void append_quoted(zc_context *ctx, zc_string *string, const char *text,
                          zc_notation notation) {
    zc_append(ctx, string, "\"");
    zc_append_escaped(ctx, string, text, notation == ZC_AS_JSON ? ZC_FOR_JSON : ZC_FOR_QUOTES);
    zc_append(ctx, string, "\"");
}

static void append_parts(zc_context *ctx, zc_string *string, const zc_name *name,
                         zc_notation notation) {
    bool json = notation == ZC_AS_JSON, dashes = name->kind == ZC_NAME_EDGE && !json;
    zc_append(ctx, string, json ? "[" : dashes ? "" : "(");
    for (uint32_t i = 0; i < name->part_count; i++) {
        if (i > 0)
            zc_append(ctx, string, dashes ? " -- " : ", ");
        zc_append_name(ctx, string, &name->parts[i], notation);
    }
    zc_append(ctx, string, json ? "]" : dashes ? "" : ")");
}

void zc_append_name(zc_context *ctx, zc_string *string, const zc_name *name, zc_notation notation) {
    if (name->kind == ZC_NAME_TUPLE || name->kind == ZC_NAME_EDGE)
        append_parts(ctx, string, name, notation);
    else if (notation == ZC_AS_LABEL)
        zc_append(ctx, string, name->text);
    // JSON has no number for a fraction such as 1/3.
    else if (name->kind == ZC_NAME_STRING || (notation == ZC_AS_JSON && strchr(name->text, '/')))
        append_quoted(ctx, string, name->text, notation);
    else
        zc_append_escaped(ctx, string, name->text, ZC_FOR_TERMINAL);
}

void zc_append_item(zc_context *ctx, zc_string *string, const zc_universe *universe, uint32_t item,
                    zc_notation notation) {
    if (universe->kind != ZC_ITEMS_EDGES) {
        zc_append_name(ctx, string, &universe->names[item], notation);
        return;
    }
    zc_edge edge = universe->graph->edges[item];
    zc_name ends[] = {universe->names[edge.u], universe->names[edge.v]};
    append_parts(ctx, string, &(zc_name){ZC_NAME_EDGE, 2, NULL, ends}, notation);
}

static uint32_t *count_twins(zc_context *ctx, const zc_graph *graph) {
    uint32_t *twins = ZC_NEW(ctx, uint32_t, graph->edge_count);
    uint32_t *seen = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    bool any = false;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uint32_t *edges = zc_list(&graph->incident, vertex);
        uint32_t degree = zc_list_length(&graph->incident, vertex);
        for (uint32_t i = 0; i < degree; i++) {
            twins[edges[i]] = seen[zc_other_end(graph, edges[i], vertex)]++;
            any |= twins[edges[i]] > 0;
        }
        for (uint32_t i = 0; i < degree; i++)
            seen[zc_other_end(graph, edges[i], vertex)] = 0;
    }
    zc_free(ctx, seen);
    if (any)
        return twins;
    zc_free(ctx, twins);
    return NULL;
}

zc_item_writer *zc_item_writer_new(zc_context *ctx, const zc_universe *universe,
                                   zc_notation notation) {
    zc_item_writer *writer = ZC_NEW(ctx, zc_item_writer, 1);
    writer->universe = universe;
    writer->notation = notation;
    writer->texts = ZC_NEW(ctx, const char *, universe->named_count);
    if (universe->kind == ZC_ITEMS_EDGES)
        writer->twins = count_twins(ctx, universe->graph);
    return writer;
}

void zc_item_writer_free(zc_context *ctx, zc_item_writer *writer) {
    zc_free(ctx, writer->texts);
    zc_free(ctx, writer->twins);
    zc_free(ctx, writer->scratch.data);
    zc_arena_free(ctx, &writer->arena);
    zc_free(ctx, writer);
}

const char *zc_item_text(zc_context *ctx, zc_item_writer *writer, uint32_t item) {
    if (writer->texts[item])
        return writer->texts[item];
    zc_string *text = &writer->scratch;
    text->count = 0;
    zc_append_item(ctx, text, writer->universe, item, writer->notation);
    if (writer->twins && writer->twins[item] && writer->notation != ZC_AS_JSON) {
        char suffix[16];
        snprintf(suffix, sizeof suffix, " #%u", writer->twins[item] + 1);
        zc_append(ctx, text, suffix);
    }
    return writer->texts[item] = zc_arena_text(ctx, &writer->arena, text->data, text->count);
}

static zc_set without_indicators(const zc_item_writer *writer, zc_set set) {
    while (set.count > 0 && set.items[set.count - 1] >= writer->universe->named_count)
        set.count--;
    return set;
}

void zc_write_set(zc_context *ctx, zc_item_writer *writer, zc_set set, FILE *stream) {
    set = without_indicators(writer, set);
    putc_unlocked('[', stream);
    for (uint32_t i = 0; i < set.count; i++) {
        if (i > 0) {
            putc_unlocked(',', stream);
            putc_unlocked(' ', stream);
        }
        fputs_unlocked(zc_item_text(ctx, writer, set.items[i]), stream);
    }
    putc_unlocked(']', stream);
}

static void write_json_solution(zc_context *ctx, zc_item_writer *writer, zc_set set,
                                const char *objective, FILE *stream) {
    fputs("{\"solution\": ", stream);
    zc_write_set(ctx, writer, set, stream);
    if (writer->twins) {
        set = without_indicators(writer, set);
        fputs(", \"items\": [", stream);
        for (uint32_t i = 0; i < set.count; i++)
            fprintf(stream, "%s%u", i ? ", " : "", set.items[i] + 1);
        fputc(']', stream);
    }
    if (objective)
        fprintf(stream, ", \"objective\": \"%s\"", objective);
    fputc('}', stream);
}

void zc_write_solution(zc_context *ctx, zc_item_writer *writer, zc_set set, mpq_srcptr objective,
                       FILE *stream) {
    char *value = objective ? zc_rational_text(ctx, objective) : NULL;
    if (writer->notation == ZC_AS_JSON) {
        write_json_solution(ctx, writer, set, value, stream);
    } else {
        if (value)
            fprintf(stream, "%s: ", value);
        zc_write_set(ctx, writer, set, stream);
    }
    fputc('\n', stream);
    zc_free(ctx, value);
}
