// Between blocks, a record is a state followed by its cell. Within one, a candidate is tagged
// with the state that it came from. Where few states would merge, several items are decided before
// the candidates are looked up.
#include "runtime/engines/counting/count_frontier.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/shared/states/decision.h"
#include "runtime/engines/shared/states/level_block.h"
#include "runtime/tuning.h"

typedef struct counted_set {
    zc_state_set set;
    ZC_ARRAY(mp_limb_t) counts;
    zc_arena arena;
} counted_set;

typedef struct worker {
    const zc_measure *measure;
    const zc_tally *tally;
    zc_batch_buffer *buffers; // one more than ZC_COUNT_LONGEST_RUN
    zc_decision decisions[ZC_COUNT_LONGEST_RUN];
    uint32_t items[ZC_COUNT_LONGEST_RUN];
    uint32_t decision_count;
    ZC_ARRAY(mp_limb_t) factors; // for each way to decide those; none for a count
    size_t factor_width, width;
    counted_set from, to;
    size_t bits; // of the greatest count that it has handed on
    char own_cache_line[64];
} worker;

struct zc_frontier_counter {
    const zc_measure *measure;
    const zc_tally *tally;
    const zc_machine *machine;
    zc_exchange *exchange;
    zc_checkpoint *checkpoint;
    unsigned worker_count;
    worker *workers;

    // Of the block at hand.
    uint32_t node;
    size_t bits; // of the greatest count at that node
    zc_level_block block;
    zc_records leaving; // a list for each group
    zc_arenas arenas;   // of those
};

zc_frontier_counter *zc_frontier_counter_new(zc_context *ctx, const zc_machine *machine,
                                             const zc_measure *measure, const zc_cluster *cluster) {
    zc_frontier_counter *counter = ZC_NEW(ctx, zc_frontier_counter, 1);
    counter->machine = machine;
    counter->measure = measure;
    counter->exchange = cluster ? cluster->exchange : NULL;
    counter->checkpoint = cluster ? cluster->checkpoint : NULL;
    counter->tally = zc_tally_of(measure);
    counter->worker_count = zc_context_settings(ctx)->threads;
    counter->workers = ZC_NEW(ctx, worker, counter->worker_count);
    for (worker *w = counter->workers; w < counter->workers + counter->worker_count; w++) {
        w->measure = measure;
        w->tally = counter->tally;
        w->buffers = zc_buffers_new(ctx, ZC_COUNT_LONGEST_RUN + 1, machine->stride);
        w->from.set = w->to.set =
            (zc_state_set){.key_words = machine->key_words, .stride = machine->stride};
        for (size_t i = 0; i < ZC_COUNT_LONGEST_RUN; i++)
            w->decisions[i] = zc_decision_new(ctx, machine);
    }
    return counter;
}

void zc_frontier_counter_free(zc_context *ctx, zc_frontier_counter *counter) {
    for (worker *w = counter->workers; w < counter->workers + counter->worker_count; w++) {
        zc_free(ctx, w->buffers);
        for (size_t i = 0; i < ZC_COUNT_LONGEST_RUN; i++)
            zc_free(ctx, w->decisions[i].summaries);
        zc_state_set_free(ctx, &w->from.set);
        zc_state_set_free(ctx, &w->to.set);
        zc_free(ctx, w->from.counts.data);
        zc_free(ctx, w->to.counts.data);
        zc_free(ctx, w->factors.data);
    }
    zc_free(ctx, counter->workers);
    zc_free(ctx, counter);
}

bool zc_adds_one_item(const zc_machine *machine, uint32_t node) {
    uint32_t right = machine->tree->vnodes[node].right;
    return zc_is_leaf(machine->tree, right) && zc_machine_guesses(machine, right) == 1;
}

// Enters a state for each of the products, and adds the product to its cell.
static void enter(zc_context *ctx, worker *w, const zc_word *states, size_t spacing,
                  zc_products products) {
    uint32_t numbers[ZC_BATCH_LIMIT];
    size_t known = w->to.set.states.count * w->width;
    zc_state_set_enter(ctx, &w->to.set, states, spacing, products.count, numbers);
    size_t needed = w->to.set.states.count * w->width;
    ZC_RESERVE(ctx, w->to.counts, needed);
    memset(w->to.counts.data + known, 0, (needed - known) * sizeof(mp_limb_t));
    products.places = numbers;
    products.totals = w->to.counts.data;
    products.width = w->width;
    products.arena = &w->to.arena;
    w->tally->add_products(ctx, &products);
}

