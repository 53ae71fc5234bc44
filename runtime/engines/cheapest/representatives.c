// Summaries form a group if they differ only in how the blocks with the joined mark divide their
// vertices. Each gets a row over GF(2), such that whether a completion fits it is a linear function
// of the row. If the row is a sum of cheaper ones, whatever fits it must then fit one of those.
//
// A column is a subset of the marked vertices without the first. The row has those that are unions
// of blocks: the cuts that two partitions share are odd in number exactly if together they connect.
// Where cycles are forbidden, it has those with one vertex from each block but the first. These are
// the minors of a forest's incidence matrix, and two forests make a tree if its determinant is odd.
#include "runtime/engines/cheapest/representatives.h"

#include "runtime/engines/shared/states/state_set.h"
#include "runtime/machine/parts/partition/partition.h"
#include "runtime/tuning.h"

#include <stdlib.h>

// Up to three vertices, all rows are independent, or nearly. The rows of more would be too long.
enum { FEWEST_VERTICES = 4, MOST_VERTICES = 16 };

typedef struct blocks {
    uint32_t count, vertex_count;
    uint32_t members[MOST_VERTICES]; // as bits, which number the marked vertices by slot
} blocks;

typedef struct member {
    int64_t cost;
    uint32_t state;
} member;

typedef struct thinner {
    zc_context *ctx;
    const zc_partition *partition;
    zc_states states;
    size_t stride;
    bool *needless;
    double steps;

    // Of the group at hand. Columns are numbered as they turn up.
    ZC_ARRAY(member) members;
    zc_indexes ones, ends; // the columns of all rows, and where each row's end
    zc_indexes subsets;    // by column
    uint32_t *column_of;   // by subset, plus 1
    zc_words basis;
    zc_indexes pivots; // by column: the row of the basis that starts there, plus 1
} thinner;

static const zc_partition *joining_partition(const zc_machine *machine) {
    for (size_t p = 0; p < machine->parts.count; p++) {
        const zc_part *part = machine->parts.data[p];
        if (part->class->advance != zc_advance_partition)
            continue;
        const zc_partition *partition = (const zc_partition *)part;
        if (partition->has_representatives && !partition->wide)
            return partition;
    }
    return NULL;
}

// Replaces each marked cell with the mark alone. Returns the number of their blocks.
static uint32_t blur(const zc_partition *partition, zc_word *cells) {
    uint32_t count = 0;
    for (uint32_t slot = 1; slot < partition->cell_count; slot++) {
        const uint32_t cell = zc_cell(cells, slot, false);
        if (!(cell & zc_joined_mark(false)))
            continue;
        count += zc_block_slot(cell, false) == slot;
        zc_set_cell(cells, slot, zc_joined_mark(false), false);
    }
    return count;
}

// The states, group by group. Forests that a completion fits all have as many blocks.
static zc_lists find_groups(const thinner *t, size_t key_words) {
    zc_context *ctx = t->ctx;
    zc_state_set groups = {key_words + 1, key_words + 1, .expected = t->states.count / 4};
    zc_word *keys = ZC_NEW_UNSET(ctx, zc_word, ZC_BATCH_LIMIT * groups.stride);
    zc_pair *pairs = ZC_NEW_UNSET(ctx, zc_pair, t->states.count);
    zc_state_set_clear(&groups, groups.expected);
    for (uint32_t first = 0; first < t->states.count; first += ZC_BATCH_LIMIT) {
        const uint32_t count = ZC_MIN(t->states.count - first, ZC_BATCH_LIMIT);
        for (uint32_t i = 0; i < count; i++) {
            zc_word *key = keys + i * groups.stride;
            memcpy(key, t->states.words + (first + i) * t->stride, key_words * sizeof *key);
            const uint32_t block_count = blur(t->partition, key + t->partition->part.offset);
            key[key_words] = t->partition->rule->acyclic ? block_count : 0;
        }
        uint32_t numbers[ZC_BATCH_LIMIT];
        zc_state_set_enter(ctx, &groups, keys, groups.stride, count, numbers);
        for (uint32_t i = 0; i < count; i++)
            pairs[first + i] = (zc_pair){numbers[i], first + i};
        zc_poll(ctx);
    }
    const zc_lists lists =
        zc_lists_group(ctx, (uint32_t)groups.states.count, pairs, t->states.count);
    zc_state_set_free(ctx, &groups);
    zc_free(ctx, keys);
    zc_free(ctx, pairs);
    return lists;
}

// Past MOST_VERTICES, only their number is right.
static blocks marked_blocks(const thinner *t, uint32_t state) {
    const zc_word *cells = t->states.words + state * t->stride + t->partition->part.offset;
    blocks b = {0};
    uint8_t block_at[UINT8_MAX];
    for (uint32_t slot = 1; slot < t->partition->cell_count; slot++) {
        const uint32_t cell = zc_cell(cells, slot, false);
        if (!(cell & zc_joined_mark(false)) || b.vertex_count++ >= MOST_VERTICES)
            continue;
        const uint32_t leader = zc_block_slot(cell, false);
        block_at[slot] = leader == slot ? (uint8_t)b.count++ : block_at[leader];
        b.members[block_at[slot]] |= 1U << (b.vertex_count - 1);
    }
    return b;
}

