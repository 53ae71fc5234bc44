#include "runtime/plan/choice.h"
#include "runtime/engines/cluster/cluster.h"
#include "runtime/plan/placement.h"
#include "runtime/tuning.h"
#include "runtime/vtree/cost/nets.h"
#include "runtime/vtree/restriction.h"

zc_vtree *zc_fixed_vtree(zc_context *ctx, const zc_model *model,
                         const zc_compile_options *options) {
    const uint32_t named_count = model->universe.named_count;
    if (options->vtree_kind == ZC_VTREE_GIVEN) {
        const uint32_t given_count = options->vtree->item_count;
        if (given_count < named_count || given_count > model->universe.item_count)
            zc_fail(ctx, ZC_BAD_INPUT, "the vtree has %u variables, but there are %u items",
                    given_count, named_count);
        return zc_place_further_items(ctx, model, options->vtree);
    }
    if (options->vtree_kind != ZC_VTREE_INPUT && options->vtree_kind != ZC_VTREE_BALANCED)
        return NULL;
    zc_vtree *named = options->vtree_kind == ZC_VTREE_INPUT
                          ? zc_vtree_linear(ctx, named_count, NULL)
                          : zc_vtree_balanced(ctx, named_count);
    zc_vtree *vtree = zc_place_further_items(ctx, model, named);
    zc_vtree_free(ctx, named);
    return vtree;
}

static zc_candidates assess(zc_context *ctx, const zc_spec *spec, zc_vtree *vtree,
                            zc_vtree_goal goal) {
    zc_hypergraph *hypergraph = zc_spec_hypergraph(ctx, spec, NULL, NULL);
    zc_candidates only = {0};
    ZC_PUSH(ctx, only, zc_assess_vtree(ctx, hypergraph, vtree, goal));
    only.data[0].kind = goal.kind;
    zc_hypergraph_free(ctx, hypergraph);
    return only;
}

static zc_candidates search(zc_context *ctx, const zc_spec *spec, zc_vtree_goal goal) {
    uint32_t *unit_of = zc_units_of(ctx, spec);
    zc_ties ties = zc_find_ties(ctx, spec, unit_of);
    if (ties.edges.count && goal.kind == ZC_VTREE_AUTO)
        goal.kind = ZC_VTREE_LINEAR; // only an order can put a unit before all its edges
    zc_hypergraph *hypergraph = zc_spec_hypergraph(ctx, spec, unit_of, &ties);
    const zc_candidates candidates = zc_search_vtrees(ctx, hypergraph, goal);
    for (size_t i = 0; i < candidates.count; i++) {
        zc_vtree *of_units = candidates.data[i].vtree;
        candidates.data[i].vtree = zc_spread_units(ctx, spec, unit_of, &ties, of_units);
        zc_vtree_free(ctx, of_units);
    }
    zc_hypergraph_free(ctx, hypergraph);
    zc_ties_free(ctx, &ties);
    zc_free(ctx, unit_of);
    return candidates;
}

static zc_candidates resume_or_search(zc_context *ctx, const zc_spec *spec,
                                      const zc_cluster *cluster, zc_vtree_goal goal) {
    zc_vtree *saved =
        cluster && cluster->checkpoint
            ? zc_checkpoint_vtree(ctx, cluster->checkpoint, goal.kind, spec->item_count)
            : NULL;
    return saved ? assess(ctx, spec, saved, goal) : search(ctx, spec, goal);
}

zc_choice zc_make_choice(zc_context *ctx, const zc_model *model, const zc_spec *spec,
                         const zc_compile_options *options, bool count_only) {
    const uint32_t item_count = model->universe.item_count;
    const double allowance = options->account ? options->account->allowance : 0;
    const zc_vtree_goal goal = {options->vtree_kind, count_only,
                                allowance * ZC_BOUNDS_SEARCH_STEPS_PER_WORK};
    const bool is_empty = spec->model_items[0] == ZC_NONE;
    zc_choice choice = {.whole = zc_fixed_vtree(ctx, model, options)};
    if (choice.whole) {
        zc_vtree *core =
            is_empty ? zc_vtree_linear(ctx, 1, NULL)
                     : zc_vtree_onto(ctx, choice.whole, spec->model_items, spec->item_count);
        choice.candidates = assess(ctx, spec, core, goal);
    } else {
        choice.candidates = resume_or_search(ctx, spec, options->cluster, goal);
        choice.whole = is_empty ? zc_vtree_linear(ctx, item_count, NULL)
                                : zc_vtree_extend(ctx, choice.candidates.data[0].vtree,
                                                  spec->model_items, item_count);
    }
    return choice;
}

void zc_choice_free(zc_context *ctx, zc_choice *choice) {
    for (size_t i = 0; i < choice->candidates.count; i++)
        zc_vtree_free(ctx, choice->candidates.data[i].vtree);
    zc_free(ctx, choice->candidates.data);
    zc_vtree_free(ctx, choice->whole);
}
