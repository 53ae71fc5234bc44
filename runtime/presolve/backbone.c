// Propagation comes first. If much is left, and a search seems worth it, the solver finds one
// solution, and is then asked again and again for one that differs from it on an item that has not
// yet been seen to vary. When there is none, all such items are forced.
#include "runtime/presolve/backbone.h"

#include "runtime/presolve/propagate.h"
#include "runtime/presolve/sat/effort.h"
#include "runtime/presolve/sat/lazy_search.h"
#include "runtime/tuning.h"

#include <string.h>

// Keeps the suspects on which the last assignment agrees with `first`.
static void clear_suspects(const zc_sat *sat, const bool *first, zc_indexes *suspects) {
    size_t kept = 0;
    for (size_t i = 0; i < suspects->count; i++)
        if (sat->chosen[suspects->data[i]] == first[suspects->data[i]])
            suspects->data[kept++] = suspects->data[i];
    suspects->count = kept;
}

// Given a first assignment, fixes the items on which all others agree with it. Gives up once most
// items have been seen to vary: the family is then too loose for the rest to matter.
static void fix_unvarying(zc_sat *sat, zc_domain *domains) {
    uint32_t item_count = sat->model->universe.item_count;
    bool *first = zc_copy(sat->ctx, sat->chosen, item_count, sizeof *first);
    zc_indexes suspects = {0};
    for (uint32_t item = 0; item < item_count; item++)
        if (domains[item] == ZC_FREE)
            ZC_PUSH(sat->ctx, suspects, item);
    zc_lit differs = zc_solver_lasting_variable(sat->solver);
    zc_outcome outcome = ZC_FOUND;
    uint64_t rounds = ZC_ALL_ROUNDS;
    for (size_t few = suspects.count / 4; outcome == ZC_FOUND && suspects.count > few;) {
        zc_solver_add(sat->solver, -differs);
        for (size_t i = 0; i < suspects.count; i++)
            zc_solver_add(sat->solver, zc_sat_flipped(sat, suspects.data[i]));
        zc_solver_end_clause(sat->solver);
        outcome = zc_sat_next(sat, differs, rounds);
        // Only a true second solution may deny that the first is unique. After that, cutting until
        // each assignment is a solution would take ten times as long, to fix a few more items.
        rounds = ZC_SAT_ROUNDS_ONCE_AMBIGUOUS;
        if (outcome == ZC_FOUND)
            clear_suspects(sat, first, &suspects);
    }
    for (size_t i = 0; outcome == ZC_NO_SOLUTION && i < suspects.count; i++)
        domains[suspects.data[i]] = first[suspects.data[i]] ? ZC_MAY_TAKE : ZC_MAY_SKIP;
    zc_free(sat->ctx, suspects.data);
    zc_free(sat->ctx, first);
}

// Even a search that gave up may have learnt some.
static void fix_learnt(const zc_sat *sat, zc_domain *domains) {
    for (uint32_t item = 0; item < sat->model->universe.item_count; item++)
        if (zc_solver_is_fixed(sat->solver, sat->of_item[item]))
            domains[item] = ZC_MAY_TAKE;
        else if (zc_solver_is_fixed(sat->solver, -sat->of_item[item]))
            domains[item] = ZC_MAY_SKIP;
}

static bool search_forced(zc_context *ctx, const zc_model *model, zc_formula root,
                          zc_domain *domains, uint64_t effort) {
    zc_begin_stage(ctx, "lookahead", effort);
    zc_sat *sat = zc_sat_new(ctx, model, root, domains, effort, ZC_TO_SOLVE);
    zc_outcome outcome = zc_sat_next(sat, ZC_ALWAYS, ZC_ALL_ROUNDS);
    if (outcome == ZC_FOUND)
        fix_unvarying(sat, domains);
    fix_learnt(sat, domains);
    zc_sat_free(sat);
    return outcome != ZC_NO_SOLUTION;
}

zc_formula zc_with_implications(zc_context *ctx, const zc_model *model) {
    zc_formula_list parts = {0};
    ZC_PUSH(ctx, parts, model->constraint);
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node node = *zc_node_of(model->formulas, conjuncts[i]);
        if (zc_is_graph_constraint(&node) && !zc_is_negated(conjuncts[i]))
            zc_class_of(&node)->imply((zc_on_subgraph){ctx, model->formulas, node.subgraph}, &node,
                                      &parts);
    }
    const zc_formula result = zc_all(ctx, model->formulas, parts.data, parts.count);
    zc_free(ctx, parts.data);
    return result;
}

// Propagates, and returns what is left of the constraint.
static zc_formula simplify(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    zc_formula root = zc_with_implications(ctx, model);
    if (!zc_propagate(ctx, model->formulas, root, domains))
        return ZC_FALSE;
    return zc_substitute(ctx, model->formulas, root, domains);
}

