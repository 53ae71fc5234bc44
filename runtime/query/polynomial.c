// A product is gathered in an array indexed by weight where the weights are dense. Where they are
// sparse, each term of one factor shifts the other into a sorted run, and runs of like length are
// merged.
#include "runtime/query/polynomial.h"

#include "runtime/tuning.h"

#include <assert.h>
#include <string.h>

// For functions that are compiled once more for weights of one limb.
#define SPECIALIZED static inline __attribute__((always_inline))

static const zc_interval NO_WEIGHTS = {INT64_MAX, INT64_MIN};

// The terms of one factor, each to be multiplied by one term of the other.
typedef struct run {
    zc_polynomial terms;
    const mp_limb_t *shift;
    zc_limbs factor;
} run;

void zc_multiplier_free(zc_context *ctx, zc_multiplier *multiplier) {
    zc_free(ctx, multiplier->products.data);
    zc_free(ctx, multiplier->terms.data);
    zc_free(ctx, multiplier->spare.data);
    zc_free(ctx, multiplier->runs.data);
}

// For weights of one limb.
static int64_t weight_of(const mp_limb_t *term) {
    return (int64_t)*term;
}

// Terms are short, so a loop beats a call.
static void copy_limbs(mp_limb_t *to, const mp_limb_t *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

// The first of the `length` terms that weighs at least `weight`, or their end.
static const mp_limb_t *first_from(zc_polynomial p, size_t length, int64_t weight) {
    const size_t term_width = 1 + p.count_width;
    size_t begin = 0;
    for (size_t end = length; begin < end;) {
        size_t middle = begin + (end - begin) / 2;
        if (weight_of(p.begin + middle * term_width) < weight)
            begin = middle + 1;
        else
            end = middle;
    }
    return p.begin + begin * term_width;
}

static int64_t lumped(zc_interval safe, int64_t weight) {
    return safe.low <= weight && weight <= safe.high ? safe.low : weight;
}

SPECIALIZED void merge_last_runs(zc_context *ctx, zc_multiplier *m, size_t count_width,
                                 size_t weight_width) {
    const size_t term_width = weight_width + count_width;
    size_t middle = m->runs.data[--m->runs.count];
    size_t begin = m->runs.data[m->runs.count - 1];
    ZC_RESERVE(ctx, m->spare, m->terms.count - begin);
    const mp_limb_t *a = m->terms.data + begin;
    const mp_limb_t *a_end = m->terms.data + middle;
    const mp_limb_t *b = a_end;
    const mp_limb_t *b_end = m->terms.data + m->terms.count;
    mp_limb_t *out = m->spare.data;
    for (; a < a_end && b < b_end; out += term_width) {
        int order = zc_sum_compare(a, b, weight_width);
        copy_limbs(out, order <= 0 ? a : b, term_width);
        if (order == 0)
            zc_sum_add(out + weight_width, a + weight_width, b + weight_width, count_width);
        a += (order <= 0) * term_width;
        b += (order >= 0) * term_width;
    }
    size_t rest = (size_t)(a_end - a) + (size_t)(b_end - b);
    memcpy(out, a < a_end ? a : b, rest * sizeof *out);
    size_t limbs = (size_t)(out - m->spare.data) + rest;
    memcpy(m->terms.data + begin, m->spare.data, limbs * sizeof *out);
    m->terms.count = begin + limbs;
}

static bool last_runs_are_alike(const zc_multiplier *m) {
    if (m->runs.count < 2)
        return false;
    const size_t *starts = m->runs.data + m->runs.count - 2;
    return starts[1] - starts[0] <= 2 * (m->terms.count - starts[1]);
}

SPECIALIZED void add_to_runs(zc_context *ctx, zc_multiplier *m, run r, size_t most_terms,
                             zc_interval safe, size_t count_width, size_t weight_width) {
    const size_t term_width = weight_width + count_width;
    ZC_PUSH(ctx, m->runs, m->terms.count);
    ZC_RESERVE(ctx, m->terms, m->terms.count + most_terms * term_width);
    mp_limb_t *next = m->terms.data + m->terms.count;
    mp_limb_t *last = NULL;
    for (const mp_limb_t *term = r.terms.begin; term < r.terms.end;
         term += weight_width + r.terms.count_width) {
        zc_sum_add(next, r.shift, term, weight_width);
        if (weight_width == 1)
            *next = (mp_limb_t)lumped(safe, weight_of(next));
        if (!last || zc_sum_compare(last, next, weight_width) != 0) {
            last = next;
            next += term_width;
            memset(last + weight_width, 0, count_width * sizeof *last);
        }
        zc_add_product(last + weight_width, count_width, r.factor,
                       (zc_limbs){term + weight_width, r.terms.count_width});
    }
    m->terms.count = (size_t)(next - m->terms.data);
    while (last_runs_are_alike(m))
        merge_last_runs(ctx, m, count_width, weight_width);
}

static void add_to_array(mp_limb_t *array, run r, zc_window window, size_t count_width) {
    const int64_t shift = weight_of(r.shift);
    for (const mp_limb_t *term = r.terms.begin; term < r.terms.end;
         term += 1 + r.terms.count_width) {
        size_t place = (size_t)(lumped(window.safe, shift + weight_of(term)) - window.live.low);
        zc_add_product(array + place * count_width, count_width, r.factor,
                       (zc_limbs){term + 1, r.terms.count_width});
    }
}

// Where the products go: into the array if there is one, and else into runs.
typedef struct target {
    mp_limb_t *array;
    zc_window window;
    bool drops; // some weights may lie outside the window
    size_t count_width;
} target;

SPECIALIZED void add_product(zc_context *ctx, zc_multiplier *m, target to, zc_polynomial shorter,
                             zc_polynomial longer, size_t weight_width) {
    const size_t length = zc_term_count(longer, weight_width);
    size_t done = 0;
    for (const mp_limb_t *term = shorter.begin; term < shorter.end;
         term += weight_width + shorter.count_width) {
        run r = {longer, term, {term + weight_width, shorter.count_width}};
        if (to.drops) {
            r.terms.begin = first_from(longer, length, to.window.live.low - weight_of(term));
            r.terms.end = first_from(longer, length, to.window.live.high - weight_of(term) + 1);
        }
        if (to.array)
            add_to_array(to.array, r, to.window, to.count_width);
        else if (r.terms.begin < r.terms.end)
            add_to_runs(ctx, m, r, zc_term_count(r.terms, weight_width), to.window.safe,
                        to.count_width, weight_width);
        zc_poll_at(ctx, ++done);
    }
}

SPECIALIZED void add_products(zc_context *ctx, zc_multiplier *m, target to, size_t weight_width) {
    for (size_t i = 0; i < m->products.count; i++) {
        zc_polynomial a = m->products.data[i].a;
        zc_polynomial b = m->products.data[i].b;
        bool in_order = zc_term_count(a, weight_width) <= zc_term_count(b, weight_width);
        add_product(ctx, m, to, in_order ? a : b, in_order ? b : a, weight_width);
        zc_poll_at(ctx, i + 1);
    }
    while (m->runs.count > 1)
        merge_last_runs(ctx, m, to.count_width, weight_width);
}

static void read_array(zc_context *ctx, zc_multiplier *m, zc_interval live, size_t count_width) {
    const size_t length = (size_t)(live.high - live.low) + 1;
    ZC_RESERVE(ctx, m->terms, length * (1 + count_width));
    const mp_limb_t *count = m->spare.data;
    mp_limb_t *term = m->terms.data;
    for (size_t place = 0; place < length; place++, count += count_width) {
        term[0] = (mp_limb_t)live.low + place;
        mp_limb_t any = 0;
        for (size_t i = 0; i < count_width; i++)
            any |= term[1 + i] = count[i];
        term += any ? 1 + count_width : 0;
    }
    m->terms.count = (size_t)(term - m->terms.data);
}

// The least and the greatest weight of the listed products, for weights of one limb.
static zc_interval weight_range(const zc_multiplier *m) {
    zc_interval range = NO_WEIGHTS;
    for (size_t i = 0; i < m->products.count; i++) {
        zc_polynomial a = m->products.data[i].a;
        zc_polynomial b = m->products.data[i].b;
        if (a.begin == a.end || b.begin == b.end)
            continue;
        int64_t least = weight_of(a.begin) + weight_of(b.begin);
        int64_t most = weight_of(a.end - 1 - a.count_width) + weight_of(b.end - 1 - b.count_width);
        range = (zc_interval){ZC_MIN(range.low, least), ZC_MAX(range.high, most)};
    }
    return range;
}

static bool is_dense(const zc_multiplier *m, zc_interval live) {
    double pairs = 0;
    for (size_t i = 0; i < m->products.count; i++)
        pairs += (double)zc_term_count(m->products.data[i].a, 1) *
                 (double)zc_term_count(m->products.data[i].b, 1);
    double span = (double)(live.high - live.low);
    return span < ZC_MIN(ZC_DENSE_ENTRIES_PER_PAIR * pairs, ZC_DENSE_MOST_ENTRIES);
}

static void add_one_limb_products(zc_context *ctx, zc_multiplier *m, const zc_window *window,
                                  size_t count_width) {
    target to = {.window = window ? *window : (zc_window){weight_range(m), NO_WEIGHTS},
                 .drops = window != NULL,
                 .count_width = count_width};
    const zc_interval live = to.window.live;
    if (live.low > live.high)
        return;
    if (is_dense(m, live)) {
        size_t limbs = ((size_t)(live.high - live.low) + 1) * count_width;
        to.array = memset(ZC_RESERVE(ctx, m->spare, limbs), 0, limbs * sizeof *to.array);
    }
    add_products(ctx, m, to, 1);
    if (to.array)
        read_array(ctx, m, live, count_width);
}

zc_polynomial zc_sum_of_products(zc_context *ctx, zc_multiplier *multiplier,
                                 const zc_window *window, size_t count_width) {
    assert(!window || multiplier->weight_width == 1);
    zc_terms *terms = &multiplier->terms;
    terms->count = multiplier->runs.count = 0;
    ZC_RESERVE(ctx, *terms, 1);
    if (multiplier->weight_width == 1)
        add_one_limb_products(ctx, multiplier, window, count_width);
    else
        add_products(ctx, multiplier, (target){.count_width = count_width},
                     multiplier->weight_width);
    multiplier->products.count = 0;
    return (zc_polynomial){terms->data, terms->data + terms->count, count_width};
}

// If `wanted`, drops the first term and returns its count; else returns 0.
static zc_limbs take_count(zc_polynomial *p, size_t weight_width, bool wanted) {
    if (!wanted)
        return (zc_limbs){NULL, 0};
    zc_limbs count = {p->begin + weight_width, p->count_width};
    p->begin = count.data + count.width;
    return count;
}

void zc_append_shifted_sum(zc_context *ctx, zc_terms *terms, zc_polynomial low, zc_polynomial high,
                           const mp_limb_t *shift, size_t weight_width, size_t count_width) {
    while (low.begin < low.end || high.begin < high.end) {
        ZC_RESERVE(ctx, *terms, terms->count + weight_width + count_width);
        mp_limb_t *term = terms->data + terms->count;
        terms->count += weight_width + count_width;
        int order = -1;
        if (high.begin < high.end) {
            zc_sum_add(term, high.begin, shift, weight_width);
            order = low.begin < low.end ? zc_sum_compare(low.begin, term, weight_width) : 1;
        }
        if (order < 0)
            copy_limbs(term, low.begin, weight_width);
        zc_limbs from_low = take_count(&low, weight_width, order <= 0);
        zc_limbs from_high = take_count(&high, weight_width, order >= 0);
        zc_limbs_add(term + weight_width, count_width, from_low, from_high);
    }
}

// As the weight from `a` falls, the range of `b` that suits it slides upwards.
void zc_count_pairs_within(zc_context *ctx, zc_polynomial_pair factors, zc_interval bounds,
                           mp_limb_t *total, size_t width) {
    const zc_polynomial a = factors.a;
    const zc_polynomial b = factors.b;
    mp_limb_t *suited = ZC_NEW(ctx, mp_limb_t, b.count_width);
    const mp_limb_t *begin = b.begin;
    const mp_limb_t *end = b.begin;
    for (const mp_limb_t *term = a.end; term > a.begin;) {
        term -= 1 + a.count_width;
        const int64_t weight = weight_of(term);
        for (; end < b.end && weight + weight_of(end) <= bounds.high; end += 1 + b.count_width)
            zc_sum_add(suited, suited, end + 1, b.count_width);
        for (; begin < end && weight + weight_of(begin) < bounds.low; begin += 1 + b.count_width)
            mpn_sub_n(suited, suited, begin + 1, (mp_size_t)b.count_width);
        zc_add_product(total, width, (zc_limbs){term + 1, a.count_width},
                       (zc_limbs){suited, b.count_width});
    }
    zc_free(ctx, suited);
}
