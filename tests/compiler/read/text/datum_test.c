#include "tests/compiler/read/reading.h"

static void describe_number(zc_context *ctx, const zc_text *text, FILE *out) {
    zc_arena arena = {0};
    mpq_srcptr number = zc_read_decimal(ctx, &arena, text->data, text->length);
    if (number)
        gmp_fprintf(out, "%Qd", number);
    zc_arena_free(ctx, &arena);
}

Test(datum, decimals_are_exact_and_in_lowest_terms) {
    const reading readings[] = {
        {"0", "0"},
        {"-0.00", "0"},
        {"+.5", "1/2"},
        {"5.", "5"},
        {"-2.50", "-5/2"},
        {"1e3", "1000"},
        {"1.25E-2", "1/80"},
        {"0e5", "0"},
        {"9999999999999999999", "9999999999999999999"},
        {"18446744073709551616.5", "36893488147419103233/2"},
        {"1e-20", "1/100000000000000000000"},
    };
    check_readings(describe_number, "t", readings, ZC_LENGTH(readings));
}

Test(datum, other_texts_are_no_numbers) {
    const reading readings[] = {
        {"", ""},    {".", ""},    {"-", ""},   {"1e", ""}, {"e1", ""},      {"1.2.3", ""},
        {"1,5", ""}, {"0x10", ""}, {"inf", ""}, {"1 ", ""}, {"1e99999", ""},
    };
    check_readings(describe_number, "t", readings, ZC_LENGTH(readings));
}
