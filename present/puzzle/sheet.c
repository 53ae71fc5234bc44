// Puts the marks of a solution on the board, then its clues, and then compares it with another.
#include "present/puzzle/sheet.h"

#include "present/puzzle/marks.h"
#include "present/write/escape.h"

#include <string.h>

static size_t cell_count(const zc_sheet *sheet) {
    return (size_t)sheet->board->rows * sheet->board->cols;
}

static zc_sheet blank_sheet(zc_context *ctx, const zc_board *board, const zc_universe *universe) {
    zc_sheet sheet = {.board = board};
    for (uint32_t item = 0; item < universe->named_count; item++) {
        const zc_mark mark = zc_mark_of(board, universe, item);
        sheet.is_partial |= mark.kind == ZC_NO_MARK;
        sheet.has_lines |= mark.kind == ZC_LINE_MARK;
        sheet.has_marks |= mark.kind == ZC_SHADE_MARK || mark.kind == ZC_VALUE_MARK;
        sheet.is_on_sides |= mark.end.row == board->rows || mark.end.col == board->cols;
    }
    sheet.rows = board->rows + sheet.is_on_sides;
    sheet.cols = board->cols + sheet.is_on_sides;
    sheet.spots = ZC_ARENA_NEW(ctx, &sheet.arena, zc_spot, (size_t)sheet.rows * sheet.cols);
    sheet.faces = ZC_ARENA_NEW(ctx, &sheet.arena, zc_face, cell_count(&sheet));
    return sheet;
}

static void add_lines(zc_link *step, uint32_t times) {
    if (times)
        *step = (zc_link){ZC_PLAIN_STROKE, times > 1 || step->stroke};
}

static void draw_line(const zc_sheet *sheet, zc_mark mark) {
    zc_sheet_spot(sheet, mark.at.row, mark.at.col)->ends_edge = true;
    for (uint32_t row = mark.at.row; row < mark.end.row; row++)
        add_lines(&zc_sheet_spot(sheet, row, mark.at.col)->down, mark.times);
    for (uint32_t col = mark.at.col; col < mark.end.col; col++)
        add_lines(&zc_sheet_spot(sheet, mark.at.row, col)->right, mark.times);
}

// Moves the cell into the area, if it asks for its area's size.
static void gather(zc_context *ctx, const zc_sheet *sheet, uint32_t cell, zc_indexes *area) {
    zc_face *face = &sheet->faces[cell];
    if (!face->value || strcmp(face->value, "area") != 0)
        return;
    face->value = NULL;
    ZC_PUSH(ctx, *area, cell);
}

// The value "area" stands for the number of such cells that hang together.
static void measure_areas(zc_context *ctx, zc_sheet *sheet) {
    const uint32_t cols = sheet->board->cols;
    zc_indexes area = {0};
    for (uint32_t start = 0; start < cell_count(sheet); start++) {
        area.count = 0;
        gather(ctx, sheet, start, &area);
        if (!area.count)
            continue;
        for (size_t next = 0; next < area.count; next++) {
            const uint32_t cell = area.data[next];
            if (cell % cols > 0)
                gather(ctx, sheet, cell - 1, &area);
            if (cell % cols < cols - 1)
                gather(ctx, sheet, cell + 1, &area);
            if (cell >= cols)
                gather(ctx, sheet, cell - cols, &area);
            if (cell + cols < cell_count(sheet))
                gather(ctx, sheet, cell + cols, &area);
        }
        const char *size = zc_arena_adopt(ctx, &sheet->arena, zc_format(ctx, "%zu", area.count));
        for (size_t i = 0; i < area.count; i++)
            sheet->faces[area.data[i]].value = size;
    }
    zc_free(ctx, area.data);
}

static zc_sheet marked_sheet(zc_context *ctx, const zc_board *board, const zc_universe *universe,
                             const zc_indexes *solution) {
    zc_sheet sheet = blank_sheet(ctx, board, universe);
    for (size_t i = 0; i < solution->count; i++) {
        const zc_mark mark = zc_mark_of(board, universe, solution->data[i]);
        if (mark.kind == ZC_LINE_MARK)
            draw_line(&sheet, mark);
        else if (mark.kind == ZC_SHADE_MARK && mark.times)
            zc_sheet_face(&sheet, mark.at.row, mark.at.col)->shape = ZC_SHADED;
        else if (mark.kind == ZC_VALUE_MARK)
            zc_sheet_face(&sheet, mark.at.row, mark.at.col)->value =
                zc_arena_text(ctx, &sheet.arena, mark.value, strlen(mark.value));
    }
    measure_areas(ctx, &sheet);
    return sheet;
}

