// Boards. The length of the input picks the kind that is asked for.
#include "tests/fuzz/fuzz.h"

#include "compiler/read/boards/board.h"

#include <string.h>

static void check_board(const zc_board *board) {
    assert(board->rows && board->cols);
    for (size_t i = 0; i < (size_t)board->rows * board->cols; i++) {
        const char *text = board->cells[i].text;
        assert(!text || (text[0] && board->cells[i].line));
        if (text && board->kind == ZC_BOARD_SLITHERLINK)
            assert(strchr("01234", text[0]) && !text[1]);
        if (text && board->kind == ZC_BOARD_MASYU)
            assert(strchr("wb", text[0]) && !text[1]);
    }
}

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    zc_text text = zc_text_decode(ctx, "board", bytes, length);
    zc_boards *boards = zc_parse_boards(ctx, &text, (zc_board_kind)(length % (ZC_BOARD_MASYU + 1)));
    zc_text_free(ctx, &text);
    for (size_t i = 0; i < boards->list.count; i++)
        check_board(&boards->list.data[i]);
    zc_boards_free(ctx, boards);
}
