#include "present/puzzle/marks.h"

#include "compiler/read/text/scan.h"
#include "present/write/names.h"

// ZC_NONE unless it is a whole number that is not negative.
static uint32_t natural_of(const zc_name *name) {
    return name->kind == ZC_NAME_NUMBER ? zc_span_natural(zc_span_of(name->text)) : ZC_NONE;
}

// Whether the name is (row, column), within the board or `margin` past it.
static bool find_place(const zc_board *board, const zc_name *name, uint32_t margin,
                       zc_grid_place *place) {
    if (name->kind != ZC_NAME_TUPLE || name->part_count != 2)
        return false;
    *place = (zc_grid_place){natural_of(&name->parts[0]) - 1, natural_of(&name->parts[1]) - 1};
    return place->row < board->rows + margin && place->col < board->cols + margin;
}

static zc_mark line_mark(const zc_board *board, const zc_name *edge, uint32_t times) {
    zc_grid_place u;
    zc_grid_place v;
    if (times == ZC_NONE || !find_place(board, &edge->parts[0], 1, &u) ||
        !find_place(board, &edge->parts[1], 1, &v) || (u.row != v.row && u.col != v.col))
        return (zc_mark){.kind = ZC_NO_MARK};
    return (zc_mark){.kind = ZC_LINE_MARK,
                     .at = {ZC_MIN(u.row, v.row), ZC_MIN(u.col, v.col)},
                     .end = {ZC_MAX(u.row, v.row), ZC_MAX(u.col, v.col)},
                     .times = times};
}

// An item is like a variable that is true, with the item's name as its key.
static zc_mark mark_for(const zc_board *board, const zc_name *key, const zc_name *value) {
    const bool is_boolean = value->kind == ZC_NAME_BOOLEAN;
    const uint32_t times = is_boolean ? strcmp(value->text, "true") == 0 : natural_of(value);
    if (key->kind == ZC_NAME_EDGE || key->kind == ZC_NAME_ARC)
        return line_mark(board, key, times);
    zc_grid_place cell;
    if (!find_place(board, key, 0, &cell))
        return (zc_mark){.kind = ZC_NO_MARK};
    if (is_boolean)
        return (zc_mark){.kind = ZC_SHADE_MARK, .at = cell, .times = times};
    return (zc_mark){.kind = ZC_VALUE_MARK, .at = cell, .value = value->text};
}

zc_mark zc_mark_of(const zc_board *board, const zc_universe *universe, uint32_t item) {
    zc_name ends[2];
    const zc_name name = zc_item_name(universe, item, ends);
    if (name.kind != ZC_NAME_ASSIGNMENT)
        return mark_for(board, &name, &(zc_name){.kind = ZC_NAME_BOOLEAN, .text = "true"});
    const bool has_key = name.part_count == 3;
    return has_key ? mark_for(board, &name.parts[1], zc_assigned_value(&name))
                   : (zc_mark){.kind = ZC_NO_MARK};
}
