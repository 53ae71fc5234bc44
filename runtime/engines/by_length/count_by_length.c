#include "runtime/engines/by_length/count_by_length.h"

#include "runtime/engines/counting/state_counts.h"

#include <math.h>

enum { TASK_STATES = 512 };

typedef struct sweep {
    const zc_trail *trail;
    int64_t length;
    zc_states states;
    zc_sums sums;
    zc_adder *adder;
    // For each worker.
    zc_tray *trays;
    zc_word *scratch;
    mpz_ptr totals;
} sweep;

typedef struct extension {
    zc_tray *tray;
    zc_outbox *outbox;
    uint32_t source;
} extension;

static void collect(zc_context *ctx, void *argument, const zc_word *state, uint32_t ways) {
    const extension *own = argument;
    zc_tray *tray = own->tray;
    zc_copy_words(tray->states + tray->count * tray->stride, state, tray->stride);
    tray->tags[tray->count++] = (zc_tag){.left = own->source, .right = ways};
    if (tray->count == ZC_BATCH_LIMIT) {
        zc_send(ctx, own->outbox, tray);
        tray->count = 0;
    }
}

static void produce(zc_context *ctx, void *builder, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    const sweep *s = builder;
    zc_word *scratch = s->scratch + (size_t)worker * ZC_TRAIL_VERTICES * s->trail->words;
    extension own = {&s->trays[worker], outbox, (uint32_t)(task * TASK_STATES)};
    own.tray->count = 0;
    for (; own.source < ZC_MIN(s->states.count, (task + 1) * TASK_STATES); own.source++) {
        const zc_word *state = s->states.words + own.source * own.tray->stride;
        uint64_t paths = zc_trail_extend(ctx, s->trail, state, s->length, scratch, collect, &own);
        mpz_t room;
        if (paths)
            mpz_addmul_ui(s->totals + worker,
                          zc_limbs_integer(zc_sum_at(&s->sums, own.source), room), paths);
    }
    zc_send(ctx, outbox, own.tray);
}

static void consume(zc_context *ctx, void *builder, const zc_arrivals *arrivals) {
    zc_adder_add(ctx, ((sweep *)builder)->adder, arrivals);
}

// Growth slows as the goal comes near, so only some of the lengths left are reckoned with. It is
// also fastest at first, so an early forecast is believed only if it is far out of reach.
static bool is_hopeless(const sweep *s, double growth, double spent, double allowance) {
    double lengths_ahead = ZC_MAX((double)(s->trail->lengths.high - s->length - 4), 0) / 4;
    double forecast = spent + s->states.count * pow(growth, lengths_ahead);
    return (spent > allowance / 64 && forecast > allowance) ||
           (spent > TASK_STATES && forecast > allowance * 1e6);
}

bool zc_sweep_trail(zc_context *ctx, const zc_trail *trail, double allowance, mpz_ptr count,
                    uint64_t *peak) {
    const size_t stride = trail->words + 1;
    const size_t threads = zc_context_settings(ctx)->threads;
    sweep s = {.trail = trail,
               .states = {zc_copy(ctx, trail->start, stride, sizeof(zc_word)), 1},
               .sums = zc_ones(ctx, 1),
               .adder = zc_adder_new(ctx),
               .trays = zc_trays_new(ctx, threads, stride),
               .scratch = ZC_NEW_UNSET(ctx, zc_word, threads * ZC_TRAIL_VERTICES * trail->words),
               .totals = zc_integers(ctx, threads)};
    zc_sums ways = zc_ones(ctx, ZC_TRAIL_VERTICES + 1);
    for (size_t i = 0; i <= ZC_TRAIL_VERTICES; i++)
        ways.limbs[i] = i;
    ways.bits = zc_bits_for(ZC_TRAIL_VERTICES + 1);
    zc_pool *pool = zc_pool_new(ctx, stride, stride);
    double growth = 1;
    double spent = 0;
    *peak = 0;
    zc_begin_stage(ctx, "counting by length", (uint64_t)ZC_MAX(trail->lengths.high, 0));
    for (; s.states.count && s.length < trail->lengths.high; s.length++) {
        const size_t sources = s.states.count;
        spent += (double)sources;
        if (is_hopeless(&s, growth, spent, allowance))
            break;
        zc_adder_start(s.adder, &s.sums, &ways, sources * trail->class_count);
        zc_pool_fill(ctx, pool,
                     &(zc_fill){&s, produce, consume, (sources + TASK_STATES - 1) / TASK_STATES,
                                (size_t)((double)sources * ZC_MIN(growth, 4)), false});
        zc_free(ctx, s.states.words);
        zc_free(ctx, s.sums.limbs);
        s.states = zc_pool_states(ctx, pool);
        s.sums = zc_adder_finish(ctx, s.adder, zc_pool_numbering(pool));
        growth = s.states.count / (double)sources;
        *peak = ZC_MAX(*peak, s.states.count);
        zc_advance(ctx, (uint64_t)s.length, s.states.count);
    }
    mpz_set_ui(count, 0);
    for (size_t worker = 0; worker < threads; worker++)
        mpz_add(count, count, s.totals + worker);
    zc_pool_free(ctx, pool);
    zc_adder_free(ctx, s.adder);
    zc_free(ctx, s.states.words);
    zc_free(ctx, s.sums.limbs);
    zc_free(ctx, ways.limbs);
    zc_free(ctx, s.trays);
    zc_free(ctx, s.scratch);
    zc_free(ctx, s.totals);
    return !s.states.count || s.length >= trail->lengths.high;
}
