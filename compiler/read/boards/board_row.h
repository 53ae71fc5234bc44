// The lines of a board that is written as a grid, each taken by itself.
#ifndef ZC_READ_BOARD_ROW_H
#define ZC_READ_BOARD_ROW_H

#include "compiler/read/text/scan.h"

// How cells are set apart. Beside these, a notation may be a delimiter such as ','.
enum { ZC_BY_CHARACTERS = 0, ZC_BY_SPACES = ' ' };

// The notation that most of the rows are in.
char zc_find_notation(const zc_span *sample, size_t count);

typedef struct zc_cell_cursor {
    zc_span rest;
    char notation;
    bool is_done;
} zc_cell_cursor;

zc_cell_cursor zc_cells_of(zc_span row, char notation);
bool zc_next_cell(zc_cell_cursor *cursor, zc_span *cell);
uint32_t zc_row_width(zc_span row, char notation);
bool zc_is_blank_cell(zc_span cell);

// Reads "10 8", "10x8", "10,8" or "Size: 10x8", and after it perhaps a spreadsheet's empty cells.
bool zc_read_board_size(zc_span text, uint32_t size[2]);

// A title has a word of small letters, and no blank cell.
bool zc_is_board_title(zc_span text);

#endif
