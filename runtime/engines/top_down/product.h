// The intersection of factors, laid out on a vtree. A label holds the label of each factor that its
// vnode cuts; a factor that lies wholly below the vnode has yet to start.
#ifndef ZC_TOP_DOWN_PRODUCT_H
#define ZC_TOP_DOWN_PRODUCT_H

#include "runtime/engines/top_down/factor.h"
#include "runtime/ir/spec.h"
#include "runtime/machine/facts.h"
#include "runtime/machine/tracks.h"

// A factor at a vnode of its own.
typedef struct zc_factor_use {
    zc_field field;
    const zc_factor_node *node;
} zc_factor_use;

typedef struct zc_product {
    const zc_vtree *vtree;
    zc_ancestry ancestry;
    const zc_domain *domains;
    ZC_ARRAY(const zc_factor_node *) factors;
    zc_formula_list formulas; // by factor; ZC_TRUE for a diagram
    zc_pairs items;           // factor, item
    zc_arena arena;

    // Once it is laid out.
    zc_tracks tracks;
    zc_field *fields;    // by factor
    zc_factor_use *uses; // beside the entries of `tracks.meeting`
} zc_product;

zc_product *zc_product_new(zc_context *ctx, const zc_vtree *vtree, const zc_domain *domains);
void zc_product_free(zc_context *ctx, zc_product *product);

// Makes a factor of each small conjunct, and returns the others, which the product owns. It makes
// none if a label might then have more elements than there are subsets below its vnode.
zc_formula_list zc_product_add_conjuncts(zc_context *ctx, zc_product *product,
                                         zc_formulas *formulas, zc_formula_list conjuncts);

// The ZSDD's vtree must be the product's, but for the items that it lacks.
void zc_product_add_diagram(zc_context *ctx, zc_product *product, const zc_diagram *zsdd);

void zc_product_lay_out(zc_context *ctx, zc_product *product);

static inline const zc_factor_use *zc_factors_at(const zc_product *product, uint32_t vnode,
                                                 uint32_t *count) {
    *count = zc_list_length(&product->tracks.meeting, vnode);
    return product->uses + product->tracks.meeting.starts[vnode];
}

void zc_product_describe(zc_context *ctx, const void *product, uint32_t vnode, const zc_word *label,
                         zc_facts *facts);

#endif
