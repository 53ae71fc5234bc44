// Puts constraints together into problems. Beside free mixtures there are themes, for shapes of
// program that the planner treats specially and that chance would seldom give.
#include "tests/property/author.h"

static void require(author *a, const constraint *c) {
    a->problem->required[a->problem->count++] = c;
}

static bool has_solution(const problem *p) {
    for (mask set = 0; set < bit(p->world->item_count); set++)
        if (is_solution(p, set))
            return true;
    return false;
}

// Left to chance, most families would be empty.
static void require_if_possible(author *a, const constraint *c) {
    require(a, c);
    a->problem->count -= !a->gentle && !has_solution(a->problem);
}

static void require_route(author *a) {
    const rule *routes[] = {rule_of("path(&$)", ENDS), rule_of("path(&$)", ENDS),
                            rule_of("paths(&$)", PAIRS), rule_of("path(@)", NOTHING),
                            rule_of("cycle(@)", NOTHING)};
    const rule *route = routes[choose(a->tape, ZC_LENGTH(routes))];
    require(a, a->world->edge_items && !one_in(a->tape, 4) ? use_rule(a, route, random_subgraph(a))
                                                           : random_rule(a));
}

// The bound is what a few items cost, so that it binds.
static const constraint *random_budget(author *a, term cost) {
    const relation signs[] = {AT_MOST, AT_MOST, AT_MOST, LESS, EQUAL, AT_LEAST};
    amount bound = 0;
    for (uint32_t i = 1 + choose(a->tape, a->world->item_count / 3 + 2); i > 0; i--)
        bound += value_of(&cost, (point){bit(choose(a->tape, a->world->item_count)), 0});
    return bound_on(a, cost, signs[choose(a->tape, ZC_LENGTH(signs))], bound);
}

static void require_budget(author *a) {
    const bool weighs = a->world->edge_items && one_in(a->tape, 2);
    require(a, random_budget(a, sum_of_items(a, a->world->listed_items, weighs)));
}

static void write_budgets(author *a) {
    require_route(a);
    require_budget(a);
    if (one_in(a->tape, 6))
        require_budget(a);
}

static void write_large_budgets(author *a) {
    if (!one_in(a->tape, 3) || a->gentle)
        require_route(a);
    term cost = random_cost(a);
    for (uint32_t i = 2 + choose(a->tape, a->gentle ? 1 : 3); i > 0; i--) {
        const constraint *budget = random_budget(a, cost);
        require_if_possible(a, one_in(a->tape, 4) ? negation(a, budget) : budget);
        if (!one_in(a->tape, 3))
            cost = random_cost(a);
    }
}

// As in a puzzle: how many of a few nearby items are chosen.
static void write_clues(author *a) {
    const relation signs[] = {AT_MOST, AT_LEAST, EQUAL, UNEQUAL};
    const uint32_t item_count = a->world->item_count;
    require_route(a);
    for (uint32_t i = 1 + choose(a->tape, item_count / 4 + 1); i > 0; i--) {
        mask items = 1 + 2 * choose(a->tape, 128);
        items <<= choose(a->tape, item_count);
        const relation sign = signs[choose(a->tape, ZC_LENGTH(signs))];
        require(a, bound_on(a, sum_of_items(a, items, false), sign,
                            (amount)100 * (1 + choose(a->tape, 2))));
    }
    if (one_in(a->tape, 4))
        require_budget(a);
}

// One or two of the rules, each required, denied or mixed with an item.
static void require_some_of(author *a, const rule *const *rules, uint32_t count) {
    const uint32_t wanted = one_in(a->tape, 3) ? 2 : 1;
    for (int tries = 0; tries < 4 && a->problem->count < wanted; tries++) {
        const rule *picked = rules[choose(a->tape, count)];
        const constraint *c = use_rule(a, picked, random_subgraph(a));
        if (one_in(a->tape, 3))
            c = one_in(a->tape, 2) ? negation(a, c) : binary(a, IFF, random_item(a), c);
        require_if_possible(a, c);
    }
}

static void write_reachability(author *a) {
    const rule *reaches = rule_of("reaches(&$)", SOURCE);
    const rule *rules[] = {reaches, reaches, reaches, rule_of("dag(@)", NOTHING),
                           rule_of("strongly_connected(@)", NOTHING)};
    require_some_of(a, rules, ZC_LENGTH(rules));
}

static void write_routes(author *a) {
    const rule *waypoints = rule_of("path(&$)", VERTICES);
    const rule *rules[] = {waypoints, waypoints, rule_of("paths(&$)", PAIRS),
                           rule_of("cycle(@)", NOTHING)};
    require_some_of(a, rules, ZC_LENGTH(rules));
}

// A path that can be counted by length: some edges and vertices are forced in or out.
static void write_lone_path(author *a) {
    const subgraph *on = random_subgraph(a);
    require(a, use_rule(a, rule_of("path(&$)", ENDS), on));
    for (uint32_t i = choose(a->tape, 4); i > 0; i--) {
        const constraint *item = random_item(a);
        require_if_possible(a, one_in(a->tape, 2) ? item : negation(a, item));
    }
    if (one_in(a->tape, 4))
        require_if_possible(a, use_rule(a, rule_of("(degree(&$) == 0)", ROOT), on));
    const term length = sum_of_items(a, a->world->listed_items, false);
    const amount most = 2 + choose(a->tape, a->world->item_count / 3 + 1);
    if (!one_in(a->tape, 3))
        require_if_possible(a, bound_on(a, length, AT_MOST, 100 * most));
    if (one_in(a->tape, 2))
        require_if_possible(a, bound_on(a, length, AT_LEAST, 100 * (most - choose(a->tape, 3))));
}

