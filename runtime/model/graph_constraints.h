// The constraints on a subgraph, as docs/language.md defines them. These settle the lesser cases,
// so they take any vertices of the subgraph, in any order and with repeats.
#ifndef ZC_MODEL_GRAPH_CONSTRAINTS_H
#define ZC_MODEL_GRAPH_CONSTRAINTS_H

#include "runtime/model/subgraph.h"

// Where a constraint is made, and what it speaks of.
typedef struct zc_on_subgraph {
    zc_context *ctx;
    zc_formulas *formulas;
    const zc_subgraph *subgraph; // one of theirs
} zc_on_subgraph;

zc_formula zc_connected(zc_on_subgraph on);
zc_formula zc_joined(zc_on_subgraph on, const uint32_t *vertices, size_t count);
zc_formula zc_separated(zc_on_subgraph on, const uint32_t *vertices, size_t count);
zc_formula zc_acyclic(zc_on_subgraph on);

// That the number of components that pass the test lies in one of the intervals, which may have any
// order and any ends. The test is made of gates over zc_in_component alone; ZC_TRUE counts all.
zc_formula zc_component_count(zc_on_subgraph on, zc_formula test, const zc_interval *allowed,
                              size_t allowed_count);

// Disjoint paths from ends[2i] to ends[2i + 1], which may be one vertex.
zc_formula zc_paths(zc_on_subgraph on, const uint32_t *ends, size_t pair_count);

// One path through one or more vertices in order. A vertex may be repeated at once, but not later.
zc_formula zc_path_along(zc_on_subgraph on, const uint32_t *vertices, size_t count);

zc_formula zc_any_path(zc_on_subgraph on);
zc_formula zc_cycle(zc_on_subgraph on);

// The same as a negated graph constraint, as one that is not negated where there is such. That is
// cheaper to require.
zc_formula zc_without_negation(zc_context *ctx, zc_formulas *formulas, zc_formula formula);

// In these, an undirected edge leads both ways.
zc_formula zc_reaches(zc_on_subgraph on, uint32_t source, const uint32_t *targets, size_t count);
zc_formula zc_dag(zc_on_subgraph on);
zc_formula zc_strongly_connected(zc_on_subgraph on);

#endif
