// Random formulas over six items, each checked against a truth table that is kept beside it.
#include "runtime/model/model.h"

#include <criterion/criterion.h>

enum { ITEMS = 6, SETS = 1 << ITEMS, POOL = 60, MOST_OPERANDS = 4 };

typedef struct known {
    zc_formula formula;
    uint64_t table; // bit s says whether the set s satisfies it
} known;

static int draw(uint64_t *seed, int bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((*seed >> 33) % (uint64_t)bound);
}

static bool holds(const zc_formulas *formulas, zc_formula formula, unsigned set) {
    const zc_formula_node *node = zc_node_of(formulas, formula);
    int64_t sum = 0;
    for (uint32_t i = 0; i < node->count; i++)
        if (holds(formulas, node->operands[i], set))
            sum += node->weights ? node->weights[i] : 1;
    bool result = node->kind == ZC_CHOSEN    ? set >> node->item & 1
                  : node->kind == ZC_COUNTER ? zc_allows(node->allowed, node->allowed_count, sum)
                                             : sum == node->count;
    return result != zc_is_negated(formula);
}

static known random_formula(zc_context *ctx, zc_formulas *formulas, const known *pool, int size,
                            uint64_t *seed) {
    int kind = draw(seed, 5);
    int count = kind == 2 ? 2 : draw(seed, MOST_OPERANDS + 1);
    zc_formula operands[MOST_OPERANDS] = {0};
    uint64_t tables[MOST_OPERANDS] = {0};
    int64_t weights[MOST_OPERANDS] = {0};
    for (int i = 0; i < count; i++) {
        known operand = pool[draw(seed, size)];
        bool negated = draw(seed, 2);
        operands[i] = operand.formula ^ negated;
        tables[i] = negated ? ~operand.table : operand.table;
        weights[i] = kind < 3 ? 1 : (int64_t)(draw(seed, 7) - 3) * (kind - 2);
    }
    int low = draw(seed, 9) - 4;
    zc_interval allowed[] = {{low, low + draw(seed, 4) - 1}, {draw(seed, 8), INT64_MAX}};
    known result = {kind == 0   ? zc_all(ctx, formulas, operands, count)
                    : kind == 1 ? zc_any(ctx, formulas, operands, count)
                    : kind == 2 ? zc_iff(ctx, formulas, operands[0], operands[1])
                                : zc_counter(ctx, formulas, operands, weights, count, allowed, 2),
                    0};
    for (int set = 0; set < SETS; set++) {
        int64_t sum = 0;
        for (int i = 0; i < count; i++)
            sum += tables[i] >> set & 1 ? weights[i] : 0;
        bool in_range = (sum >= allowed[0].low && sum <= allowed[0].high) || sum >= allowed[1].low;
        bool answers[] = {sum == count, sum > 0, sum != 1, in_range, in_range};
        result.table |= (uint64_t)answers[kind] << set;
    }
    return result;
}

static void fill_pool(zc_context *ctx, zc_formulas *formulas, known *pool, uint64_t *seed) {
    for (int item = 0; item < ITEMS; item++) {
        pool[item] = (known){zc_chosen(ctx, formulas, item), 0};
        for (int set = 0; set < SETS; set++)
            pool[item].table |= (uint64_t)(set >> item & 1) << set;
    }
    for (int i = ITEMS; i < POOL; i++)
        pool[i] = random_formula(ctx, formulas, pool, i, seed);
}

static void assert_normal_form(const zc_formula_node *node, size_t index) {
    int64_t total = 0;
    cr_assert(!node->operands || node->count >= 2);
    for (uint32_t i = 0; node->operands && i < node->count; i++) {
        uint32_t previous = i ? zc_node_index(node->operands[i - 1]) : 0;
        cr_assert(zc_node_index(node->operands[i]) > previous);
        cr_assert(zc_node_index(node->operands[i]) < index);
        cr_assert(!node->weights || node->weights[i] > 0);
        total += node->weights ? node->weights[i] : 0;
    }
    for (uint32_t i = 0; i < node->allowed_count; i++) {
        cr_assert(node->allowed[i].low >= (i ? node->allowed[i - 1].high + 2 : 0));
        cr_assert(node->allowed[i].low <= node->allowed[i].high && node->allowed[i].high <= total);
    }
}

