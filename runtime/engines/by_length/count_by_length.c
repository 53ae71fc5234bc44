#include "runtime/engines/by_length/count_by_length.h"

#include "runtime/engines/counting/state_counts.h"
#include "runtime/tuning.h"

#include <math.h>

enum { TASK_STATES = 512 };

typedef struct counter {
    const zc_path_prefixes *prefixes;
    int64_t length;
    zc_states states;
    zc_state_counts counts;
    zc_adder *adder;
    // For each worker.
    zc_batch_buffer *buffers;
    zc_word *scratch;
    mpz_ptr totals;
} counter;

typedef struct extension {
    zc_batch_buffer *buffer;
    zc_outbox *outbox;
    uint32_t source;
} extension;

static size_t vertex_room(const zc_path_prefixes *prefixes) {
    return 64 * prefixes->words;
}

static void collect(zc_context *ctx, void *argument, const zc_word *state, uint32_t ways) {
    const extension *own = argument;
    zc_batch_buffer *buffer = own->buffer;
    zc_copy_words(buffer->states + buffer->count * buffer->stride, state, buffer->stride);
    buffer->tags[buffer->count++] = (zc_tag){.left = own->source, .right = ways};
    if (buffer->count == ZC_BATCH_LIMIT) {
        zc_send(ctx, own->outbox, buffer);
        buffer->count = 0;
    }
}

static void produce(zc_context *ctx, void *engine, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    const counter *s = engine;
    zc_word *scratch = s->scratch + worker * vertex_room(s->prefixes) * s->prefixes->words;
    extension own = {&s->buffers[worker], outbox, (uint32_t)(task * TASK_STATES)};
    own.buffer->count = 0;
    for (; own.source < ZC_MIN(s->states.count, (task + 1) * TASK_STATES); own.source++) {
        const zc_word *state = s->states.words + own.source * own.buffer->stride;
        uint64_t paths =
            zc_extend_prefix(ctx, s->prefixes, state, s->length, scratch, collect, &own);
        mpz_t room;
        if (paths)
            mpz_addmul_ui(s->totals + worker,
                          zc_limbs_integer(zc_count_at(&s->counts, own.source), room), paths);
    }
    zc_send(ctx, outbox, own.buffer);
}

static void consume(zc_context *ctx, void *engine, const zc_arrivals *arrivals) {
    zc_adder_add(ctx, ((counter *)engine)->adder, arrivals);
}

// Growth slows as the goal comes near, so only some of the lengths left are reckoned with. It is
// also fastest at first, so an early forecast is believed only if it is far out of reach.
static bool is_hopeless(const counter *s, double growth, double spent, double allowance) {
    int64_t lengths_left = s->prefixes->lengths.high - s->length - ZC_LENGTH_FINISHING_EDGES;
    double lengths_ahead = ZC_MAX((double)lengths_left, 0) / ZC_LENGTH_GROWTH_DIVISOR;
    double forecast = spent + s->states.count * pow(growth, lengths_ahead);
    return (spent > allowance / ZC_LENGTH_TRUST_DIVISOR && forecast > allowance) ||
           (spent > ZC_LENGTH_EARLY_STATES && forecast > allowance * ZC_LENGTH_EARLY_EXCESS);
}

bool zc_count_by_length(zc_context *ctx, const zc_path_prefixes *prefixes, double allowance,
                        mpz_ptr count, uint64_t *peak) {
    const size_t stride = prefixes->words + 1;
    const size_t vertices = vertex_room(prefixes);
    const size_t threads = zc_context_settings(ctx)->threads;
    counter s = {.prefixes = prefixes,
                 .states = {zc_copy(ctx, prefixes->start, stride, sizeof(zc_word)), 1},
                 .counts = zc_ones(ctx, 1),
                 .adder = zc_adder_new(ctx, &zc_integer_tally),
                 .buffers = zc_buffers_new(ctx, threads, stride),
                 .scratch = ZC_NEW_UNSET(ctx, zc_word, threads * vertices * prefixes->words),
                 .totals = zc_integers(ctx, threads)};
    zc_state_counts ways = zc_ones(ctx, vertices + 1);
    for (size_t i = 0; i <= vertices; i++)
        ways.limbs[i] = i;
    ways.bits = zc_bits_for(vertices + 1);
    zc_sharded_set *sharded = zc_sharded_set_new(ctx, stride, stride);
    double growth = 1;
    double spent = 0;
    *peak = 0;
    zc_begin_stage(ctx, "counting by length", (uint64_t)ZC_MAX(prefixes->lengths.high, 0));
    for (; s.states.count && s.length < prefixes->lengths.high; s.length++) {
        const size_t sources = s.states.count;
        spent += (double)sources;
        if (is_hopeless(&s, growth, spent, allowance))
            break;
        zc_adder_start(s.adder, &s.counts, &ways, sources * prefixes->class_count);
        zc_sharded_set_fill(ctx, sharded,
                            &(zc_fill){&s, produce, consume,
                                       (sources + TASK_STATES - 1) / TASK_STATES,
                                       (size_t)((double)sources * ZC_MIN(growth, 4)), false});
        zc_free(ctx, s.states.words);
        zc_free(ctx, s.counts.limbs);
        s.states = zc_sharded_set_states(ctx, sharded);
        s.counts = zc_adder_finish(ctx, s.adder, zc_sharded_set_numbering(sharded));
        growth = s.states.count / (double)sources;
        *peak = ZC_MAX(*peak, s.states.count);
        zc_advance(ctx, (uint64_t)s.length, s.states.count);
    }
    mpz_set_ui(count, 0);
    for (size_t worker = 0; worker < threads; worker++)
        mpz_add(count, count, s.totals + worker);
    zc_sharded_set_free(ctx, sharded);
    zc_adder_free(ctx, s.adder);
    zc_free(ctx, s.states.words);
    zc_free(ctx, s.counts.limbs);
    zc_free(ctx, ways.limbs);
    zc_free(ctx, s.buffers);
    zc_free(ctx, s.scratch);
    zc_free(ctx, s.totals);
    return !s.states.count || s.length >= prefixes->lengths.high;
}
