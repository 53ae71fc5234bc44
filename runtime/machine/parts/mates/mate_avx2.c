// The merge of mate_kernel.c for arrays of up to 32 cells, held in one AVX2 register; two at a time
// if they have up to 16. It tells only whether a state is pruned, not why. The few states that are
// closed, or that close, go to its portable twin.
#include "runtime/machine/parts/mates/mates.h"

#if defined(__x86_64__)

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

enum { LANES = 32 };

typedef uint8_t cells __attribute__((vector_size(LANES)));

// A slot, or a colour, in every lane.
typedef struct end {
    cells value;
    __m256i dword, byte; // the shuffles that spread its cell over its state's lanes
} end;

typedef struct merge {
    cells slots; // each lane's slot; 0, which is no cell's mate, for the status and the padding
    cells status, colours, passed, leaving, as_passed;
    cells forbidden[3]; // by degree
    size_t fragment_count;
    end ends[LANES][2];
} merge;

AVX2 ZC_KERNEL cells lanes_of(const merge *m, uint32_t slot) {
    return (cells)(m->slots == (uint8_t)slot);
}

// A colour has no cell, and the shuffle gives it 0.
AVX2 ZC_KERNEL end end_at(const zc_mates *mates, uint32_t slot, bool paired) {
    int byte = slot >= mates->cell_count ? -1 : (int)(paired ? slot : slot % 4);
    return (end){(cells){0} + (uint8_t)slot, _mm256_set1_epi32((int)slot / 4),
                 _mm256_set1_epi8((char)byte)};
}

AVX2 static void prepare(merge *m, const zc_mates *mates, const zc_move *move, bool paired) {
    const zc_tracks *tracks = &mates->tracks;
    const uint8_t *other = (const uint8_t *)(move->other + mates->part.offset);
    const cells lanes = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                         16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
    const cells slots = lanes & (uint8_t)(paired ? LANES / 2 - 1 : LANES - 1);
    m->colours = (cells){0} + (uint8_t)mates->cell_count;
    m->slots = slots & (cells)(slots < m->colours);
    m->status = (cells)(slots == 0);
    m->passed = m->leaving = m->as_passed = (cells){0};
    m->forbidden[0] = m->forbidden[1] = m->forbidden[2] = (cells){0};
    m->fragment_count = 0;
    for (uint32_t slot = 1; slot < mates->cell_count; slot++) {
        if (other[slot] == zc_passed(false)) {
            m->passed |= lanes_of(m, slot);
        } else if (other[slot] > slot) {
            m->ends[m->fragment_count][0] = end_at(mates, slot, paired);
            m->ends[m->fragment_count++][1] = end_at(mates, other[slot], paired);
        }
    }
    for (uint32_t i = 0; i < zc_list_length(&tracks->leaving, move->node); i++) {
        uint32_t vertex = zc_list(&tracks->leaving, move->node)[i];
        cells own = lanes_of(m, zc_slot_of(tracks, vertex));
        m->leaving |= own;
        for (int degree = 0; degree < 3; degree++)
            m->forbidden[degree] |= own & (uint8_t)((mates->may_end[vertex] >> degree & 1) - 1);
    }
    for (uint32_t i = 0; i < zc_list_length(&mates->last_chance, move->node); i++) {
        uint32_t vertex = zc_list(&mates->last_chance, move->node)[i];
        *(mates->may_end[vertex] & ZC_DEGREE_0 ? &m->as_passed : &m->forbidden[0]) |=
            lanes_of(m, zc_slot_of(tracks, vertex));
    }
}

// The far end of the fragment that an edge at `near` extends.
AVX2 ZC_KERNEL cells far_end(cells x, const end *near, bool paired) {
    __m256i source = paired ? (__m256i)x : _mm256_permutevar8x32_epi32((__m256i)x, near->dword);
    cells cell = (cells)_mm256_shuffle_epi8(source, near->byte);
    return cell | (near->value & (cells)(cell == 0));
}

AVX2 ZC_KERNEL cells blend(cells x, cells y, cells take_y) {
    return (cells)_mm256_blendv_epi8((__m256i)x, (__m256i)y, (__m256i)take_y);
}

typedef struct verdicts {
    uint32_t dead, closed, has_ends; // a bit for each lane
} verdicts;

