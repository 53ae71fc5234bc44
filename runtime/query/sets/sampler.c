// Each node has an integer bound: at least the sum, over its elements, of the prime's bound times
// the sub's. A walk draws an integer below the bound and takes the element in whose share it
// falls; if it falls in none, the walk starts again. The bounds cancel along a walk, so each try
// gives every set the same chance, exactly 1 over the root's bound.
//
// Exact counts would do as bounds, but on a long diagram they take quadratic memory. Rounded up
// to their leading bits they take one word a node, and a try is lost about once in a billion steps.
#include "runtime/query/sets/sampler.h"

#include "runtime/base/random.h"
#include "runtime/query/sets/walk.h"

// The integer `leading` times 2 to the power `zeros`.
typedef struct bound {
    uint32_t leading, zeros;
} bound;

struct zc_sampler {
    zc_walker walker;
    zc_random random;
    unsigned precision;
    bool missed;     // a draw of this walk fell in no share
    bound *bounds;   // by node
    uint32_t *words; // of the draw, lowest first
    mpz_ptr draw, part;
};

static uint64_t shift_up(uint64_t value, uint32_t places) {
    return places >= 64 || value == 0 ? value != 0 : ((value - 1) >> places) + 1;
}

static bound round_up(uint64_t leading, uint32_t zeros, unsigned precision) {
    uint32_t excess = leading >> precision ? 64 - __builtin_clzll(leading) - precision : 0;
    return (bound){(uint32_t)shift_up(leading, excess), zeros + excess};
}

// At least `sum` plus `a` times `b`.
static bound add_product(bound sum, bound a, bound b, unsigned precision) {
    bound product = round_up((uint64_t)a.leading * b.leading, a.zeros + b.zeros, precision);
    uint32_t zeros = ZC_MAX(sum.zeros, product.zeros);
    return round_up(shift_up(sum.leading, zeros - sum.zeros) +
                        shift_up(product.leading, zeros - product.zeros),
                    zeros, precision);
}

static void bound_layer(zc_context *ctx, zc_sampler *sampler, const zc_layer *layer) {
    bound *bounds = sampler->bounds;
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll_at(ctx, node);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(sampler->walker.table->diagram, layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            bounds[node] = add_product(bounds[node], bounds[elements[i].prime],
                                       bounds[elements[i].sub], sampler->precision);
    }
}

zc_sampler *zc_coarse_sampler_new(zc_context *ctx, const zc_diagram *diagram, uint64_t seed,
                                  unsigned precision) {
    zc_sampler *sampler = ZC_NEW(ctx, zc_sampler, 1);
    sampler->walker = zc_walker_new(ctx, diagram);
    sampler->random.state = seed;
    sampler->precision = precision;
    sampler->draw = zc_integers(ctx, 2);
    sampler->part = sampler->draw + 1;
    sampler->bounds = ZC_NEW(ctx, bound, diagram->node_end);
    sampler->bounds[ZC_EPSILON].leading = 1;
    for (uint32_t item = 0; item < diagram->vtree->item_count; item++) {
        sampler->bounds[zc_literal(item)].leading = 1;
        sampler->bounds[zc_optional(item)].leading = 2;
    }
    for (size_t i = 0; i < diagram->layers.count; i++)
        bound_layer(ctx, sampler, &diagram->layers.data[i]);
    sampler->words = ZC_NEW(ctx, uint32_t, sampler->bounds[diagram->root].zeros / 32 + 2);
    return sampler;
}

zc_sampler *zc_sampler_new(zc_context *ctx, const zc_diagram *diagram, uint64_t seed) {
    return zc_coarse_sampler_new(ctx, diagram, seed, ZC_FULL_PRECISION);
}

void zc_sampler_free(zc_context *ctx, zc_sampler *sampler) {
    if (!sampler)
        return;
    zc_walker_free(ctx, &sampler->walker);
    zc_free(ctx, sampler->bounds);
    zc_free(ctx, sampler->words);
    zc_free(ctx, sampler->draw);
    zc_free(ctx, sampler);
}

static uint32_t random_bits(zc_random *random) {
    return (uint32_t)(zc_random_word(random) >> 32);
}

static uint32_t uniform_below(zc_random *random, uint32_t limit) {
    uint32_t surplus = -limit % limit; // 2^32 modulo the limit
    uint32_t word = random_bits(random);
    while (word < surplus)
        word = random_bits(random);
    return word % limit;
}

// Draws an integer below `leading` times 2 to the power `zeros`.
static void draw_below(zc_sampler *sampler, uint32_t leading, uint32_t zeros) {
    uint32_t word_count = (zeros + 31) / 32;
    for (uint32_t i = 0; i < word_count; i++)
        sampler->words[i] = random_bits(&sampler->random);
    sampler->words[word_count] = uniform_below(&sampler->random, leading);
    mpz_import(sampler->draw, word_count + 1, -1, sizeof(uint32_t), 0, 0, sampler->words);
    mpz_tdiv_q_2exp(sampler->draw, sampler->draw, 32 * word_count - zeros);
}

static uint32_t draw_element(zc_context *ctx, void *argument, zc_fork fork) {
    (void)ctx;
    zc_sampler *sampler = argument;
    const bound *bounds = sampler->bounds;
    bound whole = bounds[fork.node];
    uint32_t unit = whole.zeros; // the zeros that all these numbers share are left out
    for (uint32_t i = 0; i < fork.count; i++)
        unit =
            ZC_MIN(unit, bounds[fork.elements[i].prime].zeros + bounds[fork.elements[i].sub].zeros);

    draw_below(sampler, whole.leading, whole.zeros - unit);
    for (uint32_t i = 0; i < fork.count; i++) {
        bound prime = bounds[fork.elements[i].prime];
        bound sub = bounds[fork.elements[i].sub];
        mpz_set_ui(sampler->part, prime.leading);
        mpz_mul_2exp(sampler->part, sampler->part, prime.zeros + sub.zeros - unit);
        mpz_submul_ui(sampler->draw, sampler->part, sub.leading);
        if (mpz_sgn(sampler->draw) < 0)
            return i;
    }
    sampler->missed = true;
    return 0;
}

bool zc_sampler_next(zc_context *ctx, zc_sampler *sampler, zc_set *set) {
    zc_node root = sampler->walker.table->diagram->root;
    if (root == ZC_BOTTOM)
        return false;
    do {
        sampler->missed = false;
        zc_walk(ctx, &sampler->walker, root, draw_element, sampler);
    } while (sampler->missed);
    *set = zc_walked_set(&sampler->walker);
    return true;
}
