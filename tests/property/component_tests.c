// Random tests of a component `c`, and the terms and constraints that apply them.
#include "tests/property/author.h"

// Their values may have 64 combinations.
enum { MOST_UNKNOWNS = 2 };

static mask tested_vertices(const author *a) {
    return bit(a->tested->graph.vertex_count) - 1;
}

term component_sum(author *a, int64_t least, uint32_t spread) {
    int64_t *weights = ZC_NEW(a->ctx, int64_t, MASK_BITS);
    const char *list = "";
    for (uint32_t v = 0; v < a->tested->graph.vertex_count; v++) {
        weights[v] = 10 * (least + choose(a->tape, spread));
        list = append(a->ctx, list, ", ", decimal(a->ctx, (amount)10 * weights[v]));
    }
    return single_term((addend){OF_COMPONENT, .among = tested_vertices(a), .weights = weights},
                       zc_format(a->ctx, "sum([%s][v] for v in c)", list));
}

static term count_in_component(author *a, mask among) {
    return single_term((addend){OF_COMPONENT, .among = among},
                       zc_format(a->ctx, "count(v in %s for v in c)", list_of(a->ctx, among, 1)));
}

static term random_addend(author *a) {
    const uint32_t spreads[] = {3, 6, 1000, 1000000000};
    const uint32_t shape = choose(a->tape, 6);
    if (shape < 2)
        return single_term((addend){OF_COMPONENT, .among = tested_vertices(a)}, "len(c)");
    if (shape == 2)
        return count_in_component(a, random_point(a).component & tested_vertices(a));
    if (shape == 3 && a->unknowns_left > 0) {
        a->unknowns_left--;
        const constraint *item = random_item(a);
        return single_term((addend){TRUTH, .inner = item}, item->text);
    }
    const uint32_t spread = spreads[choose(a->tape, a->gentle ? 1 : ZC_LENGTH(spreads))];
    return component_sum(a, one_in(a->tape, 2) ? -(int64_t)spread / 2 : 0, spread);
}

static const constraint *random_comparison(author *a) {
    const amount factors[] = {10, 10, 10, -10, 20, 5};
    term t = {.text = ""};
    for (uint32_t i = one_in(a->tape, 4) ? 2 : 1; i > 0; i--) {
        const term single = random_addend(a);
        add_to_term(a, &t, single, factors[choose(a->tape, ZC_LENGTH(factors))]);
    }
    vary_term(a, &t);
    return random_bound_on(a, t);
}

// any() or all() of known values over the component.
static const constraint *random_quantifier(author *a) {
    const mask some = random_point(a).component & tested_vertices(a);
    const bool is_all = one_in(a->tape, 2);
    constraint *c = bound_on(a, count_in_component(a, is_all ? tested_vertices(a) & ~some : some),
                             is_all ? EQUAL : GREATER, 0);
    c->text = zc_format(a->ctx, "%s(v in %s for v in c)", is_all ? "all" : "any",
                        list_of(a->ctx, some, 1));
    return c;
}

static const constraint *random_test(author *a, uint32_t depth) {
    const uint32_t shape = choose(a->tape, depth > 0 ? 12 : 6);
    if (shape >= 6)
        return random_combination(a, depth - 1, random_test);
    if (shape == 5)
        return random_quantifier(a);
    if (shape < 4)
        return random_comparison(a);
    constraint *c = new_constraint(a->ctx, IN_COMPONENT);
    c->number = choose(a->tape, a->tested->graph.vertex_count);
    c->text = zc_format(a->ctx, "(%u in c)", c->number + 1);
    return c;
}

const constraint *random_component_test(author *a, const subgraph *on, uint32_t depth) {
    a->tested = on;
    a->unknowns_left = MOST_UNKNOWNS;
    return random_test(a, depth);
}

term count_components(author *a, const subgraph *on, const constraint *test) {
    return single_term(
        (addend){COMPONENTS, .on = on, .inner = test},
        zc_format(a->ctx, "count(%s for c in components(%s))", test->text, on->name));
}

static const constraint *quantify(author *a, bool is_all, const subgraph *on,
                                  const constraint *test) {
    const constraint *sought = is_all ? negation(a, test) : test;
    const char *text = zc_format(a->ctx, "%s for c in components(%s)", test->text, on->name);
    if (one_in(a->tape, 8)) {
        const constraint *filter = random_test(a, 0);
        sought = binary(a, AND, filter, sought);
        text = append(a->ctx, text, " if ", filter->text);
    }
    constraint *c = bound_on(a, count_components(a, on, sought), is_all ? EQUAL : GREATER, 0);
    c->text = zc_format(a->ctx, "%s(%s)", is_all ? "all" : "any", text);
    return c;
}

const constraint *all_components(author *a, const subgraph *on, const constraint *test) {
    return quantify(a, true, on, test);
}

const constraint *any_component(author *a, const subgraph *on, const constraint *test) {
    return quantify(a, false, on, test);
}
