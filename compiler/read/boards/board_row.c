// One line of a board that is written as a grid: its cells, or else its size or its title.
#include "compiler/read/boards/board_row.h"

zc_cell_cursor zc_cells_of(zc_span row, char notation) {
    row = notation == '\t' ? row : zc_trim(row);
    if (notation == '|' && row.length > 1 && row.data[0] == '|' && zc_span_ends(row, "|"))
        row = (zc_span){row.data + 1, row.length - 2}; // the frame
    return (zc_cell_cursor){row, notation, false};
}

bool zc_next_cell(zc_cell_cursor *cursor, zc_span *cell) {
    if (cursor->notation == ZC_BY_CHARACTERS || cursor->notation == ZC_BY_SPACES) {
        if (!cursor->rest.length)
            return false;
        *cell = (cursor->notation ? zc_next_word : zc_next_character)(&cursor->rest);
        return true;
    }
    if (cursor->is_done)
        return false;
    *cell = zc_next_part(&cursor->rest, cursor->notation);
    cursor->is_done = zc_span_end(*cell) == cursor->rest.data;
    *cell = zc_trim(*cell);
    if (cell->length >= 2 && cell->data[0] == '"' && cell->data[cell->length - 1] == '"')
        *cell = (zc_span){cell->data + 1, cell->length - 2};
    return true;
}

uint32_t zc_row_width(zc_span row, char notation) {
    zc_cell_cursor cursor = zc_cells_of(row, notation);
    uint32_t width = 0;
    for (zc_span cell; zc_next_cell(&cursor, &cell);)
        width++;
    return width;
}

bool zc_is_blank_cell(zc_span cell) {
    while (cell.length)
        if (!zc_span_is(zc_next_character(&cell), ". - _ · ・ – — ． － ＿ □"))
            return false;
    return true;
}

static bool has_blank(zc_span row, char notation) {
    zc_cell_cursor cursor = zc_cells_of(row, notation);
    for (zc_span cell; zc_next_cell(&cursor, &cell);)
        if (cell.length && zc_is_blank_cell(cell))
            return true;
    return false;
}

bool zc_read_board_size(zc_span text, uint32_t size[2]) {
    if (zc_span_starts(text, "\t") || zc_span_has(zc_trim(text), "\t\t"))
        return false;
    text = zc_trim(text);
    if (zc_span_starts(text, "size:"))
        text = zc_trim(zc_span_after(text, strlen("size:")));
    for (int i = 0; i < 2; i++) {
        zc_span digits = {text.data, 0};
        while (digits.length < text.length && zc_is_digit(text.data[digits.length]))
            digits.length++;
        size[i] = zc_span_natural(digits);
        if (size[i] == ZC_NONE || size[i] == 0)
            return false;
        text = zc_trim(zc_span_after(text, digits.length));
        if (i == 0 && text.length &&
            (zc_is_among(text.data[0], "xX,;") || zc_span_starts(text, "×")))
            zc_next_character(&text);
        while (i == 1 && text.length && zc_is_among(text.data[0], ",;"))
            zc_next_character(&text);
        text = zc_trim(text);
    }
    return !text.length;
}

char zc_find_notation(const zc_span *sample, size_t count) {
    for (const char *candidate = "|,;\t "; *candidate; candidate++) {
        size_t cut = 0;
        bool has_marks = false;
        for (size_t i = 0; i < count; i++) {
            cut += zc_row_width(sample[i], *candidate) > 1;
            has_marks |= has_blank(sample[i], ZC_BY_SPACES) || zc_span_has(sample[i], " ");
        }
        // Where blanks are written out, tabs are only white space.
        if (2 * cut > count && !(*candidate == '\t' && has_marks))
            return *candidate;
    }
    return ZC_BY_CHARACTERS;
}

bool zc_is_board_title(zc_span text) {
    uint32_t size[2];
    if (zc_read_board_size(text, size))
        return false;
    // A spreadsheet pads a title to the board's width.
    zc_span words = text;
    while (words.length && zc_is_among(words.data[words.length - 1], ",;\t"))
        words.length--;
    if (zc_span_has(zc_trim(words), " "))
        text = words;
    size_t run = 0;
    for (size_t i = 0; i < text.length && run < 3; i++)
        run = text.data[i] >= 'a' && text.data[i] <= 'z' ? run + 1 : 0;
    return run >= 3 &&
           !has_blank(text,
                      zc_row_width(text, ZC_BY_SPACES) > 1 ? ZC_BY_SPACES : ZC_BY_CHARACTERS) &&
           !zc_span_has(text, ",,") && !zc_span_has(text, "\t");
}
