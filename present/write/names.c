#include "present/write/names.h"

#include "runtime/base/arena.h"

#include <string.h>

struct zc_item_writer {
    const zc_universe *universe;
    zc_notation notation;
    const char **texts; // by item; NULL until needed
    uint32_t *twins;    // by edge, how many earlier ones have its ends; NULL if none has any
    bool *is_value;     // by item: it belongs to a variable
    zc_string scratch;
    zc_arena arena;
};

static void append_quoted(zc_context *ctx, zc_string *string, const char *text,
                          zc_notation notation) {
    zc_append(ctx, string, "\"");
    zc_append_escaped(ctx, string, text, notation == ZC_AS_JSON ? ZC_FOR_JSON : ZC_FOR_QUOTES);
    zc_append(ctx, string, "\"");
}

static void append_joined(zc_context *ctx, zc_string *string, const zc_name *name,
                          const char *joint, zc_notation notation) {
    for (uint32_t i = 0; i < name->part_count; i++) {
        zc_append(ctx, string, i > 0 ? joint : "");
        zc_append_name(ctx, string, &name->parts[i], notation);
    }
}

static void append_parts(zc_context *ctx, zc_string *string, const zc_name *name,
                         zc_notation notation) {
    const bool json = notation == ZC_AS_JSON;
    if (name->kind != ZC_NAME_TUPLE && !json) {
        append_joined(ctx, string, name, name->kind == ZC_NAME_ARC ? " -> " : " -- ", notation);
        return;
    }
    zc_append(ctx, string, json ? "[" : "(");
    append_joined(ctx, string, name, ", ", notation);
    zc_append(ctx, string, json ? "]" : ")");
}

static const zc_name *key_of(const zc_name *assignment) {
    return assignment->part_count == 3 ? &assignment->parts[1] : NULL;
}

const zc_name *zc_assigned_value(const zc_name *assignment) {
    return &assignment->parts[assignment->part_count - 1];
}

static void append_json_assignment(zc_context *ctx, zc_string *string, const zc_name *name) {
    zc_append(ctx, string, "{\"variable\": ");
    zc_append_name(ctx, string, &name->parts[0], ZC_AS_JSON);
    if (key_of(name)) {
        zc_append(ctx, string, ", \"key\": ");
        zc_append_name(ctx, string, key_of(name), ZC_AS_JSON);
    }
    zc_append(ctx, string, ", \"value\": ");
    zc_append_name(ctx, string, zc_assigned_value(name), ZC_AS_JSON);
    zc_append(ctx, string, "}");
}

static void append_assignment(zc_context *ctx, zc_string *string, const zc_name *name,
                              zc_notation notation) {
    const zc_name *key = key_of(name);
    zc_append_escaped(ctx, string, name->parts[0].text, ZC_FOR_TERMINAL);
    if (key) {
        zc_append(ctx, string, "[");
        if (key->kind == ZC_NAME_TUPLE && key->part_count > 1)
            append_joined(ctx, string, key, ", ", notation);
        else
            zc_append_name(ctx, string, key, notation);
        zc_append(ctx, string, "]");
    }
    zc_append(ctx, string, " = ");
    zc_append_name(ctx, string, zc_assigned_value(name), notation);
}

void zc_append_name(zc_context *ctx, zc_string *string, const zc_name *name, zc_notation notation) {
    if (name->kind == ZC_NAME_ASSIGNMENT && notation == ZC_AS_JSON)
        append_json_assignment(ctx, string, name);
    else if (name->kind == ZC_NAME_ASSIGNMENT)
        append_assignment(ctx, string, name, notation);
    else if (name->kind >= ZC_NAME_TUPLE)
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
    zc_name ends[2];
    const zc_name name = zc_item_name(universe, item, ends);
    zc_append_name(ctx, string, &name, notation);
}

