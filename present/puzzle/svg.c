// Draws each sheet in layers: the shading, the grid, the lines, then the clues and the caption.
#include "present/puzzle/sheet.h"

#include "present/write/escape.h"

#include <string.h>

// In pixels.
enum { CELL = 32, MARGIN = 16, CAPTION = 28, CAPTION_LETTER = 8, DISC = 12, DOUBLE_GAP = 4 };

static const char STYLE[] = "text{font:bold 16px sans-serif;text-anchor:middle;fill:#222}"
                            ".caption{font:14px sans-serif;text-anchor:start}"
                            ".grid{fill:none;stroke:#ccc}"
                            ".border{fill:none;stroke:#222;stroke-width:2;stroke-linecap:square}"
                            ".value{font-weight:normal;fill:#1f5fa8}"
                            ".covered{fill:#aaa}"
                            ".changed{fill:none;stroke:#d7191c;stroke-width:3}"
                            ".line{stroke-width:4;stroke-linecap:round}"
                            ".added{stroke:#d7191c;stroke-width:6}"
                            ".double{stroke-width:3}"
                            ".removed{stroke:#d7191c;stroke-width:2;stroke-dasharray:2 5}";

static const char LOOP_COLOR[] = "#1f5fa8";
static const char *const PATH_COLORS[] = {"#1f77b4", "#e68a00", "#2ca02c", "#9467bd",
                                          "#8c564b", "#d966b3", "#17a5b5", "#8f9416",
                                          "#393b79", "#006d5b", "#b5892b", "#6b6b6b"};

static const char *color_of(const zc_spot *spot) {
    return spot->path ? PATH_COLORS[(spot->path - 1) % ZC_LENGTH(PATH_COLORS)] : LOOP_COLOR;
}

static size_t cell_middle(uint32_t index) {
    return (size_t)index * CELL + CELL / 2;
}

static size_t spot_place(const zc_sheet *sheet, uint32_t index) {
    return sheet->is_on_sides ? (size_t)index * CELL : cell_middle(index);
}

static void draw_grid(const zc_sheet *sheet, FILE *stream) {
    size_t width = (size_t)sheet->board->cols * CELL;
    size_t height = (size_t)sheet->board->rows * CELL;
    fputs("<path class=\"grid\" d=\"", stream);
    for (size_t y = 0; y <= height; y += CELL)
        fprintf(stream, "M0 %zuh%zu", y, width);
    for (size_t x = 0; x <= width; x += CELL)
        fprintf(stream, "M%zu 0v%zu", x, height);
    fputs("\"/>\n", stream);
}

static void draw_square(uint32_t row, uint32_t col, const char *attribute, FILE *stream) {
    fprintf(stream, "<rect x=\"%zu\" y=\"%zu\" width=\"%d\" height=\"%d\" %s/>\n",
            (size_t)col * CELL, (size_t)row * CELL, CELL, CELL, attribute);
}

static void draw_shading(const zc_sheet *sheet, uint32_t row, uint32_t col, FILE *stream) {
    const zc_face_shape shape = zc_sheet_face(sheet, row, col)->shape;
    if (shape == ZC_SHADED || shape == ZC_BLOCKED)
        draw_square(row, col, shape == ZC_SHADED ? "fill=\"#444\"" : "fill=\"#aaa\"", stream);
}

static void draw_change(const zc_sheet *sheet, uint32_t row, uint32_t col, FILE *stream) {
    if (zc_sheet_face(sheet, row, col)->is_changed)
        draw_square(row, col, "class=\"changed\"", stream);
}

static bool values_differ(const zc_face *a, const zc_face *b) {
    return a->shape == ZC_BARE && a->value && b->value && strcmp(a->value, b->value) != 0;
}

// Areas of equal values stand out by their borders.
static void draw_borders(const zc_sheet *sheet, uint32_t row, uint32_t col, FILE *stream) {
    const zc_face *face = zc_sheet_face(sheet, row, col);
    const bool has_border[] = {row > 0 && values_differ(face, face - sheet->board->cols),
                               col > 0 && values_differ(face, face - 1)};
    for (int i = 0; i < 2; i++)
        if (has_border[i])
            fprintf(stream, "<path class=\"border\" d=\"M%zu %zu%c%d\"/>\n", (size_t)col * CELL,
                    (size_t)row * CELL, "hv"[i], CELL);
}

static void draw_step(const zc_sheet *sheet, uint32_t row, uint32_t col, bool down,
                      const char *classes, FILE *stream) {
    const zc_spot *spot = zc_sheet_spot(sheet, row, col);
    const bool is_double = (down ? spot->down : spot->right).is_double;
    const long reach = is_double ? DOUBLE_GAP : 0;
    for (long shift = -reach; shift <= reach; shift += 2L * DOUBLE_GAP)
        fprintf(stream, "<path class=\"%s%s\" stroke=\"%s\" d=\"M%ld %ld%c%d\"/>\n", classes,
                is_double ? " double" : "", color_of(spot),
                (long)spot_place(sheet, col) + (down ? shift : 0),
                (long)spot_place(sheet, row) + (down ? 0 : shift), down ? 'v' : 'h', CELL);
}