static void compare_step(zc_link *step, zc_link earlier) {
    if (!step->stroke && earlier.stroke)
        *step = (zc_link){ZC_REMOVED, false};
    else if (step->stroke != earlier.stroke || step->is_double != earlier.is_double)
        step->stroke = ZC_ADDED;
}

static void compare(const zc_sheet *sheet, const zc_sheet *earlier) {
    for (size_t i = 0; i < (size_t)sheet->rows * sheet->cols; i++) {
        compare_step(&sheet->spots[i].right, earlier->spots[i].right);
        compare_step(&sheet->spots[i].down, earlier->spots[i].down);
        sheet->spots[i].ends_edge |= earlier->spots[i].ends_edge;
    }
    for (size_t i = 0; i < cell_count(sheet); i++) {
        zc_face *face = &sheet->faces[i];
        const zc_face *before = &earlier->faces[i];
        face->is_changed =
            face->shape != before->shape ||
            (face->value && before->value && strcmp(face->value, before->value) != 0);
    }
}

static bool is_on_a_line(const zc_sheet *sheet, uint32_t row, uint32_t col) {
    zc_link steps[4];
    zc_steps_at(sheet, row, col, steps);
    return !sheet->is_on_sides && (zc_is_drawn(steps[0]) || zc_is_drawn(steps[1]) ||
                                   zc_is_drawn(steps[2]) || zc_is_drawn(steps[3]));
}

// "2n" becomes "2↑".
static const char *with_arrow(zc_context *ctx, zc_sheet *sheet, const char *clue) {
    static const char WAYS[] = "nswe";
    static const char *const ARROWS[] = {"↑", "↓", "←", "→"};
    const int length = (int)strlen(clue) - 1;
    const char *way = strchr(WAYS, clue[length]);
    if (!way)
        return clue;
    return zc_arena_adopt(ctx, &sheet->arena,
                          zc_format(ctx, "%.*s%s", length, clue, ARROWS[way - WAYS]));
}

static void finish_face(zc_context *ctx, zc_sheet *sheet, uint32_t row, uint32_t col) {
    const zc_clue_style style = zc_notation_of(sheet->board->kind)->clues;
    const char *clue = zc_board_at(sheet->board, row, col)->text;
    zc_face *face = zc_sheet_face(sheet, row, col);
    face->text = face->value ? face->value : clue;
    face->is_clue = clue && strcmp(clue, face->text) == 0;
    if (!face->text || face->shape == ZC_SHADED)
        return;
    const bool may_be_disc = face->value || style == ZC_PEARLS || style == ZC_STONES;
    if (may_be_disc && (strcmp(face->text, "w") == 0 || strcmp(face->text, "b") == 0))
        face->shape = *face->text == 'w' ? ZC_WHITE_DISC : ZC_BLACK_DISC;
    else if ((style == ZC_BLOCKS || style == ZC_ARROWS) && strcmp(face->text, "x") == 0)
        face->shape = ZC_BLOCKED;
    else if (style == ZC_ARROWS && face->is_clue)
        face->text = with_arrow(ctx, sheet, clue);
    else if (style == ZC_LABELS || is_on_a_line(sheet, row, col))
        face->shape = ZC_RING;
}

// The next spot along a path that has no number yet, or ZC_NONE.
static uint32_t next_spot(const zc_sheet *sheet, uint32_t spot) {
    const uint32_t neighbors[] = {spot - sheet->cols, spot + 1, spot + sheet->cols, spot - 1};
    zc_link steps[4];
    zc_steps_at(sheet, spot / sheet->cols, spot % sheet->cols, steps);
    for (size_t i = 0; i < ZC_LENGTH(steps); i++)
        if (zc_is_drawn(steps[i]) && !sheet->spots[neighbors[i]].path)
            return neighbors[i];
    return ZC_NONE;
}

