// Names, items and solutions, as text or as JSON.
#ifndef ZC_WRITE_NAMES_H
#define ZC_WRITE_NAMES_H

#include "present/write/escape.h"
#include "runtime/query/sets/sets.h"

typedef enum zc_notation {
    ZC_AS_SOURCE, // as in a program, and safe for a terminal: "Bonn" -- (1, 2)
    ZC_AS_JSON,   // ["Bonn", [1, 2]]
    ZC_AS_LABEL,  // for pictures, with strings neither quoted nor escaped: Bonn -- (1, 2)
} zc_notation;

void zc_append_name(zc_context *ctx, zc_string *string, const zc_name *name, zc_notation notation);

const zc_name *zc_assigned_value(const zc_name *assignment);

// `item` is below the universe's `named_count`.
void zc_append_item(zc_context *ctx, zc_string *string, const zc_universe *universe, uint32_t item,
                    zc_notation notation);

// Spells each item once, however many sets are written. The universe must outlive it.
typedef struct zc_item_writer zc_item_writer;

zc_item_writer *zc_item_writer_new(zc_context *ctx, const zc_universe *universe,
                                   zc_notation notation);
void zc_item_writer_free(zc_context *ctx, zc_item_writer *writer);

// Except in JSON, the second of some parallel edges ends in " #2", and so on.
const char *zc_item_text(zc_context *ctx, zc_item_writer *writer, uint32_t item);

// A list in brackets, without the indicators.
void zc_write_set(zc_context *ctx, zc_item_writer *writer, zc_set set, FILE *stream);

// In JSON: a list without the variables, and then those as a member `key`, if there are any.
void zc_write_items_and_values(zc_context *ctx, zc_item_writer *writer, zc_set set, const char *key,
                               FILE *stream);

// One line: "426: [...]", or in JSON {"solution": [...], "objective": "426"}. Where parallel edges
// make names ambiguous, JSON has the items' numbers too, as "items". It has the variables apart, as
// "values". `objective` may be NULL.
void zc_write_solution(zc_context *ctx, zc_item_writer *writer, zc_set set, mpq_srcptr objective,
                       FILE *stream);

#endif
