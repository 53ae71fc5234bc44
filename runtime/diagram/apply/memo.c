#include "runtime/diagram/apply/memo.h"

static void double_slots(zc_context *ctx, zc_memo *memo) {
    zc_memo larger = {.slot_count = ZC_MAX(64, 2 * memo->slot_count), .count = memo->count};
    larger.slots = ZC_NEW(ctx, zc_memo_slot, larger.slot_count);
    for (size_t i = 0; i < memo->slot_count; i++)
        if (memo->slots[i].task.a != ZC_BOTTOM)
            *zc_memo_probe(&larger, memo->slots[i].task) = memo->slots[i];
    zc_free(ctx, memo->slots);
    *memo = larger;
}

void zc_memo_add(zc_context *ctx, zc_memo *memo, zc_memo_key task, uint32_t result) {
    if (3 * memo->count >= 2 * memo->slot_count)
        double_slots(ctx, memo);
    *zc_memo_probe(memo, task) = (zc_memo_slot){task, result};
    if (++memo->count % 1024 == 0)
        zc_poll(ctx);
}
