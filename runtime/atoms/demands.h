// What the required graph constraints ask of one subgraph, in the few terms that bounds on an
// objective can use. They may say less than the constraints do, and never more.
#ifndef ZC_ATOMS_DEMANDS_H
#define ZC_ATOMS_DEMANDS_H

#include "runtime/model/subgraph.h"

typedef enum zc_route_kind {
    ZC_NO_ROUTE,
    ZC_CLOSED_ROUTE, // one cycle
    ZC_OPEN_ROUTE,   // one path, between any ends
    ZC_ROUTE_BY_LEGS,
} zc_route_kind;

// The whole subgraph is a route. Its legs share no edge.
typedef struct zc_route {
    zc_route_kind kind;
    uint32_t leg_count;
    uint32_t stride; // leg i joins stops[stride * i] to the next stop
    const uint32_t *stops;
    int direction;        // 1 or -1 if the arcs are known to lead along the stops, or against them
    uint32_t visit_count; // of further vertices that a cycle or a lone leg passes, in any order
    const uint32_t *visits;
} zc_route;

typedef struct zc_demands {
    const zc_subgraph *subgraph;
    bool acyclic, connected;
    zc_interval components;
    uint32_t terminal_count; // they are distinct, and lie in one component
    const uint32_t *terminals;
    bool along_arcs;      // the first terminal reaches the others
    uint32_t apart_count; // no two of them lie in one component
    const uint32_t *apart;
    bool is_apart_along_arcs; // or else there are two, and the first does not reach the second
    zc_route route;
} zc_demands;

typedef void zc_demand_maker(const zc_formula_node *atom, zc_demands *demands);

static inline const uint32_t *zc_leg(const zc_route *route, uint32_t leg) {
    return route->stops + (size_t)route->stride * leg;
}

static inline void zc_demand_terminals(const zc_formula_node *atom, zc_demands *demands) {
    demands->terminal_count = atom->count;
    demands->terminals = atom->vertices;
    demands->along_arcs = atom->kind == ZC_REACHES;
}

static inline void zc_demand_apart(const zc_formula_node *atom, zc_demands *demands) {
    demands->apart_count = atom->count;
    demands->apart = atom->vertices;
    demands->is_apart_along_arcs = atom->kind == ZC_REACHES;
}

#endif
