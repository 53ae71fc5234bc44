// The Numberlink files of the Algorithm Design Contest: "SIZE 10X8", "LINE_NUM 2", and then each
// pair as "LINE#1 (0,0)-(9,7)", with the column first and both counted from 0.
#include "compiler/read/boards/board_draft.h"

enum { MOST_NUMBERS = 8 };

typedef struct numbers {
    uint32_t count;
    uint32_t values[MOST_NUMBERS];
    uint32_t columns[MOST_NUMBERS];
} numbers;

bool zc_is_adc_start(zc_span text) {
    return zc_span_is(zc_next_word(&text), "size") && zc_trim(text).length &&
           zc_is_digit(zc_trim(text).data[0]);
}

// The numbers after the keyword. There are none if anything but punctuation stands between them.
static numbers numbers_after(const zc_board_line *line, const char *keyword) {
    numbers found = {0};
    zc_span rest = zc_span_after(zc_trim(line->text), strlen(keyword));
    while (rest.length) {
        zc_span digits = {rest.data, 0};
        while (digits.length < rest.length && zc_is_digit(rest.data[digits.length]))
            digits.length++;
        bool is_negative = zc_span_starts(rest, "(-") || zc_span_starts(rest, ",-");
        if (digits.length ? found.count == MOST_NUMBERS || zc_span_natural(digits) == ZC_NONE
                          : is_negative || !zc_is_among(rest.data[0], " \t#xX(),-"))
            return (numbers){0};
        if (digits.length) {
            found.columns[found.count] = (uint32_t)(digits.data - line->text.data) + 1;
            found.values[found.count++] = zc_span_natural(digits);
        }
        rest = zc_span_after(rest, ZC_MAX(digits.length, 1));
    }
    return found;
}

static const zc_board_line *take_line(zc_board_draft *draft, const char *keyword) {
    const zc_board_line *line = zc_next_board_line(draft);
    if (!line || !zc_span_starts(zc_trim(line->text), keyword))
        return NULL;
    draft->next++;
    return line;
}

static void read_pair(zc_board_draft *draft, zc_board *board, const zc_board_line *line,
                      uint32_t dimensions) {
    numbers found = numbers_after(line, "line");
    if (found.count != 1 + 2 * dimensions)
        ZC_REJECT(draft, line->number, "expected a pair such as 'LINE#1 %s'",
                  dimensions == 2 ? "(0,0)-(3,4)" : "(0,0,1) (3,4,1)");
    for (uint32_t at = 1; at < found.count; at += dimensions) {
        uint32_t x = found.values[at];
        uint32_t y = found.values[at + 1];
        if (x >= board->cols || y >= board->rows || (dimensions == 3 && found.values[at + 2] != 1))
            ZC_REJECT(draft, line->number, "(%u,%u) is off the board of %uX%u", x, y, board->cols,
                      board->rows);
        zc_board_cell *cell = zc_board_at(board, y, x);
        if (cell->text)
            ZC_REJECT(draft, line->number, "(%u,%u) already holds an end of LINE#%s", x, y,
                      cell->text);
        zc_set_numbered_cell(draft, cell, found.values[0], line->number, found.columns[at]);
    }
}

void zc_read_adc_board(zc_board_draft *draft) {
    const zc_board_line *first = take_line(draft, "size");
    numbers size = numbers_after(first, "size");
    if (size.count != 2 && size.count != 3)
        ZC_REJECT(draft, first->number, "expected a size such as 'SIZE 10X8'");
    if (size.count == 3 && size.values[2] != 1)
        ZC_REJECT(draft, first->number, "this board has %u layers; only one is supported",
                  size.values[2]);
    zc_board *board =
        zc_add_board(draft, ZC_BOARD_NUMBERLINK, first->number, size.values[1], size.values[0]);

    const zc_board_line *count_line = take_line(draft, "line_num");
    numbers announced = count_line ? numbers_after(count_line, "line_num") : (numbers){0};
    if (announced.count != 1)
        ZC_REJECT(draft, (count_line ? count_line : first)->number,
                  "expected 'LINE_NUM' and the number of pairs after the size");
    uint32_t pairs = 0;
    for (const zc_board_line *line; (line = take_line(draft, "line")); pairs++)
        read_pair(draft, board, line, size.count);
    if (pairs != announced.values[0])
        ZC_REJECT(draft, count_line->number, "LINE_NUM is %u, but the board has %u",
                  announced.values[0], pairs);
}
