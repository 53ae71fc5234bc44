// The numbers of a .zcd file. Every byte that the reader takes passes through here.
#include "runtime/diagram/zcd/zcd.h"

void zc_zcd_reject(zc_context *ctx, const zc_zcd_input *input, const char *fault) {
    zc_fail(ctx, ZC_BAD_INPUT, "%s is damaged (%s); compile it again", input->name, fault);
}

void zc_zcd_expect(zc_context *ctx, const zc_zcd_input *input, uint64_t count) {
    if (count > (uint64_t)(input->end - input->next))
        zc_zcd_reject(ctx, input, "it ends too soon");
}

const uint8_t *zc_zcd_bytes(zc_context *ctx, zc_zcd_input *input, size_t count) {
    zc_zcd_expect(ctx, input, count);
    input->next += count;
    return input->next - count;
}

uint64_t zc_zcd_fixed(zc_context *ctx, zc_zcd_input *input, size_t bytes) {
    const uint8_t *from = zc_zcd_bytes(ctx, input, bytes);
    uint64_t value = 0;
    for (size_t i = 0; i < bytes; i++)
        value |= (uint64_t)from[i] << 8 * i;
    return value;
}

uint64_t zc_zcd_number(zc_context *ctx, zc_zcd_input *input, uint64_t limit) {
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 63; shift += 7) {
        uint8_t byte = *zc_zcd_bytes(ctx, input, 1);
        value |= (uint64_t)(byte & 0x7f) << shift;
        if (value >= limit)
            break;
        if (byte < 0x80)
            return value;
    }
    zc_zcd_reject(ctx, input, "a number is out of range");
}

uint32_t zc_zcd_count(zc_context *ctx, zc_zcd_input *input) {
    uint64_t count = zc_zcd_number(ctx, input, ZC_NONE);
    zc_zcd_expect(ctx, input, count);
    return (uint32_t)count;
}