static void list_subsets(thinner *t, const blocks *b) {
    const size_t start = t->ones.count;
    ZC_PUSH(t->ctx, t->ones, 0);
    for (uint32_t block = 1; block < b->count; block++) {
        const size_t end = t->ones.count;
        const uint32_t all = b->members[block];
        const bool picks_one = t->partition->rule->acyclic;
        const uint32_t first = picks_one ? all & -all : 0;
        for (uint32_t rest = all ^ first; rest;) {
            const uint32_t pick = picks_one ? rest & -rest : rest;
            ZC_RESERVE(t->ctx, t->ones, t->ones.count + end - start);
            for (size_t i = start; i < end; i++)
                t->ones.data[t->ones.count++] = t->ones.data[i] | pick;
            rest ^= pick;
        }
        for (size_t i = start; i < end; i++)
            t->ones.data[i] |= first;
    }
}

static void list_rows(thinner *t) {
    t->ones.count = t->ends.count = t->subsets.count = 0;
    for (size_t m = 0; m < t->members.count; m++) {
        const blocks b = marked_blocks(t, t->members.data[m].state);
        list_subsets(t, &b);
        ZC_PUSH(t->ctx, t->ends, (uint32_t)t->ones.count);
    }
    for (size_t i = 0; i < t->ones.count; i++) {
        uint32_t *column = &t->column_of[t->ones.data[i] / 2];
        if (!*column) {
            ZC_PUSH(t->ctx, t->subsets, t->ones.data[i]);
            *column = (uint32_t)t->subsets.count;
        }
        t->ones.data[i] = *column - 1;
    }
    for (size_t column = 0; column < t->subsets.count; column++)
        t->column_of[t->subsets.data[column] / 2] = 0;
    t->steps += (double)t->ones.count;
}

// Subtracts rows of the basis, from the last column down. Returns where it starts then, or ZC_NONE.
static uint32_t reduce_row(thinner *t, zc_word *restrict row, size_t words) {
    for (size_t end = words; end > 0; end--) {
        while (row[end - 1]) {
            const uint32_t column = (uint32_t)(64 * end - 1 - __builtin_clzll(row[end - 1]));
            if (!t->pivots.data[column])
                return column;
            const zc_word *restrict other = t->basis.data + (t->pivots.data[column] - 1) * words;
            for (size_t i = 0; i < end; i++)
                row[i] ^= other[i];
            t->steps += (double)end + 4;
        }
    }
    return ZC_NONE;
}

static void eliminate(thinner *t) {
    const size_t columns = t->subsets.count, words = (columns + 63) / 64;
    ZC_RESERVE(t->ctx, t->pivots, columns);
    memset(t->pivots.data, 0, columns * sizeof *t->pivots.data);
    uint32_t rank = 0;
    for (size_t m = 0; m < t->members.count; m++) {
        zc_poll_at(t->ctx, m + 1);
        ZC_RESERVE(t->ctx, t->basis, (rank + 1) * words);
        zc_word *row = memset(t->basis.data + rank * words, 0, words * sizeof *row);
        for (size_t i = m ? t->ends.data[m - 1] : 0; rank < columns && i < t->ends.data[m]; i++)
            row[t->ones.data[i] / 64] |= (zc_word)1 << t->ones.data[i] % 64;
        const uint32_t pivot = reduce_row(t, row, words);
        if (pivot == ZC_NONE)
            t->needless[t->members.data[m].state] = true;
        else
            t->pivots.data[pivot] = ++rank;
    }
}

static int compare_members(const void *first, const void *second) {
    const member *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return (a->state > b->state) - (a->state < b->state);
}

static void thin_group(thinner *t, const uint32_t *states, uint32_t count, const int64_t *costs) {
    if (count < FEWEST_VERTICES || count > ZC_THINNING_MOST_ROWS ||
        marked_blocks(t, states[0]).vertex_count > MOST_VERTICES)
        return;
    t->members.count = 0;
    for (uint32_t i = 0; i < count; i++)
        ZC_PUSH(t->ctx, t->members, (member){costs[states[i]], states[i]});
    qsort(t->members.data, count, sizeof(member), compare_members);
    list_rows(t);
    eliminate(t);
}

bool *zc_find_needless(zc_context *ctx, const zc_machine *machine, zc_states states,
                       const int64_t *costs, zc_account *account) {
    thinner t = {ctx, joining_partition(machine), states, .stride = machine->stride};
    if (!t.partition)
        return NULL;
    zc_debit(ctx, account, (double)ZC_THINNING_WORK_PER_STATE * states.count);
    t.needless = ZC_NEW(ctx, bool, states.count);
    t.column_of = ZC_NEW(ctx, uint32_t, 1U << (ZC_MIN(t.partition->cell_count, MOST_VERTICES) - 1));
    zc_lists groups = find_groups(&t, machine->key_words);
    for (uint32_t group = 0; group < groups.count; group++) {
        thin_group(&t, zc_list(&groups, group), zc_list_length(&groups, group), costs);
        zc_debit(ctx, account, t.steps / ZC_THINNING_STEPS_PER_WORK);
        t.steps = 0;
    }
    zc_lists_free(ctx, &groups);
    const void *rooms[] = {t.members.data, t.ones.data,  t.ends.data,  t.subsets.data,
                           t.column_of,    t.basis.data, t.pivots.data};
    for (size_t i = 0; i < ZC_LENGTH(rooms); i++)
        zc_free(ctx, rooms[i]);
    return t.needless;
}
