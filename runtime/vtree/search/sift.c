// Anneals an order by sifting. An item is lifted out, every place nearby is priced in one pass,
// and it goes back at random among those that are nearly the best. Wide nets are cut everywhere,
// so they are left out.
#include "runtime/tuning.h"
#include "runtime/vtree/search/anneal.h"
#include "runtime/vtree/search/order.h"

enum { WINDOW = 2 * ZC_SIFT_REACH + 1, STEPS_PER_SIFT = 180, HOPELESS_BITS = 500 };

_Static_assert(WINDOW <= 64, "the gaps of a window are the bits of a word");

typedef struct sifter {
    const zc_costs *costs;
    zc_random *random;
    uint32_t *order, *place;
    double *states; // after each number of items
} sifter;

// The other items around a lifted one. Gap k has `low + k` of them before it.
typedef struct window {
    uint32_t low, gaps, home;
    double without[WINDOW], with[WINDOW]; // the states at a gap, before and after the item
} window;

// Returns false if the order is too wide to work on.
static bool measure(zc_context *ctx, sifter *s) {
    const zc_costs *costs = s->costs;
    uint32_t *inside = ZC_NEW(ctx, uint32_t, costs->net_count);
    double bits = 0;
    s->states[0] = 1;
    for (uint32_t i = 0; i < costs->item_count && bits < HOPELESS_BITS; i++) {
        s->place[s->order[i]] = i;
        for (uint32_t k = 0; k < zc_list_length(&costs->nets_of, s->order[i]); k++) {
            uint32_t net = zc_list(&costs->nets_of, s->order[i])[k];
            if (!costs->nets[net].is_wide)
                bits += zc_pin_bits(costs, net, inside[net]++);
        }
        s->states[i + 1] = zc_amount(bits);
    }
    zc_free(ctx, inside);
    return bits < HOPELESS_BITS;
}

// Adds to `change[k]` how the item's effect on the net differs between gap k and the one before.
static void trace_net(const sifter *s, const window *w, uint32_t item, uint32_t net,
                      float *change) {
    const uint32_t *pins = zc_list(s->costs->pins, net);
    uint32_t inside = 0;
    uint64_t passed = 0;
    for (uint32_t i = 0; i < s->costs->nets[net].pin_count; i++) {
        if (pins[i] == item)
            continue;
        uint32_t gap_after = s->place[pins[i]] + (s->place[pins[i]] < s->place[item]);
        if (gap_after <= w->low)
            inside++;
        else if (gap_after < w->low + w->gaps)
            passed |= (uint64_t)1 << (gap_after - w->low);
    }
    float effect = zc_pin_bits(s->costs, net, inside);
    change[0] += effect;
    for (; passed; passed &= passed - 1) {
        float next = zc_pin_bits(s->costs, net, ++inside);
        change[__builtin_ctzll(passed)] += next - effect;
        effect = next;
    }
}

static void lift(const sifter *s, uint32_t item, window *w) {
    uint32_t at = s->place[item];
    w->low = at - ZC_MIN(at, ZC_SIFT_REACH);
    w->gaps = ZC_MIN(at + ZC_SIFT_REACH + 1, s->costs->item_count) - w->low;
    w->home = at - w->low;
    float change[WINDOW] = {0};
    for (uint32_t i = 0; i < zc_list_length(&s->costs->nets_of, item); i++) {
        uint32_t net = zc_list(&s->costs->nets_of, item)[i];
        if (!s->costs->nets[net].is_wide)
            trace_net(s, w, item, net, change);
    }
    double factor = 1;
    double inverse = 1;
    for (uint32_t k = 0; k < w->gaps; k++) {
        if (change[k] != 0) {
            factor *= zc_amount(change[k]);
            inverse = 1 / factor;
        }
        const double *states = &s->states[w->low + k];
        w->without[k] = k <= w->home ? states[0] : states[1] * inverse;
        w->with[k] = k >= w->home ? states[1] : states[0] * factor;
    }
}

static uint32_t choose_gap(const sifter *s, const window *w, double temperature) {
    double cost[WINDOW] = {0};
    double least = 0;
    for (uint32_t k = w->home + 1; k < w->gaps; k++) {
        cost[k] = cost[k - 1] + w->without[k] - w->with[k - 1];
        least = ZC_MIN(least, cost[k]);
    }
    for (uint32_t k = w->home; k-- > 0;) {
        cost[k] = cost[k + 1] + w->with[k] - w->without[k + 1];
        least = ZC_MIN(least, cost[k]);
    }
    double slack = temperature * zc_random_slack(s->random);
    double limit = least + slack * w->with[w->home];
    uint32_t good[WINDOW];
    uint32_t count = 0;
    for (uint32_t k = 0; k < w->gaps; k++) {
        good[count] = k;
        count += cost[k] <= limit;
    }
    return count > 0 ? good[zc_random_below(s->random, count)] : w->home;
}

static void sift(sifter *s, uint32_t item, double temperature) {
    window w = {0};
    lift(s, item, &w);
    uint32_t gap = choose_gap(s, &w, temperature);
    uint32_t *order = s->order + w.low;
    for (uint32_t k = w.home; k < gap; k++) {
        order[k] = order[k + 1];
        s->place[order[k]]--;
        s->states[w.low + k + 1] = w.without[k + 1];
    }
    for (uint32_t k = w.home; k > gap; k--) {
        order[k] = order[k - 1];
        s->place[order[k]]++;
        s->states[w.low + k] = w.with[k - 1];
    }
    order[gap] = item;
    s->place[item] = w.low + gap;
}

void zc_sift_order(zc_context *ctx, const zc_costs *costs, uint32_t *order, zc_random *random,
                   uint64_t steps) {
    uint64_t steps_per_pass = (uint64_t)STEPS_PER_SIFT * costs->item_count + 1;
    for (uint32_t net = 0; net < costs->net_count; net++)
        if (!costs->nets[net].is_wide)
            steps_per_pass += (uint64_t)costs->nets[net].pin_count * costs->nets[net].pin_count;
    uint64_t passes = steps / steps_per_pass;
    sifter s = {costs, random, order, ZC_NEW(ctx, uint32_t, costs->item_count),
                ZC_NEW(ctx, double, (size_t)costs->item_count + 1)};
    if (passes > 0 && measure(ctx, &s)) {
        for (uint64_t left = passes; left-- > 0;) {
            for (uint32_t item = 0; item < costs->item_count; item++) {
                sift(&s, item, ZC_SIFT_TEMPERATURE * (double)left / (double)passes);
                zc_poll_at(ctx, item);
            }
        }
    }
    zc_free(ctx, s.place);
    zc_free(ctx, s.states);
}
