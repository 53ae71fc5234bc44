// Extends a path by one edge. Breadth-first searches on bitsets, from the goal and then from the
// new end, find the vertices that lie on a short enough way between the two.
#include "runtime/engines/by_length/path_prefix.h"
#include "runtime/machine/kernel.h"
#include "runtime/tuning.h"

enum { MOST_WORDS = ZC_PREFIX_VERTICES / 64 };

_Static_assert(ZC_LENGTH_FINISHING_EDGES >= 2 && ZC_LENGTH_FINISHING_EDGES <= 7,
               "a stored prefix has two edges left, and the ways to finish one fit in a word");

// Sets `next` to the neighbours of `layer` within `allowed`, and tells whether there are any.
ZC_KERNEL bool spread(const zc_path_prefixes *prefixes, const zc_word *layer,
                      const zc_word *allowed, zc_word *next, size_t words) {
    zc_word near[MOST_WORDS];
    memset(near, 0, words * sizeof *near);
    for (size_t w = 0; w < words; w++) {
        for (zc_word bits = layer[w] & prefixes->lasts[w]; bits; bits &= bits - 1) {
            const zc_word *own =
                prefixes->neighbours + prefixes->class_of[64 * w + __builtin_ctzll(bits)] * words;
            for (size_t k = 0; k < words; k++)
                near[k] |= own[k];
        }
    }
    zc_word any = 0;
    for (size_t w = 0; w < words; w++)
        any |= next[w] = near[w] & allowed[w];
    return any;
}

// Set d of `balls` receives the usable vertices within d + 1 edges of the goal. Returns the last
// d that it wrote, which also serves for greater ones.
ZC_KERNEL size_t measure_from_goal(const zc_path_prefixes *prefixes, const zc_word *usable,
                                   size_t most, zc_word *balls, size_t words) {
    zc_word layer[MOST_WORDS];
    zc_word unseen[MOST_WORDS];
    for (size_t w = 0; w < words; w++)
        balls[w] = layer[w] = prefixes->neighbours[ZC_PREFIX_GOAL * words + w] & usable[w];
    size_t d = 0;
    for (; d < most; d++, balls += words) {
        for (size_t w = 0; w < words; w++)
            unseen[w] = usable[w] & ~balls[w];
        if (!spread(prefixes, layer, unseen, layer, words))
            break;
        for (size_t w = 0; w < words; w++)
            balls[words + w] = balls[w] | layer[w];
    }
    return d;
}

// Takes the first usable vertex of a class out of `usable`, and returns how many there were.
ZC_KERNEL uint32_t use_one(const zc_path_prefixes *prefixes, uint32_t class, zc_word *usable,
                           size_t words) {
    uint32_t count = 0;
    for (size_t w = 0; w < words; w++) {
        zc_word own = usable[w] & prefixes->members[class * words + w];
        usable[w] ^= count ? 0 : own & -own;
        count += (uint32_t)__builtin_popcountll(own);
    }
    return count;
}

// The vertices of `usable` on a way of at most `left` edges from the class to the goal.
ZC_KERNEL void keep_relevant(const zc_path_prefixes *prefixes, uint32_t class,
                             const zc_word *usable, size_t left, const zc_word *balls,
                             size_t last_ball, zc_word *kept, size_t words) {
    zc_word layer[MOST_WORDS];
    zc_word allowed[MOST_WORDS];
    for (size_t w = 0; w < words; w++)
        kept[w] = layer[w] = prefixes->neighbours[class * words + w] & usable[w] &
                             balls[ZC_MIN(left - 2, last_ball) * words + w];
    for (left--; left >= 2; left--) {
        for (size_t w = 0; w < words; w++)
            allowed[w] = usable[w] & ~kept[w] & balls[ZC_MIN(left - 2, last_ball) * words + w];
        if (!spread(prefixes, layer, allowed, layer, words))
            break;
        for (size_t w = 0; w < words; w++)
            kept[w] |= layer[w];
    }
}

ZC_KERNEL bool ends_at_goal(const zc_path_prefixes *prefixes, uint32_t class, int64_t length,
                            size_t words) {
    return length + 1 >= prefixes->lengths.low &&
           prefixes->neighbours[class * words] >> ZC_PREFIX_GOAL & 1;
}

// The ways to the goal in the edges that are left, which are few.
static uint64_t finish(const zc_path_prefixes *prefixes, uint32_t class, const zc_word *usable,
                       int64_t length, const zc_word *balls, size_t last_ball) {
    const size_t words = prefixes->words;
    const int64_t left = prefixes->lengths.high - length;
    uint64_t paths = ends_at_goal(prefixes, class, length, words);
    if (left < 2)
        return paths;
    for (size_t w = 0; w < words; w++) {
        zc_word next = prefixes->neighbours[class * words + w] & usable[w] &
                       balls[ZC_MIN((size_t)left - 2, last_ball) * words + w];
        if (left == 2) {
            if (length + 2 >= prefixes->lengths.low)
                paths += (uint64_t)__builtin_popcountll(next);
            continue;
        }
        for (next &= prefixes->lasts[w]; next; next &= next - 1) {
            zc_word rest[MOST_WORDS];
            memcpy(rest, usable, words * sizeof *rest);
            uint32_t next_class = prefixes->class_of[64 * w + __builtin_ctzll(next)];
            uint64_t ways = use_one(prefixes, next_class, rest, words);
            paths += ways * finish(prefixes, next_class, rest, length + 1, balls, last_ball);
        }
    }
    return paths;
}

ZC_KERNEL uint64_t extend(zc_context *ctx, const zc_path_prefixes *prefixes, const zc_word *state,
                          int64_t length, zc_word *balls, zc_prefix_sink *sink, void *argument,
                          size_t words) {
    const uint32_t class = (uint32_t)state[words];
    const size_t left = (size_t)(prefixes->lengths.high - length);
    const size_t last_ball = measure_from_goal(prefixes, state, ZC_MAX(left, 2) - 2, balls, words);
    if (left <= ZC_LENGTH_FINISHING_EDGES)
        return finish(prefixes, class, state, length, balls, last_ball);
    for (size_t w = 0; w < words; w++) {
        zc_word steps = prefixes->neighbours[class * words + w] & balls[last_ball * words + w];
        for (steps &= prefixes->lasts[w]; steps; steps &= steps - 1) {
            zc_word usable[MOST_WORDS];
            zc_word next[MOST_WORDS + 1];
            uint32_t next_class = prefixes->class_of[64 * w + __builtin_ctzll(steps)];
            memcpy(usable, state, words * sizeof *usable);
            uint32_t ways = use_one(prefixes, next_class, usable, words);
            keep_relevant(prefixes, next_class, usable, left - 1, balls, last_ball, next, words);
            next[words] = next_class;
            sink(ctx, argument, next, ways);
        }
    }
    return ends_at_goal(prefixes, class, length, words);
}

uint64_t zc_extend_prefix(zc_context *ctx, const zc_path_prefixes *prefixes, const zc_word *state,
                          int64_t length, zc_word *scratch, zc_prefix_sink *sink, void *argument) {
    return ZC_UNROLLED(prefixes->words, extend, ctx, prefixes, state, length, scratch, sink,
                       argument);
}
