// Each shard takes the rows of some hashes, and compares in full those whose hashes are equal. The
// result is the same however the work is shared.
#include "runtime/engines/shared/equal_rows.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/shared/states/state_set.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { TASK_ENTRIES = 16384, BATCH = 256 };

typedef struct matching {
    const char *entries;
    const uint32_t *starts, *ends;
    uint32_t count;
    size_t task_count, shard_count;
    zc_word *hashes;
    uint32_t *firsts;
} matching;

static size_t row_bytes(const matching *m, uint32_t row) {
    return (m->ends[row] - m->starts[row]) * sizeof(zc_pair);
}

static const char *row_at(const matching *m, uint32_t row) {
    return m->entries + m->starts[row] * sizeof(zc_pair);
}

static void hash_rows(zc_context *ctx, void *argument, size_t task, unsigned worker) {
    (void)ctx;
    (void)worker;
    const matching *m = argument;
    const uint32_t end = (uint32_t)(m->count * (task + 1) / m->task_count);
    for (uint32_t row = (uint32_t)(m->count * task / m->task_count); row < end; row++) {
        m->hashes[row] = XXH3_64bits(row_at(m, row), row_bytes(m, row));
        m->firsts[row] = ZC_NONE;
    }
}

// `number` is that of the row's hash. Different rows with one hash move on to the next hash.
static uint32_t first_like(zc_context *ctx, const matching *m, zc_state_set *set,
                           zc_indexes *first_of, uint32_t row, uint32_t number) {
    for (zc_word hash = m->hashes[row];; zc_state_set_enter(ctx, set, &hash, 1, 1, &number)) {
        while (first_of->count < set->states.count)
            ZC_PUSH(ctx, *first_of, ZC_NONE);
        uint32_t first = first_of->data[number] = ZC_MIN(first_of->data[number], row);
        if (first == row || (row_bytes(m, first) == row_bytes(m, row) &&
                             memcmp(row_at(m, first), row_at(m, row), row_bytes(m, row)) == 0))
            return first;
        hash++;
    }
}

static void match_shard(zc_context *ctx, void *argument, size_t shard, unsigned worker) {
    (void)worker;
    const matching *m = argument;
    zc_state_set set = {.key_words = 1, .stride = 1, .expected = m->count / m->shard_count / 2};
    zc_indexes first_of = {0}; // by the number of a hash
    ZC_RESERVE(ctx, first_of, set.expected);
    for (size_t begin = 0; begin < m->count; begin += BATCH) {
        zc_word hashes[BATCH];
        uint32_t rows[BATCH];
        uint32_t numbers[BATCH];
        size_t count = 0;
        for (uint32_t row = (uint32_t)begin; row < ZC_MIN(begin + BATCH, m->count); row++) {
            hashes[count] = m->hashes[row];
            rows[count] = row;
            count += ((m->hashes[row] >> 48) * m->shard_count >> 16 == shard) &
                     (m->ends[row] > m->starts[row]);
        }
        zc_state_set_enter(ctx, &set, hashes, 1, count, numbers);
        for (size_t i = 0; i < count; i++)
            m->firsts[rows[i]] = first_like(ctx, m, &set, &first_of, rows[i], numbers[i]);
    }
    zc_state_set_free(ctx, &set);
    zc_free(ctx, first_of.data);
}

uint32_t *zc_first_equal_rows(zc_context *ctx, const void *entries, const uint32_t *starts,
                              const uint32_t *ends, uint32_t count) {
    const size_t size = count + (count ? (size_t)ends[count - 1] : 0);
    matching m = {.entries = entries,
                  .starts = starts,
                  .ends = ends,
                  .count = count,
                  .task_count = size / TASK_ENTRIES + 1,
                  .shard_count = zc_share_count(ctx, size / 4),
                  .hashes = ZC_NEW_UNSET(ctx, zc_word, count),
                  .firsts = ZC_NEW_UNSET(ctx, uint32_t, count)};
    zc_parallel_for(ctx, m.task_count, hash_rows, &m);
    zc_parallel_for(ctx, m.shard_count, match_shard, &m);
    zc_free(ctx, m.hashes);
    return m.firsts;
}
