// A source is cut into lines and rid of comments. Then the first line of each board says which
// notation it is in, so one file may mix them.
#include "compiler/read/boards/board_draft.h"

#include "compiler/read/boards/board_row.h"
#include "compiler/read/text/datum.h"

#include <stdio.h>

const zc_board_line *zc_next_board_line(zc_board_draft *draft) {
    for (; draft->next < draft->lines.count; draft->next++)
        if (draft->lines.data[draft->next].text.length)
            return &draft->lines.data[draft->next];
    return NULL;
}

zc_board *zc_add_board(zc_board_draft *draft, zc_board_kind kind, uint32_t line, uint32_t rows,
                       uint32_t cols) {
    zc_context *ctx = draft->ctx;
    zc_boards *boards = draft->boards;
    if (!rows || !cols)
        ZC_REJECT(draft, line, "a board needs at least one row and one column");
    if ((uint64_t)rows * cols > ZC_BOARD_CELL_LIMIT)
        zc_fail(ctx, ZC_OVER_LIMIT, "%s:%u: a board of %u by %u is over the limit of %d cells",
                draft->name, line, rows, cols, ZC_BOARD_CELL_LIMIT);
    zc_poll(ctx);
    zc_board_cell *cells = ZC_ARENA_NEW(ctx, &boards->arena, zc_board_cell, (size_t)rows * cols);
    for (size_t i = 0; i < (size_t)rows * cols; i++)
        cells[i] = (zc_board_cell){.line = line, .column = 1};
    ZC_PUSH(ctx, boards->list,
            (zc_board){kind, draft->name, line, rows, cols, cells, ZC_FILL_UNSTATED});
    return &boards->list.data[boards->list.count - 1];
}

void zc_set_board_cell(zc_board_draft *draft, zc_board_cell *cell, zc_span text, uint32_t line,
                       uint32_t column) {
    zc_arena *arena = &draft->boards->arena;
    *cell = (zc_board_cell){.is_integer = zc_span_is_integer(text), .line = line, .column = column};
    if (cell->is_integer)
        cell->text = zc_shortest_integer(draft->ctx, arena, text.data, text.length);
    else if (text.length)
        cell->text = zc_arena_text(draft->ctx, arena, text.data, text.length);
}

void zc_set_numbered_cell(zc_board_draft *draft, zc_board_cell *cell, uint32_t value, uint32_t line,
                          uint32_t column) {
    char digits[sizeof "4294967295"];
    snprintf(digits, sizeof digits, "%u", value);
    zc_set_board_cell(draft, cell, zc_span_of(digits), line, column);
}

static bool has_words(zc_span line) {
    for (size_t i = 1; i < line.length; i++)
        if (zc_is_letter(line.data[i - 1]) && line.data[i] >= 'a' && line.data[i] <= 'z')
            return true;
    return false;
}

// The first line without words that has the mark beside a blank, as if it were a cell; or 0.
static uint32_t line_with_wall(zc_context *ctx, const zc_text *text, char mark) {
    const char beside_blank[][4] = {{mark, '.'},      {'.', mark},      {mark, ' ', '.'},
                                    {'.', ' ', mark}, {'-', ' ', mark}, {'_', mark}};
    for (zc_lines lines = zc_lines_of(ctx, text); zc_next_line(&lines);) {
        if (!memchr(lines.line.data, mark, lines.line.length) || has_words(lines.line))
            continue;
        for (size_t i = 0; i < ZC_LENGTH(beside_blank); i++)
            if (zc_span_has(lines.line, beside_blank[i]))
                return lines.number;
    }
    return 0;
}

// Whether the line is one word with a blank in it, as a row of characters is.
static bool is_row_of_characters(zc_span line) {
    zc_span word = zc_next_word(&line);
    return !zc_trim(line).length && zc_span_has(word, ".");
}

// Numberlink's generators run out of letters, and go on with punctuation.
static bool is_pair_of_labels(zc_context *ctx, const zc_text *text, char mark) {
    size_t count = 0;
    for (zc_lines lines = zc_lines_of(ctx, text); zc_next_line(&lines);) {
        bool is_row = is_row_of_characters(lines.line);
        for (size_t i = 0; is_row && i < lines.line.length; i++)
            count += lines.line.data[i] == mark;
    }
    return count && count % 2 == 0;
}

// When '#' and '%' are cells.
typedef struct cell_marks {
    bool hash_is_wall;
    bool are_labels; // within a row of characters
} cell_marks;

// Where a comment starts, or the end of the line.
static const char *comment_start(zc_span line, cell_marks marks) {
    if (marks.are_labels && is_row_of_characters(line))
        return zc_span_end(line);
    zc_span rest = line;
    zc_span word = zc_next_word(&rest);
    if (zc_span_starts(word, "%"))
        return word.data;
    for (; word.length; word = zc_next_word(&rest))
        if (zc_span_starts(word, "//") || (word.data[0] == '#' && !zc_is_sheet_error(word) &&
                                           (!marks.hash_is_wall || has_words(line))))
            return word.data;
    return zc_span_end(line);
}

// A line of a drawn grid, such as "+--+--+" or "|---|---|".
static bool is_rule(zc_span line) {
    for (size_t i = 0; i < line.length; i++)
        if (!zc_is_among(line.data[i], "+-|: "))
            return false;
    return zc_span_has(line, "+") || zc_span_has(line, "---");
}

