// Values in data files: text, and the exact number or the truth that the text reads as.
#ifndef ZC_READ_DATUM_H
#define ZC_READ_DATUM_H

#include "runtime/base/arena.h"
#include "runtime/base/number.h"

enum { ZC_EXPONENT_LIMIT = 1000 };

typedef enum zc_datum_kind {
    ZC_DATUM_PLAIN,
    ZC_DATUM_CODE, // its spelling matters: the file calls it a string, or it has leading zeros
    ZC_DATUM_FALSE,
    ZC_DATUM_TRUE,
} zc_datum_kind;

typedef struct zc_datum {
    const char *text;  // as in the file, unquoted
    mpq_srcptr number; // NULL unless it is a number; read-only
    zc_datum_kind kind;
    uint32_t line; // 0 if it is not known
} zc_datum;

// What a text is when nothing declares it: "true" and "false", in any case, are truths.
zc_datum_kind zc_datum_kind_of(const char *text, size_t length);

// Whether the text is what programs write in place of a number: NaN, an infinity, NA and the like.
bool zc_is_missing_number(const char *text, size_t length);

// Whether the text would be a decimal, if its exponent were within the limit.
bool zc_exceeds_exponent(const char *text, size_t length);

// The value of all of `text` as a decimal with an optional sign and exponent, such as "-1.5e3",
// or NULL. The number lives in the arena, and must not be changed or cleared.
mpq_srcptr zc_read_decimal(zc_context *ctx, zc_arena *arena, const char *text, size_t length);

// Whether zc_read_decimal would give a number.
bool zc_is_decimal(const char *text, size_t length);

// The shortest spelling of an integer: no plus sign and no leading zeros. `text` is digits, perhaps
// after a sign.
char *zc_shortest_integer(zc_context *ctx, zc_arena *arena, const char *text, size_t length);

// The shortest spelling of the integer that a text such as "3.0" or "3E+00" stands for, or NULL.
char *zc_whole_decimal(zc_context *ctx, zc_arena *arena, const char *text, size_t length);

#endif
