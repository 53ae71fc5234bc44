// Through YAJL, which reports a number as it is written. It allocates from the context, so a
// failure may jump over its frames.
#include "compiler/read/formats/json.h"

#include <yajl/yajl_parse.h>

enum { DEEPEST_VALUE = 100, VALUES_BETWEEN_POLLS = 4096 };

typedef struct parser {
    zc_context *ctx;
    const char *name;
    zc_span text;
    zc_json_document document;
    yajl_handle yajl;
    const char *piece;   // where the part of the text that YAJL is reading starts
    zc_span non_finite;  // the word that the `null` being read stands in for; or empty
    const char *counted; // how far the lines are counted
    uint32_t line;
    zc_span key;
    zc_indexes open; // the arrays and objects that are not yet closed
} parser;

static uint32_t current_line(parser *in) {
    const char *place = in->piece + (in->non_finite.length ? 0 : yajl_get_bytes_consumed(in->yajl));
    place = ZC_MIN(ZC_MAX(place, in->counted), zc_span_end(in->text));
    in->line += zc_line_of(in->counted, place) - 1;
    in->counted = place;
    return in->line;
}

// YAJL hands over a part of the text where it can, and otherwise a buffer that it will use again.
static zc_span keep(parser *in, const void *data, size_t length) {
    zc_span span = {data, length};
    if ((uintptr_t)data - (uintptr_t)in->text.data < in->text.length)
        return span;
    if (memchr(data, 0, length) || !zc_is_utf8(span))
        ZC_REJECT(in, current_line(in), "an escape in this string stands for no valid character");
    return (zc_span){zc_arena_text(in->ctx, &in->document.arena, data, length), length};
}

static int add(parser *in, zc_json_kind kind, zc_span text) {
    if (in->document.values.count % VALUES_BETWEEN_POLLS == 0)
        zc_poll(in->ctx);
    uint32_t line = current_line(in);
    ZC_PUSH(in->ctx, in->document.values, (zc_json){kind, line, 1, in->key, text});
    in->key = zc_span_of("");
    return true;
}

static int on_null(void *argument) {
    parser *in = argument;
    return add(in, in->non_finite.length ? ZC_JSON_NUMBER : ZC_JSON_NULL, in->non_finite);
}

static int on_boolean(void *in, int holds) {
    return add(in, ZC_JSON_BOOLEAN, zc_span_of(holds ? "true" : "false"));
}

static int on_number(void *in, const char *digits, size_t length) {
    return add(in, ZC_JSON_NUMBER, keep(in, digits, length));
}

static int on_string(void *in, const unsigned char *text, size_t length) {
    return add(in, ZC_JSON_STRING, keep(in, text, length));
}

static int on_key(void *in, const unsigned char *text, size_t length) {
    ((parser *)in)->key = keep(in, text, length);
    return true;
}

static int open_value(parser *in, zc_json_kind kind) {
    if (in->open.count == DEEPEST_VALUE)
        zc_fail(in->ctx, ZC_OVER_LIMIT, "%s:%u: values nest deeper than the limit of %d", in->name,
                current_line(in), DEEPEST_VALUE);
    ZC_PUSH(in->ctx, in->open, (uint32_t)in->document.values.count);
    return add(in, kind, zc_span_of(""));
}

static int on_object(void *in) {
    return open_value(in, ZC_JSON_OBJECT);
}

static int on_array(void *in) {
    return open_value(in, ZC_JSON_ARRAY);
}

static int on_end(void *argument) {
    parser *in = argument;
    uint32_t start = in->open.data[--in->open.count];
    in->document.values.data[start].size = (uint32_t)in->document.values.count - start;
    return true;
}

static const yajl_callbacks callbacks = {
    .yajl_null = on_null,
    .yajl_boolean = on_boolean,
    .yajl_number = on_number,
    .yajl_string = on_string,
    .yajl_start_map = on_object,
    .yajl_map_key = on_key,
    .yajl_end_map = on_end,
    .yajl_start_array = on_array,
    .yajl_end_array = on_end,
};

static void *resize(void *ctx, void *block, size_t bytes) {
    return zc_resize(ctx, block, bytes, 1);
}

static void *allocate(void *ctx, size_t bytes) {
    return resize(ctx, NULL, bytes);
}

