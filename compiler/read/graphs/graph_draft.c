#include "compiler/read/graphs/graph_draft.h"

#include <stdio.h>

static zc_attributes *attributes_of(const zc_graph_draft *draft, zc_owner_kind kind) {
    return kind == ZC_OF_EDGE ? &draft->file->edge_attributes : &draft->file->vertex_attributes;
}

zc_graph_draft zc_draft_start(zc_context *ctx, const char *name) {
    zc_graph_file *file = ZC_NEW(ctx, zc_graph_file, 1);
    file->name = zc_arena_text(ctx, &file->arena, name, strlen(name));
    return (zc_graph_draft){.ctx = ctx, .name = name, .file = file};
}

void zc_draft_check_size(const zc_graph_draft *draft, uint64_t count, const char *things,
                         uint32_t line) {
    if (count > ZC_GRAPH_SIZE_LIMIT)
        zc_fail(draft->ctx, ZC_OVER_LIMIT, "%s:%u: the graph has more than the limit of %d %s",
                draft->name, line, ZC_GRAPH_SIZE_LIMIT, things);
}

uint32_t zc_draft_mention(zc_graph_draft *draft, zc_span name, uint32_t line) {
    name = zc_normalize(draft->ctx, name, &draft->normal_form);
    uint32_t spelling = zc_intern(draft->ctx, &draft->spellings, name.data, name.length);
    if (spelling == draft->mentions.count) {
        zc_draft_check_size(draft, spelling + 1, "vertices", line);
        ZC_PUSH(draft->ctx, draft->mentions, (zc_mention){ZC_NONE, line});
        zc_poll_at(draft->ctx, spelling);
    }
    return spelling;
}

uint32_t zc_draft_meet(zc_graph_draft *draft, zc_span name, uint32_t line) {
    uint32_t spelling = zc_draft_mention(draft, name, line);
    if (draft->mentions.data[spelling].vertex == ZC_NONE)
        draft->mentions.data[spelling].vertex = draft->vertex_count++;
    return spelling;
}

uint32_t zc_draft_vertex(zc_graph_draft *draft, zc_span name, uint32_t line) {
    uint32_t vertex = draft->vertex_count;
    uint32_t spelling = zc_draft_meet(draft, name, line);
    if (draft->vertex_count == vertex)
        ZC_REJECT(draft, line, "the vertex '%s' is declared twice (it first appears on line %u)",
                  ZC_SHOW(name), draft->mentions.data[spelling].line);
    return vertex;
}

void zc_draft_numbered_vertices(zc_graph_draft *draft, uint32_t first, uint32_t count,
                                uint32_t line) {
    zc_draft_check_size(draft, count, "vertices", line);
    for (uint32_t i = 0; i < count; i++) {
        char digits[sizeof "4294967295"];
        snprintf(digits, sizeof digits, "%u", first + i);
        zc_draft_meet(draft, zc_span_of(digits), line);
    }
}

uint32_t zc_draft_expect_vertex(const zc_graph_draft *draft, const zc_lines *lines, zc_span *rest) {
    uint32_t number = zc_expect_natural(lines, rest, "a vertex number");
    if (number < 1 || number > draft->vertex_count)
        ZC_REJECT(lines, lines->number, "vertex %u is out of range: the vertices are 1 to %u",
                  number, draft->vertex_count);
    return number - 1;
}

uint32_t zc_draft_edge(zc_graph_draft *draft, uint32_t u, uint32_t v, zc_direction direction,
                       uint32_t line) {
    if (u == v) {
        zc_occurrences_add(&draft->loops, line);
        return ZC_NONE;
    }
    zc_poll_at(draft->ctx, draft->edges.count);
    zc_draft_check_size(draft, draft->edges.count + 1, "edges", line);
    if (direction == ZC_DIRECTED && !draft->file->first_arc_line)
        draft->file->first_arc_line = ZC_MAX(line, 1);
    ZC_PUSH(draft->ctx, draft->edges, (zc_edge){u, v});
    ZC_PUSH(draft->ctx, draft->directions, direction);
    ZC_PUSH(draft->ctx, draft->edge_lines, line);
    return (uint32_t)draft->edges.count - 1;
}

void zc_draft_direct_edges(zc_graph_draft *draft, uint32_t line) {
    for (size_t i = 0; i < draft->directions.count; i++)
        draft->directions.data[i] = ZC_DIRECTED;
    draft->file->first_arc_line = draft->directions.count ? line : 0;
}