static void draw_lines(const zc_sheet *sheet, zc_stroke stroke, const char *classes, FILE *stream) {
    for (uint32_t row = 0; row < sheet->rows; row++)
        for (uint32_t col = 0; col < sheet->cols; col++) {
            const zc_spot *spot = zc_sheet_spot(sheet, row, col);
            for (int down = 0; down <= 1; down++)
                if ((down ? spot->down : spot->right).stroke == stroke)
                    draw_step(sheet, row, col, down, classes, stream);
        }
}

static void draw_disc(size_t x, size_t y, const char *fill, const char *rim, FILE *stream) {
    fprintf(stream,
            "<circle cx=\"%zu\" cy=\"%zu\" r=\"%d\" fill=\"%s\" stroke=\"%s\" "
            "stroke-width=\"2\"/>\n",
            x, y, DISC, fill, rim);
}

static size_t letter_count(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

static void draw_face(const zc_sheet *sheet, uint32_t row, uint32_t col, FILE *stream) {
    const zc_face *face = zc_sheet_face(sheet, row, col);
    size_t x = cell_middle(col);
    size_t y = cell_middle(row);
    if (face->shape == ZC_WHITE_DISC || face->shape == ZC_BLACK_DISC) {
        const char *rim = face->is_clue ? "#222" : LOOP_COLOR;
        draw_disc(x, y, face->shape == ZC_WHITE_DISC ? "#fff" : rim, rim, stream);
        return;
    }
    if (!face->text || face->shape == ZC_BLOCKED)
        return;
    if (face->shape == ZC_RING)
        draw_disc(x, y, "#fff", color_of(zc_sheet_spot(sheet, row, col)), stream);
    size_t letters = letter_count(face->text);
    fprintf(stream, "<text x=\"%zu\" y=\"%zu\" dy=\".35em\"", x, y);
    if (face->shape == ZC_SHADED || !face->is_clue)
        fprintf(stream, " class=\"%s\"", face->shape == ZC_SHADED ? "covered" : "value");
    if (letters > 1)
        fprintf(stream, " style=\"font-size:%zupx\"", ZC_MAX(4, 27 / letters));
    fputc('>', stream);
    zc_write_escaped(stream, face->text, ZC_FOR_XML);
    fputs("</text>\n", stream);
}

typedef void cell_painter(const zc_sheet *sheet, uint32_t row, uint32_t col, FILE *stream);

static void draw_cells(const zc_sheet *sheet, cell_painter *paint, FILE *stream) {
    for (uint32_t row = 0; row < sheet->board->rows; row++)
        for (uint32_t col = 0; col < sheet->board->cols; col++)
            paint(sheet, row, col, stream);
}

static void draw_sheet(const zc_sheet *sheet, size_t top, FILE *stream) {
    fprintf(stream, "<g transform=\"translate(%d %zu)\">\n", MARGIN, top);
    draw_cells(sheet, draw_shading, stream);
    draw_grid(sheet, stream);
    draw_cells(sheet, draw_borders, stream);
    draw_cells(sheet, draw_change, stream);
    draw_lines(sheet, ZC_REMOVED, "line removed", stream);
    draw_lines(sheet, ZC_PLAIN_STROKE, "line", stream);
    draw_lines(sheet, ZC_ADDED, "line added", stream);
    draw_cells(sheet, draw_face, stream);
    if (sheet->caption) {
        fprintf(stream, "<text class=\"caption\" y=\"%zu\">",
                (size_t)sheet->board->rows * CELL + CAPTION - 4);
        zc_write_escaped(stream, sheet->caption, ZC_FOR_XML);
        fputs("</text>\n", stream);
    }
    fputs("</g>\n", stream);
}

static size_t sheet_height(const zc_sheet *sheet) {
    return (size_t)sheet->board->rows * CELL + (sheet->caption ? CAPTION : 0) + MARGIN;
}

void zc_sheets_write_svg(const zc_sheet *sheets, size_t count, FILE *stream) {
    size_t width = 0;
    size_t height = MARGIN;
    for (size_t i = 0; i < count; i++) {
        size_t letters = sheets[i].caption ? letter_count(sheets[i].caption) : 0;
        width = ZC_MAX(width, (size_t)sheets[i].board->cols * CELL);
        width = ZC_MAX(width, letters * CAPTION_LETTER);
        height += sheet_height(&sheets[i]);
    }
    width += (size_t)2 * MARGIN;
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
            "viewBox=\"0 0 %zu %zu\">\n<style>%s</style>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            width, height, width, height, STYLE);
    for (size_t i = 0, top = MARGIN; i < count; top += sheet_height(&sheets[i++]))
        draw_sheet(&sheets[i], top, stream);
    fputs("</svg>\n", stream);
}
