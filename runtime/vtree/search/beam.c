// Beam search for an order. A move places all that is left of one cut net. Each generation keeps
// the prefixes whose recent cuts are cheapest, and one of each set of items.
#include "runtime/base/interner.h"
#include "runtime/tuning.h"
#include "runtime/vtree/search/order.h"

#include <math.h>
#include <string.h>

enum { MOST_CUT_NETS = 128 };

typedef struct score {
    double bits;   // of the cut
    double cost;   // of all cuts so far
    double recent; // the same, with older cuts fading
    uint64_t hash; // of the set of items
    uint32_t placed_count;
} score;

typedef struct prefix {
    score score;
    uint32_t last_move;     // in the history
    uint32_t fallback_done; // this much of the fallback order is known to be placed
    uint32_t cut_count;
    zc_cut_net cut[MOST_CUT_NETS];
    uint64_t placed[];
} prefix;

// A move is a net, or the number of nets plus a single item.
typedef struct extension {
    score score;
    uint32_t prefix, move;
} extension;

typedef struct beam {
    zc_context *ctx;
    const zc_costs *costs;
    const uint32_t *fallback;
    uint64_t salt;
    double fading;
    size_t prefix_bytes;
    char *current, *next;
    uint32_t count, width;
    ZC_ARRAY(extension) extensions;
    zc_pairs history; // the move before, and the move
    uint32_t *inside; // by net; zero between uses
    zc_indexes items; // of the move in hand
    uint32_t best_move;
    double best_cost;
} beam;

static prefix *prefix_at(const beam *b, char *generation, uint32_t index) {
    return (prefix *)(generation + index * b->prefix_bytes);
}

static bool is_placed(const uint64_t *placed, uint32_t item) {
    return placed[item / 64] >> (item % 64) & 1;
}

static void list_items(beam *b, const uint64_t *placed, uint32_t move) {
    b->items.count = 0;
    if (move >= b->costs->net_count) {
        ZC_PUSH(b->ctx, b->items, move - b->costs->net_count);
        return;
    }
    const uint32_t *pins = zc_list(b->costs->pins, move);
    for (uint32_t i = 0; i < b->costs->nets[move].pin_count; i++)
        if (!is_placed(placed, pins[i]))
            ZC_PUSH(b->ctx, b->items, pins[i]);
}

static void spread_cut(beam *b, const prefix *p, bool present) {
    for (uint32_t i = 0; i < p->cut_count; i++)
        b->inside[p->cut[i].net] = present ? p->cut[i].inside : 0;
}

static score score_move(beam *b, const prefix *p, uint32_t move) {
    const zc_lists *nets_of = &b->costs->nets_of;
    score s = p->score;
    list_items(b, p->placed, move);
    for (size_t i = 0; i < b->items.count; i++) {
        uint32_t item = b->items.data[i];
        s.hash += zc_random_word(&(zc_random){b->salt + item});
        for (size_t k = nets_of->starts[item]; k < nets_of->starts[item + 1]; k++)
            s.bits += zc_pin_bits(b->costs, nets_of->entries[k], b->inside[nets_of->entries[k]]++);
    }
    for (size_t i = 0; i < b->items.count; i++) {
        uint32_t item = b->items.data[i];
        for (size_t k = nets_of->starts[item]; k < nets_of->starts[item + 1]; k++)
            b->inside[nets_of->entries[k]]--;
    }
    double states = zc_amount(s.bits);
    s.cost += states * (double)b->items.count;
    s.recent = s.recent * b->fading + states;
    s.placed_count += b->items.count;
    return s;
}

static void offer_move(beam *b, uint32_t index, uint32_t move) {
    extension made = {score_move(b, prefix_at(b, b->current, index), move), index, move};
    ZC_PUSH(b->ctx, b->extensions, made);
}

// Keeps only the best few of the extensions from `first` on.
static void keep_best_moves(beam *b, size_t first) {
    extension *all = b->extensions.data;
    size_t end = ZC_MIN(b->extensions.count, first + ZC_BEAM_MOVES_KEPT);
    for (size_t i = first; i < end; i++) {
        size_t best = i;
        for (size_t k = i + 1; k < b->extensions.count; k++)
            if (all[k].score.recent < all[best].score.recent)
                best = k;
        extension kept = all[best];
        all[best] = all[i];
        all[i] = kept;
    }
    b->extensions.count = end;
}

static void offer_moves(beam *b, uint32_t index) {
    prefix *p = prefix_at(b, b->current, index);
    size_t first = b->extensions.count;
    spread_cut(b, p, true);
    for (uint32_t i = 0; i < p->cut_count; i++)
        if (!b->costs->nets[p->cut[i].net].is_wide)
            offer_move(b, index, p->cut[i].net);
    if (b->extensions.count == first) {
        while (is_placed(p->placed, b->fallback[p->fallback_done]))
            p->fallback_done++;
        offer_move(b, index, b->costs->net_count + b->fallback[p->fallback_done]);
    }
    spread_cut(b, p, false);
    keep_best_moves(b, first);
}

