// The table of graph constraints. A row has all that the rest of the runtime knows of a kind: its
// meaning on one set, its help to the SAT solver, its primitive and its words. The primitive in
// turn decides its nets in the vtree search (vtree/cost/nets.c) and its part of the machine.
#ifndef ZC_ATOMS_ATOMS_H
#define ZC_ATOMS_ATOMS_H

#include "runtime/atoms/cut.h"
#include "runtime/atoms/demands.h"
#include "runtime/ir/spec.h"
#include "runtime/model/graph_constraints.h"

// What stands after the subgraph when it is written as in a program.
typedef enum zc_atom_arguments {
    ZC_NO_ARGUMENTS,
    ZC_VERTEX_LIST,
    ZC_VERTEX_PAIRS,
    ZC_SOURCE_AND_TARGETS,
    ZC_PAIRS_SUBGRAPH,
    ZC_TEST_AND_COUNTS,
} zc_atom_arguments;

typedef struct zc_atom_class {
    const char *name;
    zc_atom_arguments arguments;

    // For the set that the forest was grown on.
    bool (*holds)(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom);

    // Adds what cuts it knows against the set, where it was wrongly claimed to hold, or to fail.
    void (*cut_if_claimed)(const zc_cutter *cutter, const zc_formula_node *atom);
    void (*cut_if_denied)(const zc_cutter *cutter, const zc_formula_node *atom);

    // Appends the local constraints that follow from it.
    void (*imply)(zc_on_subgraph on, const zc_formula_node *atom, zc_formula_list *implied);

    // Adds what it asks of its subgraph, if it must hold or must fail. The cuts and prices of
    // runtime/bounds/ follow from that.
    zc_demand_maker *demand, *demand_if_denied;

    // Fills in the primitive's rule.
    zc_primitive_kind primitive;
    void (*lower)(zc_context *ctx, zc_spec *spec, const zc_formula_node *atom,
                  zc_primitive *primitive);
} zc_atom_class;

// The node must be a graph constraint.
const zc_atom_class *zc_class_of(const zc_formula_node *atom);

// The rows, by file: connectivity.c, components.c, paths.c and reachability.c.
extern const zc_atom_class zc_connected_class, zc_joined_class, zc_separated_class,
    zc_pairs_joined_class, zc_pairs_apart_class, zc_acyclic_class;
extern const zc_atom_class zc_components_class;
extern const zc_atom_class zc_paths_class, zc_waypoints_class, zc_any_path_class, zc_cycle_class;
extern const zc_atom_class zc_reaches_class, zc_dag_class, zc_strongly_connected_class;

// For the rows that have nothing to add, or no more than that their vertices are present.
void zc_no_cuts(const zc_cutter *cutter, const zc_formula_node *atom);
void zc_imply_nothing(zc_on_subgraph on, const zc_formula_node *atom, zc_formula_list *implied);
void zc_imply_presence(zc_on_subgraph on, const zc_formula_node *atom, zc_formula_list *implied);
void zc_demand_nothing(const zc_formula_node *atom, zc_demands *demands);

#endif
