// Fractions would need a gcd at each step, so this works in integers. An item with chance a / d
// weighs a when present and d - a when absent, and the product of all d divides the result.
//
// A node's weight covers the items below its own vnode. An edge that skips items has a factor for
// their absence: the weight of the empty set at the vnode that the edge leaves, over that at the
// vnode where it lands. Items with chance 1 would make that 0 / 0, so they are counted apart.
#include "runtime/query/node_table.h"
#include "runtime/query/probability.h"

// Of the items below a vnode:
typedef struct span {
    uint32_t certain_items;
    size_t bits; // enough for any weight
} span;

typedef struct weighing {
    zc_table *table; // a row has one more cell, which keeps its vnode's absence
    span *spans;
    mpz_ptr absences; // by vnode, the weight of the empty set; an inner one is dropped early
    mpz_ptr factors;  // by the vnode where an edge lands, the factor for the items that it skips
    bool *has_factor; // for the edges of the current row
    zc_indexes with_factor; // the vnodes of `has_factor`
    mpz_ptr scratch;
} weighing;

enum { SUM, PRIME, SUB, SCRATCH_COUNT };

static void shrink(mpz_ptr number) {
    mpz_set_ui(number, 0);
    mpz_realloc2(number, 1);
}

static void weigh_leaf(weighing *state, uint32_t item, mpq_srcptr chance) {
    uint32_t leaf = state->table->diagram->vtree->leaf_of[item];
    mpz_ptr present = state->scratch + PRIME;
    mpz_ptr either = state->scratch + SUM;
    mpz_ptr absent = state->absences + leaf;
    mpz_set_ui(present, 1);
    mpz_set_ui(either, 2);
    if (chance) {
        mpz_set(present, mpq_numref(chance));
        mpz_set(either, mpq_denref(chance));
    }
    const zc_row *row = state->table->rows;
    zc_limbs_set(zc_row_cell(row, zc_literal(item)), row->width, present);
    zc_limbs_set(zc_row_cell(row, zc_optional(item)), row->width, either);
    mpz_sub(absent, either, present);
    state->spans[leaf] = (span){mpz_sgn(absent) == 0, mpz_sizeinbase(either, 2)};
    if (mpz_sgn(absent) == 0)
        mpz_set_ui(absent, 1);
}

static void weigh_terminals(zc_context *ctx, weighing *state, mpq_srcptr chances,
                            uint32_t named_count) {
    size_t width = 1;
    for (uint32_t item = 0; item < named_count; item++)
        width = ZC_MAX(width, mpz_size(mpq_denref(chances + item)));
    zc_row_of_zeros(ctx, state->table->rows, width);
    for (uint32_t item = 0; item < state->table->diagram->vtree->item_count; item++)
        weigh_leaf(state, item, item < named_count ? chances + item : NULL);
}

// The weight of `node` over all the items below `vnode`.
static void lift(zc_context *ctx, weighing *state, zc_node node, uint32_t vnode, mpz_ptr weight) {
    if (node == ZC_EPSILON) {
        mpz_mul_ui(weight, state->absences + vnode, state->spans[vnode].certain_items == 0);
        return;
    }
    const zc_row *row = zc_row_of(state->table, node);
    const zc_vtree *vtree = state->table->diagram->vtree;
    uint32_t own = row->layer ? row->layer->vnode : vtree->leaf_of[zc_terminal_item(node)];
    mpz_t room;
    if (!state->has_factor[own]) {
        state->has_factor[own] = true;
        ZC_PUSH(ctx, state->with_factor, own);
        mpz_srcptr absence = state->absences + own;
        if (row->layer)
            absence = zc_limbs_integer((zc_limbs){zc_row_cell(row, row->end), row->width}, room);
        if (own == vnode)
            mpz_set_ui(state->factors + own, 1);
        else if (state->spans[own].certain_items == state->spans[vnode].certain_items)
            mpz_divexact(state->factors + own, state->absences + vnode, absence);
    }
    mpz_mul(weight, zc_limbs_integer(zc_number_of(state->table, node), room), state->factors + own);
}

static void forget_factors(weighing *state) {
    while (state->with_factor.count > 0) {
        uint32_t vnode = state->with_factor.data[--state->with_factor.count];
        state->has_factor[vnode] = false;
        shrink(state->factors + vnode);
    }
}