// Decides the items from the `depth`-th on, and uses up the buffer.
static void decide_items(zc_context *ctx, worker *w, size_t depth, uint32_t taken,
                         zc_batch_buffer *buffer, zc_batch_buffer *spare) {
    if (depth == w->decision_count) {
        zc_products products = {buffer->count, buffer->tags,
                                .left = {w->from.counts.data, w->width, w->width}};
        if (w->factors.count)
            products.right =
                (zc_cells){w->factors.data + taken * w->factor_width, 0, w->factor_width};
        enter(ctx, w, buffer->states, buffer->stride, products);
        return;
    }
    const zc_decision *decision = &w->decisions[depth];
    if (!decision->fates[1]) {
        zc_buffer_load(spare, buffer->states, buffer->count);
        memcpy(spare->tags, buffer->tags, buffer->count * sizeof(zc_tag));
        zc_decide(ctx, decision, true, spare);
        zc_buffer_drop_pruned(spare);
        decide_items(ctx, w, depth + 1, taken | 1U << depth, spare, spare + 1);
    }
    zc_decide(ctx, decision, false, buffer);
    zc_buffer_drop_pruned(buffer);
    decide_items(ctx, w, depth + 1, taken, buffer, spare);
}

static void weigh_choices(zc_context *ctx, worker *w) {
    size_t bits = 0;
    for (uint32_t i = 0; i < w->decision_count; i++)
        bits += zc_item_bits(w->measure, w->items[i]);
    w->factor_width = zc_cell_width(w->tally, bits);
    const size_t limbs = w->factor_width << w->decision_count;
    memset(ZC_RESERVE(ctx, w->factors, limbs), 0, limbs * sizeof(mp_limb_t));
    w->factors.count = limbs;
    for (uint32_t taken = 0; taken >> w->decision_count == 0; taken++)
        w->tally->weigh(ctx, w->measure, (zc_choices){w->items, w->decision_count, taken},
                        w->factors.data + taken * w->factor_width, w->factor_width);
}

static void settle(zc_context *ctx, worker *w, bool all, zc_arena *arena) {
    if (w->tally->settle)
        w->tally->settle(ctx, w->to.counts.data, w->to.set.states.count, all, arena);
}

// Leaves the cells unsettled.
static void take_run(zc_context *ctx, worker *w) {
    if (w->measure->kind != ZC_MEASURE_COUNT)
        weigh_choices(ctx, w);
    if (w->from.arena.chunks.count)
        settle(ctx, w, false, &w->to.arena);
    zc_arena_free(ctx, &w->from.arena);
    counted_set done = w->from;
    w->from = w->to;
    w->to = done;
    const zc_words *states = &w->from.set.states;
    zc_batch_buffer *buffer = w->buffers;
    zc_state_set_clear(&w->to.set, states->count * 3 / 2);
    for (size_t first = 0; first < states->count; first += ZC_BATCH_LIMIT) {
        zc_buffer_load(buffer, states->data + first * buffer->stride,
                       ZC_MIN(states->count - first, ZC_BATCH_LIMIT));
        for (size_t i = 0; i < buffer->count; i++)
            buffer->tags[i] = (zc_tag){.left = (uint32_t)(first + i)};
        decide_items(ctx, w, 0, 0, buffer, buffer + 1);
        zc_poll(ctx);
    }
}

static void take_records(zc_context *ctx, worker *w, const zc_level_block *block, size_t group) {
    const size_t stride = w->to.set.stride;
    const size_t spacing = block->record_words;
    size_t count = 0;
    const zc_word *records = zc_group_records(block, group, &count);
    zc_tag *tags = w->buffers->tags;
    for (uint32_t i = 0; i < ZC_MIN(count, ZC_BATCH_LIMIT); i++)
        tags[i] = (zc_tag){.left = i};
    zc_state_set_clear(&w->to.set, count);
    for (size_t first = 0; first < count; first += ZC_BATCH_LIMIT) {
        const zc_word *record = records + first * spacing;
        enter(ctx, w, record, spacing,
              (zc_products){ZC_MIN(count - first, ZC_BATCH_LIMIT), tags,
                            .left = {record + stride, spacing, spacing - stride}});
    }
}

static zc_words interleave(zc_context *ctx, const zc_word *states, size_t stride,
                           const mp_limb_t *counts, size_t width, size_t count) {
    zc_words records = {0};
    ZC_RESERVE(ctx, records, count * (stride + width));
    for (size_t i = 0; i < count; i++, records.count += stride + width) {
        ZC_UNROLLED(stride, zc_copy_words, records.data + records.count, states + i * stride);
        ZC_UNROLLED(width, zc_copy_words, records.data + records.count + stride,
                    counts + i * width);
    }
    return records;
}

static uint32_t item_added(const zc_machine *machine, uint32_t node) {
    return machine->tree->vnodes[machine->tree->vnodes[node].right].item;
}

static bool is_stopping(const zc_frontier_counter *counter) {
    return counter->checkpoint && zc_checkpoint_is_stopping(counter->checkpoint);
}