uint32_t zc_draft_key(zc_graph_draft *draft, zc_owner_kind kind, zc_span name) {
    zc_context *ctx = draft->ctx;
    zc_attributes *attributes = attributes_of(draft, kind);
    bool is_weight = zc_span_is(name, "weight");
    name = is_weight ? zc_span_of("weight") : zc_normalize(ctx, name, &draft->normal_form);
    ZC_RESERVE(ctx, draft->scratch, name.length + 1);
    memcpy(draft->scratch.data, name.data, name.length);
    draft->scratch.data[name.length] = '\0';
    uint32_t key = zc_intern(ctx, &attributes->keys, draft->scratch.data, name.length + 1);
    if (key == attributes->defaults.count) {
        ZC_PUSH(ctx, attributes->defaults, (zc_datum){0});
        ZC_PUSH(ctx, draft->uses[kind], (zc_key_use){is_weight && kind == ZC_OF_EDGE, ZC_NONE});
    }
    return key;
}

zc_datum zc_draft_datum(zc_graph_draft *draft, zc_span text) {
    zc_arena *arena = &draft->file->arena;
    text = zc_trim(zc_normalize(draft->ctx, text, &draft->normal_form));
    return (zc_datum){.text = zc_arena_text(draft->ctx, arena, text.data, text.length),
                      .number = zc_read_decimal(draft->ctx, arena, text.data, text.length),
                      .kind = zc_datum_kind_of(text.data, text.length)};
}

// It is a number or a truth all the same, since OSMnx and others declare every value a string.
zc_datum zc_draft_string(zc_graph_draft *draft, zc_span text) {
    zc_datum datum = zc_draft_datum(draft, text);
    if (datum.kind == ZC_DATUM_PLAIN)
        datum.kind = ZC_DATUM_CODE;
    return datum;
}

// A word shows that the file is misread, but a NaN matters only to a question that uses it.
static void check_weight(zc_graph_draft *draft, const zc_key_use *use, zc_datum value,
                         uint32_t line) {
    if (!use->is_weight || value.number)
        return;
    zc_span text = zc_span_of(value.text);
    if (zc_exceeds_exponent(text.data, text.length))
        zc_fail(draft->ctx, ZC_OVER_LIMIT,
                "%s:%u: the weight '%s' has an exponent beyond the limit of %d", draft->name, line,
                ZC_SHOW(text), ZC_EXPONENT_LIMIT);
    if (!zc_is_missing_number(text.data, text.length))
        ZC_REJECT(draft, line, "the weight '%s' is not a number", ZC_SHOW(text));
}

void zc_draft_replace(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, uint32_t key,
                      zc_datum value, uint32_t line) {
    if (owner == ZC_NONE)
        return;
    if (value.text[0])
        check_weight(draft, &draft->uses[kind].data[key], value, line);
    else
        value = (zc_datum){0};
    value.line = line;
    ZC_PUSH(draft->ctx, attributes_of(draft, kind)->given, (zc_attribute){owner, key, value});
}

void zc_draft_set(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, uint32_t key,
                  zc_datum value, uint32_t line) {
    if (owner == ZC_NONE || !value.text[0])
        return;
    zc_key_use *use = &draft->uses[kind].data[key];
    if (use->last_owner == owner)
        zc_occurrences_add(&draft->repeated_attributes, line);
    use->last_owner = owner;
    zc_draft_replace(draft, kind, owner, key, value, line);
}

void zc_draft_set_text(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, zc_span name,
                       zc_span text, uint32_t line) {
    uint32_t key = zc_draft_key(draft, kind, name);
    zc_draft_set(draft, kind, owner, key, zc_draft_datum(draft, text), line);
}

void zc_draft_set_default(zc_graph_draft *draft, zc_owner_kind kind, uint32_t key, zc_datum value,
                          uint32_t line) {
    if (!value.text[0])
        return;
    check_weight(draft, &draft->uses[kind].data[key], value, line);
    value.line = line;
    attributes_of(draft, kind)->defaults.data[key] = value;
}

void zc_draft_describe_vertex(zc_graph_draft *draft, uint32_t vertex, const char *name,
                              zc_span text) {
    uint32_t key = zc_draft_key(draft, ZC_OF_VERTEX, zc_span_of(name));
    zc_draft_replace(draft, ZC_OF_VERTEX, vertex, key, zc_draft_datum(draft, text), 0);
}

void zc_draft_describe_vertices(zc_graph_draft *draft, const char *name, const char *text) {
    uint32_t key = zc_draft_key(draft, ZC_OF_VERTEX, zc_span_of(name));
    zc_draft_set_default(draft, ZC_OF_VERTEX, key, zc_draft_datum(draft, zc_span_of(text)), 0);
}