static void weigh_row(zc_context *ctx, weighing *state, zc_row *row) {
    const zc_diagram *diagram = state->table->diagram;
    uint32_t v = row->layer->vnode;
    mpz_ptr scratch = state->scratch;
    row->width = zc_width_for(state->spans[v].bits);
    row->cells =
        zc_resize(ctx, NULL, (size_t)row->layer->count + 1, row->width * sizeof(mp_limb_t));
    zc_limbs_set(zc_row_cell(row, row->end), row->width, state->absences + v);
    for (zc_node node = row->first; node < row->end; node++) {
        zc_poll_at(ctx, node);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(diagram, row->layer, node, room, &elements);
        mpz_set_ui(scratch + SUM, 0);
        for (uint32_t i = 0; i < count; i++) {
            lift(ctx, state, elements[i].prime, diagram->vtree->vnodes[v].left, scratch + PRIME);
            lift(ctx, state, elements[i].sub, diagram->vtree->vnodes[v].right, scratch + SUB);
            mpz_addmul(scratch + SUM, scratch + PRIME, scratch + SUB);
        }
        zc_limbs_set(zc_row_cell(row, node), row->width, scratch + SUM);
    }
    forget_factors(state);
    zc_table_release(ctx, state->table, row);
}

static void weigh_vnodes(zc_context *ctx, weighing *state) {
    const zc_vtree *vtree = state->table->diagram->vtree;
    zc_row *row = state->table->rows + 1;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (zc_is_leaf(vtree, v))
            continue;
        zc_poll_at(ctx, v);
        uint32_t left = vtree->vnodes[v].left;
        uint32_t right = vtree->vnodes[v].right;
        const span *spans = state->spans;
        state->spans[v] = (span){spans[left].certain_items + spans[right].certain_items,
                                 spans[left].bits + spans[right].bits};
        mpz_mul(state->absences + v, state->absences + left, state->absences + right);
        if (row < state->table->rows + state->table->row_count && row->layer->vnode == v)
            weigh_row(ctx, state, row++);
        if (!zc_is_leaf(vtree, left))
            shrink(state->absences + left);
        if (!zc_is_leaf(vtree, right))
            shrink(state->absences + right);
    }
}

// By halves, which keeps the factors of each product alike in size.
void zc_multiply_denominators(zc_context *ctx, mpq_srcptr chances, uint32_t count,
                              mpz_ptr product) {
    mpz_set_ui(product, 1);
    if (count == 1)
        mpz_set(product, mpq_denref(chances));
    if (count <= 1)
        return;
    mpz_ptr rest = zc_integers(ctx, 1);
    zc_multiply_denominators(ctx, chances, count / 2, product);
    zc_multiply_denominators(ctx, chances + count / 2, count - count / 2, rest);
    mpz_mul(product, product, rest);
    zc_free(ctx, rest);
}

void zc_exact_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                          uint32_t named_count, mpq_ptr probability) {
    uint32_t vnode_count = diagram->vtree->vnode_count;
    if (diagram->root == ZC_BOTTOM || vnode_count == 0) {
        mpq_set_ui(probability, diagram->root != ZC_BOTTOM, 1);
        return;
    }
    weighing state = {.table = zc_table_new(ctx, diagram),
                      .spans = ZC_NEW(ctx, span, vnode_count),
                      .absences = zc_integers(ctx, vnode_count),
                      .factors = zc_integers(ctx, vnode_count),
                      .has_factor = ZC_NEW(ctx, bool, vnode_count),
                      .scratch = zc_integers(ctx, SCRATCH_COUNT)};
    weigh_terminals(ctx, &state, chances, named_count);
    weigh_vnodes(ctx, &state);
    lift(ctx, &state, diagram->root, zc_vtree_root(diagram->vtree), mpq_numref(probability));
    zc_multiply_denominators(ctx, chances, named_count, mpq_denref(probability));
    mpq_canonicalize(probability);
    zc_table_free(ctx, state.table);
    zc_free(ctx, state.spans);
    zc_free(ctx, state.absences);
    zc_free(ctx, state.factors);
    zc_free(ctx, state.has_factor);
    zc_free(ctx, state.with_factor.data);
    zc_free(ctx, state.scratch);
}
