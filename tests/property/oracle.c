// The right answers, found without the compiler or the runtime's constraints.
#include "tests/property/problem.h"

enum { MOST_STEPS = 300000 };

static bool holds(const world *w, const constraint *c, mask set);

// In tenths.
static int64_t measure_of(const world *w, const addend *a, mask set) {
    if (a->measure == TRUTH)
        return holds(w, a->inner, set) ? 10 : 0;
    if (a->measure == COMPONENTS)
        return 10 * (int64_t)component_count(w, set);
    int64_t sum = 0;
    for (set &= a->items; set; set &= set - 1)
        sum += a->measure == WEIGHT ? w->weights[lowest(set)] : 10;
    return sum;
}

amount value_of(const world *w, const term *t, mask set) {
    amount value = t->constant;
    for (uint32_t i = 0; i < t->count; i++)
        value += t->addends[i].factor * measure_of(w, &t->addends[i], set);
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

static bool holds(const world *w, const constraint *c, mask set) {
    if (c->connective == CHOSEN)
        return set & bit(c->number);
    if (c->connective == RULE)
        return c->rule->holds ? c->rule->holds(w, c, set) : c->rule->may_hold(w, c, set, set);
    if (c->connective == COMPARISON)
        return compares(c, value_of(w, &c->term, set));
    mask true_parts = 0;
    for (uint32_t i = 0; i < c->count; i++)
        true_parts |= holds(w, c->parts[i], set) ? bit(i) : 0;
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
    for (uint32_t i = 0; i < p->count; i++)
        if (!holds(&p->world, p->required[i], set))
            return false;
    return true;
}

// Whether `c` is an upper bound on a count or a weight, which every set in the range passes.
static bool is_overspent(const world *w, const constraint *c, mask least, mask most) {
    const addend *a = c->term.addends;
    if (c->connective != COMPARISON || c->term.count != 1 || c->term.modulus || a->factor < 0 ||
        (a->measure != COUNT && a->measure != WEIGHT) ||
        (c->relation != AT_MOST && c->relation != LESS && c->relation != EQUAL))
        return false;
    for (mask open = most & ~least; open && a->measure == WEIGHT; open &= open - 1)
        least |= w->weights[lowest(open)] < 0 ? bit(lowest(open)) : 0;
    return value_of(w, &c->term, least) > c->bounds[0];
}

static bool may_hold(const problem *p, mask least, mask most) {
    for (uint32_t i = 0; i < p->count; i++) {
        const constraint *c = p->required[i];
        if (is_overspent(&p->world, c, least, most) ||
            (c->rule && c->rule->may_hold && !c->rule->may_hold(&p->world, c, least, most)))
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
    if (bit(p->world.item_count) > MOST_STEPS && p->count > 0 &&
        !(p->required[0]->rule && p->required[0]->rule->may_hold))
        return false;
    search s = {p, solutions, 0};
    extend(ctx, &s, 0, p->world.item_count);
    return s.steps <= MOST_STEPS;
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
    const world *w = &p->world;
    const constraint *c = p->required[0];
    if (p->count != 1 || (c->rule != edge_rule("spanning_tree(", NOTHING) &&
                          c->rule != edge_rule("rooted_forest(", VERTICES)))
        return false;
    mask roots = c->count == 0 ? bit(0) : 0;
    for (uint32_t i = 0; i < c->count; i++)
        roots |= bit(c->vertices[i]);
    // The Laplacian, with the rows and columns of the roots taken from the identity.
    size_t size = w->vertex_count;
    mpz_ptr matrix = zc_integers(ctx, size * size);
    for (uint32_t u = 0; u < size; u++) {
        for (uint32_t v = 0; v < size; v++) {
            long shared = size_of(w->incident[u] & w->incident[v]);
            long entry = u == v ? shared : -shared;
            mpz_set_si(matrix + u * size + v, roots & (bit(u) | bit(v)) ? u == v : entry);
        }
    }
    determinant(matrix, size, count);
    return true;
}