AVX2 ZC_KERNEL verdicts merge_cells(const merge *m, cells *state, bool single, bool cyclic,
                                    bool paired) {
    cells x = *state;
    cells closed = (cells)(x != 0) & m->status;
    cells dead = (cells)(x != 0) & m->passed;
    x |= m->passed;
    for (size_t f = 0; f < m->fragment_count; f++) {
        const end *ends = m->ends[f];
        cells u = far_end(x, &ends[0], paired);
        cells v = far_end(x, &ends[1], paired);
        cells own = (cells)(m->slots == ends[0].value) | (cells)(m->slots == ends[1].value);
        cells coloured = (cells)((cells)_mm256_min_epu8((__m256i)u, (__m256i)v) >= m->colours);
        cells cycle = (cells)(u == ends[1].value) & ~coloured;
        dead |= (cells)((cells)_mm256_max_epu8((__m256i)u, (__m256i)v) == UINT8_MAX) |
                (coloured & (cells)(u != v));
        dead |= cyclic ? (cells){0} : cycle;
        closed |= cyclic ? cycle : single ? coloured : (cells){0};
        x = blend(blend(x | own, v, (cells)(m->slots == u)), u, (cells)(m->slots == v));
        x |= cyclic ? own & cycle : (cells){0};
    }
    cells untouched = (cells)(x == 0);
    cells passed = (cells)(x == UINT8_MAX);
    cells is_end = ~(untouched | passed | m->status);
    dead |= (untouched & m->forbidden[0]) | (is_end & m->forbidden[1]) | (passed & m->forbidden[2]);
    *state = (x & ~m->leaving) | (untouched & m->as_passed);
    return (verdicts){(uint32_t)_mm256_movemask_epi8((__m256i)dead),
                      (uint32_t)_mm256_movemask_epi8((__m256i)closed),
                      (uint32_t)_mm256_movemask_epi8((__m256i)is_end)};
}

AVX2 ZC_KERNEL __m128i load_half(const zc_word *from, size_t words) {
    return words == 1 ? _mm_loadl_epi64((const void *)from) : _mm_loadu_si128((const void *)from);
}

AVX2 ZC_KERNEL void store_half(zc_word *to, __m128i half, size_t words) {
    if (words == 1)
        _mm_storel_epi64((void *)to, half);
    else
        _mm_storeu_si128((void *)to, half);
}

// Returns how many states it has dealt with.
AVX2 ZC_KERNEL size_t merge_batch(const zc_mates *mates, const zc_move *move, zc_batch batch,
                                  bool cyclic, size_t words) {
    const bool paired = words <= 2;
    const bool single = mates->single;
    const size_t step = paired ? 2 : 1;
    const uint32_t own_lanes = paired ? UINT16_MAX : UINT32_MAX;
    merge m;
    prepare(&m, mates, move, paired);
    size_t i = 0;
    for (; i + step <= batch.count; i += step) {
        zc_word *low = batch.states + i * batch.stride;
        zc_word *high = low + (paired ? batch.stride : 2);
        const size_t high_words = paired ? words : words - 2;
        cells x = (cells)_mm256_setr_m128i(load_half(low, words), load_half(high, high_words));
        verdicts v = merge_cells(&m, &x, single, cyclic, paired);
        bool alive[2];
        bool completes = false;
        for (size_t k = 0; k < step; k++)
            alive[k] = !(v.dead & own_lanes << 16 * k);
        for (size_t k = 0; (cyclic || v.closed) && k < step; k++) {
            bool closed = v.closed & own_lanes << 16 * k;
            alive[k] &= !(closed & ((v.has_ends & own_lanes << 16 * k) != 0));
            completes |= closed & alive[k];
        }
        if (__builtin_expect(completes, 0)) {
            zc_merge_mates(mates, move, (zc_batch){low, batch.fates + i, step, batch.stride});
            continue;
        }
        store_half(low, _mm256_castsi256_si128((__m256i)x), words);
        store_half(high, _mm256_extracti128_si256((__m256i)x, 1), high_words);
        for (size_t k = 0; k < step; k++)
            batch.fates[i + k] |= !alive[k];
    }
    return i;
}

AVX2 static size_t merge_with_avx2(const zc_mates *mates, const zc_move *move, zc_batch batch) {
    const size_t words = mates->part.words;
    if (mates->rule->shape == ZC_SHAPE_CYCLE)
        return ZC_UNROLLED(words, merge_batch, mates, move, batch, true);
    return ZC_UNROLLED(words, merge_batch, mates, move, batch, false);
}

size_t zc_merge_mates_quickly(const zc_mates *mates, const zc_move *move, zc_batch batch) {
    if (!__builtin_cpu_supports("avx2") || mates->cell_count > LANES || mates->wide ||
        mates->impossible || mates->rule->shape == ZC_SHAPE_ANY_PATH ||
        mates->rule->shape == ZC_SHAPE_WAYPOINTS || !move->other ||
        zc_status_in(&mates->part, move->other) != ZC_STATUS_OPEN ||
        move->node == zc_vtree_root(mates->tracks.tree))
        return 0;
    return merge_with_avx2(mates, move, batch);
}

#else

size_t zc_merge_mates_quickly(const zc_mates *mates, const zc_move *move, zc_batch batch) {
    (void)mates;
    (void)move;
    (void)batch;
    return 0;
}

#endif
