// What the writer and the reader of .zcd files agree on. docs/zcd.md has the layout.
#ifndef ZC_ZCD_ZCD_H
#define ZC_ZCD_ZCD_H

#include "runtime/diagram/zcd/saved.h"

#define ZC_ZCD_MAGIC "\x89ZCD\r\n\x1a\n"

enum {
    ZC_ZCD_VERSION = 2,      // the newest; a file has the oldest that can hold it
    ZC_ZCD_LISTED_ITEMS = 3, // in place of their kind
    ZC_ZCD_MAGIC_BYTES = sizeof ZC_ZCD_MAGIC - 1,
    ZC_ZCD_VERSION_BYTES = 4,
    ZC_ZCD_CHECKSUM_BYTES = 8,
    ZC_ZCD_NAME_DEPTH = 1000, // how deeply tuples may nest in a name
};

// The file holds these values, so they must not change.
_Static_assert(ZC_FORM_ZSDD == 0 && ZC_FORM_DNNF == 1, "forms");
_Static_assert(ZC_ITEMS_EDGES == 0 && ZC_ITEMS_VERTICES == 1 && ZC_ITEMS_PLAIN == 2, "item kinds");
_Static_assert(ZC_NO_GOAL == 0 && ZC_MINIMIZE == 1 && ZC_MAXIMIZE == 2, "goals");
_Static_assert(ZC_NAME_NUMBER == 0 && ZC_NAME_STRING == 1 && ZC_NAME_BOOLEAN == 2 &&
                   ZC_NAME_TUPLE == 3 && ZC_NAME_EDGE == 4 && ZC_NAME_ARC == 5 &&
                   ZC_NAME_ASSIGNMENT == 6,
               "name kinds");

// The unread part of a file's body. Reading past its end, or a value out of range, fails.
typedef struct zc_zcd_input {
    const uint8_t *next, *end;
    const char *name;
    uint32_t version;
} zc_zcd_input;

_Noreturn void zc_zcd_reject(zc_context *ctx, const zc_zcd_input *input, const char *fault);

const uint8_t *zc_zcd_bytes(zc_context *ctx, zc_zcd_input *input, size_t count);

// A little-endian number of up to 8 bytes.
uint64_t zc_zcd_fixed(zc_context *ctx, zc_zcd_input *input, size_t bytes);

// A variable-length number, which must be less than `limit`.
uint64_t zc_zcd_number(zc_context *ctx, zc_zcd_input *input, uint64_t limit);

// Fails unless so many things of a byte or more can follow. That keeps a short file from asking
// for much memory.
void zc_zcd_expect(zc_context *ctx, const zc_zcd_input *input, uint64_t count);

// The number of such things that follow.
uint32_t zc_zcd_count(zc_context *ctx, zc_zcd_input *input);

// Reads the universe and the objective into `saved`.
void zc_zcd_read_items(zc_context *ctx, zc_zcd_input *input, zc_saved *saved);

#endif