static void number_paths(const zc_sheet *sheet) {
    uint32_t count = 0;
    for (uint32_t start = 0; start < cell_count(sheet); start++) {
        if (!sheet->board->cells[start].text || sheet->spots[start].path ||
            next_spot(sheet, start) == ZC_NONE)
            continue;
        count++;
        for (uint32_t spot = start; spot != ZC_NONE; spot = next_spot(sheet, spot))
            sheet->spots[spot].path = count;
    }
}

zc_sheet zc_sheet_of(zc_context *ctx, const zc_board *board, const zc_universe *universe,
                     const zc_indexes *solution, const zc_indexes *earlier) {
    zc_sheet sheet = marked_sheet(ctx, board, universe, solution);
    if (earlier) {
        zc_sheet before = marked_sheet(ctx, board, universe, earlier);
        compare(&sheet, &before);
        zc_sheet_free(ctx, &before);
    }
    for (uint32_t row = 0; row < board->rows; row++)
        for (uint32_t col = 0; col < board->cols; col++)
            finish_face(ctx, &sheet, row, col);
    if (zc_notation_of(board->kind)->clues == ZC_LABELS && !sheet.is_on_sides)
        number_paths(&sheet);
    return sheet;
}

void zc_sheet_free(zc_context *ctx, zc_sheet *sheet) {
    zc_arena_free(ctx, &sheet->arena);
}

// Along one axis, in cells from 1.
typedef struct extent {
    uint32_t first, last;
} extent;

typedef struct changes {
    size_t edges, cells;
    extent rows, cols;
} changes;

static void include(extent *e, uint32_t first, uint32_t last) {
    *e = (extent){ZC_MIN(e->first, first), ZC_MAX(e->last, last)};
}

static void note_changes_at(changes *all, const zc_sheet *sheet, uint32_t row, uint32_t col) {
    const zc_spot *spot = zc_sheet_spot(sheet, row, col);
    const bool right = spot->right.stroke >= ZC_ADDED;
    const bool down = spot->down.stroke >= ZC_ADDED;
    if (right || down) {
        all->edges += spot->ends_edge ? right + down : 0;
        include(&all->rows, row + 1, row + down + !sheet->is_on_sides);
        include(&all->cols, col + 1, col + right + !sheet->is_on_sides);
    }
    if (row < sheet->board->rows && col < sheet->board->cols &&
        zc_sheet_face(sheet, row, col)->is_changed) {
        all->cells++;
        include(&all->rows, row + 1, row + 1);
        include(&all->cols, col + 1, col + 1);
    }
}

static void append_formatted(zc_context *ctx, zc_string *text, char *formatted) {
    zc_append(ctx, text, formatted);
    zc_free(ctx, formatted);
}

static char *extent_text(zc_context *ctx, const char *noun, extent e) {
    if (e.first >= e.last)
        return zc_format(ctx, " %s %u", noun, ZC_MAX(e.last, 1));
    return zc_format(ctx, " %ss %u to %u", noun, e.first, e.last);
}

static char *count_text(zc_context *ctx, const char *before, size_t count, const char *noun) {
    return zc_format(ctx, "%s %zu %s%s", before, count, noun, count == 1 ? "" : "s");
}

char *zc_sheet_difference(zc_context *ctx, const zc_sheet *sheet) {
    changes all = {.rows = {UINT32_MAX, 0}, .cols = {UINT32_MAX, 0}};
    for (uint32_t row = 0; row < sheet->rows; row++)
        for (uint32_t col = 0; col < sheet->cols; col++)
            note_changes_at(&all, sheet, row, col);
    if (!all.edges && !all.cells)
        return zc_format(ctx, "%s", "in what is not drawn");
    zc_string text = {0};
    if (all.edges)
        append_formatted(ctx, &text, count_text(ctx, "in", all.edges, "edge"));
    if (all.cells)
        append_formatted(ctx, &text, count_text(ctx, all.edges ? " and" : "in", all.cells, "cell"));
    zc_append(ctx, &text, ", at");
    append_formatted(ctx, &text, extent_text(ctx, "row", all.rows));
    zc_append(ctx, &text, ",");
    append_formatted(ctx, &text, extent_text(ctx, "column", all.cols));
    return text.data;
}
