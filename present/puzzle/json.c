#include <stdio.h> // before GMP, which then declares gmp_fprintf

#include "present/puzzle/json.h"

#include "present/puzzle/sheet.h"
#include "present/write/names.h"

// Of the first solution, and of the second.
static const struct {
    const char *items, *values, *grid;
} KEYS[] = {{"solution", "values", "grid"}, {"other", "other_values", "other_grid"}};

static void write_grid(zc_context *ctx, const zc_sheet *sheet, const char *key, FILE *stream) {
    zc_string text = {0};
    for (uint32_t row = 0; row < sheet->board->rows; row++) {
        zc_append(ctx, &text, row ? ", [" : "[");
        for (uint32_t col = 0; col < sheet->board->cols; col++) {
            const zc_face *face = zc_sheet_face(sheet, row, col);
            const char *mark = face->shape == ZC_SHADED ? "x" : face->value ? face->value : "-";
            zc_append(ctx, &text, col ? ", " : "");
            zc_append_name(ctx, &text, &(zc_name){.kind = ZC_NAME_STRING, .text = mark},
                           ZC_AS_JSON);
        }
        zc_append(ctx, &text, "]");
    }
    fprintf(stream, ", \"%s\": [%s]", key, text.data);
    zc_free(ctx, text.data);
}

void zc_write_findings(zc_context *ctx, const zc_board *board, const zc_universe *universe,
                       const zc_findings *findings, FILE *stream) {
    fputc('{', stream);
    if (findings->is_counted)
        gmp_fprintf(stream, "\"count\": \"%Zd\", ", findings->count);
    if (!findings->solution_count)
        fputs("\"solution\": null", stream);
    zc_item_writer *writer = zc_item_writer_new(ctx, universe, ZC_AS_JSON);
    for (uint32_t i = 0; i < ZC_MIN(findings->solution_count, ZC_LENGTH(KEYS)); i++) {
        const zc_indexes *solution = &findings->solutions[i];
        fprintf(stream, "%s\"%s\": ", i ? ", " : "", KEYS[i].items);
        zc_write_items_and_values(ctx, writer, (zc_set){solution->data, (uint32_t)solution->count},
                                  KEYS[i].values, stream);
        zc_sheet sheet = zc_sheet_of(ctx, board, universe, solution, NULL);
        if (sheet.has_marks)
            write_grid(ctx, &sheet, KEYS[i].grid, stream);
        zc_sheet_free(ctx, &sheet);
    }
    zc_item_writer_free(ctx, writer);
    fputs("}\n", stream);
}
