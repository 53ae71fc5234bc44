// A board written out as a grid: perhaps a title, perhaps a size line, then a row on each line.
// Most of the rows decide whether cells are single characters, or are set apart by white space or
// by a spreadsheet's delimiter.
#include "compiler/read/boards/board_draft.h"
#include "compiler/read/boards/board_row.h"

enum { SAMPLE_ROWS = 9 };

typedef struct grid {
    zc_board_draft *draft;
    zc_board_kind kind;
    char notation;
    uint32_t width;
    zc_indexes rows; // among the draft's lines
} grid;

// The next lines that have text, as far as they lie together.
static size_t sample_rows(const zc_board_draft *draft, size_t from, zc_span *sample) {
    size_t count = 0;
    for (size_t i = from; i < draft->lines.count && count < SAMPLE_ROWS; i++) {
        const zc_board_line *line = &draft->lines.data[i];
        uint32_t size[2];
        if (line->text.length && count && zc_read_board_size(line->text, size) &&
            zc_row_width(sample[0], ZC_BY_SPACES) != 2)
            break;
        if (line->text.length)
            sample[count++] = line->text;
        else if (count && !draft->is_double_spaced)
            break;
    }
    return count;
}

// Finds the notation, and the commonest width, of the rows from line `from` on.
static void survey(grid *board, size_t from) {
    zc_span sample[SAMPLE_ROWS] = {0};
    uint32_t widths[SAMPLE_ROWS];
    size_t count = sample_rows(board->draft, from, sample);
    board->notation = zc_find_notation(sample, count);
    for (size_t i = 0; i < count; i++)
        widths[i] = zc_row_width(sample[i], board->notation);
    board->width = 0;
    for (size_t i = 0, most = 0; i < count; i++) {
        size_t same = 0;
        for (size_t j = 0; j < count; j++)
            same += widths[j] == widths[i];
        board->width = same > most ? widths[i] : board->width;
        most = ZC_MAX(most, same);
    }
}

// Whether the line starts the next board, in the midst of rows `width` wide.
static bool starts_anew(const grid *board, zc_span text) {
    uint32_t size[2];
    return zc_is_board_code(text) || zc_is_adc_start(text) ||
           (zc_row_width(text, board->notation) != board->width &&
            (zc_read_board_size(text, size) ||
             (zc_is_board_title(text) && zc_row_width(text, ZC_BY_SPACES) > 1)));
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

// Whether the empty line at `next` is a slip within one board: the rows after it are as wide, and
// either side of it is a single row, or two unequal sides make a square.
static bool is_stray_gap(const grid *board) {
    const zc_board_draft *draft = board->draft;
    size_t before = board->rows.count;
    size_t after = 0;
    for (size_t i = draft->next + 1; i < draft->lines.count; i++, after++) {
        zc_span text = draft->lines.data[i].text;
        if (!text.length)
            break;
        if (zc_row_width(text, board->notation) != board->width || starts_anew(board, text))
            return false;
    }
    if (!after || (before > 1 && after > 1 && (before == after || before + after != board->width)))
        return false;
    ZC_REMARK(draft, draft->lines.data[draft->next].number,
              "the board is read on past this empty line; to part two boards, give each its size");
    return true;
}

// Whether the line at `next`, which has no text, ends a board of unknown size.
static bool ends_board(const grid *board) {
    const zc_board_draft *draft = board->draft;
    if (draft->lines.data[draft->next].comment.length)
        return is_heading(board, draft->next);
    return !draft->is_double_spaced && !is_stray_gap(board);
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
        else if (is_open && ends_board(board))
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
    return !after.length || starts_anew(board, after) || zc_is_board_title(after);
}

// Takes a board whose size is on two lines.
static bool take_stacked_size(grid *board) {
    zc_board_draft *draft = board->draft;
    size_t first = draft->next;
    uint32_t size[2];
    for (size_t i = 0; i < 2; i++) {
        bool is_there = first + i < draft->lines.count;
        size[i] = is_there ? zc_span_natural(zc_trim(draft->lines.data[first + i].text)) : ZC_NONE;
        if (size[i] == ZC_NONE)
            return false;
    }
    draft->next += 2;
    if (take_sized_rows(board, size) &&
        zc_row_width(draft->lines.data[first].text, board->notation) != board->width)
        return true;
    draft->next = first;
    return false;
}

// Takes a square board whose size line is one number, unless that could be its first row.
static bool take_square(grid *board) {
    zc_board_draft *draft = board->draft;
    size_t first = draft->next++;
    zc_span text = draft->lines.data[first].text;
    uint32_t side = zc_span_natural(zc_trim(text));
    if (side != ZC_NONE && side > 1 && take_sized_rows(board, (uint32_t[]){side, side}) &&
        zc_row_width(text, board->notation) != side)
        return true;
    draft->next = first;
    return false;
}

static void take_body(grid *board) {
    zc_board_draft *draft = board->draft;
    if (take_stacked_size(board) || take_square(board))
        return;
    size_t first = draft->next;
    const zc_board_line *line = &draft->lines.data[first];
    uint32_t size[2];
    bool has_size = zc_read_board_size(line->text, size);
    if (has_size) {
        draft->next = first + 1;
        if (take_sized_rows(board, size))
            return;
    }
    // "2 3" is also a fair row of a board two cells wide, and "2x3" of one three wide.
    has_size =
        has_size && (!board->width || zc_row_width(line->text, board->notation) != board->width);
    draft->next = first + has_size;
    survey(board, draft->next);
    take_rows(board, ZC_NONE);
    if (has_size)
        ZC_REJECT(draft, line->number,
                  "the size line says %u by %u, but the board has %zu row%s of %u", size[0],
                  size[1], board->rows.count, zc_plural(board->rows.count), board->width);
}

static void fill_row(const grid *board, const zc_board_line *line, zc_board_cell *cells) {
    zc_cell_cursor cursor = zc_cells_of(line->text, board->notation);
    zc_span passed = {line->text.data, 0};
    uint32_t column = 1;
    for (zc_span cell; zc_next_cell(&cursor, &cell);) {
        for (passed = zc_span_between(passed.data, cell.data); passed.length; column++)
            zc_next_character(&passed);
        if (zc_space_bytes(cell))
            zc_fail(board->draft->ctx, ZC_BAD_INPUT,
                    "%s:%u:%u: a space within a row; write '.' for a blank cell",
                    board->draft->name, line->number, column);
        zc_set_board_cell(board->draft, cells, zc_is_blank_cell(cell) ? zc_span_of("") : cell,
                          line->number, column);
        if (cell.length == 1 && zc_is_blank_cell(cell))
            cells->blank_mark = cell.data[0];
        cells++;
    }
}

static zc_board *fill(const grid *board, uint32_t first_line) {
    zc_board_draft *draft = board->draft;
    for (size_t row = 0; row < board->rows.count; row++) {
        const zc_board_line *line = &draft->lines.data[board->rows.data[row]];
        uint32_t width = zc_row_width(line->text, board->notation);
        if (width != board->width)
            ZC_REJECT(draft, line->number, "row %zu has %u cell%s, but the board is %u wide",
                      row + 1, width, zc_plural(width), board->width);
    }
    zc_board *filled =
        zc_add_board(draft, board->kind, first_line, (uint32_t)board->rows.count, board->width);
    for (uint32_t row = 0; row < board->rows.count; row++)
        fill_row(board, &draft->lines.data[board->rows.data[row]], zc_board_at(filled, row, 0));
    return filled;
}

// Passes over a title, which may name the kind. Returns whether there was one.
static bool take_title(grid *board) {
    zc_board_draft *draft = board->draft;
    const zc_board_line *line = &draft->lines.data[draft->next];
    if (!zc_is_board_title(line->text))
        return false;
    zc_span rest = line->text;
    board->kind = zc_board_kind_alias(zc_next_word(&rest));
    // Programs that ask for no kind have their own spellings for the clues of these.
    if (board->kind > ZC_BOARD_MASYU && !draft->wanted)
        board->kind = ZC_BOARD_ANY;
    survey(board, draft->next + 1);
    bool fits = zc_row_width(line->text, board->notation) == board->width &&
                (board->notation == ZC_BY_SPACES || zc_row_width(line->text, ZC_BY_SPACES) == 1);
    uint32_t size[2];
    bool before_size = board->width && zc_read_board_size(line[1].text, size);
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
                      (!board.kind && zc_is_board_title(line->text))))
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

