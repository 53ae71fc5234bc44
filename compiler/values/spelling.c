// A file does not reliably say whether 01234 is a number or a postcode, or true a truth or a word.
// So such a value is both: it is a number or a truth, and it keeps its spelling for when it meets a
// string.
#include "compiler/expand/expander.h"

#include "compiler/read/text/scan.h"

// A spelling's key is its zc_datum_kind in one byte, and then its terminated text.
static const char *key_of(const zc_expander *ex, zc_value value) {
    uint32_t spelling = zc_is_number(value) ? value.count : 0;
    if (value.kind == ZC_VALUE_TRUTH && !zc_is_unknown(value))
        spelling = value.truth_spelling;
    return spelling ? zc_interner_key(&ex->spellings, spelling - 1) : NULL;
}

static uint32_t number_spelling(zc_expander *ex, const zc_datum *datum) {
    size_t bytes = 1 + strlen(datum->text) + 1;
    ZC_RESERVE(ex->ctx, ex->key, bytes);
    ex->key.data[0] = (char)datum->kind;
    memcpy(ex->key.data + 1, datum->text, bytes - 1);
    return 1 + zc_intern(ex->ctx, &ex->spellings, ex->key.data, bytes);
}

zc_value zc_datum_value(zc_expander *ex, const zc_datum *datum) {
    if (datum->kind == ZC_DATUM_TRUE || datum->kind == ZC_DATUM_FALSE) {
        zc_value truth = zc_boolean_value(datum->kind == ZC_DATUM_TRUE);
        truth.truth_spelling = number_spelling(ex, datum);
        return truth;
    }
    if (!datum->number)
        return zc_string_value(datum->text);
    zc_value number = zc_number_value(ex, datum->number);
    number.count = number_spelling(ex, datum);
    return number;
}

zc_value zc_as_spelled(zc_expander *ex, zc_value value) {
    const char *key = key_of(ex, value);
    if (!key || key[0] == ZC_DATUM_PLAIN)
        return value;
    return zc_string_value(zc_arena_text(ex->ctx, &ex->arena, key + 1, strlen(key + 1)));
}

// Writers differ in how they spell a truth, and a program should not have to know.
static bool spells(const char *key, const char *string) {
    bool is_truth = key[0] == ZC_DATUM_TRUE || key[0] == ZC_DATUM_FALSE;
    return strcmp(key + 1, string) == 0 ||
           (is_truth && zc_datum_kind_of(string, strlen(string)) == (zc_datum_kind)key[0]);
}

bool zc_compare_spellings(zc_expander *ex, zc_value a, zc_value b, bool *are_equal) {
    const char *a_key = key_of(ex, a);
    const char *b_key = key_of(ex, b);
    if (a_key && b.kind == ZC_VALUE_STRING)
        *are_equal = spells(a_key, b.text);
    else if (b_key && a.kind == ZC_VALUE_STRING)
        *are_equal = spells(b_key, a.text);
    else if (a_key && b_key && a_key[0] == ZC_DATUM_CODE && b_key[0] == ZC_DATUM_CODE)
        *are_equal = a_key == b_key;
    else
        return false;
    return true;
}

static bool is_numeral(const char *text) {
    return zc_is_digit(text[0]) || zc_is_among(text[0], "+-.,") ||
           strncmp(text, "\u2212", strlen("\u2212")) == 0 ||
           zc_datum_kind_of(text, strnlen(text, sizeof "false")) != ZC_DATUM_PLAIN;
}

uint32_t zc_forms_within(zc_expander *ex, zc_value value) {
    if (value.kind == ZC_VALUE_STRING)
        return is_numeral(value.text) ? ZC_NUMERAL : 0;
    if (value.kind != ZC_VALUE_TUPLE && value.kind != ZC_VALUE_LIST)
        return key_of(ex, value) ? ZC_SPELLED : 0;
    uint32_t forms = 0;
    for (uint32_t i = 0, count = zc_walk_length(ex, value); i < count; i++)
        forms |= zc_forms_within(ex, value.sequence->entries[i]);
    return forms;
}
