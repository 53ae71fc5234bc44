// A spreadsheet writes 1234.5 as "1,234.5", "1.234,5" or "1 234,5", and 0.25 as "25%". A cell is
// rewritten as a plain decimal, under one decimal mark or the other.
#include "compiler/read/tables/table.h"

enum { LONGEST_LOCAL_NUMBER = 100 };

typedef struct plain_number {
    char text[LONGEST_LOCAL_NUMBER + sizeof "e-2"];
    size_t length;
} plain_number;

static size_t separator_bytes(zc_span rest, zc_marks mark) {
    if (zc_span_starts(rest, mark == ZC_DECIMAL_POINT ? "," : ".") || zc_span_starts(rest, "'"))
        return 1;
    return zc_span_starts(rest, "\u2019") ? strlen("\u2019") : zc_space_bytes(rest);
}

static size_t copy_digits(zc_span *rest, plain_number *plain) {
    size_t count = 0;
    for (; count < rest->length && zc_is_digit(rest->data[count]); count++)
        plain->text[plain->length++] = rest->data[count];
    *rest = zc_span_after(*rest, count);
    return count;
}

// Copies the sign and the whole part. Returns false if its groups of thousands are not such.
static bool copy_whole_part(zc_span *rest, zc_marks mark, plain_number *plain) {
    if (zc_span_starts(*rest, "-") || zc_span_starts(*rest, "\u2212")) {
        plain->text[plain->length++] = '-';
        zc_next_character(rest);
    } else if (zc_span_starts(*rest, "+")) {
        zc_next_character(rest);
    }
    bool may_group = !zc_span_starts(*rest, "0");
    size_t leading = copy_digits(rest, plain);
    for (size_t bytes; (bytes = separator_bytes(*rest, mark));) {
        *rest = zc_span_after(*rest, bytes);
        if (!may_group || leading < 1 || leading > 3 || copy_digits(rest, plain) != 3)
            return false;
    }
    return true;
}

static bool rewrite(zc_span cell, zc_marks mark, plain_number *plain) {
    if (!cell.length || cell.length > LONGEST_LOCAL_NUMBER)
        return false;
    bool is_percentage = cell.data[cell.length - 1] == '%';
    if (is_percentage)
        cell = zc_trim((zc_span){cell.data, cell.length - 1});
    plain->length = 0;
    if (!copy_whole_part(&cell, mark, plain))
        return false;
    if (zc_span_starts(cell, mark == ZC_DECIMAL_POINT ? "." : ",")) {
        plain->text[plain->length++] = '.';
        zc_next_character(&cell);
    }
    memcpy(plain->text + plain->length, cell.data, cell.length);
    plain->length += cell.length;
    if (is_percentage) {
        memcpy(plain->text + plain->length, "e-2", sizeof "e-2");
        plain->length += strlen("e-2");
    }
    return zc_is_decimal(plain->text, plain->length);
}

zc_marks zc_possible_marks(zc_span cell) {
    plain_number plain;
    if (zc_span_is_integer(cell))
        return ZC_EITHER_MARK;
    bool with_point =
        zc_is_decimal(cell.data, cell.length) || rewrite(cell, ZC_DECIMAL_POINT, &plain);
    return (with_point ? ZC_DECIMAL_POINT : 0) |
           (rewrite(cell, ZC_DECIMAL_COMMA, &plain) ? ZC_DECIMAL_COMMA : 0);
}

mpq_srcptr zc_read_table_number(zc_context *ctx, zc_arena *arena, zc_span cell, zc_marks mark) {
    plain_number plain;
    if (rewrite(cell, mark, &plain))
        cell = (zc_span){plain.text, plain.length};
    return zc_read_decimal(ctx, arena, cell.data, cell.length);
}
