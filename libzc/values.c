#include "libzc/values.h"

#include "compiler/read/formats/json.h"
#include "present/write/escape.h"

static const char *const tags[] = {
    [ZC_NAME_NUMBER] = "number",
    [ZC_NAME_TUPLE] = "tuple",
    [ZC_NAME_EDGE] = "edge",
    [ZC_NAME_ARC] = "arc",
};

typedef struct reader {
    zc_context *ctx;
    zc_arena *arena;
    const char *what;
    zc_name_kind sequence;
} reader;

// A decimal, or a fraction of two; else NULL.
static mpq_srcptr read_number(zc_context *ctx, zc_arena *arena, zc_span text) {
    const char *slash = memchr(text.data, '/', text.length);
    const size_t length = slash ? (size_t)(slash - text.data) : text.length;
    mpq_srcptr above = zc_read_decimal(ctx, arena, text.data, length);
    if (!slash || !above)
        return above;
    mpq_srcptr below = zc_read_decimal(ctx, arena, slash + 1, text.length - length - 1);
    if (!below || !mpq_sgn(below))
        return NULL;
    mpq_ptr quotient = zc_arena_adopt(ctx, arena, zc_rationals(ctx, 1));
    mpq_div(quotient, above, below);
    return quotient;
}

mpq_srcptr zc_number_of_value(zc_context *ctx, zc_arena *arena, const zc_name *value) {
    return read_number(ctx, arena, zc_span_of(value->text));
}

// Equal numbers get one spelling, since saved names are compared as text.
static zc_name number_value(const reader *in, zc_span text) {
    mpq_srcptr number = read_number(in->ctx, in->arena, text);
    if (!number)
        zc_fail(in->ctx, ZC_BAD_INPUT, "%s: '%s' is not a number that zc can hold", in->what,
                ZC_SHOW(text));
    char *spelling = zc_rational_text(in->ctx, number);
    const char *kept = zc_arena_text(in->ctx, in->arena, spelling, strlen(spelling));
    zc_free(in->ctx, spelling);
    return (zc_name){.kind = ZC_NAME_NUMBER, .text = kept};
}

static zc_name text_value(const reader *in, zc_name_kind kind, zc_span text) {
    return (zc_name){kind, .text = zc_arena_text(in->ctx, in->arena, text.data, text.length)};
}

static zc_name read_value(const reader *in, const zc_json *json);

static zc_name sequence_value(const reader *in, zc_name_kind kind, const zc_json *array) {
    uint32_t count = 0;
    for (const zc_json *part = NULL; (part = zc_json_next(array, part));)
        count++;
    if ((kind == ZC_NAME_EDGE || kind == ZC_NAME_ARC) && count != 2)
        zc_fail(in->ctx, ZC_BAD_INPUT, "%s: an %s has two ends", in->what, tags[kind]);
    zc_name *parts = ZC_ARENA_NEW(in->ctx, in->arena, zc_name, count);
    count = 0;
    for (const zc_json *part = NULL; (part = zc_json_next(array, part));)
        parts[count++] = read_value(in, part);
    return (zc_name){kind, count, NULL, parts};
}

static zc_name tagged_value(const reader *in, const zc_json *object) {
    const zc_json *member = zc_json_next(object, NULL);
    const bool is_alone = member && !zc_json_next(object, member);
    for (zc_name_kind kind = 0; is_alone && kind < ZC_LENGTH(tags); kind++) {
        if (!tags[kind] || !zc_span_equal(member->key, zc_span_of(tags[kind])))
            continue;
        if (kind == ZC_NAME_NUMBER && member->kind == ZC_JSON_STRING)
            return number_value(in, member->text);
        if (kind != ZC_NAME_NUMBER && member->kind == ZC_JSON_ARRAY)
            return sequence_value(in, kind, member);
    }
    zc_fail(in->ctx, ZC_BAD_INPUT,
            "%s: an object must be like {\"number\": \"1/3\"}, {\"tuple\": [1, 2]}, "
            "{\"edge\": [1, 2]} or {\"arc\": [1, 2]}",
            in->what);
}

static zc_name read_value(const reader *in, const zc_json *json) {
    switch (json->kind) {
    case ZC_JSON_BOOLEAN:
        return text_value(in, ZC_NAME_BOOLEAN, json->text);
    case ZC_JSON_NUMBER:
        return number_value(in, json->text);
    case ZC_JSON_STRING:
        return text_value(in, ZC_NAME_STRING, json->text);
    case ZC_JSON_ARRAY:
        return sequence_value(in, in->sequence, json);
    case ZC_JSON_OBJECT:
        return tagged_value(in, json);
    default:
        zc_fail(in->ctx, ZC_BAD_INPUT, "%s: null is not a value", in->what);
    }
}

zc_name zc_value_from_json(zc_context *ctx, zc_arena *arena, const char *json, const char *what,
                           zc_name_kind sequence) {
    if (!json)
        zc_fail(ctx, ZC_BAD_INPUT, "%s: no value is given", what);
    const zc_text text = {.name = (char *)what, .data = (char *)json, .length = strlen(json)};
    zc_json_document document = zc_parse_json(ctx, &text);
    const zc_name value = read_value(&(reader){ctx, arena, what, sequence}, document.values.data);
    zc_json_document_free(ctx, &document);
    return value;
}

void zc_write_json_value(FILE *stream, const zc_name *value) {
    if (value->kind == ZC_NAME_STRING) {
        fputc('"', stream);
        zc_write_escaped(stream, value->text, ZC_FOR_JSON);
        fputc('"', stream);
    } else if (value->kind == ZC_NAME_NUMBER && !zc_span_is_integer(zc_span_of(value->text))) {
        fputs("{\"number\": \"", stream);
        zc_write_escaped(stream, value->text, ZC_FOR_JSON);
        fputs("\"}", stream);
    } else if (value->text) {
        zc_write_escaped(stream, value->text, ZC_FOR_JSON);
    } else {
        fprintf(stream, "{\"%s\": [",
                tags[value->kind <= ZC_NAME_ARC ? value->kind : ZC_NAME_TUPLE]);
        for (uint32_t i = 0; i < value->part_count; i++) {
            fputs(i ? ", " : "", stream);
            zc_write_json_value(stream, &value->parts[i]);
        }
        fputs("]}", stream);
    }
}
