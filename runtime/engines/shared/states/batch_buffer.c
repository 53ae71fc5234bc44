#include "runtime/engines/shared/states/batch_buffer.h"

zc_tray *zc_trays_new(zc_context *ctx, size_t count, size_t stride) {
    size_t words = ZC_BATCH_LIMIT * stride;
    zc_tray *trays = zc_resize(ctx, NULL, count, sizeof(zc_tray) + words * sizeof(zc_word));
    for (size_t i = 0; i < count; i++) {
        trays[i].states = (zc_word *)(trays + count) + i * words;
        trays[i].count = 0;
        trays[i].stride = stride;
    }
    return trays;
}

void zc_tray_load(zc_tray *tray, const zc_word *states, size_t count) {
    memcpy(tray->states, states, count * tray->stride * sizeof *states);
    tray->count = count;
}

void zc_tray_merge(zc_context *ctx, zc_tray *tray, const zc_machine *machine, const zc_move *move) {
    if (tray->count)
        zc_machine_merge(ctx, machine, move,
                         (zc_batch){tray->states, tray->fates, tray->count, tray->stride});
}

ZC_KERNEL void sift(zc_tray *tray, size_t stride) {
    zc_word *states = tray->states;
    size_t kept = 0;
    for (size_t i = 0, count = tray->count; i < count; i++) {
        zc_copy_words(states + kept * stride, states + i * stride, stride);
        tray->tags[kept] = tray->tags[i];
        kept += tray->fates[i] == ZC_ALIVE;
    }
    tray->count = kept;
}

void zc_tray_sift(zc_tray *tray) {
    static const zc_fate ALL_ALIVE[ZC_BATCH_LIMIT] = {ZC_ALIVE};
    if (memcmp(tray->fates, ALL_ALIVE, tray->count) != 0)
        ZC_UNROLLED(tray->stride, sift, tray);
}