Test(formula, constructors_agree_with_truth_tables) {
    zc_context *ctx = zc_context_new(NULL);
    for (uint64_t round = 0, seed = 1; round < 100; round++) {
        zc_formulas *formulas = zc_formulas_new(ctx);
        known pool[POOL];
        fill_pool(ctx, formulas, pool, &seed);
        for (int i = 0; i < POOL; i++) {
            uint64_t table = 0;
            for (unsigned set = 0; set < SETS; set++)
                table |= (uint64_t)holds(formulas, pool[i].formula, set) << set;
            cr_assert_eq(table, pool[i].table);
        }
        for (size_t i = 0; i < formulas->nodes.count; i++)
            assert_normal_form(&formulas->nodes.data[i], i);
        zc_formulas_free(ctx, formulas);
    }
    cr_assert_eq(zc_memory_used(ctx), 0);
    zc_context_free(ctx);
}

Test(formula, equal_counters_are_one_node) {
    zc_context *ctx = zc_context_new(NULL);
    zc_formulas *formulas = zc_formulas_new(ctx);
    zc_formula a = zc_chosen(ctx, formulas, 0);
    zc_formula b = zc_chosen(ctx, formulas, 1);
    zc_formula c = zc_chosen(ctx, formulas, 2);
    cr_assert_eq(zc_counter(ctx, formulas, (zc_formula[]){a, b, c}, NULL, 3,
                            &(zc_interval){INT64_MIN, 1}, 1),
                 zc_counter(ctx, formulas, (zc_formula[]){c, a, zc_not(b), a},
                            (int64_t[]){4, 1, -4, 3}, 4, &(zc_interval){-9, 3}, 1));
    zc_context_free(ctx);
}

Test(formula, substitution_fixes_items) {
    zc_context *ctx = zc_context_new(NULL);
    zc_formulas *formulas = zc_formulas_new(ctx);
    uint64_t seed = 2;
    known pool[POOL];
    fill_pool(ctx, formulas, pool, &seed);
    const zc_domain domains[] = {ZC_MAY_TAKE, ZC_MAY_SKIP, ZC_FREE, ZC_FREE, ZC_FREE, ZC_FREE};
    for (int i = 0; i < POOL; i++) {
        zc_formula fixed = zc_substitute(ctx, formulas, pool[i].formula, domains);
        for (unsigned set = 0; set < SETS; set++)
            cr_assert_eq(holds(formulas, fixed, set), pool[i].table >> ((set & ~3U) | 1) & 1);
    }
    zc_context_free(ctx);
}

Test(formula, a_constraint_is_weighed_through_an_indicator) {
    zc_context *ctx = zc_context_new(NULL);
    zc_model model = {.universe = {.named_count = 2, .item_count = 2},
                      .formulas = zc_formulas_new(ctx)};
    zc_formula items[] = {zc_chosen(ctx, model.formulas, 0), zc_chosen(ctx, model.formulas, 1)};
    zc_formula operands[] = {zc_not(items[0]), zc_any(ctx, model.formulas, items, 2)};
    mpq_ptr numbers = zc_rationals(ctx, 3);
    mpq_set_si(numbers, 1, 2);
    mpq_set_si(numbers + 1, -2, 3);
    mpq_set_si(numbers + 2, 5, 1);
    zc_weights weights =
        zc_model_weigh(ctx, &model, &(zc_linear_term){2, operands, numbers, numbers + 2});
    cr_assert_eq(weights.count, 3);
    cr_assert_eq(mpz_get_si(weights.denominator), 6);
    int solutions = 0;
    for (unsigned set = 0; set < 8; set++) {
        if (!holds(model.formulas, model.definitions, set))
            continue;
        long sum = mpz_get_si(weights.constant);
        for (int item = 0; item < 3; item++)
            sum += set >> item & 1 ? mpz_get_si(weights.of_item + item) : 0;
        cr_assert_eq(sum, 30 + (set & 1 ? 0 : 3) - (set & 3 ? 4 : 0));
        solutions++;
    }
    cr_assert_eq(solutions, 4);
    zc_context_free(ctx);
}