// Whether blank cells are written out, and not left empty. A spreadsheet's "3.0" is no blank.
static bool marks_blanks(zc_context *ctx, const zc_text *text, cell_marks marks) {
    for (zc_lines lines = zc_lines_of(ctx, text); zc_next_line(&lines);) {
        zc_span rest = zc_span_between(lines.line.data, comment_start(lines.line, marks));
        bool has_cells = zc_span_has(zc_trim(rest), "\t");
        if (has_words(rest) && !has_cells)
            continue;
        for (zc_span word; (word = zc_next_word(&rest)).length;)
            if (zc_is_blank_cell(word) ||
                (!has_cells && !zc_span_ends(word, ".0") &&
                 (zc_span_has(word, ".") || zc_span_has(word, "-") || zc_span_has(word, "_"))))
                return true;
    }
    return false;
}

static void gather_lines(zc_board_draft *draft, const zc_text *text, cell_marks marks) {
    bool follows_text = false;
    bool has_empty_cells = strstr(text->data, "\t\t") && !marks_blanks(draft->ctx, text, marks);
    bool is_drawn = strstr(text->data, "|\n+-") || strstr(text->data, "|\n|---");
    draft->is_double_spaced = true;
    for (zc_lines lines = zc_lines_of(draft->ctx, text); zc_next_line(&lines);) {
        if (is_drawn && is_rule(lines.line))
            continue;
        const char *comment = comment_start(lines.line, marks);
        zc_board_line line = {zc_span_between(lines.line.data, comment), lines.number,
                              zc_span_between(comment, zc_span_end(lines.line))};
        // Where a spreadsheet leaves blank cells empty, tabs alone are a row.
        bool is_tabbed_row = has_empty_cells && zc_span_starts(line.text, "\t");
        if (zc_trim(line.text).length || is_tabbed_row)
            line.comment.length = 0;
        else
            line.text.length = 0;
        draft->is_double_spaced &= !(follows_text && line.text.length);
        follows_text = line.text.length;
        ZC_PUSH(draft->ctx, draft->lines, line);
    }
}

// '#' may be a wall in a user's own puzzle, and in one whose clues are blocks.
static cell_marks settle_marks(const zc_board_draft *draft, const zc_text *text,
                               zc_board_kind kind) {
    for (const char *mark = "#%"; *mark; mark++) {
        if (kind == ZC_BOARD_NUMBERLINK && is_pair_of_labels(draft->ctx, text, *mark))
            return (cell_marks){.are_labels = true};
        uint32_t line = line_with_wall(draft->ctx, text, *mark);
        if (line && *mark == '#' &&
            (kind == ZC_BOARD_ANY || zc_notation_of(kind)->clues == ZC_BLOCKS))
            return (cell_marks){.hash_is_wall = true};
        if (line)
            ZC_REMARK(draft, line, "'%c' starts a comment here; it cannot be a cell", *mark);
    }
    return (cell_marks){0};
}

static void settle_kind(zc_board_draft *draft, zc_board *board, zc_board_kind wanted) {
    if (board->kind && wanted && board->kind != wanted)
        ZC_REJECT(draft, board->line, "this is a %s puzzle, not %s",
                  zc_board_kind_name(board->kind), zc_board_kind_name(wanted));
    if (wanted)
        board->kind = wanted;
    zc_check_board(draft, board);
}

zc_boards *zc_parse_boards(zc_context *ctx, const zc_text *text, zc_board_kind kind) {
    zc_boards *boards = ZC_NEW(ctx, zc_boards, 1);
    zc_board_draft draft = {.ctx = ctx, .boards = boards, .wanted = kind};
    draft.name = zc_arena_text(ctx, &boards->arena, text->name, strlen(text->name));
    gather_lines(&draft, text, settle_marks(&draft, text, kind));
    for (const zc_board_line *line; (line = zc_next_board_line(&draft));) {
        if (zc_is_board_code(line->text))
            zc_read_board_code(&draft);
        else if (zc_is_adc_start(line->text))
            zc_read_adc_board(&draft);
        else if (zc_span_starts(line->text, "pzprv3"))
            zc_read_pzprv3_board(&draft);
        else
            zc_read_board_grid(&draft);
    }
    if (!boards->list.count)
        ZC_REJECT(&draft, 0, "the file holds no board");
    for (size_t i = 0; i < boards->list.count; i++)
        settle_kind(&draft, &boards->list.data[i], kind);
    zc_free(ctx, draft.lines.data);
    return boards;
}

zc_boards *zc_board_as(zc_context *ctx, const zc_board *board, zc_board_kind kind) {
    zc_boards *boards = ZC_NEW(ctx, zc_boards, 1);
    ZC_PUSH(ctx, boards->list, *board);
    zc_board *copy = &boards->list.data[0];
    copy->cells = zc_arena_copy(ctx, &boards->arena, board->cells,
                                (size_t)board->rows * board->cols, sizeof *board->cells);
    settle_kind(&(zc_board_draft){.ctx = ctx, .name = board->source, .boards = boards}, copy, kind);
    return boards;
}

bool zc_is_inline_board(const char *source) {
    return zc_is_board_code(zc_span_of(source));
}

zc_boards *zc_read_boards(zc_context *ctx, const char *source, zc_board_kind kind) {
    const char *name = strpbrk(source, "?/") ? "<url>" : "<game ID>";
    zc_text text = zc_is_inline_board(source) ? zc_text_decode(ctx, name, source, strlen(source))
                                              : zc_text_load(ctx, source);
    zc_boards *boards = zc_parse_boards(ctx, &text, kind);
    zc_text_free(ctx, &text);
    return boards;
}

void zc_boards_free(zc_context *ctx, zc_boards *boards) {
    zc_free(ctx, boards->list.data);
    zc_arena_free(ctx, &boards->arena);
    zc_free(ctx, boards);
}
