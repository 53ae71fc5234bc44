// Prints a sheet line by line. Each row of spots is one line, and the edges down from it another.
// Every spot and every gap is as wide as any other, so that wide labels keep the columns straight.
// A sheet with no lines needs no gaps.
#include "present/puzzle/sheet.h"

#include "present/write/escape.h"

#include <string.h>
#include <utf8proc.h>

// A board that would pass this many columns is drawn with narrow gaps.
enum { ROOMY_COLUMNS = 120 };

// Parameters of the terminal's escape sequence for colours.
static const char PLAIN[] = "0";
static const char FAINT[] = "0;2";
static const char BOLD[] = "0;1";
static const char LOOP[] = "0;36";
static const char CHANGED[] = "0;1;31";
static const char *const PATH_COLORS[] = {"0;32", "0;33", "0;34", "0;35", "0;36",
                                          "0;92", "0;93", "0;94", "0;95", "0;96"};

// By whether the line is double, then by stroke.
static const char *const ACROSS[2][4] = {{" ", "─", "━", "┄"}, {"", "═", "═", ""}};
static const char *const DOWN[2][4] = {{" ", "│", "┃", "┆"}, {"", "║", "║", ""}};

// By the edges that meet: up 1, right 2, down 4, left 8.
static const char *const JOINTS[] = {"·", "╵", "╶", "└", "╷", "│", "┌", "├",
                                     "╴", "┘", "─", "┴", "┐", "┤", "┬", "┼"};
static const char *const HEAVY_JOINTS[] = {"·", "╹", "╺", "┗", "╻", "┃", "┏", "┣",
                                           "╸", "┛", "━", "┻", "┓", "┫", "┳", "╋"};

static const char *const DOUBLE_JOINTS[] = {"·", "║", "═", "╚", "║", "║", "╔", "╠",
                                            "═", "╝", "═", "╩", "╗", "╣", "╦", "╬"};

// By the direction of the plain edge, then of the added one: up, right, down, left.
static const char *const MIXED_JOINTS[4][4] = {
    {"", "┕", "╽", "┙"}, {"┖", "", "┎", "╾"}, {"╿", "┍", "", "┑"}, {"┚", "╼", "┒", ""}};

typedef struct printer {
    zc_context *ctx;
    const zc_sheet *sheet;
    FILE *stream;
    bool in_color;
    const char *color;            // the one in force
    size_t blanks;                // held back, so that no line ends in them
    size_t spot_width, gap_width; // in columns
    zc_string label;
} printer;

static void set_color(printer *p, const char *color) {
    if (p->in_color && color != p->color)
        fprintf(p->stream, "\033[%sm", color);
    p->color = color;
}

static void put(printer *p, const char *text, size_t times, const char *color) {
    if (times == 0 || strcmp(text, " ") == 0) {
        p->blanks += times;
        return;
    }
    for (; p->blanks > 0; p->blanks--)
        fputc(' ', p->stream);
    set_color(p, color);
    while (times-- > 0)
        fputs(text, p->stream);
}

static void end_line(printer *p) {
    set_color(p, PLAIN);
    fputc('\n', p->stream);
    p->blanks = 0;
}

// Puts what the cell shows in `label`, and returns its width in columns: 0 if it is empty.
static size_t make_label(printer *p, const zc_face *face) {
    static const char *const SYMBOLS[] = {
        [ZC_WHITE_DISC] = "○", [ZC_BLACK_DISC] = "●", [ZC_SHADED] = "█", [ZC_BLOCKED] = "▒"};
    const char *text = SYMBOLS[face->shape] ? SYMBOLS[face->shape] : face->text;
    if (!text)
        return 0;
    p->label.count = 0;
    zc_append_escaped(p->ctx, &p->label, text, ZC_FOR_TERMINAL);
    size_t width = 0;
    for (const char *rest = p->label.data; *rest;) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t bytes = utf8proc_iterate((const utf8proc_uint8_t *)rest, -1, &character);
        width += (size_t)utf8proc_charwidth(character);
        rest += ZC_MAX(bytes, 1);
    }
    return width;
}

static const char *color_of(const zc_spot *spot, zc_stroke stroke) {
    if (stroke >= ZC_ADDED)
        return CHANGED;
    return spot->path ? PATH_COLORS[(spot->path - 1) % ZC_LENGTH(PATH_COLORS)] : LOOP;
}

static const char *color_of_face(const zc_face *face) {
    return face->is_changed ? CHANGED : face->is_clue ? BOLD : face->value ? LOOP : PLAIN;
}

static void put_across(printer *p, const zc_spot *spot, zc_link step, size_t times) {
    put(p, ACROSS[step.is_double][step.stroke], times, color_of(spot, step.stroke));
}

