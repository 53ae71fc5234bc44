#include "tests/compiler/read/reading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct attempt {
    describer *describe;
    const char *name;
    const void *bytes;
    size_t length;
    FILE *out;
} attempt;

static void note_warning(void *out, const char *message) {
    cr_assert_gt(fprintf(out, "warning: %s\n", message), 0);
}

static void run_attempt(zc_context *ctx, void *argument) {
    const attempt *run = argument;
    zc_text text = zc_text_decode(ctx, run->name, run->bytes, run->length);
    run->describe(ctx, &text, run->out);
    zc_text_free(ctx, &text);
}

void check_bytes(describer *describe, const char *name, const void *bytes, size_t length,
                 const char *outcome) {
    char *found = NULL;
    size_t found_length = 0;
    attempt run = {describe, name, bytes, length, open_memstream(&found, &found_length)};
    zc_context *ctx =
        zc_context_new(&(zc_settings){.on_warning = note_warning, .listener = run.out});
    zc_failure failure = zc_try(ctx, run_attempt, &run);
    if (failure)
        fprintf(run.out, "%s: %s", failure == ZC_BAD_INPUT ? "error" : "limit",
                zc_failure_message(ctx));
    fclose(run.out);
    size_t compared = strlen(outcome) + 1;
    if (compared > 1 && outcome[compared - 2] == '*')
        compared -= 2;
    cr_expect(strncmp(found, outcome, compared) == 0, "%.*s\n--- gave\n%s\n--- not\n%s",
              (int)length, (const char *)bytes, found, outcome);
    cr_expect_eq(zc_memory_used(ctx), 0, "memory is left after %.*s", (int)length,
                 (const char *)bytes);
    zc_context_free(ctx);
    free(found);
}

void check_readings(describer *describe, const char *name, const reading *readings, size_t count) {
    for (size_t i = 0; i < count; i++)
        check_bytes(describe, name, readings[i].input, strlen(readings[i].input),
                    readings[i].outcome);
}

static void describe_name(const zc_name *name, FILE *out) {
    if (name->kind == ZC_NAME_TUPLE) {
        for (uint32_t i = 0; i < name->part_count; i++) {
            fputc(i ? ' ' : '(', out);
            describe_name(&name->parts[i], out);
        }
        fputc(')', out);
        return;
    }
    bool quoted = name->kind == ZC_NAME_STRING && name->text[0] >= '0' && name->text[0] <= '9';
    fprintf(out, quoted ? "'%s'" : "%s", name->text);
}

static void describe_attributes(const zc_attributes *attributes, uint32_t owner, const char *hidden,
                                FILE *out) {
    for (uint32_t key = 0; key < attributes->keys.keys.count; key++) {
        const zc_datum *value = zc_attribute_of(attributes, owner, key);
        const char *name = zc_attribute_name(attributes, key);
        if (value && value->kind >= ZC_DATUM_FALSE)
            fprintf(out, "{%s=%s}", name, value->kind == ZC_DATUM_TRUE ? "<true>" : "<false>");
        else if (value && strcmp(name, hidden) != 0 && value->number)
            gmp_fprintf(out, "{%s=%Qd}", name, value->number);
        else if (value && !value->number)
            fprintf(out, "{%s=%s}", name, value->text);
    }
}

void describe_graph_file(const zc_graph_file *file, FILE *out) {
    for (uint32_t vertex = 0; vertex < file->graph->vertex_count; vertex++) {
        describe_name(&file->names[vertex], out);
        describe_attributes(&file->vertex_attributes, vertex, "", out);
        if (file->positions && !isnan(file->positions[vertex].x))
            fprintf(out, "@%g,%g", file->positions[vertex].x, file->positions[vertex].y);
        fputc(' ', out);
    }
    fputc('|', out);
    for (uint32_t edge = 0; edge < file->graph->edge_count; edge++) {
        fputc(' ', out);
        describe_name(&file->names[file->graph->edges[edge].u], out);
        fputc(file->directions[edge] == ZC_DIRECTED ? '>' : '-', out);
        describe_name(&file->names[file->graph->edges[edge].v], out);
        if (file->weights[edge] && mpq_cmp_ui(file->weights[edge], 1, 1) != 0)
            gmp_fprintf(out, ":%Qd", file->weights[edge]);
        describe_attributes(&file->edge_attributes, edge, "weight", out);
    }
}

void describe_graph_as(zc_context *ctx, const zc_text *text, zc_graph_format format, FILE *out) {
    zc_graph_file *file = zc_parse_graph(ctx, text, format);
    describe_graph_file(file, out);
    zc_graph_file_free(ctx, file);
}

void describe_graph(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_graph_as(ctx, text, ZC_FORMAT_AUTO, out);
}
