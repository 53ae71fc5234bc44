// Runs a reader on a small text, and compares what came out with what should have, as strings.
#ifndef ZC_TESTS_READING_H
#define ZC_TESTS_READING_H

#include "compiler/read/graphs/graph_file.h"

#include <criterion/criterion.h>
#include <stdio.h>

// Writes down what it makes of `text`, and frees all that it allocates.
typedef void describer(zc_context *ctx, const zc_text *text, FILE *out);

// Each warning adds a line "warning: ..." to the outcome; a failure, a line "error: ...".
typedef struct reading {
    const char *input;
    const char *outcome; // a trailing '*' stands for any rest
} reading;

void check_bytes(describer *describe, const char *name, const void *bytes, size_t length,
                 const char *outcome);
void check_readings(describer *describe, const char *name, const reading *readings, size_t count);

// Such as "a b 7 | a-b:3/2{colour=red} b>7", where the second edge is directed. Strings that start
// with a digit are quoted, and a vertex's place follows an '@'.
void describe_graph_file(const zc_graph_file *file, FILE *out);
void describe_graph_as(zc_context *ctx, const zc_text *text, zc_graph_format format, FILE *out);
void describe_graph(zc_context *ctx, const zc_text *text, FILE *out);

#endif
