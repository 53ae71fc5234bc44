// Programs, through parsing and expansion.
#include "tests/fuzz/fuzz.h"

#include "compiler/expand/expand.h"

#include <string.h>

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    zc_text text = zc_text_decode(ctx, "program", bytes, length);
    zc_program *program = zc_expand_text(ctx, text.name, text.data, NULL);
    assert(!program->failure == !strstr(program->diagnostics, "error:"));
    assert(!strchr(program->diagnostics, '\033'));
    zc_program_free(ctx, program);
    zc_text_free(ctx, &text);
}