// Returns false if the cut grows too wide to hold.
static bool apply_move(beam *b, prefix *p, uint32_t move) {
    const zc_lists *nets_of = &b->costs->nets_of;
    bool fits = true;
    list_items(b, p->placed, move);
    spread_cut(b, p, true);
    for (size_t i = 0; i < b->items.count; i++) {
        uint32_t item = b->items.data[i];
        p->placed[item / 64] |= (uint64_t)1 << (item % 64);
        for (size_t k = nets_of->starts[item]; fits && k < nets_of->starts[item + 1]; k++) {
            uint32_t net = nets_of->entries[k];
            fits = p->cut_count < MOST_CUT_NETS;
            if (fits && b->inside[net]++ == 0)
                p->cut[p->cut_count++].net = net;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < p->cut_count; i++) {
        uint32_t net = p->cut[i].net;
        if (b->inside[net] < b->costs->nets[net].pin_count)
            p->cut[kept++] = (zc_cut_net){net, b->inside[net]};
        b->inside[net] = 0;
    }
    p->cut_count = kept;
    return fits;
}

// Returns whether the extension lives on, as prefix `index` of the next generation.
static bool extend(beam *b, const extension *chosen, uint32_t index) {
    prefix *p = prefix_at(b, b->next, index);
    memcpy(p, prefix_at(b, b->current, chosen->prefix), b->prefix_bytes);
    if (chosen->score.cost >= b->best_cost || !apply_move(b, p, chosen->move))
        return false;
    ZC_PUSH(b->ctx, b->history, (zc_pair){p->last_move, chosen->move});
    p->last_move = (uint32_t)b->history.count - 1;
    p->score = chosen->score;
    if (p->score.placed_count < b->costs->item_count)
        return true;
    b->best_cost = p->score.cost;
    b->best_move = p->last_move;
    return false;
}

static void select_generation(beam *b) {
    uint64_t *ranks = ZC_NEW_UNSET(b->ctx, uint64_t, b->extensions.count);
    for (size_t i = 0; i < b->extensions.count; i++)
        ranks[i] = (uint64_t)(0x1p16 * log2(1 + b->extensions.data[i].score.recent)) << 32 | i;
    zc_sort_words(ranks, b->extensions.count);
    zc_interner seen = {0};
    b->count = 0;
    for (size_t i = 0; i < b->extensions.count && b->count < b->width; i++) {
        const extension *chosen = &b->extensions.data[(uint32_t)ranks[i]];
        size_t known = seen.keys.count;
        if (zc_intern(b->ctx, &seen, &chosen->score.hash, sizeof(uint64_t)) == known)
            b->count += extend(b, chosen, b->count);
    }
    char *old = b->current;
    b->current = b->next;
    b->next = old;
    b->extensions.count = 0;
    zc_interner_free(b->ctx, &seen);
    zc_free(b->ctx, ranks);
}

static uint32_t *replay(beam *b) {
    zc_indexes moves = {0};
    for (uint32_t at = b->best_move; at != ZC_NONE; at = b->history.data[at].first)
        ZC_PUSH(b->ctx, moves, b->history.data[at].second);
    uint32_t *order = ZC_NEW(b->ctx, uint32_t, b->costs->item_count);
    uint64_t *placed = ZC_NEW(b->ctx, uint64_t, b->costs->item_count / 64 + 1);
    for (uint32_t count = 0; moves.count > 0;) {
        list_items(b, placed, moves.data[--moves.count]);
        for (size_t i = 0; i < b->items.count; i++) {
            uint32_t item = order[count++] = b->items.data[i];
            placed[item / 64] |= (uint64_t)1 << (item % 64);
        }
    }
    zc_free(b->ctx, placed);
    zc_free(b->ctx, moves.data);
    return order;
}

static uint32_t affordable_width(const beam *b, uint32_t expected_width, uint64_t steps) {
    double pins = (double)b->costs->nets_of.starts[b->costs->item_count];
    double per_move = 4.0 * pins * pins / b->costs->item_count / b->costs->net_count;
    double per_prefix = expected_width * (per_move + 10) + (double)b->prefix_bytes / 32 + 100;
    double generations = ZC_MIN(b->costs->net_count, b->costs->item_count);
    return (uint32_t)fmin((double)steps / (per_prefix * generations), ZC_BEAM_MOST_PREFIXES);
}

uint32_t *zc_beam_order(zc_context *ctx, const zc_costs *costs, const uint32_t *fallback,
                        uint32_t expected_width, zc_random *random, uint64_t steps) {
    beam b = {.ctx = ctx, .costs = costs, .fallback = fallback, .best_cost = INFINITY};
    b.prefix_bytes = sizeof(prefix) + (costs->item_count / 64 + 1) * sizeof(uint64_t);
    b.width = costs->net_count > 0 ? affordable_width(&b, expected_width, steps) : 0;
    if (b.width == 0)
        return NULL;
    b.salt = zc_random_word(random);
    b.fading = ZC_BEAM_MOST_FADING * zc_random_unit(random);
    b.current = zc_alloc(ctx, b.width, b.prefix_bytes);
    b.next = zc_alloc(ctx, b.width, b.prefix_bytes);
    b.inside = ZC_NEW(ctx, uint32_t, costs->net_count);
    prefix_at(&b, b.current, 0)->last_move = ZC_NONE;
    offer_moves(&b, 0);
    for (uint32_t i = 1; i < b.width; i++)
        offer_move(&b, 0, costs->net_count + zc_random_below(random, costs->item_count));
    for (select_generation(&b); b.count > 0; select_generation(&b)) {
        for (uint32_t i = 0; i < b.count; i++)
            offer_moves(&b, i);
        zc_poll(ctx);
    }
    uint32_t *order = b.best_cost < INFINITY ? replay(&b) : NULL;
    void *blocks[] = {b.current, b.next, b.inside, b.extensions.data, b.history.data, b.items.data};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
    return order;
}
