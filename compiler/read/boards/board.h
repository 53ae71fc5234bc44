// Reads puzzle boards: grids of characters or tokens, puzz.link URLs, Loopy IDs and ADC files.
#ifndef ZC_READ_BOARD_H
#define ZC_READ_BOARD_H

#include "compiler/read/text/text.h"
#include "runtime/base/arena.h"

typedef enum zc_board_kind {
    ZC_BOARD_ANY, // not known
    ZC_BOARD_SLITHERLINK,
    ZC_BOARD_NUMBERLINK,
    ZC_BOARD_MASYU,
    ZC_BOARD_SIMPLELOOP,
    ZC_BOARD_HASHI,
    ZC_BOARD_HITORI,
    ZC_BOARD_YAJILIN,
    ZC_BOARD_YINYANG,
    ZC_BOARD_NURIKABE,
    ZC_BOARD_FILLOMINO,
    ZC_BOARD_KINDS,
} zc_board_kind;

// What the cells of a checked board hold.
typedef enum zc_clue_style {
    ZC_ANY_CLUES,
    ZC_SIDE_COUNTS, // 0 to 4
    ZC_LABELS,      // each twice
    ZC_PEARLS,      // "w", "b" or "?"
    ZC_STONES,      // "w" or "b"
    ZC_NUMBERS,     // or "?"
    ZC_BLOCKS,      // "x"
    ZC_ARROWS,      // "x", "?", or a number or "?" with one of n, s, w and e after it
} zc_clue_style;

typedef struct zc_board_notation {
    const char *name, *aliases;
    zc_clue_style clues;
    uint32_t least, most; // of ZC_NUMBERS; `most` is 0 for the number of cells
} zc_board_notation;

const zc_board_notation *zc_notation_of(zc_board_kind kind);

typedef struct zc_board_cell {
    const char *text;      // NULL when blank; an integer is in its shortest spelling
    bool is_integer;       // digits, perhaps after a minus sign
    char blank_mark;       // the '.', '-' or '_' that a grid has for a blank; else 0
    uint32_t line, column; // in the source, from 1
} zc_board_cell;

// What the source says of whether the lines must pass everywhere.
typedef enum zc_board_fill { ZC_FILL_UNSTATED, ZC_FILL_OPTIONAL, ZC_FILL_REQUIRED } zc_board_fill;

typedef struct zc_board {
    zc_board_kind kind;
    const char *source; // for messages: the file's name, "<url>" or "<game ID>"
    uint32_t line;      // where it starts
    uint32_t rows, cols;
    zc_board_cell *cells; // row by row
    zc_board_fill fill;
} zc_board;

typedef struct zc_boards {
    ZC_ARRAY(zc_board) list; // at least one
    zc_arena arena;
} zc_boards;

// `source` is a path, "-", a URL (never fetched) or a game ID. A board whose kind is known, from
// `kind` or from the source, is checked, and its clues get the spellings of its style. Faults
// fail with "file:line:column: cause".
zc_boards *zc_read_boards(zc_context *ctx, const char *source, zc_board_kind kind);

// The same from a text, which the result does not point into.
zc_boards *zc_parse_boards(zc_context *ctx, const zc_text *text, zc_board_kind kind);

// A copy of one board, checked as that kind. It points into the original.
zc_boards *zc_board_as(zc_context *ctx, const zc_board *board, zc_board_kind kind);

void zc_boards_free(zc_context *ctx, zc_boards *boards);

// Whether `source` is itself a URL or a game ID, and so no path to resolve.
bool zc_is_inline_board(const char *source);

// ZC_BOARD_ANY for a name that no kind has.
zc_board_kind zc_board_kind_named(const char *name);
const char *zc_board_kind_name(zc_board_kind kind);

// `row` and `col` count from 0.
static inline zc_board_cell *zc_board_at(const zc_board *board, uint32_t row, uint32_t col) {
    return &board->cells[(size_t)row * board->cols + col];
}

#endif
