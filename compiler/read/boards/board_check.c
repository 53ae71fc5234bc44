// What each kind of puzzle allows in its cells.
#include "compiler/read/boards/board_draft.h"

#include "compiler/read/text/datum.h"
#include "runtime/base/interner.h"

#include <stdio.h>

// The digits are those of puzz.link's files.
static const char white_pearls[] = "w white o 1 ○ ◯ ⚪ 〇 白";
static const char black_pearls[] = "b black x * @ 2 ● • ⚫ ⬤ 黒";
static const char blocks[] = "x # * @ ■ █";

#define REJECT_CELL(ctx, board, cell, format, ...)                                                 \
    zc_fail(ctx, ZC_BAD_INPUT, "%s:%u:%u: row %zu, column %zu: " format, (board)->source,          \
            (cell)->line, (cell)->column, row_of(board, cell), column_of(board, cell),             \
            ZC_SHOW(zc_span_of((cell)->text)), __VA_ARGS__)

static size_t cell_count(const zc_board *board) {
    return (size_t)board->rows * board->cols;
}

static size_t row_of(const zc_board *board, const zc_board_cell *cell) {
    return (size_t)(cell - board->cells) / board->cols + 1;
}

static size_t column_of(const zc_board *board, const zc_board_cell *cell) {
    return (size_t)(cell - board->cells) % board->cols + 1;
}

static void respell(zc_board_cell *cell, const char *text) {
    cell->text = text;
    cell->is_integer = false;
}

// Programs that keep a board in a matrix of integers write 0 for a blank. `most_real` zeros could
// be clues.
static void blank_zeros(zc_board *board, size_t most_real) {
    size_t zeros = 0;
    for (size_t i = 0; i < cell_count(board); i++) {
        if (!board->cells[i].text)
            return;
        zeros += strcmp(board->cells[i].text, "0") == 0;
    }
    for (size_t i = 0; zeros != most_real && i < cell_count(board); i++)
        if (strcmp(board->cells[i].text, "0") == 0)
            respell(&board->cells[i], NULL);
}

// Spreadsheets write 3 as "3.0", and East Asian keyboards type it in full width.
static void simplify(zc_board_draft *draft, zc_board_cell *cell) {
    zc_span text = zc_span_of(cell->text);
    uint32_t digit = zc_span_index(text, "０ １ ２ ３ ４ ５ ６ ７ ８ ９");
    const char *whole = zc_whole_decimal(draft->ctx, &draft->boards->arena, text.data, text.length);
    if (digit != ZC_NONE)
        zc_set_numbered_cell(draft, cell, digit, cell->line, cell->column);
    else if (whole)
        zc_set_board_cell(draft, cell, zc_span_of(whole), cell->line, cell->column);
}

static void check_clue(zc_context *ctx, const zc_board *board, zc_board_cell *cell) {
    zc_span text = zc_span_of(cell->text);
    if (zc_span_is(text, "? -1"))
        respell(cell, NULL);
    else if (!zc_span_is(text, "0 1 2 3 4"))
        REJECT_CELL(ctx, board, cell, "'%s' is not a clue; %s", "use 0 to 4, or '.' for a blank");
}

static void check_pearl(zc_context *ctx, const zc_board *board, zc_board_cell *cell) {
    zc_span text = zc_span_of(cell->text);
    const bool is_pearl = zc_notation_of(board->kind)->clues == ZC_PEARLS;
    if (is_pearl && zc_span_is(text, "?"))
        return;
    if (!zc_span_is(text, white_pearls) && !zc_span_is(text, black_pearls))
        REJECT_CELL(ctx, board, cell, "'%s' is not a %s; %s", is_pearl ? "pearl" : "stone",
                    "use 'w' for white, 'b' for black, or '.' for a blank");
    respell(cell, zc_span_is(text, white_pearls) ? "w" : "b");
}

static void check_number(zc_context *ctx, const zc_board *board, const zc_board_cell *cell) {
    const zc_board_notation *notation = zc_notation_of(board->kind);
    const size_t most = notation->most ? notation->most : cell_count(board);
    const uint32_t number = zc_span_natural(zc_span_of(cell->text));
    if (strcmp(cell->text, "?") != 0 && (number < notation->least || number > most))
        REJECT_CELL(ctx, board, cell, "'%s' is not a clue; use %u to %zu, '?', or '.' for a blank",
                    notation->least, most);
}

static void check_block(zc_context *ctx, const zc_board *board, zc_board_cell *cell) {
    if (!zc_span_is(zc_span_of(cell->text), blocks))
        REJECT_CELL(ctx, board, cell, "'%s' is not a block; %s", "use 'x', or '.' for a blank");
    respell(cell, "x");
}

