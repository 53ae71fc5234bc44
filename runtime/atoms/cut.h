// A cut is a clause that every solution satisfies and the last assignment does not. Each says:
// withdraw the claim about this graph constraint, or change one of these conditions. The functions
// here add ways out to the cut at hand, and zc_end_cut finishes it.
#ifndef ZC_ATOMS_CUT_H
#define ZC_ATOMS_CUT_H

#include "runtime/atoms/forest.h"
#include "runtime/presolve/sat/solver.h"

typedef struct zc_cutter {
    zc_context *ctx;
    zc_forest *forest; // grown on the last assignment
    zc_solver *solver;
    const zc_lit *of_item;
    zc_lit withdrawn;
} zc_cutter;

void zc_end_cut(const zc_cutter *c);

// That the vertex is absent if it was present, and the other way round.
void zc_or_vertex_flips(const zc_cutter *c, uint32_t vertex);

// The same for an edge of any subgraph on the forest's vertices. For an absent one, one of the
// conditions that it lacks is enough.
void zc_or_edge_flips(const zc_cutter *c, const zc_subgraph *subgraph, uint32_t edge);

// That the forest's path between two vertices breaks.
void zc_or_path_breaks(const zc_cutter *c, uint32_t u, uint32_t v);

// That a component gains a neighbour; or is present, if it was an absent vertex.
void zc_or_component_grows(const zc_cutter *c, uint32_t component);

// That the cycle which an edge closes breaks.
void zc_or_cycle_breaks(const zc_cutter *c, uint32_t edge);

// Whole cuts: against each cycle; against having more than one component that is not empty; and
// against each cycle that has something beside it.
void zc_cut_cycles(const zc_cutter *c);
void zc_cut_pieces(const zc_cutter *c);
void zc_cut_lesser_cycles(const zc_cutter *c);

#endif
