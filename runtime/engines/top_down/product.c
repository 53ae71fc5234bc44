#include "runtime/engines/top_down/product.h"

#include "runtime/engines/merging_search/descend.h"
#include "runtime/ir/stars.h"
#include "runtime/machine/precompile.h"
#include "runtime/tuning.h"

#include <math.h>

zc_product *zc_product_new(zc_context *ctx, const zc_vtree *vtree, const zc_domain *domains) {
    zc_product product = {
        .vtree = vtree, .ancestry = zc_ancestry_of(ctx, vtree), .domains = domains};
    return zc_copy(ctx, &product, 1, sizeof product);
}

void zc_product_free(zc_context *ctx, zc_product *product) {
    zc_free(ctx, product->ancestry.jumps);
    zc_free(ctx, product->factors.data);
    zc_free(ctx, product->formulas.data);
    zc_free(ctx, product->items.data);
    zc_arena_free(ctx, &product->arena);
    zc_free(ctx, product);
}

static const void *make_factor(zc_context *ctx, zc_arena *arena, const zc_schedule *schedule,
                               zc_classified_node *classified) {
    zc_diagram *zsdd = zc_descend(ctx, schedule, classified, ZC_FORM_ZSDD, true, NULL);
    const zc_factor_node *factor = zc_factor_of(ctx, arena, zsdd);
    zc_diagram_free(ctx, zsdd);
    return factor;
}

// Elements multiply where factors meet, unless one item decides them all.
static bool multiplies_too_far(zc_context *ctx, const zc_product *product,
                               const zc_precompiled *precompiled) {
    const zc_vtree *vtree = product->vtree;
    double *bits = ZC_NEW(ctx, double, vtree->vnode_count);
    zc_indexes span = {0};
    for (uint32_t i = 0; i < precompiled->items.count; i++) {
        const zc_factor_node *factor = precompiled->made[i];
        span.count = 0;
        zc_restrict_to_items(ctx, &product->ancestry, zc_list(&precompiled->items, i),
                             zc_list_length(&precompiled->items, i), &span);
        for (size_t k = 0; k < span.count; k++)
            bits[span.data[k]] += log2(ZC_MAX(factor[k].most_elements, 1));
    }
    bool too_far = false;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        too_far |= !zc_is_leaf(vtree, v) && !zc_decides_item(vtree, v) &&
                   bits[v] > ZC_MAX(zc_vnode_size(vtree, v), ZC_PRODUCT_ALLOWED_BITS);
    zc_free(ctx, span.data);
    zc_free(ctx, bits);
    return too_far;
}

static void add_factor(zc_context *ctx, zc_product *product, const zc_factor_node *factor,
                       zc_formula formula, const uint32_t *items, uint32_t item_count) {
    for (uint32_t i = 0; i < item_count; i++)
        ZC_PUSH(ctx, product->items,
                (zc_pair){(uint32_t)product->factors.count, items ? items[i] : i});
    ZC_PUSH(ctx, product->factors, factor);
    ZC_PUSH(ctx, product->formulas, formula);
}

zc_formula_list zc_product_add_conjuncts(zc_context *ctx, zc_product *product,
                                         zc_formulas *formulas, zc_formula_list conjuncts) {
    zc_formula_list gathered =
        zc_gather_stars(ctx, formulas, conjuncts, product->vtree, ZC_CENTRE_LATER);
    zc_precompiled precompiled =
        zc_precompile(ctx, &product->arena, &product->ancestry, formulas, gathered, make_factor);
    zc_free(ctx, gathered.data);
    if (multiplies_too_far(ctx, product, &precompiled)) {
        conjuncts.data = zc_arena_copy(ctx, &product->arena, conjuncts.data, conjuncts.count,
                                       sizeof(zc_formula));
        return conjuncts;
    }
    for (uint32_t i = 0; i < precompiled.items.count; i++)
        add_factor(ctx, product, precompiled.made[i], precompiled.formulas.data[i],
                   zc_list(&precompiled.items, i), zc_list_length(&precompiled.items, i));
    return precompiled.rest;
}

void zc_product_add_diagram(zc_context *ctx, zc_product *product, const zc_diagram *zsdd) {
    add_factor(ctx, product, zc_factor_of(ctx, &product->arena, zsdd), ZC_TRUE, NULL,
               zsdd->vtree->item_count);
}

void zc_product_lay_out(zc_context *ctx, zc_product *product) {
    zc_arena *arena = &product->arena;
    const uint32_t count = (uint32_t)product->factors.count;
    zc_lists items = zc_group_in_arena(ctx, arena, count, &product->items);
    uint8_t *widths = ZC_ARENA_NEW(ctx, arena, uint8_t, count);
    for (uint32_t f = 0; f < count; f++)
        for (uint32_t i = 0; i < 2 * zc_list_length(&items, f) - 1; i++)
            widths[f] = ZC_MAX(widths[f], zc_bits_for(product->factors.data[f][i].label_count));
    product->tracks = zc_tracks_new(ctx, arena, &product->ancestry,
                                    (zc_track_request){.items = &items, .widths = widths});
    product->fields = ZC_ARENA_NEW(ctx, arena, zc_field, count);
    for (uint32_t f = 0; f < count; f++)
        product->fields[f] = zc_field_at(product->tracks.offsets[f], widths[f]);

    const zc_lists *meeting = &product->tracks.meeting;
    product->uses = ZC_ARENA_NEW(ctx, arena, zc_factor_use, meeting->starts[meeting->count]);
    uint32_t *met = ZC_NEW(ctx, uint32_t, count);
    for (size_t i = 0; i < meeting->starts[meeting->count]; i++) {
        uint32_t f = meeting->entries[i];
        product->uses[i] = (zc_factor_use){product->fields[f], &product->factors.data[f][met[f]++]};
    }
    zc_free(ctx, met);
}

void zc_product_describe(zc_context *ctx, const void *subject, uint32_t vnode, const zc_word *label,
                         zc_facts *facts) {
    const zc_product *product = subject;
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&product->tracks, vnode, &count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t f = live[i];
        zc_word own = zc_read_field(label, product->fields[f]);
        zc_interval sizes =
            product->factors.data[f][zc_place_in_span(&product->tracks, f, vnode)].sizes[own];
        zc_fact fact = {ZC_FACT_NEEDS, ZC_NONE, product->formulas.data[f], sizes.low, sizes.high};
        if (fact.formula == ZC_TRUE)
            fact = (zc_fact){ZC_FACT_WRAPPED_NODE, ZC_NONE, ZC_TRUE, (int64_t)own, 0};
        if (product->tracks.tops[f] != vnode)
            ZC_PUSH(ctx, *facts, fact);
    }
}
