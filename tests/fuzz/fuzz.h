// Each fuzz target is one function, which driver.c runs on every input that libFuzzer makes.
#ifndef ZC_TESTS_FUZZ_H
#define ZC_TESTS_FUZZ_H

#include "compiler/read/graphs/graph_file.h"

#include <assert.h>

// It may fail through the context. If it returns, it must have freed all that it allocated.
void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length);

// Reads the bytes as a graph file of that name, and checks the result.
void fuzz_graph(zc_context *ctx, const char *name, zc_graph_format format, const uint8_t *bytes,
                size_t length);

#endif
