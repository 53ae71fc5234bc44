// The IR: a family as a combination of recursive specifications, on no vtree yet.
//
// A spec is the intersection of its required primitives, its conjuncts, its wrapped diagrams and
// its budget. A conjunct combines items, counters and the other primitives by intersection
// (ZC_ALL), complement, and so by union. Lookahead wraps the whole.
#ifndef ZC_IR_SPEC_H
#define ZC_IR_SPEC_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"

typedef enum zc_shape { ZC_SHAPE_PAIRS, ZC_SHAPE_ANY_PATH, ZC_SHAPE_CYCLE } zc_shape;

// Paths and cycles, remembered as mate arrays.
typedef struct zc_mate_rule {
    zc_shape shape;
    bool allows_empty;
    uint32_t pair_count;
    const uint32_t *terminals; // two for each pair
    zc_degrees *degrees;       // what each vertex may have
} zc_mate_rule;

// Connectivity, remembered as a partition of the frontier. All that is set must hold.
typedef struct zc_partition_rule {
    bool acyclic;
    bool joins_touched; // all chosen edges or vertices lie in one component, with `joined`
    bool contracted;    // the `separated` vertices are treated as one, the first of them
    uint32_t joined_count, separated_count, components_count;
    const uint32_t *joined, *separated;
    const zc_interval *components;
} zc_partition_rule;

typedef enum zc_primitive_kind { ZC_MATES, ZC_PARTITION } zc_primitive_kind;

typedef struct zc_primitive {
    zc_primitive_kind kind;
    bool required;   // otherwise it only tells the conjuncts whether `atom` holds
    zc_formula atom; // that it was lowered from
    zc_mate_rule mates;
    zc_partition_rule partition;
} zc_primitive;

// A counter that rides beside the states instead of multiplying them.
typedef struct zc_budget {
    zc_formula counter; // ZC_TRUE if there is none
    int64_t *weights;   // by item, of either sign
    zc_interval bounds; // on the weight of a set
} zc_budget;

typedef struct zc_spec {
    zc_item_kind item_kind;
    uint32_t item_count;
    const uint32_t *model_items; // the model's number for each item; ZC_NONE for a placeholder
    zc_domain *domains;
    const zc_graph *graph; // its edges, or its vertices, are the first items; may be NULL
    zc_formulas *formulas; // over the spec's own item numbers

    bool impossible;
    bool lookahead;
    ZC_ARRAY(zc_primitive) primitives;
    zc_formula_list conjuncts;
    ZC_ARRAY(const zc_diagram *) diagrams;
    zc_budget budget;

    zc_arena arena;
} zc_spec;

// Lowers `constraint`, one primitive for each graph constraint. Only the items marked in `kept`
// become the spec's; the constraint must not depend on the others, or they must be forced out.
// A ZC_MEMBER may occur only as a positive conjunct, and then all items must be kept.
zc_spec *zc_lower(zc_context *ctx, const zc_model *model, zc_formula constraint,
                  const zc_domain *domains, const bool *kept);

// Rewrites the spec into a cheaper one for the same family.
void zc_optimize(zc_context *ctx, zc_spec *spec);

void zc_spec_free(zc_context *ctx, zc_spec *spec);

// The vertex whose degree is all that the conjunct depends on, or ZC_NONE. If `degrees` is not
// NULL it receives the degrees that satisfy the conjunct.
uint32_t zc_degree_constraint(const zc_spec *spec, zc_formula conjunct, zc_degrees *degrees);

// The converse, for degrees up to 2.
zc_formula zc_degree_formula(zc_context *ctx, const zc_spec *spec, uint32_t vertex,
                             zc_degrees degrees);

// The first such primitive, or NULL.
zc_primitive *zc_required_primitive(const zc_spec *spec, zc_primitive_kind kind);

// A rule with no terminals, and every degree that the shape allows.
zc_mate_rule zc_mate_rule_for(zc_context *ctx, zc_spec *spec, zc_shape shape);

// If the conjunct can be a budget, how many sums a counter for it would tell apart; else 0.
int64_t zc_budget_range(const zc_formulas *formulas, zc_formula conjunct);

// The conjunct as a budget. The caller owns its weights.
zc_budget zc_read_budget(zc_context *ctx, const zc_formulas *formulas, zc_formula conjunct,
                         uint32_t item_count);

#endif
