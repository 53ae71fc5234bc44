// The kinds of board, and how each writes its clues. Their rules are in the standard library.
#include "compiler/read/boards/board_draft.h"

static const zc_board_notation NOTATIONS[ZC_BOARD_KINDS] = {
    [ZC_BOARD_ANY] = {"board", "", ZC_ANY_CLUES, 0, 0},
    [ZC_BOARD_SLITHERLINK] = {"slitherlink", "slitherlink slither loopy", ZC_SIDE_COUNTS, 0, 0},
    [ZC_BOARD_NUMBERLINK] = {"numberlink", "numberlink numlin arukone", ZC_LABELS, 0, 0},
    [ZC_BOARD_MASYU] = {"masyu", "masyu mashu pearl", ZC_PEARLS, 0, 0},
    [ZC_BOARD_SIMPLELOOP] = {"simpleloop", "simpleloop", ZC_BLOCKS, 0, 0},
    [ZC_BOARD_HASHI] = {"hashi", "hashi hashikake hashiwokakero bridges", ZC_NUMBERS, 1, 8},
    [ZC_BOARD_HITORI] = {"hitori", "hitori", ZC_NUMBERS, 0, ZC_BOARD_CELL_LIMIT},
    [ZC_BOARD_YAJILIN] = {"yajilin", "yajilin yajirin", ZC_ARROWS, 0, 0},
    [ZC_BOARD_YINYANG] = {"yinyang", "yinyang yin-yang", ZC_STONES, 0, 0},
    [ZC_BOARD_NURIKABE] = {"nurikabe", "nurikabe", ZC_NUMBERS, 1, 0},
    [ZC_BOARD_FILLOMINO] = {"fillomino", "fillomino", ZC_NUMBERS, 1, 0},
};

const zc_board_notation *zc_notation_of(zc_board_kind kind) {
    return &NOTATIONS[kind];
}

zc_board_kind zc_board_kind_named(const char *name) {
    for (zc_board_kind kind = ZC_BOARD_SLITHERLINK; kind < ZC_BOARD_KINDS; kind++)
        if (strcmp(name, NOTATIONS[kind].name) == 0)
            return kind;
    return ZC_BOARD_ANY;
}

const char *zc_board_kind_name(zc_board_kind kind) {
    return NOTATIONS[kind].name;
}

zc_board_kind zc_board_kind_alias(zc_span name) {
    for (zc_board_kind kind = ZC_BOARD_SLITHERLINK; kind < ZC_BOARD_KINDS; kind++)
        if (zc_span_is(name, NOTATIONS[kind].aliases))
            return kind;
    return ZC_BOARD_ANY;
}