static void put_joint(printer *p, const zc_spot *spot, const zc_link steps[4]) {
    unsigned drawn = 0;
    unsigned added = 0;
    unsigned doubled = 0;
    for (unsigned i = 0; i < 4; i++) {
        drawn |= (unsigned)zc_is_drawn(steps[i]) << i;
        added |= (unsigned)(steps[i].stroke == ZC_ADDED) << i;
        doubled |= (unsigned)steps[i].is_double << i;
    }
    const char *color = added ? CHANGED : drawn ? color_of(spot, ZC_PLAIN_STROKE) : FAINT;
    if (doubled == drawn)
        put(p, DOUBLE_JOINTS[drawn], 1, color);
    else if (added && added != drawn && __builtin_popcount(drawn) == 2)
        put(p, MIXED_JOINTS[__builtin_ctz(drawn & ~added)][__builtin_ctz(added)], 1, color);
    else
        put(p, (added ? HEAVY_JOINTS : JOINTS)[drawn], 1, color);
}

static void put_spot(printer *p, uint32_t row, uint32_t col) {
    const zc_spot *spot = zc_sheet_spot(p->sheet, row, col);
    const zc_face *face = p->sheet->is_on_sides ? NULL : zc_sheet_face(p->sheet, row, col);
    const size_t width = face ? make_label(p, face) : 0;
    const size_t spare = p->spot_width - ZC_MAX(width, 1);
    zc_link steps[4];
    zc_steps_at(p->sheet, row, col, steps);
    put_across(p, spot, steps[3], spare / 2);
    if (face && width)
        put(p, p->label.data, 1,
            spot->path ? color_of(spot, ZC_PLAIN_STROKE) : color_of_face(face));
    else
        put_joint(p, spot, steps);
    put_across(p, spot, spot->right, spare - spare / 2);
}

static void print_spots(printer *p, uint32_t row) {
    for (uint32_t col = 0; col < p->sheet->cols; col++) {
        const zc_spot *spot = zc_sheet_spot(p->sheet, row, col);
        put_spot(p, row, col);
        put_across(p, spot, spot->right, p->gap_width);
    }
    end_line(p);
}

static void print_gaps(printer *p, uint32_t row) {
    for (uint32_t col = 0; col < p->sheet->cols; col++) {
        const zc_spot *spot = zc_sheet_spot(p->sheet, row, col);
        const bool is_in_cell = p->sheet->is_on_sides && col < p->sheet->board->cols;
        const zc_face *face = is_in_cell ? zc_sheet_face(p->sheet, row, col) : NULL;
        const size_t width = face ? make_label(p, face) : 0;
        p->blanks += (p->spot_width - 1) / 2;
        put(p, DOWN[spot->down.is_double][spot->down.stroke], 1, color_of(spot, spot->down.stroke));
        p->blanks += p->spot_width / 2 + (p->gap_width - width + 1) / 2;
        if (face && width)
            put(p, p->label.data, 1, color_of_face(face));
        p->blanks += (p->gap_width - width) / 2;
    }
    end_line(p);
}

// Each cell has a column before it, for the star that says it has changed.
static void print_cells(printer *p, uint32_t row) {
    for (uint32_t col = 0; col < p->sheet->cols; col++) {
        const zc_face *face = zc_sheet_face(p->sheet, row, col);
        const size_t width = make_label(p, face);
        const char *filler = face->shape >= ZC_SHADED ? p->label.data : " ";
        put(p, face->is_changed ? "*" : filler, 1, color_of_face(face));
        put(p, filler, p->spot_width - ZC_MAX(width, 1), color_of_face(face));
        put(p, width ? p->label.data : "·", 1,
            width || face->is_changed ? color_of_face(face) : FAINT);
    }
    end_line(p);
}

static void choose_widths(printer *p) {
    const zc_sheet *sheet = p->sheet;
    size_t widest = 1;
    for (size_t i = 0; i < (size_t)sheet->board->rows * sheet->board->cols; i++) {
        const size_t width = make_label(p, &sheet->faces[i]);
        widest = ZC_MAX(widest, width);
    }
    p->spot_width = sheet->is_on_sides ? 1 : widest;
    p->gap_width = p->spot_width == 1 ? 3 : 2;
    if (sheet->cols * (p->spot_width + p->gap_width) - p->gap_width > ROOMY_COLUMNS)
        p->gap_width = 1;
    if (sheet->is_on_sides)
        p->gap_width = ZC_MAX(p->gap_width, widest);
}

void zc_sheet_print(zc_context *ctx, const zc_sheet *sheet, bool in_color, FILE *stream) {
    printer p = {.ctx = ctx, .sheet = sheet, .stream = stream, .in_color = in_color};
    p.color = PLAIN;
    choose_widths(&p);
    for (uint32_t row = 0; row < sheet->rows; row++) {
        (sheet->has_lines ? print_spots : print_cells)(&p, row);
        if (sheet->has_lines && row + 1 < sheet->rows)
            print_gaps(&p, row);
    }
    zc_free(ctx, p.label.data);
}
