// A product of tallies is gathered in an array indexed by weight where the weights are dense.
// Where they are sparse, each term of one factor shifts the other into a sorted run, and runs of
// like length are merged.
#include "runtime/engines/budget/weight_counts.h"

#include "runtime/tuning.h"

#include <string.h>

enum { WEIGHT_LIMBS = sizeof(int64_t) / sizeof(mp_limb_t) };

static int64_t weight_of(const mp_limb_t *term) {
    int64_t weight = 0;
    memcpy(&weight, term, sizeof weight);
    return weight;
}

static const mp_limb_t *term_at(const zc_weight_tally *tally, size_t index) {
    return tally->terms + index * (WEIGHT_LIMBS + tally->width);
}

static zc_limbs count_of(const zc_weight_tally *tally, const mp_limb_t *term) {
    return (zc_limbs){term + WEIGHT_LIMBS, tally->width};
}

// Terms are short, so a loop beats a call.
static void copy_limbs(mp_limb_t *to, const mp_limb_t *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

static zc_weight_tally *new_tally(zc_context *ctx, const mp_limb_t *terms, size_t limbs,
                                  size_t width) {
    zc_weight_tally *tally = zc_resize(ctx, NULL, 1, sizeof *tally + limbs * sizeof *terms);
    *tally = (zc_weight_tally){limbs / (WEIGHT_LIMBS + width), width};
    copy_limbs(tally->terms, terms, limbs);
    return tally;
}

void zc_tallier_free(zc_context *ctx, zc_tallier *tallier) {
    zc_free(ctx, tallier->products.data);
    zc_free(ctx, tallier->terms.data);
    zc_free(ctx, tallier->spare.data);
    zc_free(ctx, tallier->runs.data);
}

zc_window zc_window_for(zc_interval bounds, zc_interval part, zc_interval rest) {
    return (zc_window){
        {ZC_MAX(part.low, bounds.low - rest.high), ZC_MIN(part.high, bounds.high - rest.low)},
        {ZC_MAX(part.low, bounds.low - rest.low), ZC_MIN(part.high, bounds.high - rest.high)}};
}

zc_weight_tally *zc_tally_of_terminal(zc_context *ctx, zc_node terminal, zc_interval range) {
    enum { TERM = WEIGHT_LIMBS + 1 };
    mp_limb_t terms[2 * TERM] = {[TERM - 1] = 1, [2 * TERM - 1] = 1};
    memcpy(terms, &range.low, sizeof range.low);
    memcpy(terms + TERM, &range.high, sizeof range.high);
    if (range.low == range.high && terminal != ZC_EPSILON && terminal % 2)
        terms[TERM - 1] = 2;
    return new_tally(ctx, terms, range.low == range.high ? TERM : 2 * TERM, 1);
}

// The number of terms that weigh less than `weight`.
static size_t terms_below(const zc_weight_tally *tally, int64_t weight) {
    size_t begin = 0;
    for (size_t end = tally->length; begin < end;) {
        size_t middle = begin + (end - begin) / 2;
        if (weight_of(term_at(tally, middle)) < weight)
            begin = middle + 1;
        else
            end = middle;
    }
    return begin;
}

static int64_t lumped(zc_interval safe, int64_t weight) {
    return safe.low <= weight && weight <= safe.high ? safe.low : weight;
}

static void merge_last_runs(zc_context *ctx, zc_tallier *tallier, size_t width) {
    size_t term = WEIGHT_LIMBS + width;
    size_t middle = tallier->runs.data[--tallier->runs.count];
    size_t begin = tallier->runs.data[tallier->runs.count - 1];
    ZC_RESERVE(ctx, tallier->spare, tallier->terms.count - begin);
    const mp_limb_t *a = tallier->terms.data + begin;
    const mp_limb_t *a_end = tallier->terms.data + middle;
    const mp_limb_t *b = a_end;
    const mp_limb_t *b_end = tallier->terms.data + tallier->terms.count;
    mp_limb_t *out = tallier->spare.data;
    for (; a < a_end || b < b_end; out += term) {
        bool takes_a = b == b_end || (a < a_end && weight_of(a) <= weight_of(b));
        bool takes_b = a == a_end || (b < b_end && weight_of(b) <= weight_of(a));
        copy_limbs(out, takes_a ? a : b, term);
        if (takes_a && takes_b)
            zc_sum_add(out + WEIGHT_LIMBS, a + WEIGHT_LIMBS, b + WEIGHT_LIMBS, width);
        a += takes_a * term;
        b += takes_b * term;
    }
    size_t limbs = (size_t)(out - tallier->spare.data);
    memcpy(tallier->terms.data + begin, tallier->spare.data, limbs * sizeof *out);
    tallier->terms.count = begin + limbs;
}

// The terms of `b` that stay live when one term of the other factor is added to them.
typedef struct shifted {
    const zc_weight_tally *b;
    size_t begin, end;
    int64_t shift;
    zc_limbs factor;
} shifted;

static void add_to_array(mp_limb_t *array, shifted run, zc_window window, size_t width) {
    for (size_t i = run.begin; i < run.end; i++) {
        const mp_limb_t *term = term_at(run.b, i);
        size_t place = (size_t)(lumped(window.safe, run.shift + weight_of(term)) - window.live.low);
        zc_add_product(array + place * width, width, run.factor, count_of(run.b, term));
    }
}

static void add_to_runs(zc_context *ctx, zc_tallier *tallier, shifted run, zc_window window,
                        size_t width) {
    size_t begin = tallier->terms.count;
    ZC_RESERVE(ctx, tallier->terms, begin + (run.end - run.begin) * (WEIGHT_LIMBS + width));
    mp_limb_t *last = NULL;
    for (size_t i = run.begin; i < run.end; i++) {
        const mp_limb_t *term = term_at(run.b, i);
        int64_t weight = lumped(window.safe, run.shift + weight_of(term));
        if (!last || weight_of(last) != weight) {
            last = tallier->terms.data + tallier->terms.count;
            tallier->terms.count += WEIGHT_LIMBS + width;
            memcpy(last, &weight, sizeof weight);
            memset(last + WEIGHT_LIMBS, 0, width * sizeof *last);
        }
        zc_add_product(last + WEIGHT_LIMBS, width, run.factor, count_of(run.b, term));
    }
    ZC_PUSH(ctx, tallier->runs, begin);
    while (tallier->runs.count > 1) {
        const size_t *starts = tallier->runs.data + tallier->runs.count - 2;
        if (starts[1] - starts[0] > 2 * (tallier->terms.count - starts[1]))
            break;
        merge_last_runs(ctx, tallier, width);
    }
}

// Adds to the array if there is one, and else to the runs.
static void add_product(zc_context *ctx, zc_tallier *tallier, mp_limb_t *array, zc_factors factors,
                        zc_window window, size_t width) {
    const zc_weight_tally *a = factors.a->length <= factors.b->length ? factors.a : factors.b;
    const zc_weight_tally *b = factors.a->length <= factors.b->length ? factors.b : factors.a;
    for (size_t i = 0; i < a->length; i++) {
        int64_t shift = weight_of(term_at(a, i));
        shifted run = {b, terms_below(b, window.live.low - shift),
                       terms_below(b, window.live.high - shift + 1), shift,
                       count_of(a, term_at(a, i))};
        if (array)
            add_to_array(array, run, window, width);
        else if (run.begin < run.end)
            add_to_runs(ctx, tallier, run, window, width);
        zc_poll_at(ctx, i);
    }
}

static void read_array(zc_context *ctx, zc_tallier *tallier, zc_interval live, size_t width) {
    ZC_RESERVE(ctx, tallier->terms, (size_t)(live.high - live.low + 1) * (WEIGHT_LIMBS + width));
    const mp_limb_t *count = tallier->spare.data;
    for (int64_t weight = live.low; weight <= live.high; weight++, count += width) {
        mp_limb_t *term = tallier->terms.data + tallier->terms.count;
        memcpy(term, &weight, sizeof weight);
        mp_limb_t any = 0;
        for (size_t i = 0; i < width; i++)
            any |= term[WEIGHT_LIMBS + i] = count[i];
        tallier->terms.count += any ? WEIGHT_LIMBS + width : 0;
    }
}

zc_weight_tally *zc_tally_products(zc_context *ctx, zc_tallier *tallier, zc_window window,
                                   size_t width) {
    size_t product_count = window.live.low <= window.live.high ? tallier->products.count : 0;
    const zc_factors *products = tallier->products.data;
    tallier->products.count = tallier->terms.count = tallier->runs.count = 0;
    double pairs = 0;
    for (size_t i = 0; i < product_count; i++)
        pairs += (double)products[i].a->length * (double)products[i].b->length;
    mp_limb_t *array = NULL;
    double span =
        product_count ? (double)(window.live.high - window.live.low) : ZC_DENSE_MOST_ENTRIES;
    if (span < ZC_MIN(ZC_DENSE_ENTRIES_PER_PAIR * pairs, ZC_DENSE_MOST_ENTRIES)) {
        size_t limbs = (size_t)(window.live.high - window.live.low + 1) * width;
        array = memset(ZC_RESERVE(ctx, tallier->spare, limbs), 0, limbs * sizeof *array);
    }
    for (size_t i = 0; i < product_count; i++)
        add_product(ctx, tallier, array, products[i], window, width);
    if (array)
        read_array(ctx, tallier, window.live, width);
    while (tallier->runs.count > 1)
        merge_last_runs(ctx, tallier, width);
    return new_tally(ctx, tallier->terms.data, tallier->terms.count, width);
}

// As the weight from `a` falls, the stretch of `b` that suits it slides upwards.
void zc_tally_pairs(zc_context *ctx, zc_factors factors, zc_interval bounds, mp_limb_t *total,
                    size_t width) {
    const zc_weight_tally *b = factors.b;
    mp_limb_t *suited = ZC_NEW(ctx, mp_limb_t, b->width);
    size_t begin = 0;
    size_t end = 0;
    for (size_t i = factors.a->length; i-- > 0;) {
        const mp_limb_t *term = term_at(factors.a, i);
        for (; end < b->length && weight_of(term) + weight_of(term_at(b, end)) <= bounds.high;
             end++)
            zc_sum_add(suited, suited, term_at(b, end) + WEIGHT_LIMBS, b->width);
        for (; begin < end && weight_of(term) + weight_of(term_at(b, begin)) < bounds.low; begin++)
            mpn_sub_n(suited, suited, term_at(b, begin) + WEIGHT_LIMBS, (mp_size_t)b->width);
        zc_add_product(total, width, count_of(factors.a, term), (zc_limbs){suited, b->width});
    }
    zc_free(ctx, suited);
}
