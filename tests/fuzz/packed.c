// gzip and xz around a text.
#include "tests/fuzz/fuzz.h"

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    zc_text text = zc_text_decode(ctx, "g", bytes, length);
    assert(text.data[text.length] == '\0');
    zc_text_free(ctx, &text);
}