// From here on, edges run between vertices, not spellings.
static void resolve_ends(zc_graph_draft *draft) {
    const zc_mention *mentions = draft->mentions.data;
    for (uint32_t i = 0; i < draft->mentions.count; i++) {
        zc_span name = zc_draft_spelling(draft, i);
        if (mentions[i].vertex == ZC_NONE)
            ZC_REJECT(draft, mentions[i].line, "this edge ends at '%s', but no node has that id",
                      ZC_SHOW(name));
    }
    for (size_t i = 0; i < draft->edges.count; i++) {
        zc_edge *edge = &draft->edges.data[i];
        *edge = (zc_edge){mentions[edge->u].vertex, mentions[edge->v].vertex};
    }
}

static void group_by_owner(zc_context *ctx, zc_attributes *attributes, uint32_t owner_count) {
    zc_pair *pairs = ZC_NEW_UNSET(ctx, zc_pair, attributes->given.count);
    for (uint32_t i = 0; i < attributes->given.count; i++)
        pairs[i] = (zc_pair){attributes->given.data[i].owner, i};
    attributes->of_owner = zc_lists_group(ctx, owner_count, pairs, attributes->given.count);
    zc_free(ctx, pairs);
}

static mpq_srcptr *gather_weights(const zc_graph_draft *draft) {
    zc_context *ctx = draft->ctx;
    zc_graph_file *file = draft->file;
    zc_occurrences missing = {0};
    mpq_srcptr *weights = ZC_NEW_UNSET(ctx, mpq_srcptr, file->graph->edge_count);
    mpq_srcptr one = zc_read_decimal(ctx, &file->arena, "1", 1);
    uint32_t key = zc_attribute_key(&file->edge_attributes, "weight");
    for (uint32_t edge = 0; edge < file->graph->edge_count; edge++) {
        const zc_datum *weight = zc_attribute_of(&file->edge_attributes, edge, key);
        weights[edge] = weight ? weight->number : one;
        if (!weight)
            zc_occurrences_add(&missing, draft->edge_lines.data[edge]);
    }
    if (!draft->is_quiet && missing.count && missing.count < file->graph->edge_count)
        ZC_REMARK(draft, missing.line, "%u edge%s with no weight, read as 1", missing.count,
                  zc_plural(missing.count));
    return weights;
}

static const char **gather_labels(zc_context *ctx, const zc_graph_file *file) {
    const zc_attributes *attributes = &file->vertex_attributes;
    const char **labels = ZC_NEW(ctx, const char *, file->graph->vertex_count);
    uint32_t label_key = zc_attribute_key(attributes, "label");
    uint32_t name_key = zc_attribute_key(attributes, "name");
    for (uint32_t vertex = 0; vertex < file->graph->vertex_count; vertex++) {
        const zc_datum *label = zc_attribute_of(attributes, vertex, label_key);
        label = label ? label : zc_attribute_of(attributes, vertex, name_key);
        labels[vertex] = label ? label->text : NULL;
    }
    return labels;
}

static void give_warnings(const zc_graph_draft *draft) {
    if (draft->loops.count == 1)
        ZC_REMARK(draft, draft->loops.line, "dropped a self-loop");
    if (draft->loops.count > 1)
        ZC_REMARK(draft, draft->loops.line, "dropped %u self-loops", draft->loops.count);
    if (draft->repeated_attributes.count)
        ZC_REMARK(draft, draft->repeated_attributes.line,
                  "an attribute is given twice; only its last value is kept");
}

zc_graph_file *zc_draft_finish(zc_graph_draft *draft) {
    zc_context *ctx = draft->ctx;
    zc_graph_file *file = draft->file;
    resolve_ends(draft);
    file->names = zc_draft_names(draft);
    zc_drop_groups(draft);
    file->graph =
        zc_graph_new(ctx, draft->vertex_count, draft->edges.data, (uint32_t)draft->edges.count);
    file->directions = draft->directions.data;
    group_by_owner(ctx, &file->vertex_attributes, file->graph->vertex_count);
    group_by_owner(ctx, &file->edge_attributes, file->graph->edge_count);
    file->weights = gather_weights(draft);
    file->labels = gather_labels(ctx, file);
    file->positions = zc_vertex_positions(ctx, &file->vertex_attributes, draft->vertex_count);
    if (!draft->is_quiet)
        give_warnings(draft);
    if (draft->has_free_names)
        zc_check_names(draft);

    zc_interner_free(ctx, &draft->spellings);
    zc_free(ctx, draft->mentions.data);
    zc_free(ctx, draft->edges.data);
    zc_free(ctx, draft->edge_lines.data);
    zc_free(ctx, draft->uses[ZC_OF_VERTEX].data);
    zc_free(ctx, draft->uses[ZC_OF_EDGE].data);
    zc_free(ctx, draft->groups.data);
    zc_free(ctx, draft->tuple_names.data);
    zc_free(ctx, draft->scratch.data);
    zc_free(ctx, draft->normal_form.data);
    return file;
}
