// Puts constraints together into problems. Beside free mixtures there are two themes, for shapes
// of program that the planner treats specially and that chance would seldom give.
#include "tests/property/problem.h"

static void require(author *a, const constraint *c) {
    a->problem->required[a->problem->count++] = c;
}

static void require_route(author *a) {
    const rule *routes[] = {edge_rule("path(", ENDS), edge_rule("path(", ENDS),
                            edge_rule("paths(", PAIRS), edge_rule("path(", NOTHING),
                            edge_rule("cycle(", NOTHING)};
    require(a, use_rule(a, routes[choose(a->tape, ZC_LENGTH(routes))]));
}

// The bound is what a few items cost, so that it binds.
static void require_budget(author *a) {
    const world *w = a->world;
    const relation signs[] = {AT_MOST, AT_MOST, AT_MOST, LESS, EQUAL, AT_LEAST};
    measure kind = w->kind == ZC_ITEMS_EDGES && one_in(a->tape, 2) ? WEIGHT : COUNT;
    amount bound = 0;
    for (uint32_t i = 1 + choose(a->tape, w->item_count / 3 + 2); i > 0; i--)
        bound += kind == WEIGHT ? 10 * w->weights[choose(a->tape, w->item_count)] : 100;
    require(a, bound_on(a, kind, bit(w->item_count) - 1, signs[choose(a->tape, ZC_LENGTH(signs))],
                        bound));
}

// As in a puzzle: how many of a few nearby items are chosen.
static void require_clue(author *a) {
    const relation signs[] = {AT_MOST, AT_LEAST, EQUAL, UNEQUAL};
    uint32_t item_count = a->world->item_count;
    mask items = (mask)(1 + 2 * choose(a->tape, 128)) << choose(a->tape, item_count);
    require(a, bound_on(a, COUNT, items & (bit(item_count) - 1),
                        signs[choose(a->tape, ZC_LENGTH(signs))],
                        (amount)100 * (1 + choose(a->tape, 2))));
}

// False if the problem is to have no theme.
static bool write_theme(author *a) {
    enum { BUDGETS = 4, CLUES = 6, THEMES };
    uint32_t theme = choose(a->tape, THEMES);
    if (theme < BUDGETS || a->world->item_count == 0)
        return false;
    if (a->world->kind == ZC_ITEMS_EDGES && !one_in(a->tape, 4))
        require_route(a);
    else
        require(a, random_rule(a));
    if (theme == CLUES)
        for (uint32_t i = 1 + choose(a->tape, a->world->item_count / 4 + 1); i > 0; i--)
            require_clue(a);
    if (theme < CLUES || one_in(a->tape, 4))
        require_budget(a);
    if (one_in(a->tape, 6))
        require_budget(a);
    if (one_in(a->tape, 4))
        require(a, random_constraint(a, 0));
    return true;
}

static bool has_solution(const problem *p) {
    for (mask set = 0; set < bit(p->world.item_count); set++)
        if (is_solution(p, set))
            return true;
    return false;
}

// Left to chance, most families would be empty.
static void write_small_mixture(author *a) {
    bool may_be_empty = !choose(a->tape, 5);
    for (uint32_t tries = 1 + choose(a->tape, 4); tries > 0; tries--) {
        require(a, random_constraint(a, choose(a->tape, 4)));
        a->problem->count -= !may_be_empty && !has_solution(a->problem);
    }
}

static void write_medium_mixture(author *a) {
    require(a, random_rule(a));
    for (uint32_t more = choose(a->tape, 3); more > 0; more--)
        require(a, one_in(a->tape, 2) ? random_comparison(a, 0) : random_constraint(a, 1));
}

problem random_problem(zc_context *ctx, tape tapes[TAPE_COUNT], bool medium) {
    problem p = {.world = (medium ? medium_world : small_world)(ctx, &tapes[GRAPH_TAPE])};
    author a = {ctx, &tapes[PROGRAM_TAPE], &p, &p.world, false, medium};
    a.may_use_members = !medium && one_in(a.tape, 8);
    if (!write_theme(&a))
        (medium ? write_medium_mixture : write_small_mixture)(&a);
    p.objective = random_term(&a, medium ? 0 : choose(a.tape, 2));
    return p;
}
