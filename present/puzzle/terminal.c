// Prints a sheet line by line. Each row of spots is one line, and the edges down from it another.
// Every spot and every gap is as wide as any other, so that wide labels keep the columns straight.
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

// By stroke.
static const char *const ACROSS[] = {" ", "─", "━", "┄"};
static const char *const DOWN[] = {" ", "│", "┃", "┆"};

// By the edges that meet: up 1, right 2, down 4, left 8.
static const char *const JOINTS[] = {"·", "╵", "╶", "└", "╷", "│", "┌", "├",
                                     "╴", "┘", "─", "┴", "┐", "┤", "┬", "┼"};
static const char *const HEAVY_JOINTS[] = {"·", "╹", "╺", "┗", "╻", "┃", "┏", "┣",
                                           "╸", "┛", "━", "┻", "┓", "┫", "┳", "╋"};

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

// Puts the cell's text in `label`, and returns its width in columns.
static size_t make_label(printer *p, const zc_board_cell *cell) {
    const char *text = cell->text;
    if (p->sheet->board->kind == ZC_BOARD_MASYU && strcmp(text, "?") != 0)
        text = strcmp(text, "w") == 0 ? "○" : "●";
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

static void put_across(printer *p, const zc_spot *spot, size_t times) {
    put(p, ACROSS[spot->right], times, color_of(spot, spot->right));
}

static void put_spot(printer *p, uint32_t row, uint32_t col) {
    static const zc_spot outside = {0};
    const zc_spot *spot = zc_sheet_spot(p->sheet, row, col);
    const zc_spot *left = col > 0 ? spot - 1 : &outside;
    const zc_spot *above = row > 0 ? spot - p->sheet->cols : &outside;
    const zc_board_cell *cell =
        zc_sheet_is_on_sides(p->sheet) ? NULL : zc_cell_at(p->sheet->board, row, col);
    bool has_label = cell && cell->text;
    size_t spare = p->spot_width - (has_label ? make_label(p, cell) : 1);

    const zc_stroke strokes[] = {above->down, spot->right, spot->down, left->right};
    unsigned drawn = 0;
    unsigned added = 0;
    for (unsigned i = 0; i < ZC_LENGTH(strokes); i++) {
        drawn |= (unsigned)zc_is_drawn(strokes[i]) << i;
        added |= (unsigned)(strokes[i] == ZC_ADDED) << i;
    }
    put_across(p, left, spare / 2);
    if (has_label)
        put(p, p->label.data, 1, spot->path ? color_of(spot, ZC_PLAIN_STROKE) : BOLD);
    else if (added && added == drawn)
        put(p, HEAVY_JOINTS[drawn], 1, CHANGED);
    else if (added)
        put(p, MIXED_JOINTS[__builtin_ctz(drawn & ~added)][__builtin_ctz(added)], 1, CHANGED);
    else
        put(p, JOINTS[drawn], 1, drawn ? color_of(spot, ZC_PLAIN_STROKE) : FAINT);
    put_across(p, spot, spare - spare / 2);
}

static void print_spots(printer *p, uint32_t row) {
    for (uint32_t col = 0; col < p->sheet->cols; col++) {
        put_spot(p, row, col);
        put_across(p, zc_sheet_spot(p->sheet, row, col), p->gap_width);
    }
    end_line(p);
}

static void print_gaps(printer *p, uint32_t row) {
    const zc_board *board = p->sheet->board;
    for (uint32_t col = 0; col < p->sheet->cols; col++) {
        const zc_spot *spot = zc_sheet_spot(p->sheet, row, col);
        bool is_in_cell = zc_sheet_is_on_sides(p->sheet) && col < board->cols;
        const char *clue = is_in_cell ? zc_cell_at(board, row, col)->text : NULL;
        p->blanks += (p->spot_width - 1) / 2;
        put(p, DOWN[spot->down], 1, color_of(spot, spot->down));
        p->blanks += p->spot_width / 2 + p->gap_width / 2;
        put(p, clue ? clue : " ", 1, BOLD);
        p->blanks += (p->gap_width - 1) / 2;
    }
    end_line(p);
}

void zc_sheet_print(zc_context *ctx, const zc_sheet *sheet, bool in_color, FILE *stream) {
    printer p = {.ctx = ctx, .sheet = sheet, .stream = stream, .in_color = in_color};
    p.color = PLAIN;
    p.spot_width = 1;
    for (size_t i = 0; i < (size_t)sheet->board->rows * sheet->board->cols; i++) {
        size_t width = sheet->board->cells[i].text ? make_label(&p, &sheet->board->cells[i]) : 0;
        p.spot_width = ZC_MAX(p.spot_width, width);
    }
    p.gap_width = p.spot_width == 1 ? 3 : 2;
    if (sheet->cols * (p.spot_width + p.gap_width) - p.gap_width > ROOMY_COLUMNS)
        p.gap_width = 1;
    for (uint32_t row = 0; row < sheet->rows; row++) {
        print_spots(&p, row);
        if (row + 1 < sheet->rows)
            print_gaps(&p, row);
    }
    zc_free(ctx, p.label.data);
}
