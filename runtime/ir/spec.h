// The IR: a family as a combination of recursive specifications, on no vtree yet.
//
// A spec is the intersection of its required primitives, its conjuncts, its wrapped diagrams and
// its budgets. A conjunct combines items, counters and the other primitives by intersection
// (ZC_ALL), complement, and so by union. Lookahead wraps the whole.
//
// In a spec, each condition of a subgraph is an item, its complement or a constant, and each edge
// depends on at least one item.
//
// engines/cluster/job.c spells out every field that a machine reads.
#ifndef ZC_IR_SPEC_H
#define ZC_IR_SPEC_H

#include "runtime/atoms/component_test.h"
#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"

typedef enum zc_shape {
    ZC_SHAPE_PAIRS,
    ZC_SHAPE_WAYPOINTS,
    ZC_SHAPE_ANY_PATH,
    ZC_SHAPE_CYCLE,
} zc_shape;

// Paths and cycles, remembered as mate arrays.
typedef struct zc_mate_rule {
    zc_shape shape;
    bool allows_empty;
    uint32_t terminal_count;
    const uint32_t *terminals; // pair by pair, or the waypoints in order
    zc_degrees *degrees;       // what each vertex may have, if it is present
} zc_mate_rule;

// The number of components that pass the test lies in one of the intervals.
typedef struct zc_component_bound {
    const zc_component_test *test;
    const zc_interval *allowed;
    uint32_t allowed_count;
} zc_component_bound;

// Connectivity, remembered as a partition of the frontier. All that is set must hold.
typedef struct zc_partition_rule {
    bool acyclic;
    bool joins_touched; // all that zc_connected speaks of lies in one component, with `joined`
    bool contracted;    // the `separated` vertices are treated as one, the first of them
    uint32_t joined_count, separated_count, components_count, bound_count;
    const uint32_t *joined, *separated;
    const zc_interval *components;
    const zc_component_bound *bounds;
    const zc_subgraph *joined_pairs, *apart_pairs;
} zc_partition_rule;

typedef enum zc_closure_goal {
    ZC_CLOSURE_REACHES,
    ZC_CLOSURE_ACYCLIC,
    ZC_CLOSURE_STRONG,
} zc_closure_goal;

// Reachability along arcs, remembered as its transitive closure on the frontier.
typedef struct zc_closure_rule {
    zc_closure_goal goal;
    uint32_t terminal_count;
    const uint32_t *terminals; // the source, then its targets
} zc_closure_rule;

typedef enum zc_primitive_kind { ZC_MATES, ZC_PARTITION, ZC_CLOSURE } zc_primitive_kind;

typedef struct zc_primitive {
    zc_primitive_kind kind;
    bool required;   // otherwise it only tells the conjuncts whether `atom` holds
    zc_formula atom; // that it was lowered from
    const zc_subgraph *subgraph;
    union {
        zc_mate_rule mates;
        zc_partition_rule partition;
        zc_closure_rule closure;
    };
} zc_primitive;

// A counter that is applied to a finished diagram, since it would multiply the states.
typedef struct zc_budget {
    zc_formula counter;
    int64_t *weights;   // by item, of either sign
    zc_interval bounds; // on the weight of a set
} zc_budget;

typedef struct zc_spec {
    uint32_t item_count;
    const uint32_t *model_items; // the model's number for each item; ZC_NONE for a placeholder
    zc_domain *domains;
    zc_formulas *formulas;       // over the spec's own item numbers
    const zc_subgraph *subgraph; // the model's; may be NULL
    ZC_ARRAY(zc_item_block) variables;
    bool has_edge_items; // in some subgraph, an item stands for an edge
    bool impossible;
    bool lookahead;
    bool is_thinned; // only representative sets of its summaries will be kept
    ZC_ARRAY(zc_primitive) primitives;
    zc_formula_list conjuncts;
    ZC_ARRAY(const zc_diagram *) diagrams;
    ZC_ARRAY(zc_budget) budgets; // the widest first, and only that one prunes states
    const zc_budget *ceiling;    // prunes states in its place, but need not be kept; may be NULL
    zc_arena arena;
} zc_spec;

// ---- lower.c

// By item, a new array: whether a spec must have it. It need not have those that are forced out,
// unless their absence makes part of a subgraph present.
bool *zc_items_to_keep(zc_context *ctx, const zc_model *model, const zc_domain *domains);

// Lowers the model's constraint, one primitive for each graph constraint. Only the items marked in
// `kept` become the spec's; the constraint must not depend on the others, or they must be forced
// out. A ZC_MEMBER may occur only as a positive conjunct, and then all items must be kept.
zc_spec *zc_lower(zc_context *ctx, const zc_model *model, const zc_domain *domains,
                  const bool *kept);

void zc_spec_free(zc_context *ctx, zc_spec *spec);

// The first such primitive, or NULL.
zc_primitive *zc_required_primitive(const zc_spec *spec, zc_primitive_kind kind);

// A rule with no terminals, and every degree that the shape allows.
zc_mate_rule zc_mate_rule_for(zc_context *ctx, zc_spec *spec, const zc_subgraph *subgraph,
                              zc_shape shape);

// Whether the rule asks more of blocks than which vertices they hold.
static inline bool zc_annotates_blocks(const zc_partition_rule *rule) {
    return rule->bound_count || rule->joined_pairs || rule->apart_pairs;
}

// Whether its summaries can be thinned to a representative set: see engines/cheapest/.
static inline bool zc_has_representatives(const zc_primitive *primitive) {
    const zc_partition_rule *rule = &primitive->partition;
    return primitive->kind == ZC_PARTITION && primitive->required &&
           (rule->joined_count || rule->joins_touched) && !zc_annotates_blocks(rule) &&
           (rule->contracted || !rule->separated_count);
}

// ---- optimize.c

// Rewrites the spec into a cheaper one for the same family.
void zc_optimize(zc_context *ctx, zc_spec *spec);

// ---- degrees.c

// Recognises conjuncts on the degree of one vertex. Free its `edge_of`.
typedef struct zc_degree_reader {
    const zc_spec *spec;
    const zc_subgraph *subgraph;
    uint32_t *edge_of; // see zc_edges_by_item; if NULL, it recognises none
} zc_degree_reader;

// `subgraph` may be NULL.
zc_degree_reader zc_degree_reader_new(zc_context *ctx, const zc_spec *spec,
                                      const zc_subgraph *subgraph);

// The vertex whose degree is all that the conjunct depends on, or ZC_NONE. If `degrees` is not
// NULL it receives the degrees that satisfy the conjunct.
uint32_t zc_degree_constraint(const zc_degree_reader *reader, zc_formula conjunct,
                              zc_degrees *degrees);

// ---- budget.c

// If the conjunct can be a budget, how many sums a counter for it would tell apart; else 0.
int64_t zc_budget_range(const zc_formulas *formulas, zc_formula conjunct);

// The conjunct as a budget. The caller owns its weights.
zc_budget zc_read_budget(zc_context *ctx, const zc_formulas *formulas, zc_formula conjunct,
                         uint32_t item_count);

// Lets the machine drop sets that pay more than `slack`. `penalties` are by the model's item, for
// so many: a positive one is paid for taking the item, and a negative one for skipping it.
void zc_set_ceiling(zc_context *ctx, zc_spec *spec, const int64_t *penalties, uint32_t count,
                    int64_t slack);

// Turns the conjuncts that would multiply the states most into budgets.
void zc_extract_budgets(zc_context *ctx, zc_spec *spec);

#endif
