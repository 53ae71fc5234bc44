// Renders messages about a program:
//
//     walks.zc:4:9: error: unknown name 'spaning_tree'
//         4 | require spaning_tree()
//           |         ^~~~~~~~~~~~ did you mean 'spanning_tree'?
#ifndef ZC_LANG_DIAGNOSTIC_H
#define ZC_LANG_DIAGNOSTIC_H

#include "lang/source.h"
#include "runtime/base/memory.h"

// Text that grows. Empty when zeroed, and terminated once anything has been added. Free `data`.
typedef ZC_ARRAY(char) zc_prose;

void zc_prose_add(zc_context *ctx, zc_prose *prose, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Both count from 1, and columns count characters.
typedef struct zc_position {
    unsigned line, column;
    const char *line_start;
} zc_position;

zc_position zc_position_of(const zc_source *source, uint32_t offset);

// Adds "name:line:column".
void zc_prose_add_place(zc_context *ctx, zc_prose *prose, zc_place place);

// Adds whole lines. `severity` is "error" or "note", and `hint` may be NULL. Control characters
// and bytes that are not UTF-8 come out as U+FFFD, wherever they came from.
void zc_diagnose(zc_context *ctx, zc_prose *prose, const char *severity, zc_place place,
                 const char *message, const char *hint);

#endif
