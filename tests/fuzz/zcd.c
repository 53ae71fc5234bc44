// Saved diagrams. The checksum is put right, or no mutation would get past it. What loads must
// then be safe to query, and must survive a save and a load.
#include "tests/fuzz/fuzz.h"

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/verify.h"
#include "runtime/diagram/zcd/zcd.h"
#include "runtime/query/count.h"
#include "runtime/query/marginals.h"
#include "runtime/query/sets/sets.h"

#include <xxhash.h>

static void query(zc_context *ctx, const zc_saved *saved) {
    const zc_diagram *diagram = saved->diagram;
    mpz_ptr counts = zc_integers(ctx, 2);
    zc_free(ctx, zc_marginals(ctx, diagram, counts));
    zc_set set;
    zc_sampler *sampler = zc_sampler_new(ctx, diagram, 1);
    zc_sampler_next(ctx, sampler, &set);
    zc_sampler_free(ctx, sampler);
    if (saved->goal != ZC_NO_GOAL) {
        zc_ranking *ranking = zc_ranking_new(ctx, diagram, &saved->objective, saved->goal);
        for (int i = 0; i < 4; i++)
            zc_ranking_next(ctx, ranking, &set, NULL);
        zc_ranking_free(ctx, ranking);
    }
    zc_diagram *canonical = zc_canonical(ctx, diagram);
    zc_diagram_count(ctx, canonical, counts + 1);
    char *fault = zc_verify(ctx, diagram);
    assert(fault || (mpz_cmp(counts, counts + 1) == 0 && !zc_verify(ctx, canonical)));
    zc_free(ctx, fault);
    zc_diagram_free(ctx, canonical);
    zc_free(ctx, counts);
}

static void save_and_load(zc_context *ctx, const zc_saved *saved, size_t length) {
    // No number is written longer than it was read.
    char *bytes = ZC_NEW(ctx, char, length + 1);
    FILE *stream = fmemopen(bytes, length + 1, "w");
    zc_zcd_write(ctx, saved, stream, "copy");
    size_t written = (size_t)ftell(stream);
    fclose(stream);
    zc_saved *copy = zc_zcd_decode(ctx, bytes, written, "copy");
    assert(zc_diagram_equal(ctx, saved->diagram, copy->diagram));
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, copy->universe.item_count);
    assert(!zc_match_items(ctx, &saved->universe, "first", &copy->universe, "copy", item_for));
    zc_free(ctx, item_for);
    zc_saved_free(ctx, copy);
    zc_free(ctx, bytes);
}

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    uint8_t *sealed = zc_copy(ctx, bytes, length, 1);
    if (length >= ZC_ZCD_CHECKSUM_BYTES) {
        size_t body = length - ZC_ZCD_CHECKSUM_BYTES;
        uint64_t checksum = XXH64(sealed, body, 0);
        for (size_t i = 0; i < ZC_ZCD_CHECKSUM_BYTES; i++)
            sealed[body + i] = (uint8_t)(checksum >> 8 * i);
    }
    zc_saved *saved = zc_zcd_decode(ctx, sealed, length, "saved");
    save_and_load(ctx, saved, length);
    query(ctx, saved);
    zc_saved_free(ctx, saved);
    zc_free(ctx, sealed);
}
