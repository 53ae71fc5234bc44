// The right answers, found without the compiler or the runtime's constraints.
#include "tests/property/problem.h"

enum { MOST_STEPS = 300000 };

static mask those_present(const constraint *const *conditions, uint32_t count, mask set) {
    mask present = 0;
    for (uint32_t i = 0; i < count; i++)
        present |= conditions[i] && holds(conditions[i], (point){set, 0}) ? bit(i) : 0;
    return present;
}

static scene scene_of(const subgraph *on, mask set) {
    const graph *g = &on->graph;
    scene s = {g, on->lists_vertices, bit(g->vertex_count) - 1, set, 0};
    if (!on->is_the_set)
        s.edges = those_present(on->edges, g->edge_count, set);
    if (!on->lists_vertices)
        return s;
    s.vertices = those_present(on->vertices, g->vertex_count, set);
    for (uint32_t v = 0; v < g->vertex_count; v++)
        s.edges &= s.vertices & bit(v) ? ~(mask)0 : ~g->incident[v];
    return s;
}

static scene scene_for_rule(const constraint *c, mask set) {
    scene s = scene_of(c->on, set);
    for (uint32_t i = 0; i < c->count; i++)
        if (!c->parts[i] || holds(c->parts[i], (point){set, 0}))
            s.listed |= bit(c->vertices[i]);
    return s;
}

static int64_t components_passing(const addend *a, mask set) {
    const scene s = scene_of(a->on, set);
    int64_t count = 0;
    for (mask rest = s.vertices; rest;) {
        const mask component = component_of(&s, lowest(rest));
        count += !a->inner || holds(a->inner, (point){set, component});
        rest &= ~component;
    }
    return count;
}

// In tenths.
static int64_t measure_of(const addend *a, point at) {
    if (a->measure == TRUTH)
        return holds(a->inner, at) ? 10 : 0;
    if (a->measure == COMPONENTS)
        return 10 * components_passing(a, at.set);
    mask added = a->measure == OF_ITEMS ? at.set : at.component;
    if (a->measure == OF_EDGES)
        added = scene_of(a->on, at.set).edges;
    if (a->measure == OF_VERTICES)
        added = scene_of(a->on, at.set).vertices;
    int64_t sum = 0;
    for (added &= a->among; added; added &= added - 1)
        sum += a->weights ? a->weights[lowest(added)] : 10;
    return sum;
}

amount value_of(const term *t, point at) {
    amount value = t->constant;
    for (uint32_t i = 0; i < t->count; i++)
        value += t->addends[i].factor * measure_of(&t->addends[i], at);
    return t->modulus ? (value % t->modulus + t->modulus) % t->modulus : value;
}

static bool compares(const constraint *c, amount value) {
    amount bound = c->bounds[0];
    bool among = false;
    for (uint32_t i = 0; i < c->count; i++)
        among |= value == c->bounds[i];
    const bool results[] = {
        [AT_MOST] = value <= bound,
        [AT_LEAST] = value >= bound,
        [EQUAL] = among,
        [UNEQUAL] = !among,
        [LESS] = value < bound,
        [GREATER] = bound < value,
        [AMONG] = among,
    };
    return results[c->relation];
}

bool holds(const constraint *c, point at) {
    if (c->connective == CHOSEN)
        return at.set & bit(c->number);
    if (c->connective == IN_COMPONENT)
        return at.component & bit(c->number);
    if (c->connective == RULE) {
        const scene s = scene_for_rule(c, at.set);
        return c->rule->holds ? c->rule->holds(&s, c) : c->rule->may_hold(&s, &s, c);
    }
    if (c->connective == COMPARISON)
        return compares(c, value_of(&c->term, at));
    mask true_parts = 0;
    for (uint32_t i = 0; i < c->count; i++)
        true_parts |= holds(c->parts[i], at) ? bit(i) : 0;
    const bool results[] = {
        [NOT] = !true_parts,
        [AND] = size_of(true_parts) == c->count,
        [OR] = true_parts != 0,
        [IMPLIES] = true_parts != bit(0),
        [IFF] = size_of(true_parts) != 1,
    };
    return results[c->connective];
}

bool is_solution(const problem *p, mask set) {
    for (uint32_t i = 0; i < p->world->variable_count; i++)
        if (size_of(set & items_of_variable(p->world, i)) != 1)
            return false;
    for (uint32_t i = 0; i < p->count; i++)
        if (!holds(p->required[i], (point){set, 0}))
            return false;
    return true;
}

// Whether `c` is an upper bound on a count or a weight, which every set in the range passes.
static bool is_overspent(const constraint *c, mask least, mask most) {
    const addend *a = c->term.addends;
    if (c->connective != COMPARISON || c->term.count != 1 || c->term.modulus || a->factor < 0 ||
        a->measure != OF_ITEMS ||
        (c->relation != AT_MOST && c->relation != LESS && c->relation != EQUAL))
        return false;
    for (mask open = most & ~least; open && a->weights; open &= open - 1)
        least |= a->weights[lowest(open)] < 0 ? bit(lowest(open)) : 0;
    return value_of(&c->term, (point){least, 0}) > c->bounds[0];
}

