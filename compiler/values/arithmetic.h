// Exact arithmetic on values that are numbers.
#ifndef ZC_VALUES_ARITHMETIC_H
#define ZC_VALUES_ARITHMETIC_H

#include "compiler/values/value.h"

// Copies the number.
zc_value zc_number_value(zc_expander *ex, mpq_srcptr number);

// Reads a decimal, or a fraction such as "1/3". Returns false if the text is neither.
bool zc_number_parse(zc_expander *ex, const char *text, zc_value *number);

void zc_number_get(mpq_ptr result, zc_value number);
mpq_srcptr zc_number_rational(zc_expander *ex, zc_value number);

// The text lives in the arena.
const char *zc_number_text(zc_expander *ex, zc_value number);

zc_value zc_plus(zc_expander *ex, zc_value a, zc_value b);
zc_value zc_minus(zc_expander *ex, zc_value a, zc_value b);
zc_value zc_times(zc_expander *ex, zc_value a, zc_value b);
zc_value zc_negative(zc_expander *ex, zc_value a);
zc_value zc_magnitude(zc_expander *ex, zc_value a);
zc_value zc_power(zc_expander *ex, zc_value base, zc_value exponent); // an integer exponent

// `b` is not 0. The remainder has the sign of `b`.
zc_value zc_quotient(zc_expander *ex, zc_value a, zc_value b);
zc_value zc_remainder(zc_expander *ex, zc_value a, zc_value b);

zc_value zc_floor(zc_expander *ex, zc_value a);
zc_value zc_ceiling(zc_expander *ex, zc_value a);

// The greatest number of which both are whole multiples.
zc_value zc_common_measure(zc_expander *ex, zc_value a, zc_value b);

int zc_number_order(zc_value a, zc_value b);
int zc_sign(zc_value a);

// Takes any value.
bool zc_is_integer(zc_value value);

#endif
