// Breadth-first sweeps. Nets queue up, and each in its turn places the rest of its items. A wide
// net would make everything near, so it only supplies a new start when the queue runs dry.
#include "runtime/vtree/search/order.h"

typedef struct sweep {
    zc_context *ctx;
    const zc_costs *costs;
    uint32_t *order, placed_count;
    bool *placed;
    uint32_t *queue, head, tail;
    uint32_t *depth;  // by net: 0 until queued, then one more than the net that reached it
    uint32_t *source; // by net: the net that reached it, or ZC_NONE if several did at once
    zc_pairs wide;    // wide nets that were met, each with its next pin
} sweep;

static void enqueue(sweep *s, uint32_t net, uint32_t source) {
    s->depth[net] = source == ZC_NONE ? 1 : s->depth[source] + 1;
    s->source[net] = source;
    s->queue[s->tail++] = net;
}

static void place(sweep *s, uint32_t item, uint32_t source) {
    s->placed[item] = true;
    s->order[s->placed_count++] = item;
    for (uint32_t i = 0; i < zc_list_length(&s->costs->nets_of, item); i++) {
        uint32_t net = zc_list(&s->costs->nets_of, item)[i];
        if (s->depth[net] == 0 && s->costs->nets[net].is_wide) {
            s->depth[net] = 1;
            ZC_PUSH(s->ctx, s->wide, (zc_pair){net, 0});
        } else if (s->depth[net] == 0) {
            enqueue(s, net, source);
        } else if (source != ZC_NONE && s->depth[net] > s->depth[source] &&
                   s->source[net] != source) {
            s->source[net] = ZC_NONE;
        }
    }
}

static bool opens_a_net(const sweep *s, uint32_t item) {
    for (uint32_t i = 0; i < zc_list_length(&s->costs->nets_of, item); i++)
        if (s->depth[zc_list(&s->costs->nets_of, item)[i]] == 0)
            return true;
    return false;
}

// Items that widen the cut go last, as the net leaves it.
static void finish_net(sweep *s, uint32_t net) {
    const uint32_t *pins = zc_list(s->costs->pins, net);
    for (int may_open = 0; may_open < 2; may_open++)
        for (uint32_t i = 0; i < s->costs->nets[net].pin_count; i++)
            if (!s->placed[pins[i]] && (may_open || !opens_a_net(s, pins[i])))
                place(s, pins[i], net);
}

static void spread(sweep *s) {
    while (s->head < s->tail) {
        finish_net(s, s->queue[s->head++]);
        zc_poll_at(s->ctx, s->head);
    }
}

// Undoes all since the queue had `tail` nets and `placed_count` items were placed.
static void retreat(sweep *s, uint32_t tail, uint32_t placed_count) {
    while (s->tail > tail)
        s->depth[s->queue[--s->tail]] = 0;
    while (s->placed_count > placed_count)
        s->placed[s->order[--s->placed_count]] = false;
    s->head = tail;
}

// Of the farthest nets, one with the fewest pins.
static uint32_t farthest_net(const sweep *s, uint32_t tail) {
    uint32_t best = s->queue[s->tail - 1];
    for (uint32_t i = s->tail; i-- > tail && s->depth[s->queue[i]] == s->depth[best];)
        if (s->costs->nets[s->queue[i]].pin_count < s->costs->nets[best].pin_count)
            best = s->queue[i];
    return best;
}

// After a sweep from the corner at `queue[tail]`: the longest line from its neighbour number
// `direction` whose nets each have only one shortest way back. The far end comes first.
static zc_indexes find_side(sweep *s, uint32_t tail, uint32_t direction) {
    uint32_t corner = s->queue[tail];
    uint32_t end = s->queue[ZC_MIN(tail + 1 + direction, s->tail - 1)];
    uint32_t first = end;
    for (uint32_t i = tail + 1; i < s->tail; i++) {
        uint32_t net = s->queue[i];
        uint32_t source = s->source[net];
        if (source != ZC_NONE && (net == first || s->source[source] != ZC_NONE))
            end = net;
        else
            s->source[net] = ZC_NONE;
    }
    zc_indexes side = {0};
    for (uint32_t net = end; net != corner && net != ZC_NONE; net = s->source[net])
        ZC_PUSH(s->ctx, side, net);
    ZC_PUSH(s->ctx, side, corner);
    return side;
}

// With ZC_NONE for a direction, the sweep starts from the corner alone.
static void sweep_component(sweep *s, uint32_t item, uint32_t direction) {
    uint32_t tail = s->tail;
    uint32_t placed_count = s->placed_count;
    place(s, item, ZC_NONE);
    spread(s);
    if (s->tail - tail <= 1)
        return;
    int rounds = direction != ZC_NONE && direction & ZC_SWEEP_OPPOSITE ? 3 : 2;
    for (int round = 0; round < rounds; round++) {
        uint32_t corner = farthest_net(s, tail);
        retreat(s, tail, placed_count);
        enqueue(s, corner, ZC_NONE);
        spread(s);
    }
    if (direction == ZC_NONE)
        return;
    zc_indexes side = find_side(s, tail, direction & ZC_SWEEP_ACROSS);
    retreat(s, tail, placed_count);
    for (size_t i = 0; i < side.count; i++)
        enqueue(s, side.data[direction & ZC_SWEEP_MIRRORED ? i : side.count - 1 - i], ZC_NONE);
    spread(s);
    zc_free(s->ctx, side.data);
}

// An item left in the wide net that was met last, or ZC_NONE.
static uint32_t next_wide_pin(sweep *s) {
    for (; s->wide.count > 0; s->wide.count--) {
        zc_pair *top = &s->wide.data[s->wide.count - 1];
        for (; top->second < s->costs->nets[top->first].pin_count; top->second++)
            if (!s->placed[zc_list(s->costs->pins, top->first)[top->second]])
                return zc_list(s->costs->pins, top->first)[top->second];
    }
    return ZC_NONE;
}

uint32_t *zc_side_order(zc_context *ctx, const zc_costs *costs, uint32_t direction) {
    sweep s = {.ctx = ctx,
               .costs = costs,
               .order = ZC_NEW(ctx, uint32_t, costs->item_count),
               .placed = ZC_NEW(ctx, bool, costs->item_count),
               .queue = ZC_NEW(ctx, uint32_t, costs->net_count),
               .depth = ZC_NEW(ctx, uint32_t, costs->net_count),
               .source = ZC_NEW(ctx, uint32_t, costs->net_count)};
    for (uint32_t first = 0; first < costs->item_count; first++)
        for (uint32_t item = first; item != ZC_NONE && !s.placed[item]; item = next_wide_pin(&s))
            sweep_component(&s, item, direction);
    zc_free(ctx, s.placed);
    zc_free(ctx, s.queue);
    zc_free(ctx, s.depth);
    zc_free(ctx, s.source);
    zc_free(ctx, s.wide.data);
    return s.order;
}

uint32_t *zc_breadth_first_order(zc_context *ctx, const zc_costs *costs) {
    return zc_side_order(ctx, costs, ZC_NONE);
}
