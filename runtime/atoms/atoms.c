#include "runtime/atoms/atoms.h"

#include <assert.h>

static const zc_atom_class *const CLASSES[] = {
    [ZC_CONNECTED] = &zc_connected_class,
    [ZC_JOINED] = &zc_joined_class,
    [ZC_SEPARATED] = &zc_separated_class,
    [ZC_PAIRS_JOINED] = &zc_pairs_joined_class,
    [ZC_PAIRS_APART] = &zc_pairs_apart_class,
    [ZC_COMPONENTS] = &zc_components_class,
    [ZC_ACYCLIC] = &zc_acyclic_class,
    [ZC_PATHS] = &zc_paths_class,
    [ZC_WAYPOINTS] = &zc_waypoints_class,
    [ZC_ANY_PATH] = &zc_any_path_class,
    [ZC_CYCLE] = &zc_cycle_class,
    [ZC_REACHES] = &zc_reaches_class,
    [ZC_DAG] = &zc_dag_class,
    [ZC_STRONGLY_CONNECTED] = &zc_strongly_connected_class,
};

static_assert(ZC_LENGTH(CLASSES) == ZC_FORMULA_KINDS, "each graph constraint needs a row");

const zc_atom_class *zc_class_of(const zc_formula_node *atom) {
    assert(CLASSES[atom->kind]);
    return CLASSES[atom->kind];
}

void zc_no_cuts(const zc_cutter *cutter, const zc_formula_node *atom) {
    (void)cutter;
    (void)atom;
}

void zc_imply_nothing(zc_on_subgraph on, const zc_formula_node *atom, zc_formula_list *implied) {
    (void)on;
    (void)atom;
    (void)implied;
}

void zc_imply_presence(zc_on_subgraph on, const zc_formula_node *atom, zc_formula_list *implied) {
    for (uint32_t i = 0; i < atom->count; i++)
        ZC_PUSH(on.ctx, *implied, zc_vertex_present(on.subgraph, atom->vertices[i]));
}

void zc_demand_nothing(const zc_formula_node *atom, zc_demands *demands) {
    (void)atom;
    (void)demands;
}
