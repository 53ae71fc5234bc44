// A model's solutions one at a time, the best first, without its whole family. ZC_ASK_LIST gives
// one where the family looks dear. docs/optimisation.md says how it works.
#ifndef ZC_BOUNDS_LISTING_H
#define ZC_BOUNDS_LISTING_H

#include "runtime/model/model.h"
#include "runtime/query/sets/sets.h"

typedef struct zc_listing zc_listing;

typedef struct zc_listing_options {
    const zc_weights *objective; // for the model's goal; NULL for any order
    uint64_t wanted;             // how many will be asked for, or 0 if unknown; only a hint
    double family_work;          // what the whole family is expected to take; may be infinite
    bool no_subsetting;
    bool no_diagrams, no_branching, no_guides; // two methods may be left out, if the third applies
    bool prefers_sat;                          // so that it takes the first turn
} zc_listing_options;

// The model's formulas and the objective must outlive it. The work is done by zc_listing_next.
zc_listing *zc_listing_new(zc_context *ctx, const zc_model *model,
                           const zc_listing_options *options);

// `listing` may be NULL. After a failure, some of its memory may last as long as the context.
void zc_listing_free(zc_context *ctx, zc_listing *listing);

// False when no solution is left. The set has the model's indicators, and no hidden items. After a
// failure, the listing can only be freed.
bool zc_listing_next(zc_context *ctx, zc_listing *listing, zc_set *set);

// Has each step told, as a line of text, once it is done.
typedef void zc_listing_narrator(void *listener, const char *line);
typedef struct zc_narration {
    zc_listing_narrator *narrator;
    void *listener;
} zc_narration;
void zc_listing_narrate(zc_listing *listing, zc_listing_narrator *narrator, void *listener);

#endif
