// Grows random linear terms.
#include "tests/property/author.h"

term single_term(addend added, const char *text) {
    added.factor = 10;
    return (term){.count = 1, .addends = {added}, .text = text};
}

term sum_of_items(author *a, mask items, bool weighs) {
    const world *w = a->world;
    items &= a->usable & (weighs ? w->edge_items | w->vertex_items : all_items(w));
    a->mentioned |= items;
    const char *list = "";
    for (mask rest = items; rest; rest &= rest - 1)
        list = append(a->ctx, list, ", ", w->entries[lowest(rest)]);
    return single_term((addend){OF_ITEMS, .among = items, .weights = weighs ? w->weights : NULL},
                       zc_format(a->ctx, items == w->listed_items ? "%s(items)" : "%s([%s])",
                                 weighs ? "weight" : "count", list));
}

term random_cost(author *a) {
    int64_t *weights = ZC_NEW(a->ctx, int64_t, MASK_BITS);
    const int64_t least = one_in(a->tape, 4) ? -300 : 0;
    const char *text = "0";
    for (uint32_t item = 0; item < a->world->item_count; item++) {
        weights[item] = 10 * (least + choose(a->tape, 1000));
        text = zc_format(a->ctx, "%s + %s * %s", text, decimal(a->ctx, (amount)10 * weights[item]),
                         item_constraint(a->ctx, a->world, item)->text);
    }
    a->mentioned = all_items(a->world);
    return single_term((addend){OF_ITEMS, .among = all_items(a->world), .weights = weights}, text);
}

term component_count(author *a, const subgraph *on) {
    return single_term((addend){COMPONENTS, .on = on}, fill_in(a, "components(@)", on, ""));
}

static term subgraph_term(author *a, const subgraph *on, uint32_t depth) {
    const graph *g = &on->graph;
    const uint32_t shape = choose(a->tape, a->gentle ? 5 : 8);
    if (shape == 5)
        return component_count(a, on);
    if (shape > 5)
        return count_components(a, on, random_component_test(a, on, depth));
    const uint32_t v = choose(a->tape, g->vertex_count);
    const char *const texts[] = {"degree(&$)", "indegree(&$)", "outdegree(&$)", "len(@.edges)",
                                 "len(@.vertices)"};
    const mask added[] = {g->incident[v], g->incoming[v], g->outgoing[v], ~(mask)0, ~(mask)0};
    return single_term(
        (addend){shape == 4 ? OF_VERTICES : OF_EDGES, .among = added[shape], .on = on},
        fill_in(a, texts[shape], on, zc_format(a->ctx, "%u", v + 1)));
}

static term random_addend(author *a, uint32_t depth) {
    const world *w = a->world;
    const uint32_t shape = choose(a->tape, 8);
    if (shape >= 6) {
        const constraint *inner = random_constraint(a, depth);
        return single_term((addend){TRUTH, .inner = inner}, zc_format(a->ctx, "(%s)", inner->text));
    }
    const subgraph *on = shape >= 4 ? random_subgraph(a) : NULL;
    if (on)
        return subgraph_term(a, on, depth);
    if (w->variable_count && w->value_kind == INTEGERS && one_in(a->tape, 2)) {
        const uint32_t variable = choose(a->tape, w->variable_count);
        const mask items = items_of_variable(w, variable);
        a->mentioned |= items;
        if (items & a->usable)
            return single_term((addend){OF_ITEMS, .among = items, .weights = w->weights},
                               zc_format(a->ctx, "(1 * x[%u])", variable + 1));
    }
    const bool weighs = w->edge_items && one_in(a->tape, 2);
    return sum_of_items(a, shape < 2 ? w->listed_items : random_point(a).set, weighs);
}

static amount random_factor(author *a) {
    const uint32_t powers[] = {0, 0, 0, 0, 6, 12, 17, 24};
    amount factor = one_in(a->tape, 2) ? 1 + choose(a->tape, 5) : 1;
    uint32_t power = a->gentle ? 0 : powers[choose(a->tape, ZC_LENGTH(powers))];
    for (uint32_t i = 0; i <= power; i++)
        factor *= 10;
    if (!a->gentle && one_in(a->tape, 3))
        factor -= choose(a->tape, 10);
    return one_in(a->tape, 4) ? -factor : factor;
}

void add_to_term(author *a, term *t, term single, amount factor) {
    t->addends[t->count] = single.addends[0];
    t->addends[t->count++].factor = factor;
    if (factor != 10)
        single.text = zc_format(a->ctx, "%s * %s", decimal(a->ctx, 10 * factor), single.text);
    t->text = append(a->ctx, t->text, " + ", single.text);
}

void vary_term(author *a, term *t) {
    if (one_in(a->tape, 8)) {
        t->constant = choose(a->tape, 500);
        t->text = append(a->ctx, t->text, " + ", decimal(a->ctx, t->constant));
    }
    if (!a->gentle && one_in(a->tape, 8)) {
        const amount moduli[] = {200, 300, 700, -300, 150, 1001};
        t->modulus = moduli[choose(a->tape, ZC_LENGTH(moduli))];
        t->text = zc_format(a->ctx, "((%s) %% %s)", t->text, decimal(a->ctx, t->modulus));
    }
}

term conditional_sum(author *a, uint32_t count, constraint_writer *write_condition) {
    term t = {.count = count};
    const bool counts = one_in(a->tape, 2);
    const char *entries = "";
    for (addend *added = t.addends; added < t.addends + count; added++) {
        *added = (addend){TRUTH, counts ? 10 : 10 * (amount)choose(a->tape, 9) - 20, .among = 0};
        added->inner = write_condition(a, 0);
        entries = append(
            a->ctx, entries, ", ",
            zc_format(a->ctx, "(%s, %s)", decimal(a->ctx, 10 * added->factor), added->inner->text));
    }
    t.text = zc_format(a->ctx, "%s(k for (k, p) in [%s] if p)", counts ? "len" : "sum", entries);
    return t;
}

term random_term(author *a, uint32_t depth) {
    if (one_in(a->tape, 12))
        return conditional_sum(a, 1 + choose(a->tape, 4), random_constraint);
    term t = {.text = ""};
    for (uint32_t i = one_in(a->tape, 2) ? 2 + choose(a->tape, a->gentle ? 1 : 4) : 1; i > 0; i--) {
        const term single = random_addend(a, depth);
        add_to_term(a, &t, single, random_factor(a));
    }
    vary_term(a, &t);
    return t;
}
