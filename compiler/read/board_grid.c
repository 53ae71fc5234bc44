// A board written out as a grid: perhaps a title, perhaps a size line, then a row on each line.
// Most of the rows decide whether cells are single characters, or are set apart by white space or
// by a spreadsheet's delimiter.
#include "compiler/read/board_draft.h"

// Beside these, a notation may be a delimiter such as ','.
enum { BY_CHARACTERS = 0, BY_SPACES = ' ', SAMPLE_ROWS = 9 };

typedef struct grid {
    zc_board_draft *draft;
    zc_board_kind kind;
    char notation;
    uint32_t width;
    zc_indexes rows; // among the draft's lines
} grid;

typedef struct cell_cursor {
    zc_span rest;
    char notation;
    bool is_done;
} cell_cursor;

static cell_cursor cells_of(zc_span row, char notation) {
    return (cell_cursor){notation == '\t' ? row : zc_trim(row), notation, false};
}

static bool next_cell(cell_cursor *cursor, zc_span *cell) {
    if (cursor->notation == BY_CHARACTERS || cursor->notation == BY_SPACES) {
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

static uint32_t width_of(zc_span row, char notation) {
    cell_cursor cursor = cells_of(row, notation);
    uint32_t width = 0;
    for (zc_span cell; next_cell(&cursor, &cell);)
        width++;
    return width;
}

static bool is_blank(zc_span cell) {
    while (cell.length)
        if (!zc_span_is(zc_next_character(&cell), ". - _ · ・ – —"))
            return false;
    return true;
}

static bool has_blank(zc_span row, char notation) {
    cell_cursor cursor = cells_of(row, notation);
    for (zc_span cell; next_cell(&cursor, &cell);)
        if (cell.length && is_blank(cell))
            return true;
    return false;
}

// "10 8", "10x8" or "10,8", and after it perhaps a spreadsheet's empty cells.
static bool read_size(zc_span text, uint32_t size[2]) {
    if (zc_span_starts(text, "\t") || zc_span_has(zc_trim(text), "\t\t"))
        return false;
    text = zc_trim(text);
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

// The next lines that have text, as far as they lie together.
static size_t sample_rows(const zc_board_draft *draft, size_t from, zc_span *sample) {
    size_t count = 0;
    for (size_t i = from; i < draft->lines.count && count < SAMPLE_ROWS; i++) {
        const zc_board_line *line = &draft->lines.data[i];
        uint32_t size[2];
        if (line->text.length && count && read_size(line->text, size) &&
            width_of(sample[0], BY_SPACES) != 2)
            break;
        if (line->text.length)
            sample[count++] = line->text;
        else if (count && !draft->is_double_spaced)
            break;
    }
    return count;
}

static char find_notation(const zc_span *sample, size_t count) {
    for (const char *candidate = ",;\t "; *candidate; candidate++) {
        size_t cut = 0;
        bool has_marks = false;
        for (size_t i = 0; i < count; i++) {
            cut += width_of(sample[i], *candidate) > 1;
            has_marks |= has_blank(sample[i], BY_SPACES) || zc_span_has(sample[i], " ");
        }
        // Where blanks are written out, tabs are only white space.
        if (2 * cut > count && !(*candidate == '\t' && has_marks))
            return *candidate;
    }
    return BY_CHARACTERS;
}

// Finds the notation, and the commonest width, of the rows from line `from` on.
static void survey(grid *board, size_t from) {
    zc_span sample[SAMPLE_ROWS];
    uint32_t widths[SAMPLE_ROWS];
    size_t count = sample_rows(board->draft, from, sample);
    board->notation = find_notation(sample, count);
    for (size_t i = 0; i < count; i++)
        widths[i] = width_of(sample[i], board->notation);
    board->width = 0;
    for (size_t i = 0, most = 0; i < count; i++) {
        size_t same = 0;
        for (size_t j = 0; j < count; j++)
            same += widths[j] == widths[i];
        board->width = same > most ? widths[i] : board->width;
        most = ZC_MAX(most, same);
    }
}

// A title has a word of small letters, and no blank cell.
static bool is_title(zc_span text) {
    size_t run = 0;
    for (size_t i = 0; i < text.length && run < 3; i++)
        run = text.data[i] >= 'a' && text.data[i] <= 'z' ? run + 1 : 0;
    return run >= 3 &&
           !has_blank(text, width_of(text, BY_SPACES) > 1 ? BY_SPACES : BY_CHARACTERS) &&
           !zc_span_has(text, ",,") && !zc_span_has(text, "\t");
}

// Whether the line starts the next board, in the midst of rows `width` wide.
static bool starts_anew(const grid *board, zc_span text) {
    uint32_t size[2];
    return zc_is_board_code(text) || zc_is_adc_start(text) ||
           (width_of(text, board->notation) != board->width &&
            (read_size(text, size) || (is_title(text) && width_of(text, BY_SPACES) > 1)));
}

static zc_span first_word(zc_span comment) {
    zc_next_character(&comment);
    return zc_next_word(&comment);
}

// A comment between rows parts two boards if it is a heading like the one above the first.
static bool is_heading(const grid *board, size_t index) {
    const zc_board_line *lines = board->draft->lines.data;
    size_t first = board->rows.data[0];
    return first && lines[first - 1].comment.length &&
           (board->rows.count == board->width ||
            zc_span_equal(first_word(lines[first - 1].comment), first_word(lines[index].comment)));
}

// Takes `wanted` rows, or as many as lie together if that is ZC_NONE.
static void take_rows(grid *board, uint32_t wanted) {
    zc_board_draft *draft = board->draft;
    board->rows.count = 0;
    for (; draft->next < draft->lines.count && board->rows.count < wanted; draft->next++) {
        const zc_board_line *line = &draft->lines.data[draft->next];
        bool is_open = board->rows.count && wanted == ZC_NONE;
        if (line->text.length && board->rows.count && starts_anew(board, line->text))
            return;
        if (line->text.length)
            ZC_PUSH(draft->ctx, board->rows, (uint32_t)draft->next);
        else if (is_open &&
                 (line->comment.length ? is_heading(board, draft->next) : !draft->is_double_spaced))
            return;
    }
}

// Takes the rows that follow a size line. Returns false if they are not as many as it says.
static bool take_sized_rows(grid *board, const uint32_t size[2]) {
    zc_board_draft *draft = board->draft;
    survey(board, draft->next);
    uint32_t wanted = board->width == size[1] ? size[0] : board->width == size[0] ? size[1] : 0;
    take_rows(board, wanted);
    if (!wanted || board->rows.count < wanted)
        return false;
    if (draft->next == draft->lines.count)
        return true;
    zc_span after = draft->lines.data[draft->next].text;
    return !after.length || starts_anew(board, after) || is_title(after);
}

// Takes a square board whose size line is one number, unless that could be its first row.
static bool take_square(grid *board) {
    zc_board_draft *draft = board->draft;
    size_t first = draft->next++;
    zc_span text = draft->lines.data[first].text;
    uint32_t side = zc_span_natural(zc_trim(text));
    if (side != ZC_NONE && side > 1 && take_sized_rows(board, (uint32_t[]){side, side}) &&
        width_of(text, board->notation) != side)
        return true;
    draft->next = first;
    return false;
}

static void take_body(grid *board) {
    zc_board_draft *draft = board->draft;
    if (take_square(board))
        return;
    size_t first = draft->next;
    const zc_board_line *line = &draft->lines.data[first];
    uint32_t size[2];
    bool has_size = read_size(line->text, size);
    if (has_size) {
        draft->next = first + 1;
        if (take_sized_rows(board, size))
            return;
    }
    // "2 3" is also a fair row of a board two cells wide, and "2x3" of one three wide.
    has_size = has_size && (!board->width || width_of(line->text, board->notation) != board->width);
    draft->next = first + has_size;
    survey(board, draft->next);
    take_rows(board, ZC_NONE);
    if (has_size)
        ZC_REJECT(draft, line->number,
                  "the size line says %u by %u, but the board has %zu row%s of %u", size[0],
                  size[1], board->rows.count, zc_plural(board->rows.count), board->width);
}

static void fill_row(const grid *board, const zc_board_line *line, zc_cell *cells) {
    cell_cursor cursor = cells_of(line->text, board->notation);
    zc_span passed = {line->text.data, 0};
    uint32_t column = 1;
    for (zc_span cell; next_cell(&cursor, &cell);) {
        for (passed = zc_span_between(passed.data, cell.data); passed.length; column++)
            zc_next_character(&passed);
        if (zc_space_bytes(cell))
            zc_fail(board->draft->ctx, ZC_BAD_INPUT,
                    "%s:%u:%u: a space within a row; write '.' for a blank cell",
                    board->draft->name, line->number, column);
        zc_set_cell(board->draft, cells++, is_blank(cell) ? zc_span_of("") : cell, line->number,
                    column);
    }
}

static void fill(const grid *board, uint32_t first_line) {
    zc_board_draft *draft = board->draft;
    for (size_t row = 0; row < board->rows.count; row++) {
        const zc_board_line *line = &draft->lines.data[board->rows.data[row]];
        uint32_t width = width_of(line->text, board->notation);
        if (width != board->width)
            ZC_REJECT(draft, line->number, "row %zu has %u cell%s, but the board is %u wide",
                      row + 1, width, zc_plural(width), board->width);
    }
    zc_board *filled =
        zc_add_board(draft, board->kind, first_line, (uint32_t)board->rows.count, board->width);
    for (uint32_t row = 0; row < filled->rows; row++)
        fill_row(board, &draft->lines.data[board->rows.data[row]], zc_board_cell(filled, row, 0));
}

// Passes over a title, which may name the kind. Returns whether there was one.
static bool take_title(grid *board) {
    zc_board_draft *draft = board->draft;
    const zc_board_line *line = &draft->lines.data[draft->next];
    if (!is_title(line->text))
        return false;
    zc_span rest = line->text;
    board->kind = zc_board_kind_alias(zc_next_word(&rest));
    survey(board, draft->next + 1);
    bool fits = width_of(line->text, board->notation) == board->width &&
                (board->notation != BY_CHARACTERS || width_of(line->text, BY_SPACES) == 1);
    uint32_t size[2];
    bool before_size = board->width && read_size(line[1].text, size);
    if (!board->width || (fits && !board->kind && !before_size))
        return false;
    if (!board->kind)
        ZC_REMARK(draft, line->number, "this is read as a title; start it with '#' to say so");
    draft->next++;
    return true;
}

void zc_read_board_grid(zc_board_draft *draft) {
    grid board = {.draft = draft};
    bool has_title = take_title(&board);
    const zc_board_line *line = zc_next_board_line(draft);
    if (has_title && (zc_is_board_code(line->text) || zc_is_adc_start(line->text) ||
                      (!board.kind && is_title(line->text))))
        return;
    take_body(&board);
    fill(&board, line->number);
    zc_free(draft->ctx, board.rows.data);
}

static zc_span take_whole_line(zc_board_draft *draft) {
    const zc_board_line *line = zc_next_board_line(draft);
    draft->next += line != NULL;
    return line ? zc_trim(line->text) : zc_span_of("");
}

void zc_read_pzprv3_board(zc_board_draft *draft) {
    uint32_t line = draft->lines.data[draft->next++].number;
    grid board = {.draft = draft, .notation = BY_SPACES};
    board.kind = zc_board_kind_alias(take_whole_line(draft));
    uint32_t rows = zc_span_natural(take_whole_line(draft));
    board.width = zc_span_natural(take_whole_line(draft));
    if (!board.kind || rows == ZC_NONE || board.width == ZC_NONE)
        ZC_REJECT(draft, line,
                  "expected slither, numlin or mashu, the rows and the columns, each on a line");
    take_rows(&board, rows);
    if (board.rows.count < rows)
        ZC_REJECT(draft, line, "the board should have %u rows, but has %zu", rows,
                  board.rows.count);
    fill(&board, line);
    zc_free(draft->ctx, board.rows.data);
    // The rest is what the player has drawn so far.
    while (zc_next_board_line(draft) && !zc_span_starts(zc_next_board_line(draft)->text, "pzprv3"))
        draft->next++;
}
