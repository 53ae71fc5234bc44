// Grows random constraints.
#include "tests/property/author.h"

static const char *const SIGNS[] = {"<=", ">=", "==", "!=", "<", ">", "in"};
static const char *const WORDS[] = {
    [AND] = " and ", [OR] = " or ", [IMPLIES] = " implies ", [IFF] = " iff "};

constraint *new_constraint(zc_context *ctx, connective kind) {
    constraint *c = ZC_NEW(ctx, constraint, 1);
    c->connective = kind;
    return c;
}

const constraint *constant(author *a, bool value) {
    constraint *c = new_constraint(a->ctx, value ? AND : OR);
    c->text = value ? "true" : "false";
    return c;
}

const constraint *negation(author *a, const constraint *c) {
    constraint *negated = new_constraint(a->ctx, NOT);
    negated->parts[negated->count++] = c;
    negated->text = zc_format(a->ctx, "(not %s)", c->text);
    return negated;
}

constraint *binary(author *a, connective kind, const constraint *left, const constraint *right) {
    constraint *c = new_constraint(a->ctx, kind);
    c->parts[c->count++] = left;
    c->parts[c->count++] = right;
    c->text = zc_format(a->ctx, "(%s%s%s)", left->text, WORDS[kind], right->text);
    return c;
}

constraint *bound_on(author *a, term t, relation sign, amount bound) {
    constraint *c = new_constraint(a->ctx, COMPARISON);
    c->term = t;
    c->relation = sign;
    c->bounds[c->count++] = bound;
    c->text = zc_format(a->ctx, "(%s %s %s)", t.text, SIGNS[sign], decimal(a->ctx, bound));
    return c;
}

const constraint *random_bound_on(author *a, term t) {
    const relation relations[] = {AT_MOST, AT_MOST, AT_LEAST, EQUAL, UNEQUAL, LESS, GREATER, AMONG};
    const int64_t offsets[] = {0, 0, 0, 0, 100, -100, 1, -1};
    constraint *c = new_constraint(a->ctx, COMPARISON);
    c->term = t;
    c->relation = relations[choose(a->tape, ZC_LENGTH(relations))];
    c->count = c->relation == AMONG ? 1 + choose(a->tape, 4) : 1;
    const char *bounds = "";
    for (uint32_t i = 0; i < c->count; i++) {
        c->bounds[i] = value_of(&t, random_point(a));
        c->bounds[i] += offsets[choose(a->tape, ZC_LENGTH(offsets))];
        bounds = append(a->ctx, bounds, ", ", decimal(a->ctx, c->bounds[i]));
    }
    if (c->relation == AMONG)
        bounds = zc_format(a->ctx, "[%s]", bounds);
    c->text = zc_format(a->ctx, "(%s %s %s)", t.text, SIGNS[c->relation], bounds);
    return c;
}

const constraint *compare_variables(author *a, uint32_t left, uint32_t right, relation sign) {
    const world *w = a->world;
    const term difference = {2,
                             {{OF_ITEMS, 10, items_of_variable(w, left), .weights = w->weights},
                              {OF_ITEMS, -10, items_of_variable(w, right), .weights = w->weights}},
                             .text = ""};
    a->mentioned |= items_of_variable(w, left) | items_of_variable(w, right);
    constraint *c = bound_on(a, difference, sign, 0);
    c->text = zc_format(a->ctx, "(x[%u] %s x[%u])", left + 1, SIGNS[sign], right + 1);
    return c;
}

static const constraint *random_variable_relation(author *a) {
    const uint32_t count = a->world->variable_count;
    const uint32_t first = choose(a->tape, count);
    const uint32_t second = choose(a->tape, count);
    if (!one_in(a->tape, 4))
        return compare_variables(a, first, second, (relation)choose(a->tape, AMONG));
    const uint32_t third = choose(a->tape, count);
    constraint *c = binary(a, AND, compare_variables(a, first, second, UNEQUAL),
                           compare_variables(a, first, third, UNEQUAL));
    c->parts[c->count++] = compare_variables(a, second, third, UNEQUAL);
    c->text =
        zc_format(a->ctx, "all_different([x[%u], x[%u], x[%u]])", first + 1, second + 1, third + 1);
    return c;
}

