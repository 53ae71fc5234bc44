#include "runtime/engines/shared/states/level_block.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/shared/states/dealing.h"
#include "runtime/tuning.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

// A group's number is stored in 16 bits.
enum { USUAL_GROUP_BITS = 10, MOST_GROUP_BITS = 16 };

typedef struct sorting {
    zc_dealing dealing;
    zc_level_block block; // with the groups of all ranks, until keep_own_groups
    size_t key_words;
    uint64_t pace;           // of this rank in the last block
    zc_stable_digits digits; // none, to group by the whole key
} sorting;

zc_records zc_records_new(zc_context *ctx, size_t record_words, size_t list_count) {
    return (zc_records){record_words, list_count, ZC_NEW(ctx, zc_words, list_count)};
}

void zc_records_free(zc_context *ctx, zc_records records) {
    for (size_t i = 0; i < records.list_count; i++)
        zc_free(ctx, records.lists[i].data);
    zc_free(ctx, records.lists);
}

size_t zc_record_count(const zc_records *records) {
    size_t words = 0;
    for (size_t i = 0; i < records->list_count; i++)
        words += records->lists[i].count;
    return words / records->record_words;
}

// One digit at a time, so that its probe stays in registers.
static void find_patterns(const sorting *s, const zc_word *records, size_t count,
                          zc_word *patterns) {
    const size_t words = s->dealing.source.record_words;
    memset(patterns, 0, count * sizeof *patterns);
    for (size_t d = 0; d < s->digits.count; d++) {
        const zc_probe probe = s->digits.data[d].probe;
        for (size_t i = 0; i < count; i++)
            patterns[i] = patterns[i] * 257 + zc_probe_digit(&probe, records + i * words);
    }
}

static void count_list(zc_context *ctx, void *argument, size_t list, unsigned worker) {
    (void)ctx;
    (void)worker;
    const sorting *s = argument;
    const zc_dealing *d = &s->dealing;
    const size_t words = d->source.record_words;
    const zc_word *record = d->source.lists[list].data;
    size_t *counts = d->cursors + (list << d->group_bits);
    memset(counts, 0, s->block.group_count * sizeof *counts);
    for (size_t at = d->list_starts[list]; at < d->list_starts[list + 1];) {
        zc_word patterns[ZC_BATCH_LIMIT];
        const size_t count = ZC_MIN(d->list_starts[list + 1] - at, ZC_BATCH_LIMIT);
        find_patterns(s, record, count, patterns);
        for (size_t i = 0; i < count; i++, at++, record += words) {
            uint32_t group = s->digits.count ? zc_shard_of(&patterns[i], 1, d->group_bits)
                                             : zc_shard_of(record, s->key_words, d->group_bits);
            d->groups[at] = (uint16_t)group;
            counts[group]++;
        }
    }
}

// Turns counts into cursors, and returns the size of the largest group. A group has the records of
// one rank after another, and those of one list after another.
static size_t place_groups(zc_context *ctx, sorting *s) {
    const zc_dealing *d = &s->dealing;
    const size_t group_count = s->block.group_count;
    size_t *const end = d->cursors + d->source.list_count * group_count;
    size_t *const starts = s->block.starts;
    zc_parallel_for(ctx, d->source.list_count, count_list, s);
    uint64_t *next = ZC_NEW(ctx, uint64_t, group_count);
    for (const size_t *counts = d->cursors; counts < end; counts += group_count)
        for (size_t group = 0; group < group_count; group++)
            next[group] += counts[group];
    memcpy(starts + 1, next, group_count * sizeof *next);
    zc_reduce_values(ctx, d->exchange, ZC_SUM, starts + 1, group_count);
    zc_reduce_values(ctx, d->exchange, ZC_SUM_BEFORE, next, group_count);
    size_t largest = 0;
    for (size_t group = 0; group < group_count; group++) {
        largest = ZC_MAX(largest, starts[group + 1]);
        starts[group + 1] += starts[group];
        next[group] += starts[group];
    }
    for (size_t *cursors = d->cursors; cursors < end; cursors += group_count) {
        for (size_t group = 0; group < group_count; group++) {
            next[group] += cursors[group];
            cursors[group] = next[group] - cursors[group];
        }
    }
    zc_free(ctx, next);
    return largest;
}

