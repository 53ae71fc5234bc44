// A JSON text as a tree of values. Numbers keep their digits, so none is rounded.
#ifndef ZC_READ_JSON_H
#define ZC_READ_JSON_H

#include "compiler/read/text/scan.h"
#include "runtime/base/arena.h"

typedef enum zc_json_kind {
    ZC_JSON_NULL,
    ZC_JSON_BOOLEAN,
    ZC_JSON_NUMBER, // also Python's NaN and Infinity
    ZC_JSON_STRING,
    ZC_JSON_ARRAY,
    ZC_JSON_OBJECT,
} zc_json_kind;

// Values lie in the order of the text, each followed by those within it.
typedef struct zc_json {
    zc_json_kind kind;
    uint32_t line;
    uint32_t size; // how many values it is, with those within it
    zc_span key;   // if it is a member of an object
    zc_span text;  // unless it is an array or an object
} zc_json;

typedef struct zc_json_document {
    ZC_ARRAY(zc_json) values; // the first is the whole
    zc_arena arena;
} zc_json_document;

// The result points into the text.
zc_json_document zc_parse_json(zc_context *ctx, const zc_text *text);

void zc_json_document_free(zc_context *ctx, zc_json_document *document);

// The value directly within `parent` that follows `child`, or the first if that is NULL. NULL at
// the end.
static inline const zc_json *zc_json_next(const zc_json *parent, const zc_json *child) {
    const zc_json *next = child ? child + child->size : parent + 1;
    return next < parent + parent->size ? next : NULL;
}

// The object's last member with that key, or NULL.
const zc_json *zc_json_member(const zc_json *object, const char *key);

// The value on one line, such as [1, "a"]; a string by itself has no quotes. It may lie in the
// arena.
zc_span zc_json_text(zc_context *ctx, zc_arena *arena, const zc_json *value);

#endif