// A line before the cells may say whether all of them must be used.
static zc_board_fill take_pzprv3_rule(zc_board_draft *draft) {
    const zc_board_line *line = zc_next_board_line(draft);
    if (!line || !zc_span_is(zc_trim(line->text), "f passallcell dontpassallcell"))
        return ZC_FILL_UNSTATED;
    return zc_span_is(take_whole_line(draft), "dontpassallcell") ? ZC_FILL_OPTIONAL
                                                                 : ZC_FILL_REQUIRED;
}

void zc_read_pzprv3_board(zc_board_draft *draft) {
    uint32_t line = draft->lines.data[draft->next++].number;
    grid board = {.draft = draft, .notation = ZC_BY_SPACES};
    board.kind = zc_board_kind_alias(take_whole_line(draft));
    uint32_t rows = zc_span_natural(take_whole_line(draft));
    board.width = zc_span_natural(take_whole_line(draft));
    if (!board.kind || board.kind > ZC_BOARD_MASYU || rows == ZC_NONE || board.width == ZC_NONE)
        ZC_REJECT(draft, line,
                  "expected slither, numlin or mashu, the rows and the columns, each on a line");
    zc_board_fill rule = take_pzprv3_rule(draft);
    take_rows(&board, rows);
    if (board.rows.count < rows)
        ZC_REJECT(draft, line, "the board should have %u rows, but has %zu", rows,
                  board.rows.count);
    zc_board *filled = fill(&board, line);
    filled->fill = rule;
    // puzz.link saves a cell that shows '?' as '-'.
    for (zc_board_cell *cell = filled->cells; cell < filled->cells + (size_t)rows * board.width;
         cell++)
        if (cell->blank_mark == '-')
            zc_set_board_cell(draft, cell, zc_span_of("?"), cell->line, cell->column);
    zc_free(draft->ctx, board.rows.data);
    // The rest is what the player has drawn so far.
    while (zc_next_board_line(draft) && !zc_span_starts(zc_next_board_line(draft)->text, "pzprv3"))
        draft->next++;
}
