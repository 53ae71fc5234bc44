#include "runtime/engines/shared/states/level_block.h"

#include "runtime/base/parallel.h"
#include "runtime/tuning.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_GROUP_BITS = 10 };

_Static_assert(MOST_GROUP_BITS <= 16, "a group's number is stored in 16 bits");

typedef struct sorting {
    zc_records source;
    zc_level_block block;
    size_t key_words;
    uint32_t group_bits;
    zc_stable_digits digits; // none, to group by the whole key
    size_t *list_starts;     // by list, and one more: its first record among all
    uint16_t *groups;        // by record
    size_t *cursors;         // by list and group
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
    const size_t words = s->source.record_words;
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
    const size_t words = s->source.record_words;
    const zc_word *record = s->source.lists[list].data;
    size_t *counts = s->cursors + (list << s->group_bits);
    memset(counts, 0, s->block.group_count * sizeof *counts);
    for (size_t at = s->list_starts[list]; at < s->list_starts[list + 1];) {
        zc_word patterns[ZC_BATCH_LIMIT];
        const size_t count = ZC_MIN(s->list_starts[list + 1] - at, ZC_BATCH_LIMIT);
        find_patterns(s, record, count, patterns);
        for (size_t i = 0; i < count; i++, at++, record += words) {
            uint32_t group = s->digits.count ? zc_shard_of(&patterns[i], 1, s->group_bits)
                                             : zc_shard_of(record, s->key_words, s->group_bits);
            s->groups[at] = (uint16_t)group;
            counts[group]++;
        }
    }
}

ZC_KERNEL void deal(const sorting *s, size_t list, size_t words) {
    const zc_word *record = s->source.lists[list].data;
    size_t *cursors = s->cursors + (list << s->group_bits);
    for (size_t i = s->list_starts[list]; i < s->list_starts[list + 1]; i++, record += words)
        zc_copy_words(s->block.records + cursors[s->groups[i]]++ * words, record, words);
}

static void deal_list(zc_context *ctx, void *argument, size_t list, unsigned worker) {
    (void)worker;
    const sorting *s = argument;
    ZC_UNROLLED(s->source.record_words, deal, s, list);
    zc_free(ctx, s->source.lists[list].data);
}

// Turns counts into cursors, and returns the size of the largest group.
static size_t place_groups(zc_context *ctx, sorting *s) {
    zc_parallel_for(ctx, s->source.list_count, count_list, s);
    size_t total = 0;
    size_t largest = 0;
    for (size_t group = 0; group < s->block.group_count; group++) {
        for (size_t list = 0; list < s->source.list_count; list++) {
            size_t *cursor = &s->cursors[(list << s->group_bits) + group];
            total += *cursor;
            *cursor = total - *cursor;
        }
        s->block.starts[group + 1] = total;
        largest = ZC_MAX(largest, total - s->block.starts[group]);
    }
    return largest;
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
    for (digits->count = ZC_MIN(digits->count, s->group_bits + 1); digits->count; digits->count--) {
        uint32_t until = digits->data[digits->count - 1].until;
        s->block.items = items_before(machine->tree, node, until, most_items);
        if (s->block.items >= ZC_MIN(ZC_BLOCK_FEWEST_ITEMS, most_items))
            return;
    }
    s->block.items = most_items;
}

static void sort_records(zc_context *ctx, sorting *s, size_t total) {
    const size_t list_count = s->source.list_count;
    s->list_starts = ZC_NEW(ctx, size_t, list_count + 1);
    for (size_t list = 0; list < list_count; list++)
        s->list_starts[list + 1] =
            s->list_starts[list] + s->source.lists[list].count / s->source.record_words;
    s->groups = ZC_NEW_UNSET(ctx, uint16_t, total);
    s->cursors = ZC_NEW_UNSET(ctx, size_t, list_count * s->block.group_count);
    const size_t allowed =
        ZC_MAX(total / ZC_UNEVEN_GROUP_DIVISOR, (size_t)ZC_UNEVEN_GROUP_FACTOR * ZC_GROUP_STATES);
    const size_t largest = s->digits.count ? place_groups(ctx, s) : SIZE_MAX;
    if (largest > allowed) {
        s->digits.count = 0;
        s->block.by_whole_key = true;
        s->block.items = ZC_MIN(s->block.items, 1);
        place_groups(ctx, s);
    }
    s->block.records = ZC_NEW_UNSET(ctx, zc_word, total * s->source.record_words);
    zc_parallel_for(ctx, list_count, deal_list, s);
    zc_free(ctx, s->list_starts);
    zc_free(ctx, s->groups);
    zc_free(ctx, s->cursors);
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

zc_level_block zc_level_block_after(zc_context *ctx, zc_level_block last, const zc_machine *machine,
                                    uint32_t node, uint32_t most_items, zc_records records) {
    assert(records.list_count > 0 && records.record_words > machine->stride);
    const size_t total = zc_record_count(&records);
    sorting s = {.source = records, .key_words = machine->key_words};
    while (s.group_bits < MOST_GROUP_BITS && total >> s.group_bits > ZC_GROUP_STATES)
        s.group_bits++;
    s.block = (zc_level_block){.items = most_items,
                               .group_count = (size_t)1 << s.group_bits,
                               .record_count = total,
                               .record_words = records.record_words};
    s.block.starts = ZC_NEW(ctx, size_t, s.block.group_count + 1);
    if (total > ZC_GROUP_STATES) {
        s.block.items = items_until_grown(machine, node, last, s.block);
        if (most_items)
            choose_digits(ctx, &s, machine, node);
        sort_records(ctx, &s, total);
    } else {
        s.block.starts[1] = total;
        s.block.records = concatenate(ctx, &records, total);
    }
    zc_free(ctx, records.lists);
    return s.block;
}

void zc_level_block_free(zc_context *ctx, zc_level_block *block) {
    zc_free(ctx, block->starts);
    zc_free(ctx, block->records);
}