// The default subgraph only grows with the set.
static bool can_prune(const problem *p, const constraint *c) {
    return c->rule && c->rule->may_hold && c->on == p->world->chosen;
}

static bool may_hold(const problem *p, mask least, mask most) {
    for (uint32_t i = 0; i < p->count; i++) {
        const constraint *c = p->required[i];
        if (is_overspent(c, least, most))
            return false;
        if (!can_prune(p, c))
            continue;
        const scene ends[] = {scene_for_rule(c, least), scene_for_rule(c, most)};
        if (!c->rule->may_hold(&ends[0], &ends[1], c))
            return false;
    }
    return true;
}

typedef struct search {
    const problem *problem;
    masks *solutions;
    uint32_t steps;
} search;

// The lowest `open_count` items are undecided.
static void extend(zc_context *ctx, search *s, mask set, uint32_t open_count) {
    if (++s->steps > MOST_STEPS || !may_hold(s->problem, set, set | (bit(open_count) - 1)))
        return;
    if (open_count > 0) {
        extend(ctx, s, set, open_count - 1);
        extend(ctx, s, set | bit(open_count - 1), open_count - 1);
    } else if (is_solution(s->problem, set)) {
        ZC_PUSH(ctx, *s->solutions, set);
    }
}

bool find_solutions(zc_context *ctx, const problem *p, masks *solutions) {
    *solutions = (masks){0};
    if (bit(p->world->item_count) > MOST_STEPS && p->count > 0 && !can_prune(p, p->required[0]))
        return false;
    search s = {p, solutions, 0};
    extend(ctx, &s, 0, p->world->item_count);
    return s.steps <= MOST_STEPS;
}

mask as_declared(const world *w, mask visible) {
    mask set = 0;
    for (mask rest = all_items(w) & ~w->hidden; rest; rest &= rest - 1, visible >>= 1)
        set |= visible & 1 ? bit(lowest(rest)) : 0;
    return set;
}

static bool is_dropped(zc_keeping keeping, masks family, mask set) {
    for (size_t i = 0; keeping != ZC_KEEP_ALL && i < family.count; i++) {
        const mask other = family.data[i];
        if (other != set && (other & set) == (keeping == ZC_KEEP_MINIMAL ? other : set))
            return true;
    }
    return false;
}

masks visible_family(zc_context *ctx, const problem *p, masks solutions) {
    const world *w = p->world;
    if (!w->hidden && p->keeping == ZC_KEEP_ALL)
        return solutions;
    bool *is_seen = ZC_NEW(ctx, bool, bit(w->item_count));
    for (size_t i = 0; i < solutions.count; i++)
        is_seen[solutions.data[i] & ~w->hidden] = true;
    masks visible = {0};
    for (mask set = 0; set < bit(w->item_count - size_of(w->hidden)); set++)
        if (is_seen[as_declared(w, set)])
            ZC_PUSH(ctx, visible, set);
    masks kept = {0};
    for (size_t i = 0; i < visible.count; i++)
        if (!is_dropped(p->keeping, visible, visible.data[i]))
            ZC_PUSH(ctx, kept, visible.data[i]);
    return kept;
}

// By Bareiss's elimination. The matrix is positive semidefinite, so a pivot of 0 settles it.
static void determinant(mpz_ptr matrix, size_t size, mpz_ptr result) {
    mpz_set_ui(result, 1);
    for (size_t k = 0; k < size && mpz_sgn(result); k++) {
        for (size_t i = k + 1; i < size; i++) {
            for (size_t j = k + 1; j < size; j++) {
                mpz_ptr entry = matrix + i * size + j;
                mpz_mul(entry, entry, matrix + k * size + k);
                mpz_submul(entry, matrix + i * size + k, matrix + k * size + j);
                mpz_divexact(entry, entry, result);
            }
        }
        mpz_set(result, matrix + k * size + k);
    }
}

bool count_forests(zc_context *ctx, const problem *p, mpz_ptr count) {
    const constraint *c = p->required[0];
    if (p->count != 1 || !c->rule || !c->on->is_the_set ||
        (c->rule != rule_of("spanning_tree(@)", NOTHING) &&
         c->rule != rule_of("rooted_forest(&$)", VERTICES)))
        return false;
    const graph *g = &c->on->graph;
    mask roots = c->count == 0 ? bit(0) : 0;
    for (uint32_t i = 0; i < c->count; i++)
        roots |= bit(c->vertices[i]);
    // The Laplacian, with the rows and columns of the roots taken from the identity.
    size_t size = g->vertex_count;
    mpz_ptr matrix = zc_integers(ctx, size * size);
    for (uint32_t u = 0; u < size; u++) {
        for (uint32_t v = 0; v < size; v++) {
            long shared = size_of(g->incident[u] & g->incident[v]);
            long entry = u == v ? shared : -shared;
            mpz_set_si(matrix + u * size + v, roots & (bit(u) | bit(v)) ? u == v : entry);
        }
    }
    determinant(matrix, size, count);
    return true;
}
