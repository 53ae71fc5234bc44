// A diagram says nothing of absent items, so a set is weighed by the odds p / (1 - p) of the items
// that it holds. Its chance is that weight over the weight of all sets, the product of 1 + odds.
//
// An item with p = 1 has infinite odds. A weight therefore counts those items apart, and in a sum
// the part with fewer of them vanishes.
#include "runtime/query/probability.h"

#include "runtime/query/node_table.h"

typedef struct weight {
    zc_real finite;
    uint32_t certain_items;
} weight;

#define ONE ((weight){ZC_REAL_ONE, 0})

static inline weight add(weight a, weight b) {
    if (a.finite.mantissa == 0 || b.finite.mantissa == 0)
        return a.finite.mantissa == 0 ? b : a;
    if (a.certain_items != b.certain_items)
        return a.certain_items < b.certain_items ? b : a;
    return (weight){zc_real_add(a.finite, b.finite), a.certain_items};
}

static inline weight multiply(weight a, weight b) {
    return (weight){zc_real_multiply(a.finite, b.finite), a.certain_items + b.certain_items};
}

static weight odds(mpq_srcptr chance, mpz_ptr against) {
    mpz_sub(against, mpq_denref(chance), mpq_numref(chance));
    if (mpz_sgn(against) == 0)
        return (weight){ZC_REAL_ONE, 1};
    return (weight){zc_real_ratio(mpq_numref(chance), against), 0};
}

static inline weight weight_of(const zc_table *table, zc_node node) {
    const zc_row *row = zc_row_of(table, node);
    return ((const weight *)row->cells)[node - row->first];
}

// Returns the weight of all sets of named items.
static weight weigh_terminals(zc_context *ctx, zc_table *table, mpq_srcptr chances,
                              uint32_t named_count) {
    weight *weights = table->rows->cells = ZC_NEW(ctx, weight, table->rows->end);
    mpz_ptr scratch = zc_integers(ctx, 1);
    weight all = weights[ZC_EPSILON] = ONE;
    for (uint32_t item = 0; item < table->diagram->vtree->item_count; item++) {
        weights[zc_literal(item)] = item < named_count ? odds(chances + item, scratch) : ONE;
        weights[zc_optional(item)] = add(ONE, weights[zc_literal(item)]);
        if (item < named_count)
            all = multiply(all, weights[zc_optional(item)]);
    }
    zc_free(ctx, scratch);
    return all;
}

static void weigh_branches(const zc_table *table, const zc_row *row, zc_node begin, zc_node end) {
    const zc_vnode *vnodes = table->diagram->vtree->vnodes;
    weight item = weight_of(table, zc_literal(vnodes[vnodes[row->layer->vnode].left].item));
    for (size_t i = begin - row->first; i < end - row->first; i++) {
        zc_branch branch = row->layer->branches[i];
        ((weight *)row->cells)[i] =
            add(weight_of(table, branch.low), multiply(item, weight_of(table, branch.high)));
    }
}

static void weigh_elements(const zc_table *table, const zc_row *row, zc_node begin, zc_node end) {
    const zc_layer *layer = row->layer;
    for (size_t i = begin - row->first; i < end - row->first; i++) {
        weight sum = {0};
        for (uint32_t k = layer->starts[i]; k < layer->starts[i + 1]; k++)
            sum = add(sum, multiply(weight_of(table, layer->elements[k].prime),
                                    weight_of(table, layer->elements[k].sub)));
        ((weight *)row->cells)[i] = sum;
    }
}

zc_real zc_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                       uint32_t named_count) {
    zc_table *table = zc_table_new(ctx, diagram);
    weight all = weigh_terminals(ctx, table, chances, named_count);
    for (zc_row *row = table->rows + 1; row < table->rows + table->row_count; row++) {
        row->cells = ZC_NEW_UNSET(ctx, weight, row->end - row->first);
        zc_fill_row(ctx, table, row, row->layer->branches ? weigh_branches : weigh_elements);
        zc_table_release(ctx, table, row);
    }
    weight family = weight_of(table, diagram->root);
    zc_table_free(ctx, table);
    if (family.certain_items < all.certain_items)
        return (zc_real){0};
    return zc_real_divide(family.finite, all.finite);
}

void zc_set_variable_chances(zc_context *ctx, const zc_universe *universe, mpq_ptr chances,
                             mpq_ptr factor) {
    mpq_set_ui(factor, 1, 1);
    mp_bitcnt_t value_count = 0;
    for (uint32_t i = 0; i < universe->variable_count; i++) {
        const zc_variable *variable = &universe->variables[i];
        zc_poll_at(ctx, i);
        for (uint32_t k = 0; k < variable->count; k++)
            mpq_set_ui(chances + variable->first + k, 1, 2);
        mpz_mul_ui(mpq_denref(factor), mpq_denref(factor), variable->count);
        value_count += variable->count;
    }
    mpq_mul_2exp(factor, factor, value_count);
}

zc_real zc_scaled_probability(zc_real probability, mpq_srcptr factor) {
    const zc_real product =
        zc_real_multiply(probability, zc_real_ratio(mpq_numref(factor), mpq_denref(factor)));
    return product.exponent > 0 ? ZC_REAL_ONE : product;
}
