#include "runtime/build/tray.h"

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

ZC_KERNEL void sift(zc_tray *to, const zc_tray *from, const zc_fate *fates, bool alive,
                    size_t stride) {
    const size_t count = from->count;
    const zc_word *source = from->states;
    zc_word *target = to->states;
    size_t kept = to == from ? 0 : to->count;
    for (size_t i = 0; i < count; i++) {
        zc_copy_words(target + kept * stride, source + i * stride, stride);
        to->tags[kept] = from->tags[i];
        kept += (fates[i] == ZC_ALIVE) == alive;
    }
    to->count = kept;
}

void zc_tray_sift(zc_tray *to, const zc_tray *from, const zc_fate *fates, bool alive) {
    ZC_UNROLLED(from->stride, sift, to, from, fates, alive);
}