static bool find_backbone(zc_context *ctx, const zc_model *model, zc_domain *domains,
                          uint64_t effort, uint64_t most_effort) {
    zc_begin_stage(ctx, "lookahead", 0);
    zc_formula root = simplify(ctx, model, domains);
    if (root == ZC_TRUE || root == ZC_FALSE)
        return root == ZC_TRUE;
    if (effort == ZC_FITTING_EFFORT)
        effort = most_effort ? zc_effort_worth(ctx, model, root, domains) : 0;
    effort = ZC_MIN(effort, most_effort);
    return effort == 0 || search_forced(ctx, model, root, domains, effort);
}

bool zc_find_backbone_with(zc_context *ctx, const zc_model *model, zc_domain *domains,
                           uint64_t effort) {
    return find_backbone(ctx, model, domains, effort, UINT64_MAX);
}

bool zc_find_backbone_within(zc_context *ctx, const zc_model *model, zc_domain *domains,
                             uint64_t most_effort) {
    return find_backbone(ctx, model, domains, ZC_FITTING_EFFORT, most_effort);
}

bool zc_find_backbone(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    return zc_find_backbone_with(ctx, model, domains, ZC_FITTING_EFFORT);
}

// Any further assignment must differ from the last in one of so many first items.
static void rule_out(zc_sat *sat, uint32_t item_count) {
    for (uint32_t item = 0; item < item_count; item++)
        zc_solver_add(sat->solver, zc_sat_flipped(sat, item));
    zc_solver_end_clause(sat->solver);
}

// An assignment that is no solution, and that no cut rules out, is ruled out by itself.
static zc_outcome search_solution(zc_sat *sat) {
    for (;;) {
        zc_outcome outcome = zc_sat_next(sat, ZC_ALWAYS, ZC_ALL_ROUNDS);
        if (outcome != ZC_FOUND || zc_sat_is_solution(sat))
            return outcome;
        if (sat->lacks_counter || sat->has_member)
            return ZC_GAVE_UP;
        rule_out(sat, sat->model->universe.item_count);
    }
}

static zc_outcome find_some(zc_context *ctx, const zc_model *model, uint64_t effort,
                            zc_solver_aim aim, zc_solution_taker *take, void *argument) {
    zc_begin_stage(ctx, "search for one solution", 0);
    uint32_t item_count = model->universe.item_count;
    zc_domain *domains = memset(ZC_NEW_UNSET(ctx, zc_domain, item_count), ZC_FREE, item_count);
    const zc_formula root = simplify(ctx, model, domains);
    if (effort == ZC_FITTING_EFFORT) {
        const uint64_t worth = zc_effort_worth(ctx, model, root, domains);
        effort = ZC_MAX(ZC_SOLVE_EFFORT, ZC_SOLVE_EFFORT_PER_PRESOLVE * worth);
    }
    zc_begin_stage(ctx, "search for one solution", effort);
    zc_sat *sat = zc_sat_new(ctx, model, root, domains, effort, aim);
    zc_outcome outcome = search_solution(sat);
    while (outcome == ZC_FOUND && take(ctx, argument, sat->chosen)) {
        zc_begin_stage(ctx, "search for another solution", effort);
        rule_out(sat, model->universe.named_count);
        outcome = search_solution(sat);
    }
    zc_sat_free(sat);
    zc_free(ctx, domains);
    return outcome;
}

zc_outcome zc_find_some(zc_context *ctx, const zc_model *model, uint64_t effort,
                        zc_solution_taker *take, void *argument) {
    return find_some(ctx, model, effort, ZC_TO_SOLVE, take, argument);
}

typedef struct collector {
    uint32_t item_count;
    zc_indexes *items;
} collector;

static bool collect(zc_context *ctx, void *argument, const bool *chosen) {
    const collector *c = argument;
    for (uint32_t item = 0; item < c->item_count; item++)
        if (chosen[item])
            ZC_PUSH(ctx, *c->items, item);
    return false;
}

zc_outcome zc_find_one(zc_context *ctx, const zc_model *model, uint64_t effort,
                       zc_indexes *solution) {
    return zc_find_some(ctx, model, effort, collect,
                        &(collector){model->universe.item_count, solution});
}

zc_outcome zc_refute(zc_context *ctx, const zc_model *model, uint64_t effort,
                     zc_indexes *solution) {
    return find_some(ctx, model, effort, ZC_TO_REFUTE, collect,
                     &(collector){model->universe.item_count, solution});
}

bool zc_leaves_one_solution(zc_context *ctx, const zc_model *model, const zc_domain *domains) {
    if (memchr(domains, ZC_FREE, model->universe.item_count))
        return false;
    const zc_formula root = zc_substitute(ctx, model->formulas, model->constraint, domains);
    zc_sat *sat = zc_sat_new(ctx, model, root, domains, ZC_SOLVE_EFFORT, ZC_TO_SOLVE);
    const zc_outcome outcome = search_solution(sat);
    zc_sat_free(sat);
    return outcome == ZC_FOUND;
}