// A new array, by rank: where its share of the places ends. All wait for the slowest, so a rank
// that was slow gets less; but not much less, since the others' memory must hold the rest.
static uint64_t *share_places(zc_context *ctx, const sorting *s) {
    zc_exchange *exchange = s->dealing.exchange;
    uint64_t *ends = ZC_NEW(ctx, uint64_t, exchange->rank_count);
    ends[exchange->rank] = s->pace;
    zc_reduce_values(ctx, exchange, ZC_SUM, ends, exchange->rank_count);
    uint64_t mean = 1, total = 0;
    for (unsigned rank = 0; rank < exchange->rank_count; rank++)
        mean += ends[rank] / exchange->rank_count;
    const uint64_t leeway = mean / ZC_SHARE_LEEWAY_DIVISOR;
    for (unsigned rank = 0; rank < exchange->rank_count; rank++) {
        total += ends[rank] ? ZC_MAX(ZC_MIN(ends[rank], mean + leeway), mean - leeway) : mean;
        ends[rank] = total;
    }
    const double places_each = (double)s->block.record_count / (double)total;
    for (unsigned rank = 0; rank + 1 < exchange->rank_count; rank++)
        ends[rank] = (uint64_t)(places_each * (double)ends[rank]);
    ends[exchange->rank_count - 1] = UINT64_MAX;
    return ends;
}

// A group goes to the rank whose share has its middle.
static void choose_owners(zc_context *ctx, const sorting *s, unsigned *owners) {
    const size_t *starts = s->block.starts;
    uint64_t *ends = share_places(ctx, s);
    unsigned owner = 0;
    for (size_t group = 0; group < s->block.group_count; group++) {
        while ((starts[group] + starts[group + 1]) / 2 >= ends[owner])
            owner++;
        owners[group] = owner;
    }
    zc_free(ctx, ends);
}

static void keep_own_groups(zc_context *ctx, sorting *s) {
    zc_dealing *d = &s->dealing;
    size_t *starts = s->block.starts;
    size_t first = 0;
    size_t count = 0;
    d->owners = ZC_NEW(ctx, unsigned, s->block.group_count);
    if (!s->block.is_lone)
        choose_owners(ctx, s, d->owners);
    for (size_t group = 0; group < s->block.group_count; group++) {
        first += d->owners[group] < d->exchange->rank;
        count += d->owners[group] == d->exchange->rank;
    }
    d->first_place = starts[first];
    for (size_t group = 0; group <= count; group++)
        starts[group] = starts[first + group] - d->first_place;
    s->block.group_count = count;
}

static int latest_first(const void *a, const void *b) {
    const zc_stable_digit *x = a;
    const zc_stable_digit *y = b;
    if (x->until != y->until)
        return x->until > y->until ? -1 : 1;
    return (int)(64 * (x->probe.field.word - y->probe.field.word) + x->probe.field.shift -
                 y->probe.field.shift);
}

static uint32_t items_before(const zc_vtree *tree, uint32_t node, uint32_t until, uint32_t most) {
    uint32_t items = 0;
    for (; items < most && tree->vnodes[node].parent < until; node = tree->vnodes[node].parent)
        items++;
    return items;
}

// Keeps the digits that stay longest. Each is worth about a bit.
static void choose_digits(zc_context *ctx, sorting *s, const zc_machine *machine, uint32_t node) {
    zc_stable_digits *digits = &s->digits;
    zc_machine_stable_digits(ctx, machine, node, digits);
    if (digits->count)
        qsort(digits->data, digits->count, sizeof *digits->data, latest_first);
    const uint32_t most_items = s->block.items;
    for (digits->count = ZC_MIN(digits->count, s->dealing.group_bits + 1); digits->count;
         digits->count--) {
        uint32_t until = digits->data[digits->count - 1].until;
        s->block.items = items_before(machine->tree, node, until, most_items);
        if (s->block.items >= ZC_MIN(ZC_BLOCK_FEWEST_ITEMS, most_items))
            return;
    }
    s->block.items = most_items;
}

static bool is_too_large(const sorting *s, size_t group_size) {
    const size_t divisor = ZC_MAX(ZC_UNEVEN_GROUP_DIVISOR, zc_rank_count(s->dealing.exchange));
    return group_size > s->block.record_count / divisor &&
           group_size > (size_t)ZC_UNEVEN_GROUP_FACTOR * ZC_GROUP_STATES;
}

