// Values in data files: text, and the exact number where the text reads as one.
#ifndef ZC_READ_DATUM_H
#define ZC_READ_DATUM_H

#include "runtime/base/arena.h"
#include "runtime/base/number.h"

typedef struct zc_datum {
    const char *text;  // as in the file, unquoted
    mpq_srcptr number; // NULL unless it is a number; read-only
} zc_datum;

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
