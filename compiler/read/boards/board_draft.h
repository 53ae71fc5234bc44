// What the readers of the several notations for boards share.
#ifndef ZC_READ_BOARD_DRAFT_H
#define ZC_READ_BOARD_DRAFT_H

#include "compiler/read/boards/board.h"
#include "compiler/read/text/scan.h"

enum { ZC_BOARD_CELL_LIMIT = 4000000 };

typedef struct zc_board_line {
    zc_span text; // as it stands, but for a comment at its end; empty if it is blank or a comment
    uint32_t number;
    zc_span comment; // all of it, if the line is one
} zc_board_line;

typedef struct zc_board_draft {
    zc_context *ctx;
    const char *name;
    zc_boards *boards;
    zc_board_kind wanted;
    ZC_ARRAY(zc_board_line) lines;
    size_t next;           // the first line not yet read
    bool is_double_spaced; // no two lines touch, so an empty line does not end a board
} zc_board_draft;

// Moves on to a line that has text, and returns it; NULL at the end.
const zc_board_line *zc_next_board_line(zc_board_draft *draft);

// Adds a blank board, which is valid until the next one is added.
zc_board *zc_add_board(zc_board_draft *draft, zc_board_kind kind, uint32_t line, uint32_t rows,
                       uint32_t cols);

void zc_set_board_cell(zc_board_draft *draft, zc_board_cell *cell, zc_span text, uint32_t line,
                       uint32_t column);
void zc_set_numbered_cell(zc_board_draft *draft, zc_board_cell *cell, uint32_t value, uint32_t line,
                          uint32_t column);

// The kind that `name` stands for here or in other programs, or ZC_BOARD_ANY.
zc_board_kind zc_board_kind_alias(zc_span name);

bool zc_is_board_code(zc_span text);
bool zc_is_adc_start(zc_span text);

// Each reads one board from line `next` on, and moves past it.
void zc_read_board_code(zc_board_draft *draft);
void zc_read_adc_board(zc_board_draft *draft);
void zc_read_board_grid(zc_board_draft *draft);
void zc_read_pzprv3_board(zc_board_draft *draft); // a file that puzz.link saves

// Checks the cells against the board's kind, and gives each its one spelling.
void zc_check_board(zc_board_draft *draft, zc_board *board);

#endif