static void cross_block(zc_context *ctx, void *argument, size_t group, unsigned worker_number) {
    zc_frontier_counter *counter = argument;
    if (is_stopping(counter))
        return;
    worker *w = &counter->workers[worker_number];
    const zc_words *states = &w->to.set.states;
    w->width = counter->leaving.record_words - counter->machine->stride;
    take_records(ctx, w, &counter->block, group);
    w->decision_count = 0;
    for (uint32_t i = 1, node = counter->node; i <= counter->block.items; i++) {
        node = counter->machine->tree->vnodes[node].parent;
        w->items[w->decision_count] = item_added(counter->machine, node);
        zc_decision_aim(ctx, &w->decisions[w->decision_count++], node);
        if (i < counter->block.items && w->decision_count < ZC_COUNT_LONGEST_RUN &&
            !zc_machine_forgets(counter->machine, node))
            continue;
        take_run(ctx, w);
        w->decision_count = 0;
        if (counter->block.is_lone && states->count > ZC_GROUP_STATES)
            counter->block.items = i;
    }
    settle(ctx, w, true, counter->arenas.count ? &counter->arenas.data[group] : NULL);
    zc_arena_free(ctx, &w->from.arena);
    zc_arena_free(ctx, &w->to.arena);
    w->bits = ZC_MAX(w->bits, zc_cell_bits(w->tally, w->to.counts.data, w->width, states->count));
    counter->leaving.lists[group] = interleave(ctx, states->data, counter->machine->stride,
                                               w->to.counts.data, w->width, states->count);
}

static uint32_t items_ahead(const zc_machine *machine, uint32_t node) {
    const zc_vnode *vnodes = machine->tree->vnodes;
    uint32_t items = 0;
    for (; items < ZC_BLOCK_MOST_ITEMS && vnodes[node].parent != ZC_NONE; items++) {
        if (vnodes[vnodes[node].parent].left != node ||
            !zc_adds_one_item(machine, vnodes[node].parent))
            break;
        node = vnodes[node].parent;
    }
    return items;
}

static zc_tails tails_in(const zc_frontier_counter *counter, zc_arenas arenas) {
    return (zc_tails){counter->tally->tail_length, counter->machine->stride, arenas};
}

// A block can take long, so a request to stop gives it up, and saves the records that entered it.
static _Noreturn void stop(zc_context *ctx, const zc_frontier_counter *counter, zc_tails tails) {
    const zc_level_block *block = &counter->block;
    zc_words all = {block->records,
                    .count = block->starts[block->group_count] * block->record_words};
    zc_records_free(ctx, counter->leaving);
    zc_checkpoint_stop(
        ctx, counter->checkpoint,
        &(zc_snapshot){counter->node, counter->bits, {block->record_words, 1, &all}, tails});
}

// The ranks learn how the block ended. Only a lone group can have cut it short.
static void end_block(zc_context *ctx, zc_frontier_counter *counter, zc_tails arriving) {
    enum { BITS, ITEMS, STOPS, NEWS_COUNT };
    uint64_t news[NEWS_COUNT] = {[ITEMS] = counter->block.group_count ? counter->block.items : 0,
                                 [STOPS] = is_stopping(counter)};
    for (worker *w = counter->workers; w < counter->workers + counter->worker_count; w++) {
        news[BITS] = ZC_MAX(news[BITS], w->bits);
        w->bits = 0;
    }
    zc_reduce_values(ctx, counter->exchange, ZC_GREATEST, news, NEWS_COUNT);
    if (news[STOPS])
        stop(ctx, counter, arriving);
    counter->bits = news[BITS];
    counter->block.items = (uint32_t)news[ITEMS];
    for (uint32_t i = 0; i < counter->block.items; i++)
        counter->node = counter->machine->tree->vnodes[counter->node].parent;
    zc_arenas_free(ctx, arriving.arenas);
    zc_level_block_free(ctx, &counter->block);
}

static void cross_groups(zc_context *ctx, zc_frontier_counter *counter) {
    zc_level_block *block = &counter->block;
    const double start = zc_seconds_now();
    zc_parallel_for(ctx, block->group_count, cross_block, counter);
    const double seconds = zc_seconds_now() - start;
    if (seconds > ZC_PACE_LEAST_SECONDS)
        block->pace = (uint64_t)((double)block->starts[block->group_count] / seconds);
}

