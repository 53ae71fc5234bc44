// Files that appear whole or not at all.
#ifndef ZC_WRITE_OUTPUT_H
#define ZC_WRITE_OUTPUT_H

#include "runtime/base/memory.h"

#include <stdio.h>

// Write to `stream` without checking each write. If the work fails before zc_output_commit, what
// was at the path stays as it was.
typedef struct zc_output {
    FILE *stream;
    struct zc_destination *destination; // NULL for standard output
} zc_output;

// A `path` of NULL or "-" is standard output. Open it before long work, so that a wrong path is
// reported at once. A device or a pipe is written directly.
zc_output zc_output_open(zc_context *ctx, const char *path);

// Puts the file in place and closes it, or fails if any write did. Standard output is left open,
// for the caller to check.
void zc_output_commit(zc_context *ctx, zc_output output);

#endif