// A known number of components, each with a large sum within bounds.
static void write_districts(author *a) {
    const subgraph *on = a->tested = random_subgraph(a);
    if (!on)
        return;
    const amount count = a->gentle || one_in(a->tape, 2) ? 2 : 1 + choose(a->tape, 4);
    const term sum = component_sum(a, one_in(a->tape, 6) ? -300 : 0, a->gentle ? 30 : 1000);
    const amount share = value_of(&sum, (point){0, ~(mask)0}) / count;
    const amount slack = share * (1 + choose(a->tape, 9)) / 10;
    const constraint *test = binary(a, AND, bound_on(a, sum, AT_LEAST, share - slack),
                                    bound_on(a, sum, AT_MOST, share + slack));
    if (one_in(a->tape, 3)) {
        const constraint *other = random_component_test(a, on, 0);
        test = binary(a, one_in(a->tape, 2) ? OR : AND, test, other);
    }
    if (!one_in(a->tape, 3))
        require(a, use_rule(a, rule_of("partition(@)", NOTHING), on));
    if (!one_in(a->tape, 4))
        require_if_possible(a, bound_on(a, component_count(a, on), EQUAL, 100 * count));
    require_if_possible(a, all_components(a, on, test));
    if (one_in(a->tape, 3))
        require_if_possible(a, use_rule(a, rule_of("separated(&$)", SOME_VERTICES), on));
    if (one_in(a->tape, 4))
        require_if_possible(a, random_rule(a));
}

static const constraint *random_pair_test(author *a, uint32_t depth) {
    if (depth > 0)
        return random_combination(a, depth - 1, random_pair_test);
    if (one_in(a->tape, 5))
        return random_item(a);
    const char *text = one_in(a->tape, 2) ? "separated(&$)" : "connected(&$)";
    return use_rule(a, rule_of(text, SOME_VERTICES), a->tested);
}

// Enough tests on one subgraph to share a partition.
static void write_pair_tests(author *a) {
    a->tested = random_subgraph(a);
    for (uint32_t i = 1 + choose(a->tape, 4); i > 0; i--) {
        if (one_in(a->tape, 3))
            require_if_possible(a, random_bound_on(a, conditional_sum(a, 4, random_pair_test)));
        else
            require_if_possible(a, random_pair_test(a, choose(a->tape, 3)));
    }
    if (!a->world->hidden && !one_in(a->tape, 3))
        a->problem->objective = conditional_sum(a, MOST_PARTS, random_pair_test);
}

static void write_mixture(author *a) {
    if (a->gentle) {
        require(a, random_rule(a));
        for (uint32_t more = choose(a->tape, 3); more > 0; more--)
            require(a, random_constraint(a, 1));
        return;
    }
    const bool may_be_empty = !choose(a->tape, 5);
    for (uint32_t tries = 1 + choose(a->tape, 4); tries > 0; tries--)
        (may_be_empty ? require : require_if_possible)(a, random_constraint(a, choose(a->tape, 4)));
}

typedef struct theme {
    void (*write)(author *a);
    setting wanted;
} theme;

static theme random_theme(tape *t) {
    const theme themes[] = {{write_budgets, ANY_WORLD},
                            {write_clues, ANY_WORLD},
                            {write_large_budgets, ANY_WORLD},
                            {write_lone_path, ON_EDGES},
                            {write_districts, DENSE},
                            {write_districts, ON_EDGES},
                            {write_pair_tests, DENSE},
                            {write_pair_tests, ANY_WORLD},
                            {write_reachability, ON_ARCS},
                            {write_reachability, ON_ARCS},
                            {write_routes, DENSE},
                            {write_routes, DENSE}};
    return choose(t, 5) < 2 ? (theme){write_mixture, ANY_WORLD}
                            : themes[choose(t, ZC_LENGTH(themes))];
}

problem random_problem(zc_context *ctx, tape tapes[TAPE_COUNT], bool medium) {
    const theme picked = random_theme(&tapes[PROGRAM_TAPE]);
    const world *w = random_world(ctx, &tapes[GRAPH_TAPE], picked.wanted, medium);
    problem p = {.world = w, .definitions = w->text};
    author a = {ctx, &tapes[PROGRAM_TAPE], &p, w, medium, .usable = all_items(w)};
    a.may_use_members = !medium && one_in(a.tape, 8);
    a.names_subgraphs = w->chosen ? one_in(a.tape, picked.wanted == ON_EDGES ? 8 : 3)
                                  : picked.wanted != ANY_WORLD || !one_in(a.tape, 4);
    (w->item_count ? picked.write : write_mixture)(&a);
    if (picked.write != write_mixture && one_in(a.tape, 4))
        require_if_possible(&a, random_constraint(&a, 0));
    a.usable &= ~w->hidden;
    if (!p.objective.text)
        p.objective = random_term(&a, medium ? 0 : choose(a.tape, 2));
    if (!medium && one_in(a.tape, 8))
        p.keeping = one_in(a.tape, 2) ? ZC_KEEP_MAXIMAL : ZC_KEEP_MINIMAL;
    return p;
}
