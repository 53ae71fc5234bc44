// The solutions of one model in order, by rounds under a rising threshold. listing.c drives it.
#ifndef ZC_BOUNDS_ROUNDS_H
#define ZC_BOUNDS_ROUNDS_H

#include "runtime/bounds/listing.h"
#include "runtime/bounds/pool.h"

typedef struct zc_rounds zc_rounds;

// It finds the first bound at once. The model's formulas and the objective must outlive it.
// `rivals` may be NULL, and is as for the pool.
zc_rounds *zc_rounds_new(zc_context *ctx, const zc_model *model, const zc_listing_options *options,
                         zc_narration narration, const zc_standing *rivals);
void zc_rounds_free(zc_context *ctx, zc_rounds *rounds);

typedef enum zc_turn { ZC_TURN_GIVES_SET, ZC_TURN_GOES_ON, ZC_TURN_FINDS_NO_MORE } zc_turn;

// Gives the next solution, which is valid until the next call; or else works towards it.
zc_turn zc_take_turn(zc_context *ctx, zc_rounds *rounds, zc_set *set);

const zc_pool *zc_pool_of(const zc_rounds *rounds);

#endif