static void release(void *ctx, void *block) {
    zc_free(ctx, block);
}

static void feed(parser *in, zc_span piece) {
    if (yajl_parse(in->yajl, (const unsigned char *)piece.data, piece.length) == yajl_status_ok)
        return;
    zc_span cause = zc_span_of((const char *)yajl_get_error(in->yajl, false, NULL, 0));
    zc_next_part(&cause, ':');
    cause = zc_trim(cause);
    ZC_REJECT(in, current_line(in), "malformed JSON: %.*s", (int)cause.length, cause.data);
}

// The first NaN or Infinity outside strings, which Python writes although JSON has no such words.
// It is empty, at the end of the text, if there is none.
static zc_span find_non_finite(const char *at) {
    static const char *const words[] = {"NaN", "Infinity", "-Infinity"};
    for (bool in_string = false; *at; at++) {
        if (*at == '\\' && at[1])
            at++;
        else if (*at == '"')
            in_string = !in_string;
        for (size_t i = 0; !in_string && i < ZC_LENGTH(words); i++)
            if (*at == words[i][0] && strncmp(at, words[i], strlen(words[i])) == 0)
                return (zc_span){at, strlen(words[i])};
    }
    return (zc_span){at, 0};
}

zc_json_document zc_parse_json(zc_context *ctx, const zc_text *text) {
    parser in = {.ctx = ctx,
                 .name = text->name,
                 .text = {text->data, text->length},
                 .piece = text->data,
                 .non_finite = zc_span_of(""),
                 .counted = text->data,
                 .line = 1,
                 .key = zc_span_of("")};
    yajl_alloc_funcs memory = {allocate, resize, release, ctx};
    in.yajl = yajl_alloc(&callbacks, &memory, &in);
    while (*in.piece) {
        zc_span word = find_non_finite(in.piece);
        feed(&in, zc_span_between(in.piece, word.data));
        in.piece = zc_span_end(word);
        in.non_finite = word;
        if (word.length)
            feed(&in, zc_span_of(" null "));
        in.non_finite.length = 0;
    }
    if (yajl_complete_parse(in.yajl) != yajl_status_ok)
        ZC_REJECT(&in, current_line(&in), "malformed JSON: the file ends too soon");
    yajl_free(in.yajl);
    zc_free(ctx, in.open.data);
    return in.document;
}

void zc_json_document_free(zc_context *ctx, zc_json_document *document) {
    zc_free(ctx, document->values.data);
    zc_arena_free(ctx, &document->arena);
}

const zc_json *zc_json_member(const zc_json *object, const char *key) {
    const zc_json *found = NULL;
    for (const zc_json *member = NULL; (member = zc_json_next(object, member));)
        if (zc_span_equal(member->key, zc_span_of(key)))
            found = member;
    return found;
}

// Writes to `out` unless that is NULL. Returns the length.
static size_t put(char *out, size_t length, zc_span text) {
    if (out)
        memcpy(out + length, text.data, text.length);
    return length + text.length;
}

static size_t put_value(char *out, size_t length, const zc_json *value) {
    static const char *const marks[] = {
        [ZC_JSON_STRING] = "\"\"", [ZC_JSON_ARRAY] = "[]", [ZC_JSON_OBJECT] = "{}"};
    if (value->kind < ZC_JSON_STRING)
        return put(out, length, value->kind == ZC_JSON_NULL ? zc_span_of("null") : value->text);
    length = put(out, length, (zc_span){marks[value->kind], 1});
    length = put(out, length, value->text);
    for (const zc_json *child = NULL; (child = zc_json_next(value, child));) {
        length = put(out, length, zc_span_of(child == value + 1 ? "" : ", "));
        length = put(out, length, child->key);
        length = put(out, length, zc_span_of(value->kind == ZC_JSON_OBJECT ? ": " : ""));
        length = put_value(out, length, child);
    }
    return put(out, length, (zc_span){marks[value->kind] + 1, 1});
}

zc_span zc_json_text(zc_context *ctx, zc_arena *arena, const zc_json *value) {
    if (value->kind < ZC_JSON_ARRAY)
        return value->text;
    char *out = ZC_ARENA_NEW(ctx, arena, char, put_value(NULL, 0, value));
    return (zc_span){out, put_value(out, 0, value)};
}
