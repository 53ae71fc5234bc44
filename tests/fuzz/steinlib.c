// SteinLib files.
#include "tests/fuzz/fuzz.h"

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    fuzz_graph(ctx, "g", ZC_FORMAT_STEINLIB, bytes, length);
}