static void run_block(zc_context *ctx, zc_frontier_counter *counter) {
    zc_tails arriving = tails_in(counter, counter->arenas);
    counter->block = zc_shared_block_after(ctx, counter->block, counter->machine, counter->node,
                                           items_ahead(counter->machine, counter->node),
                                           counter->leaving, counter->exchange, &arriving);
    // A count after the block sums at most so many records, each with any subset of the items.
    size_t bits = counter->bits + zc_bits_for(counter->block.record_count);
    for (uint32_t i = 0, node = counter->node; i < counter->block.items; i++) {
        node = counter->machine->tree->vnodes[node].parent;
        bits += zc_item_bits(counter->measure, item_added(counter->machine, node));
    }
    const size_t width = zc_cell_width(counter->tally, bits);
    counter->arenas = zc_arenas_new(ctx, counter->tally->settle ? counter->block.group_count : 0);
    counter->leaving =
        zc_records_new(ctx, counter->machine->stride + width, counter->block.group_count);
    cross_groups(ctx, counter);
    end_block(ctx, counter, arriving);
}

static zc_counted separate(zc_context *ctx, const zc_frontier_counter *counter) {
    const size_t bits = counter->bits;
    const zc_records records = counter->leaving;
    const size_t stride = counter->machine->stride;
    const size_t count = zc_record_count(&records);
    const size_t width = zc_cell_width(counter->tally, bits);
    if (count >= UINT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the states at one vnode passed the limit of 2^32");
    zc_counted counted = {
        {ZC_NEW_UNSET(ctx, zc_word, count * stride), 0},
        {ZC_NEW_UNSET(ctx, mp_limb_t, count * width), width, bits, counter->arenas}};
    for (zc_words *list = records.lists; list < records.lists + records.list_count; list++) {
        for (size_t at = 0; at < list->count; at += records.record_words) {
            size_t i = counted.states.count++;
            zc_copy_words(counted.states.words + i * stride, list->data + at, stride);
            zc_copy_words(counted.counts.limbs + i * width, list->data + at + stride, width);
        }
    }
    zc_records_free(ctx, records);
    return counted;
}

// Whether two groups of the last block may have come to the same state. Stable digits keep them
// apart, except at the root, where every key becomes zero.
static bool groups_may_overlap(const zc_frontier_counter *counter) {
    const zc_level_block *block = &counter->block;
    const bool is_at_root = counter->node == zc_vtree_root(counter->machine->tree);
    return !block->is_lone && (is_at_root || (block->items && block->by_whole_key));
}

static bool is_saving_due(zc_context *ctx, const zc_frontier_counter *counter) {
    return counter->checkpoint && zc_over_ranks(ctx, counter->exchange, ZC_GREATEST,
                                                zc_checkpoint_is_due(counter->checkpoint));
}

static void save(zc_context *ctx, const zc_frontier_counter *counter) {
    zc_checkpoint_save(ctx, counter->checkpoint,
                       &(zc_snapshot){counter->node, counter->bits, counter->leaving,
                                      tails_in(counter, counter->arenas)});
}

// With no items ahead, a block only merges the states that the groups had in common.
static uint32_t run_blocks(zc_context *ctx, zc_frontier_counter *counter, zc_counted *counted,
                           uint64_t *peak) {
    counter->block = (zc_level_block){0};
    do {
        if (is_saving_due(ctx, counter))
            save(ctx, counter);
        run_block(ctx, counter);
        const uint64_t states =
            zc_over_ranks(ctx, counter->exchange, ZC_SUM, zc_record_count(&counter->leaving));
        *peak = ZC_MAX(*peak, states);
        zc_advance(ctx, counter->node, states);
    } while (items_ahead(counter->machine, counter->node) || groups_may_overlap(counter));
    if (counter->checkpoint)
        save(ctx, counter);
    *counted = separate(ctx, counter);
    return counter->node;
}

uint32_t zc_count_frontier(zc_context *ctx, zc_frontier_counter *counter, uint32_t node,
                           zc_counted *counted, uint64_t *peak) {
    const size_t stride = counter->machine->stride;
    counter->node = node;
    counter->bits = counted->counts.bits;
    counter->leaving = zc_records_new(ctx, stride + counted->counts.width, 1);
    counter->leaving.lists[0] =
        interleave(ctx, counted->states.words, stride, counted->counts.limbs, counted->counts.width,
                   counted->states.count);
    counter->arenas = zc_counted_release(ctx, counted);
    return run_blocks(ctx, counter, counted, peak);
}

uint32_t zc_resume_frontier(zc_context *ctx, zc_frontier_counter *counter, zc_counted *counted,
                            uint64_t *peak) {
    zc_snapshot saved = {.tails = tails_in(counter, (zc_arenas){0})};
    if (!counter->checkpoint || !zc_checkpoint_load(ctx, counter->checkpoint, &saved))
        return ZC_NONE;
    counter->node = saved.node;
    counter->bits = saved.bits;
    counter->leaving = saved.records;
    counter->arenas = saved.tails.arenas;
    return run_blocks(ctx, counter, counted, peak);
}