static void sort_records(zc_context *ctx, sorting *s) {
    zc_dealing *d = &s->dealing;
    const size_t list_count = d->source.list_count;
    d->list_starts = ZC_NEW(ctx, size_t, list_count + 1);
    for (size_t list = 0; list < list_count; list++)
        d->list_starts[list + 1] =
            d->list_starts[list] + d->source.lists[list].count / d->source.record_words;
    d->groups = ZC_NEW_UNSET(ctx, uint16_t, d->list_starts[list_count]);
    d->cursors = ZC_NEW_UNSET(ctx, size_t, list_count * s->block.group_count);
    const size_t largest = s->digits.count || s->block.is_lone ? place_groups(ctx, s) : SIZE_MAX;
    if (is_too_large(s, largest)) {
        s->digits.count = 0;
        s->block.by_whole_key = true;
        s->block.items = ZC_MIN(s->block.items, 1);
        place_groups(ctx, s);
    }
    if (d->exchange)
        keep_own_groups(ctx, s);
    d->records = s->block.records =
        ZC_NEW_UNSET(ctx, zc_word, s->block.starts[s->block.group_count] * d->source.record_words);
    zc_deal_records(ctx, d);
    zc_free(ctx, d->list_starts);
    zc_free(ctx, d->groups);
    zc_free(ctx, d->cursors);
    zc_free(ctx, d->owners);
    zc_free(ctx, s->digits.data);
}

static zc_word *concatenate(zc_context *ctx, const zc_records *records, size_t total) {
    zc_words all = records->lists[0];
    ZC_RESERVE(ctx, all, total * records->record_words);
    for (const zc_words *list = records->lists + 1; list < records->lists + records->list_count;
         list++) {
        if (list->count)
            memcpy(all.data + all.count, list->data, list->count * sizeof *list->data);
        all.count += list->count;
        zc_free(ctx, list->data);
    }
    return all.data;
}

// Groups cannot stop one another, so a block must end before they outgrow the cache: going by how
// they grew in the last one, and by how much the frontier widens.
static uint32_t items_until_grown(const zc_machine *machine, uint32_t node, zc_level_block last,
                                  zc_level_block next) {
    double doublings = log2((double)next.record_count / (double)ZC_MAX(last.record_count, 1));
    uint32_t widest = zc_machine_width(machine, node) + ZC_BLOCK_MOST_DOUBLINGS;
    uint32_t items = 0;
    while (items < next.items && zc_machine_width(machine, node) <= widest &&
           (items < ZC_BLOCK_FEWEST_ITEMS ||
            items * doublings < ZC_BLOCK_MOST_DOUBLINGS * last.items)) {
        node = machine->tree->vnodes[node].parent;
        items++;
    }
    return items;
}

// More groups need more digits, which make a block shorter. So they are only for many threads.
static uint32_t group_bits_for(zc_context *ctx, zc_exchange *exchange, size_t total) {
    const uint64_t threads =
        exchange ? zc_over_ranks(ctx, exchange, ZC_SUM, zc_context_settings(ctx)->threads) : 1;
    uint32_t bits = 0;
    while (bits < MOST_GROUP_BITS && total >> bits > ZC_GROUP_STATES &&
           (bits < USUAL_GROUP_BITS || (threads * ZC_GROUPS_PER_THREAD - 1) >> bits))
        bits++;
    return bits;
}

zc_level_block zc_shared_block_after(zc_context *ctx, zc_level_block last,
                                     const zc_machine *machine, uint32_t node, uint32_t most_items,
                                     zc_records records, zc_exchange *exchange, zc_tails *tails) {
    assert((exchange || records.list_count > 0) && records.record_words > machine->stride);
    const size_t total = zc_over_ranks(ctx, exchange, ZC_SUM, zc_record_count(&records));
    const uint32_t group_bits = group_bits_for(ctx, exchange, total);
    sorting s = {{records, group_bits, .exchange = exchange, .tails = tails},
                 .key_words = machine->key_words,
                 .pace = last.pace};
    s.block = (zc_level_block){.items = most_items,
                               .is_lone = group_bits == 0,
                               .group_count = (size_t)1 << group_bits,
                               .record_count = total,
                               .record_words = records.record_words};
    s.block.starts = ZC_NEW(ctx, size_t, s.block.group_count + 1);
    if (!s.block.is_lone) {
        s.block.items = items_until_grown(machine, node, last, s.block);
        if (most_items)
            choose_digits(ctx, &s, machine, node);
    }
    if (exchange || !s.block.is_lone) {
        sort_records(ctx, &s);
    } else {
        s.block.starts[1] = total;
        s.block.records = concatenate(ctx, &records, total);
    }
    zc_free(ctx, records.lists);
    return s.block;
}

zc_level_block zc_level_block_after(zc_context *ctx, zc_level_block last, const zc_machine *machine,
                                    uint32_t node, uint32_t most_items, zc_records records) {
    return zc_shared_block_after(ctx, last, machine, node, most_items, records, NULL, NULL);
}

void zc_level_block_free(zc_context *ctx, zc_level_block *block) {
    zc_free(ctx, block->starts);
    zc_free(ctx, block->records);
}
