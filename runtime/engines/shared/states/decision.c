#include "runtime/engines/shared/states/decision.h"

#include <assert.h>

zc_decision zc_decision_new(zc_context *ctx, const zc_machine *machine) {
    return (zc_decision){.machine = machine,
                         .summaries = ZC_NEW(ctx, zc_word, 2 * (size_t)machine->stride)};
}

void zc_decision_aim(zc_context *ctx, zc_decision *decision, uint32_t node) {
    const zc_machine *machine = decision->machine;
    assert(zc_is_leaf(machine->tree, machine->tree->vnodes[node].right));
    decision->node = node;
    for (size_t chosen = 0; chosen < 2; chosen++) {
        zc_move move = {.node = machine->tree->vnodes[node].right, .chosen = chosen};
        decision->fates[chosen] =
            zc_machine_leaf(ctx, machine, move, decision->summaries + chosen * machine->stride);
    }
}

void zc_decide(zc_context *ctx, const zc_decision *decision, bool chosen, zc_batch_buffer *buffer) {
    zc_move move = {.node = decision->node, .other = decision->summaries + chosen * buffer->stride};
    if (decision->fates[chosen])
        memset(buffer->fates, decision->fates[chosen], buffer->count);
    else
        zc_buffer_merge(ctx, buffer, decision->machine, &move);
}