static void check_arrow(zc_board_draft *draft, const zc_board *board, zc_board_cell *cell) {
    zc_span way = zc_span_of(cell->text);
    if (zc_span_is(way, "?"))
        return;
    if (zc_span_is(way, blocks)) {
        respell(cell, "x");
        return;
    }
    zc_span number = {way.data, strspn(way.data, "0123456789?")};
    way = zc_span_after(way, number.length);
    const uint32_t count = zc_span_natural(number);
    const uint32_t index = zc_span_index(way, "n s w e u d l r ^ v < > ↑ ↓ ← →");
    const uint32_t most = ZC_MAX(board->rows, board->cols);
    if (index == ZC_NONE || (count > most && !zc_span_is(number, "?")))
        REJECT_CELL(draft->ctx, board, cell,
                    "'%s' is not a clue; use 0 to %u and then n, s, w or e, as in '2n'; 'x' for a "
                    "block; or '.' for a blank",
                    most);
    char text[sizeof "4294967295n"];
    if (count > most)
        snprintf(text, sizeof text, "?%c", "nswe"[index % 4]);
    else
        snprintf(text, sizeof text, "%u%c", count, "nswe"[index % 4]);
    zc_set_board_cell(draft, cell, zc_span_of(text), cell->line, cell->column);
}

static size_t count_blanks(const zc_board *board, char mark) {
    size_t count = 0;
    for (size_t i = 0; i < cell_count(board); i++)
        count += board->cells[i].blank_mark == mark;
    return count;
}

// Where the blanks are dots, two of another mark are a pair of labels.
static void restore_labels(zc_board_draft *draft, zc_board *board, const char *mark) {
    if (!count_blanks(board, '.') || count_blanks(board, *mark) != 2)
        return;
    for (size_t i = 0; i < cell_count(board); i++)
        if (board->cells[i].blank_mark == *mark)
            respell(&board->cells[i], mark);
    ZC_REMARK(draft, board->line, "'%s' stands twice among '.' blanks, so it is read as a label",
              mark);
}

static void check_labels(zc_context *ctx, const zc_board *board) {
    zc_interner labels = {0};
    const zc_board_cell *(*ends)[2] = zc_alloc(ctx, cell_count(board), sizeof *ends); // by label
    for (const zc_board_cell *cell = board->cells; cell < board->cells + cell_count(board);
         cell++) {
        if (!cell->text)
            continue;
        const zc_board_cell **pair = ends[zc_intern(ctx, &labels, cell->text, strlen(cell->text))];
        if (pair[1])
            REJECT_CELL(ctx, board, cell,
                        "the label '%s' appears a third time, after row %zu, column %zu and row "
                        "%zu, column %zu",
                        row_of(board, pair[0]), column_of(board, pair[0]), row_of(board, pair[1]),
                        column_of(board, pair[1]));
        pair[pair[0] != NULL] = cell;
    }
    for (size_t label = 0; label < labels.keys.count; label++)
        if (!ends[label][1])
            REJECT_CELL(ctx, board, ends[label][0], "the label '%s' has no partner; %s",
                        "each label must appear twice");
    zc_free(ctx, ends);
    zc_interner_free(ctx, &labels);
}

static void check_cell(zc_board_draft *draft, const zc_board *board, zc_board_cell *cell) {
    switch (zc_notation_of(board->kind)->clues) {
    case ZC_SIDE_COUNTS:
        check_clue(draft->ctx, board, cell);
        break;
    case ZC_PEARLS:
    case ZC_STONES:
        check_pearl(draft->ctx, board, cell);
        break;
    case ZC_NUMBERS:
        check_number(draft->ctx, board, cell);
        break;
    case ZC_BLOCKS:
        check_block(draft->ctx, board, cell);
        break;
    case ZC_ARROWS:
        check_arrow(draft, board, cell);
        break;
    case ZC_ANY_CLUES:
    case ZC_LABELS:
        break;
    }
}

void zc_check_board(zc_board_draft *draft, zc_board *board) {
    const zc_board_notation *notation = zc_notation_of(board->kind);
    const zc_clue_style style = notation->clues;
    for (size_t i = 0; board->kind && i < cell_count(board); i++)
        if (board->cells[i].text)
            simplify(draft, &board->cells[i]);
    if (style == ZC_LABELS || style == ZC_PEARLS || style == ZC_STONES || notation->least > 0)
        blank_zeros(board, style == ZC_LABELS ? 2 : 0);
    if (style == ZC_LABELS) {
        restore_labels(draft, board, "_");
        restore_labels(draft, board, "-");
        check_labels(draft->ctx, board);
    }
    for (size_t i = 0; i < cell_count(board); i++)
        if (board->cells[i].text)
            check_cell(draft, board, &board->cells[i]);
}
