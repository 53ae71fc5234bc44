// The little that the page's data needs of JSON. All of it is safe inside a <script> element.
#ifndef ZC_PAGE_JSON_H
#define ZC_PAGE_JSON_H

#include "present/write/format.h"

// Writes the comma before an entry of an array, unless it is the first.
static inline void zc_append_comma(zc_context *ctx, zc_string *json) {
    zc_append(ctx, json, json->count && json->data[json->count - 1] != '[' ? "," : "");
}

// A string, or null.
static inline void zc_append_json_string(zc_context *ctx, zc_string *json, const char *text) {
    zc_append(ctx, json, text ? "\"" : "null");
    zc_append_escaped(ctx, json, text ? text : "", ZC_FOR_JSON);
    zc_append(ctx, json, text ? "\"" : "");
}

// The scripts know ZC_NONE as -1.
static inline long long zc_json_index(uint32_t index) {
    return index == ZC_NONE ? -1 : (long long)index;
}

#endif
