// Grows random constraints and terms. Each gets its text as it is made.
#include "tests/property/problem.h"

static const char *const SIGNS[] = {"<=", ">=", "==", "!=", "<", ">", "in"};

static constraint *new_constraint(author *a, connective kind) {
    constraint *c = ZC_NEW(a->ctx, constraint, 1);
    c->connective = kind;
    return c;
}

// The text of a list of the numbers in `set`, each plus `offset` and between the two texts.
static const char *list_of(author *a, mask set, const char *before, int offset, const char *after) {
    const char *list = "";
    for (; set; set &= set - 1)
        list = append(a->ctx, list, ", ",
                      zc_format(a->ctx, "%s%u%s", before, lowest(set) + offset, after));
    return zc_format(a->ctx, "[%s]", list);
}

static const constraint *random_item(author *a) {
    if (a->world->item_count == 0) {
        constraint *c = new_constraint(a, one_in(a->tape, 2) ? OR : AND);
        c->text = c->connective == OR ? "false" : "true";
        return c;
    }
    constraint *c = new_constraint(a, CHOSEN);
    c->number = choose(a->tape, a->world->item_count);
    c->text = zc_format(a->ctx, "chosen(items[%u])", c->number + 1);
    return c;
}

static const char *pick_vertices(author *a, constraint *c, uint32_t count) {
    const char *text = "";
    for (mask taken = 0; c->count < count; c->count++) {
        uint32_t v = choose(a->tape, a->world->vertex_count);
        while (taken & bit(v))
            v = (v + 1) % a->world->vertex_count;
        taken |= bit(v);
        c->vertices[c->count] = v;
        bool paired = c->rule->arguments == PAIRS;
        text = append(a->ctx, text, ", ",
                      zc_format(a->ctx, "%s%u%s", paired && c->count % 2 == 0 ? "(" : "", v + 1,
                                paired && c->count % 2 ? ")" : ""));
    }
    return c->rule->arguments == ENDS ? text : zc_format(a->ctx, "[%s]", text);
}

static const char *pick_arguments(author *a, constraint *c) {
    uint32_t most = ZC_MIN(a->world->vertex_count, MOST_PARTS);
    switch (c->rule->arguments) {
    case NUMBER:
        c->number = choose(a->tape, 4);
        return zc_format(a->ctx, "%u", c->number);
    case NUMBERS:
        c->number = 1 + choose(a->tape, 31);
        return list_of(a, c->number, "", 0, "");
    case ENDS:
        return pick_vertices(a, c, 2);
    case PAIRS:
        return pick_vertices(a, c, 2 + 2 * choose(a->tape, most / 2));
    case VERTICES:
        return pick_vertices(a, c, 1 + choose(a->tape, ZC_MIN(most, 4)));
    default:
        return "";
    }
}

const constraint *use_rule(author *a, const rule *picked) {
    if (!picked ||
        (a->world->vertex_count < 2 && (picked->arguments == ENDS || picked->arguments == PAIRS)))
        return random_item(a);
    constraint *c = new_constraint(a, RULE);
    c->rule = picked;
    c->text = zc_format(a->ctx, "%s%s%s", picked->before, pick_arguments(a, c), picked->after);
    return c;
}

const constraint *random_rule(author *a) {
    uint32_t count = 0;
    const rule *rules = rules_for(a->world->kind, &count);
    return use_rule(a, count ? &rules[choose(a->tape, count)] : NULL);
}

