// A program's text, and places in it.
#ifndef ZC_LANG_SOURCE_H
#define ZC_LANG_SOURCE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct zc_source {
    const char *name; // for messages
    const char *text; // valid UTF-8, terminated, with only '\n' to end a line
    const char *path; // of its file; NULL if it has none
    bool in_library;
} zc_source;

// The bytes from `start` up to `end`.
typedef struct zc_place {
    const zc_source *source; // NULL for no place at all
    uint32_t start, end;
} zc_place;

#endif