// Opposite arcs are no twins.
static uint32_t *count_twins(zc_context *ctx, const zc_graph *graph, bool directed) {
    uint32_t *twins = ZC_NEW(ctx, uint32_t, graph->edge_count);
    uint32_t *seen = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    bool any = false;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uint32_t *edges = zc_list(&graph->incident, vertex);
        uint32_t degree = zc_list_length(&graph->incident, vertex);
        for (uint32_t i = 0; i < degree; i++) {
            if (directed && graph->edges[edges[i]].u != vertex)
                continue;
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
    if (zc_count_items(universe, ZC_ITEMS_EDGES))
        writer->twins = count_twins(ctx, universe->graph, universe->directed);
    writer->is_value = ZC_NEW(ctx, bool, universe->named_count);
    for (uint32_t i = 0; i < universe->variable_count; i++)
        memset(writer->is_value + universe->variables[i].first, true, universe->variables[i].count);
    return writer;
}

void zc_item_writer_free(zc_context *ctx, zc_item_writer *writer) {
    zc_free(ctx, writer->texts);
    zc_free(ctx, writer->twins);
    zc_free(ctx, writer->is_value);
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
    const zc_item what = zc_item_at(writer->universe, item);
    const uint32_t twins =
        writer->twins && what.kind == ZC_ITEMS_EDGES ? writer->twins[what.index] : 0;
    if (twins && writer->notation != ZC_AS_JSON) {
        char suffix[16];
        snprintf(suffix, sizeof suffix, " #%u", twins + 1);
        zc_append(ctx, text, suffix);
    }
    return writer->texts[item] = zc_arena_text(ctx, &writer->arena, text->data, text->count);
}

static zc_set without_indicators(const zc_item_writer *writer, zc_set set) {
    while (set.count > 0 && set.items[set.count - 1] >= writer->universe->named_count)
        set.count--;
    return set;
}

static void write_items(zc_context *ctx, zc_item_writer *writer, zc_set set, bool with_values,
                        FILE *stream) {
    putc_unlocked('[', stream);
    for (uint32_t i = 0, written = 0; i < set.count; i++) {
        if (!with_values && writer->is_value[set.items[i]])
            continue;
        if (written++ > 0) {
            putc_unlocked(',', stream);
            putc_unlocked(' ', stream);
        }
        fputs_unlocked(zc_item_text(ctx, writer, set.items[i]), stream);
    }
    putc_unlocked(']', stream);
}

void zc_write_set(zc_context *ctx, zc_item_writer *writer, zc_set set, FILE *stream) {
    write_items(ctx, writer, without_indicators(writer, set), true, stream);
}

// Closes the member of `last`, the value before, unless `name` goes on with it.
static void append_json_value(zc_context *ctx, zc_string *text, const zc_name *last,
                              const zc_name *name) {
    const bool goes_on = last && key_of(last) && key_of(name) &&
                         strcmp(last->parts[0].text, name->parts[0].text) == 0;
    zc_append(ctx, text, !last ? "" : key_of(last) && !goes_on ? "], " : ", ");
    if (!goes_on) {
        zc_append_name(ctx, text, &name->parts[0], ZC_AS_JSON);
        zc_append(ctx, text, key_of(name) ? ": [" : ": ");
    }
    if (key_of(name))
        append_parts(ctx, text, &(zc_name){ZC_NAME_TUPLE, 2, NULL, key_of(name)}, ZC_AS_JSON);
    else
        zc_append_name(ctx, text, zc_assigned_value(name), ZC_AS_JSON);
}

static void write_json_values(zc_context *ctx, zc_item_writer *writer, zc_set set, const char *key,
                              FILE *stream) {
    const zc_universe *universe = writer->universe;
    zc_string *text = &writer->scratch;
    text->count = 0;
    fprintf(stream, ", \"%s\": {", key);
    const zc_name *last = NULL;
    for (uint32_t i = 0; i < set.count; i++) {
        if (!writer->is_value[set.items[i]])
            continue;
        const zc_name *name = &universe->names[zc_item_at(universe, set.items[i]).index];
        append_json_value(ctx, text, last, name);
        last = name;
    }
    zc_append(ctx, text, last && key_of(last) ? "]}" : "}");
    fwrite(text->data, 1, text->count, stream);
}

void zc_write_items_and_values(zc_context *ctx, zc_item_writer *writer, zc_set set, const char *key,
                               FILE *stream) {
    set = without_indicators(writer, set);
    write_items(ctx, writer, set, false, stream);
    if (writer->universe->variable_count)
        write_json_values(ctx, writer, set, key, stream);
}

static void write_json_solution(zc_context *ctx, zc_item_writer *writer, zc_set set,
                                const char *objective, FILE *stream) {
    set = without_indicators(writer, set);
    fputs("{\"solution\": ", stream);
    write_items(ctx, writer, set, false, stream);
    if (writer->twins) {
        fputs(", \"items\": [", stream);
        for (uint32_t i = 0, written = 0; i < set.count; i++)
            if (!writer->is_value[set.items[i]])
                fprintf(stream, "%s%u", written++ ? ", " : "", set.items[i] + 1);
        fputc(']', stream);
    }
    if (writer->universe->variable_count)
        write_json_values(ctx, writer, set, "values", stream);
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
