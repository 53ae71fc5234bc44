#include "present/write/solutions.h"

zc_solutions zc_solutions_of(zc_context *ctx, const zc_saved *family, zc_solution_order order,
                             uint64_t seed) {
    zc_solutions solutions = {.family = family};
    if (family->goal)
        solutions.objective = zc_rationals(ctx, 1);
    if (order == ZC_AT_RANDOM)
        solutions.sampler = zc_sampler_new(ctx, family->diagram, seed);
    else if (order == ZC_BEST_FIRST && family->goal)
        solutions.ranking = zc_ranking_new(ctx, family->diagram, &family->objective, family->goal);
    else
        solutions.iterator = zc_iterator_new(ctx, family->diagram, family->diagram->root);
    return solutions;
}

zc_solutions zc_solutions_listed(zc_context *ctx, const zc_saved *family, zc_listing *listing) {
    return (zc_solutions){.objective = family->goal ? zc_rationals(ctx, 1) : NULL,
                          .family = family,
                          .listing = listing};
}

static void weigh(const zc_weights *weights, zc_set set, mpq_ptr value) {
    mpq_set_num(value, weights->constant);
    mpq_set_den(value, weights->denominator);
    for (uint32_t i = 0; i < set.count && set.items[i] < weights->count; i++)
        mpz_add(mpq_numref(value), mpq_numref(value), weights->of_item + set.items[i]);
    mpq_canonicalize(value);
}

bool zc_solutions_next(zc_context *ctx, zc_solutions *solutions) {
    zc_set *set = &solutions->set;
    bool found = solutions->ranking   ? zc_ranking_next(ctx, solutions->ranking, set, NULL)
                 : solutions->listing ? zc_listing_next(ctx, solutions->listing, set)
                 : solutions->sampler ? zc_sampler_next(ctx, solutions->sampler, set)
                                      : zc_iterator_next(ctx, solutions->iterator, set);
    if (!found)
        return false;
    if (solutions->objective)
        weigh(&solutions->family->objective, *set, solutions->objective);
    while (set->count > 0 && set->items[set->count - 1] >= solutions->family->universe.named_count)
        set->count--;
    return true;
}

void zc_solutions_free(zc_context *ctx, zc_solutions *solutions) {
    if (solutions->iterator)
        zc_iterator_free(ctx, solutions->iterator);
    if (solutions->ranking)
        zc_ranking_free(ctx, solutions->ranking);
    if (solutions->sampler)
        zc_sampler_free(ctx, solutions->sampler);
    zc_listing_free(ctx, solutions->listing);
    zc_free(ctx, solutions->objective);
}