const constraint *random_item(author *a) {
    if (!a->usable)
        return constant(a, !one_in(a->tape, 2));
    mask rest = a->usable;
    for (uint32_t skipped = choose(a->tape, size_of(rest)); skipped > 0; skipped--)
        rest &= rest - 1;
    a->mentioned |= bit(lowest(rest));
    return item_constraint(a->ctx, a->world, lowest(rest));
}

// A saved family is over the visible items alone.
static const constraint *random_member(author *a) {
    problem *p = a->problem;
    uint32_t index = choose(a->tape, ZC_MIN(p->member_count + 1, MOST_MEMBERS));
    if (index == p->member_count) {
        const mask usable = a->usable;
        a->usable &= ~a->world->hidden;
        a->may_use_members = false;
        const constraint *saved = random_constraint(a, 1);
        p->members[p->member_count++] =
            (member){saved, append(a->ctx, p->definitions, "; require ", saved->text)};
        a->may_use_members = true;
        a->usable = usable;
    }
    constraint *c = new_constraint(a->ctx, AND);
    c->parts[c->count++] = p->members[index].constraint;
    c->text = zc_format(a->ctx, "member(\"%u.zcd\")", index);
    return c;
}

// all() or any() of a list whose entries may be conditional.
static const constraint *random_call(author *a, connective kind, uint32_t depth,
                                     constraint_writer *write_part) {
    constraint *c = new_constraint(a->ctx, kind);
    const bool is_conditional = one_in(a->tape, 3);
    c->count = choose(a->tape, is_conditional ? 3 : 5);
    const char *entries = "";
    for (uint32_t i = 0; i < c->count; i++) {
        c->parts[i] = write_part(a, depth);
        const char *entry = c->parts[i]->text;
        if (is_conditional) {
            const constraint *condition = write_part(a, 0);
            c->parts[i] = binary(a, kind == AND ? IMPLIES : AND, condition, c->parts[i]);
            entry = zc_format(a->ctx, "(%s, %s)", entry, condition->text);
        }
        entries = append(a->ctx, entries, ", ", entry);
    }
    c->text = zc_format(a->ctx, is_conditional ? "%s(k for (k, p) in [%s] if p)" : "%s([%s])",
                        kind == AND ? "all" : "any", entries);
    return c;
}

const constraint *random_combination(author *a, uint32_t depth, constraint_writer *write_part) {
    const connective kind = (connective)(NOT + choose(a->tape, IFF - NOT + 1));
    if ((kind == AND || kind == OR) && one_in(a->tape, 3))
        return random_call(a, kind, depth, write_part);
    const constraint *first = write_part(a, depth);
    return kind == NOT ? negation(a, first) : binary(a, kind, first, write_part(a, depth));
}

static const constraint *random_comparison(author *a, uint32_t depth) {
    const subgraph *on = one_in(a->tape, 3) ? random_subgraph(a) : NULL;
    if (!on)
        return random_bound_on(a, random_term(a, depth));
    if (one_in(a->tape, 3))
        return random_bound_on(a, component_count(a, on));
    const constraint *test = random_component_test(a, on, choose(a->tape, a->gentle ? 1 : 3));
    if (one_in(a->tape, 3))
        return random_bound_on(a, count_components(a, on, test));
    return one_in(a->tape, 2) ? any_component(a, on, test) : all_components(a, on, test);
}

const constraint *random_constraint(author *a, uint32_t depth) {
    const world *w = a->world;
    if (a->may_use_members && one_in(a->tape, 3))
        return random_member(a);
    if (w->variable_count && a->usable == all_items(w) && one_in(a->tape, 6))
        return random_variable_relation(a);
    uint32_t shape = choose(a->tape, depth > 0 ? 10 : 3);
    if (shape == 0)
        return random_item(a);
    if (shape < 4)
        return random_rule(a);
    return shape < 7 ? random_comparison(a, depth - 1)
                     : random_combination(a, depth - 1, random_constraint);
}
