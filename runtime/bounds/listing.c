// A choice between graph constraints demands nothing of a subgraph, and so has no bound. Each
// option then becomes a case with rounds of its own, and the case with the lowest bound has the
// turn. Any other model is one case.
#include "runtime/bounds/listing.h"

#include "runtime/bounds/rounds.h"
#include "runtime/model/cone.h"
#include "runtime/tuning.h"

typedef struct listed_case {
    zc_rounds *rounds;
    bool is_over, has_set;
    zc_set set; // its next solution, which waits for the other cases
    mpz_ptr cost;
} listed_case;

struct zc_listing {
    zc_model model;
    zc_listing_options options;
    zc_narration narration;
    bool is_working; // and so unsound, if that failed

    ZC_ARRAY(listed_case) cases; // none until the first solution is asked for
    zc_formulas *formulas;       // of the cases, if there are several
    zc_interner given;           // likewise, since they may overlap
    zc_standing rivals;          // of the case that has the turn
};

zc_listing *zc_listing_new(zc_context *ctx, const zc_model *model,
                           const zc_listing_options *options) {
    zc_listing *l = ZC_NEW(ctx, zc_listing, 1);
    *l = (zc_listing){.model = *model, .options = *options};
    return l;
}

void zc_listing_narrate(zc_listing *listing, zc_listing_narrator *narrator, void *listener) {
    listing->narration = (zc_narration){narrator, listener};
}

void zc_listing_free(zc_context *ctx, zc_listing *l) {
    if (l && !l->is_working) {
        for (size_t i = 0; i < l->cases.count; i++) {
            zc_rounds_free(ctx, l->cases.data[i].rounds);
            zc_free(ctx, l->cases.data[i].cost);
        }
        zc_free(ctx, l->cases.data);
        zc_interner_free(ctx, &l->given);
        if (l->formulas)
            zc_formulas_free(ctx, l->formulas);
    }
    zc_free(ctx, l);
}

static bool requires_graph_constraint(const zc_formulas *formulas, zc_formula formula) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &formula, &count);
    for (uint32_t i = 0; i < count; i++)
        if (!zc_is_negated(conjuncts[i]) &&
            zc_is_graph_constraint(zc_node_of(formulas, conjuncts[i])))
            return true;
    return false;
}

static bool is_choice(const zc_formulas *formulas, zc_formula conjunct) {
    const zc_formula_node *node = zc_node_of(formulas, conjunct);
    if (node->kind != ZC_ALL || !zc_is_negated(conjunct))
        return false;
    for (uint32_t i = 0; i < node->count; i++)
        if (requires_graph_constraint(formulas, zc_not(node->operands[i])))
            return true;
    return false;
}

// The place among the conjuncts of the model's only choice, or ZC_NONE. Several would multiply.
static uint32_t find_choice(const zc_model *model) {
    uint32_t count = 0, found = ZC_NONE;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (!is_choice(model->formulas, conjuncts[i]))
            continue;
        if (found != ZC_NONE ||
            zc_node_of(model->formulas, conjuncts[i])->count > ZC_BOUNDS_MOST_CASES)
            return ZC_NONE;
        found = i;
    }
    return found;
}

static void add_case(zc_context *ctx, zc_listing *l, const zc_model *model) {
    zc_rounds *rounds =
        zc_rounds_new(ctx, model, &l->options, l->narration, l->formulas ? &l->rivals : NULL);
    ZC_PUSH(ctx, l->cases, (listed_case){.rounds = rounds, .cost = zc_integers(ctx, 1)});
}

static void add_cases(zc_context *ctx, zc_listing *l) {
    const bool may_split = l->options.objective && l->model.keeping == ZC_KEEP_ALL &&
                           find_choice(&l->model) != ZC_NONE;
    zc_model model = may_split ? zc_copy_model(ctx, &l->model, NULL) : l->model;
    l->formulas = may_split ? model.formulas : NULL;
    l->rivals.is_unknown = true;
    const uint32_t choice = may_split ? find_choice(&model) : ZC_NONE;
    if (choice == ZC_NONE) {
        add_case(ctx, l, &model);
        return;
    }
    uint32_t count = 0;
    const zc_formula *all = zc_conjuncts_of(model.formulas, &model.constraint, &count);
    zc_formula *conjuncts = zc_copy(ctx, all, count, sizeof *all);
    const zc_formula_node refusals = *zc_node_of(model.formulas, conjuncts[choice]);
    for (uint32_t i = 0; i < refusals.count; i++) {
        conjuncts[choice] = zc_not(refusals.operands[i]);
        model.constraint = zc_all(ctx, model.formulas, conjuncts, count);
        add_case(ctx, l, &model);
    }
    zc_free(ctx, conjuncts);
}

static zc_standing standing_of(const listed_case *c) {
    return c->has_set ? (zc_standing){.best = c->cost, .bound = c->cost}
                      : zc_pool_standing(zc_pool_of(c->rounds));
}

// Of equal bounds, one that has its set comes first. NULL if all are over.
static listed_case *lowest_case(const zc_listing *l) {
    listed_case *lowest = NULL;
    for (listed_case *c = l->cases.data; c < l->cases.data + l->cases.count; c++) {
        if (c->is_over)
            continue;
        const int order = lowest ? mpz_cmp(standing_of(c).bound, standing_of(lowest).bound) : -1;
        if (order < 0 || (order == 0 && c->has_set))
            lowest = c;
    }
    return lowest;
}

static void take_turn(zc_context *ctx, zc_listing *l, listed_case *own) {
    l->rivals = (zc_standing){0};
    for (const listed_case *c = l->cases.data; c < l->cases.data + l->cases.count; c++)
        if (c != own && !c->is_over)
            l->rivals = zc_lower_standing(l->rivals, standing_of(c));
    const zc_turn turn = zc_take_turn(ctx, own->rounds, &own->set);
    own->is_over = turn == ZC_TURN_FINDS_NO_MORE;
    own->has_set = turn == ZC_TURN_GIVES_SET;
    if (own->has_set && l->formulas)
        zc_cost_of(&zc_pool_of(own->rounds)->instance->objective, own->set, own->cost);
}

static bool is_new(zc_context *ctx, zc_listing *l, zc_set set) {
    const size_t before = l->given.keys.count;
    return !l->formulas ||
           zc_intern(ctx, &l->given, set.items, set.count * sizeof *set.items) == before;
}

static bool find_next(zc_context *ctx, zc_listing *l, zc_set *set) {
    if (l->cases.count == 0)
        add_cases(ctx, l);
    for (listed_case *c = lowest_case(l); c; c = lowest_case(l)) {
        if (!c->has_set) {
            take_turn(ctx, l, c);
            continue;
        }
        c->has_set = false;
        *set = c->set;
        if (is_new(ctx, l, *set))
            return true;
    }
    return false;
}

bool zc_listing_next(zc_context *ctx, zc_listing *listing, zc_set *set) {
    listing->is_working = true;
    const bool found = find_next(ctx, listing, set);
    zc_set_standing(ctx, NULL, NULL);
    listing->is_working = false;
    return found;
}
