// The remembered results of operations on two nodes. None is ever dropped, which is what bounds
// the work by the number of pairs.
#ifndef ZC_APPLY_MEMO_H
#define ZC_APPLY_MEMO_H

#include "runtime/diagram/reduce.h"

typedef struct zc_memo_key {
    zc_node a, b; // `a` is never ⊥, which marks a free slot
    uint32_t operation;
} zc_memo_key;

typedef struct zc_memo_slot {
    zc_memo_key task;
    uint32_t result;
} zc_memo_slot;

// Empty when zeroed. Free its `slots`.
typedef struct zc_memo {
    zc_memo_slot *slots;
    size_t slot_count, count;
} zc_memo;

static inline size_t zc_memo_home(const zc_memo *memo, zc_memo_key task) {
    return (zc_mix((uint64_t)task.a << 32 | task.b) + task.operation) & (memo->slot_count - 1);
}

// The slot that holds the task, or the free one where it belongs.
static inline zc_memo_slot *zc_memo_probe(const zc_memo *memo, zc_memo_key task) {
    for (size_t i = zc_memo_home(memo, task);; i++) {
        zc_memo_slot *slot = &memo->slots[i & (memo->slot_count - 1)];
        if (slot->task.a == ZC_BOTTOM || (slot->task.a == task.a && slot->task.b == task.b &&
                                          slot->task.operation == task.operation))
            return slot;
    }
}

// The task's result, or ZC_NONE.
static inline uint32_t zc_memo_find(const zc_memo *memo, zc_memo_key task) {
    if (!memo->slots)
        return ZC_NONE;
    const zc_memo_slot *slot = zc_memo_probe(memo, task);
    return slot->task.a == ZC_BOTTOM ? ZC_NONE : slot->result;
}

// The task must be new.
void zc_memo_add(zc_context *ctx, zc_memo *memo, zc_memo_key task, uint32_t result);

#endif
