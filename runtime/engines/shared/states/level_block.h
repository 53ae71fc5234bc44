// Keeps the levels of frontier search, and of counting, in the cache.
//
// What a state says of a frontier vertex's degree, or of a clue, cannot change until one of their
// items comes up. States that differ there cannot become equal before then either. So the states
// are grouped by a few such digits, and each group crosses a block of items alone, on one thread.
// A group that did split two equal states would cost time, but no exactness.
//
// Where ranks share the states, each owns a range of the groups, as in Jensen (2003).
#ifndef ZC_STATES_LEVEL_BLOCK_H
#define ZC_STATES_LEVEL_BLOCK_H

#include "runtime/engines/cluster/exchange.h"
#include "runtime/engines/cluster/parcel.h"
#include "runtime/machine/machine.h"

// A record is a state and some more words. Each list holds whole records.
typedef struct zc_records {
    size_t record_words;
    size_t list_count;
    zc_words *lists;
} zc_records;

typedef struct zc_level_block {
    uint32_t items;
    bool by_whole_key;   // for want of such digits; then groups may make equal states
    bool is_lone;        // there is only one group, which is rank 0's
    size_t record_count; // over all ranks
    size_t group_count, record_words;
    size_t *starts; // by group, and one more: its first record
    zc_word *records;
    uint64_t pace; // at which this rank has crossed it, in records a second; 0 if unknown
} zc_level_block;

// `list_count` empty lists.
zc_records zc_records_new(zc_context *ctx, size_t record_words, size_t list_count);
void zc_records_free(zc_context *ctx, zc_records records);

size_t zc_record_count(const zc_records *records);

// Groups and frees the records, whose states are those of `node`. Its next `most_items` ancestors
// must each add one leaf on the right. `last` is the block before, freed, or all zero.
zc_level_block zc_level_block_after(zc_context *ctx, zc_level_block last, const zc_machine *machine,
                                    uint32_t node, uint32_t most_items, zc_records records);

// The same for all ranks together. The block has this rank's groups, and `tails` gets their arenas.
zc_level_block zc_shared_block_after(zc_context *ctx, zc_level_block last,
                                     const zc_machine *machine, uint32_t node, uint32_t most_items,
                                     zc_records records, zc_exchange *exchange, zc_tails *tails);

void zc_level_block_free(zc_context *ctx, zc_level_block *block);

static inline const zc_word *zc_group_records(const zc_level_block *block, size_t group,
                                              size_t *count) {
    *count = block->starts[group + 1] - block->starts[group];
    return block->records + block->starts[group] * block->record_words;
}

#endif