static mask random_set(author *a) {
    zc_random random = {choose(a->tape, 1000)};
    mask set = zc_random_word(&random);
    if (a->gentle || one_in(a->tape, 2))
        set &= zc_random_word(&random);
    return set & (bit(a->world->item_count) - 1);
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

static const char *random_addend(author *a, addend *added, uint32_t depth) {
    const world *w = a->world;
    uint32_t shape = choose(a->tape, 6);
    if (shape >= 4) {
        *added = (addend){.measure = TRUTH, .inner = random_constraint(a, depth)};
        return zc_format(a->ctx, "(%s)", added->inner->text);
    }
    if (w->kind == ZC_ITEMS_EDGES && !a->gentle && one_in(a->tape, 12)) {
        *added = (addend){.measure = COMPONENTS};
        return "components()";
    }
    if (shape == 3 && w->kind == ZC_ITEMS_EDGES) {
        uint32_t v = choose(a->tape, w->vertex_count);
        *added = (addend){.measure = COUNT, .items = w->incident[v]};
        return zc_format(a->ctx, "degree(%u)", v + 1);
    }
    bool weighs = w->kind == ZC_ITEMS_EDGES && one_in(a->tape, 2);
    *added = (addend){.measure = weighs ? WEIGHT : COUNT,
                      .items = shape < 2 ? bit(w->item_count) - 1 : random_set(a)};
    return zc_format(a->ctx, "%s(%s)", weighs ? "weight" : "count",
                     shape < 2 ? "items" : list_of(a, added->items, "items[", 1, "]"));
}

term random_term(author *a, uint32_t depth) {
    term t = {.count = one_in(a->tape, 2) ? 2 + choose(a->tape, a->gentle ? 1 : 4) : 1, .text = ""};
    for (addend *added = t.addends; added < t.addends + t.count; added++) {
        const char *text = random_addend(a, added, depth);
        added->factor = random_factor(a);
        if (added->factor != 10)
            text = zc_format(a->ctx, "%s * %s", decimal(a->ctx, 10 * added->factor), text);
        t.text = append(a->ctx, t.text, " + ", text);
    }
    if (one_in(a->tape, 8)) {
        t.constant = choose(a->tape, 500);
        t.text = append(a->ctx, t.text, " + ", decimal(a->ctx, t.constant));
    }
    if (!a->gentle && one_in(a->tape, 8)) {
        const amount moduli[] = {200, 300, 700, -300, 150, 1001};
        t.modulus = moduli[choose(a->tape, ZC_LENGTH(moduli))];
        t.text = zc_format(a->ctx, "((%s) %% %s)", t.text, decimal(a->ctx, t.modulus));
    }
    return t;
}

// The bounds lie at or next to values that the term takes.
const constraint *random_comparison(author *a, uint32_t depth) {
    const relation relations[] = {AT_MOST, AT_MOST, AT_LEAST, EQUAL, UNEQUAL, LESS, GREATER, AMONG};
    const int64_t offsets[] = {0, 0, 0, 0, 100, -100, 1, -1};
    constraint *c = new_constraint(a, COMPARISON);
    if (a->world->kind == ZC_ITEMS_EDGES && one_in(a->tape, 6))
        c->term = (term){1, {{.measure = COMPONENTS, .factor = 10}}, 0, "components()", 0};
    else
        c->term = random_term(a, depth);
    c->relation = relations[choose(a->tape, ZC_LENGTH(relations))];
    c->count = c->relation == AMONG ? 1 + choose(a->tape, 4) : 1;
    const char *bounds = "";
    for (uint32_t i = 0; i < c->count; i++) {
        c->bounds[i] = value_of(a->world, &c->term, random_set(a));
        c->bounds[i] += offsets[choose(a->tape, ZC_LENGTH(offsets))];
        bounds = append(a->ctx, bounds, ", ", decimal(a->ctx, c->bounds[i]));
    }
    if (c->relation == AMONG)
        bounds = zc_format(a->ctx, "[%s]", bounds);
    c->text = zc_format(a->ctx, "(%s %s %s)", c->term.text, SIGNS[c->relation], bounds);
    return c;
}

const constraint *bound_on(author *a, measure kind, mask items, relation sign, amount bound) {
    constraint *c = new_constraint(a, COMPARISON);
    c->term = (term){.count = 1, .addends = {{kind, 10, items, NULL}}};
    c->relation = sign;
    c->bounds[c->count++] = bound;
    bool whole = size_of(items) == a->world->item_count;
    c->text = zc_format(a->ctx, "(%s(%s) %s %s)", kind == WEIGHT ? "weight" : "count",
                        whole ? "items" : list_of(a, items, "items[", 1, "]"), SIGNS[sign],
                        decimal(a->ctx, bound));
    return c;
}

static const constraint *random_member(author *a) {
    problem *p = a->problem;
    uint32_t index = choose(a->tape, ZC_MIN(p->member_count + 1, MOST_MEMBERS));
    if (index == p->member_count) {
        a->may_use_members = false;
        p->members[p->member_count++] = random_constraint(a, 1);
        a->may_use_members = true;
    }
    constraint *c = new_constraint(a, AND);
    c->parts[c->count++] = p->members[index];
    c->text = zc_format(a->ctx, "member(\"%u.zcd\")", index);
    return c;
}

static const constraint *random_combination(author *a, uint32_t depth) {
    const char *const words[] = {
        [AND] = " and ", [OR] = " or ", [IMPLIES] = " implies ", [IFF] = " iff "};
    constraint *c = new_constraint(a, (connective)(NOT + choose(a->tape, IFF - NOT + 1)));
    bool as_call = (c->connective == AND || c->connective == OR) && one_in(a->tape, 3);
    c->count = as_call ? choose(a->tape, 5) : c->connective == NOT ? 1 : 2;
    const char *text = "";
    for (uint32_t i = 0; i < c->count; i++) {
        c->parts[i] = random_constraint(a, depth);
        text = append(a->ctx, text, as_call ? ", " : words[c->connective], c->parts[i]->text);
    }
    c->text = as_call ? zc_format(a->ctx, "%s([%s])", c->connective == AND ? "all" : "any", text)
                      : zc_format(a->ctx, "(%s%s)", c->connective == NOT ? "not " : "", text);
    return c;
}

const constraint *random_constraint(author *a, uint32_t depth) {
    if (a->may_use_members && one_in(a->tape, 3))
        return random_member(a);
    uint32_t shape = choose(a->tape, depth > 0 ? 10 : 3);
    if (shape == 0)
        return random_item(a);
    if (shape < 4)
        return random_rule(a);
    return shape < 7 ? random_comparison(a, depth - 1) : random_combination(a, depth - 1);
}
