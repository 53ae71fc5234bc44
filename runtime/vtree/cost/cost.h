// The cost model that all the searches share. Amounts are in bits: logarithms of numbers of
// states or merges, so that the shares of the nets add up.
//
// Summaries are merged from the top of a vtree's spine to its foot, and upward elsewhere. So it is
// the merge tree, the vtree with its spine reversed, whose vnodes are priced.
#ifndef ZC_COST_COST_H
#define ZC_COST_COST_H

#include "runtime/vtree/search/search.h"

#include <string.h>

// The model tells apart 0, 1, 2 and "many" pins on a side.
enum { ZC_MANY_PINS = 3 };

// What a net with pins in both children adds to the sum of the children's bits.
typedef struct zc_overlap {
    float cut;    // to give the states at the parent
    float merges; // to give the merges there
} zc_overlap;

typedef struct zc_net_table {
    float cut[ZC_MANY_PINS + 1][ZC_MANY_PINS + 1];                            // inside, outside
    zc_overlap overlap[ZC_MANY_PINS + 1][ZC_MANY_PINS + 1][ZC_MANY_PINS + 1]; // left, right, rest
} zc_net_table;

typedef struct zc_net_cost {
    const zc_net_table *table;
    uint32_t pin_count;
    bool is_wide; // it spans so much that it says nothing of which items are near each other
} zc_net_cost;

typedef struct zc_costs {
    uint32_t item_count, net_count;
    uint32_t path_count; // the nets of kind ZC_NET_ENDS
    const zc_lists *pins;
    zc_lists nets_of; // by item
    zc_net_cost *nets;
    zc_net_table *tables;
    bool count_only;
    bool has_summaries; // some net is a mate or a partition
    bool is_upward;     // all compatible pairs of states meet; else labels are split from the top
    double symmetry;    // upward: from 0 to price the pairs tried, to 1 for the elements kept
    double free_bits;   // see zc_make_side
    double off_spine;   // the factor on the bits of a merge that is not on the spine

    // With a primal graph, separators stand in for all nets but the counters.
    bool has_primal_graph;
    zc_lists neighbours;   // by item
    float *separator_bits; // of a vertex, by how many neighbours it has in the separator
    const zc_net *kinds;
} zc_costs;

// A net that a vnode cuts, and how many of its pins lie below.
typedef struct zc_cut_net {
    uint32_t net, inside;
} zc_cut_net;

// The items below a vnode.
typedef struct zc_side {
    double bits;   // summed over the nets that it cuts
    double states; // in bits
    uint32_t size;
} zc_side;

// The result points into the hypergraph.
zc_costs zc_costs_new(zc_context *ctx, const zc_hypergraph *hypergraph, bool count_only);
void zc_costs_free(zc_context *ctx, zc_costs *costs);

static inline uint32_t zc_clip_pins(uint32_t pins) {
    return ZC_MIN(pins, ZC_MANY_PINS);
}

static inline float zc_cut_bits(const zc_costs *costs, uint32_t net, uint32_t inside) {
    const zc_net_cost *cost = &costs->nets[net];
    return cost->table->cut[zc_clip_pins(inside)][zc_clip_pins(cost->pin_count - inside)];
}

// What the net's bits grow by when one more of its pins comes inside.
static inline float zc_pin_bits(const zc_costs *costs, uint32_t net, uint32_t inside) {
    return zc_cut_bits(costs, net, inside + 1) - zc_cut_bits(costs, net, inside);
}

static inline void zc_add_overlap(zc_overlap *sum, const zc_costs *costs, uint32_t net,
                                  uint32_t left, uint32_t right) {
    const zc_net_cost *cost = &costs->nets[net];
    uint32_t rest = zc_clip_pins(cost->pin_count - left - right);
    zc_overlap overlap = cost->table->overlap[zc_clip_pins(left)][zc_clip_pins(right)][rest];
    sum->cut += overlap.cut;
    sum->merges += overlap.merges;
}

// The first few vertices of a frontier can be connected in few ways, so they are nearly free.
// And a side has no more states than subsets.
static inline zc_side zc_make_side(const zc_costs *costs, double bits, uint32_t size) {
    double states = bits > 0 ? bits * bits / (bits + costs->free_bits) : 0;
    uint32_t outside = costs->is_upward ? size : costs->item_count - size;
    double subsets = ZC_MIN(size, outside);
    return (zc_side){bits, ZC_MIN(states, subsets), size};
}

static inline zc_side zc_unite_sides(const zc_costs *costs, zc_side a, zc_side b,
                                     zc_overlap overlap) {
    return zc_make_side(costs, a.bits + b.bits + overlap.cut, a.size + b.size);
}

// The merges at the vnode that unites two sides into `both`.
static inline double zc_merge_bits(const zc_costs *costs, const zc_side *a, const zc_side *b,
                                   const zc_side *both, zc_overlap overlap) {
    double larger = ZC_MAX(a->states, b->states);
    double all = a->states + b->states + both->states;
    if (costs->is_upward) {
        double tried = ZC_MAX(a->states + b->states + overlap.merges, larger);
        return tried + costs->symmetry * (all / 2 - tried);
    }
    // The states on any two sides determine an element.
    double pairs = all - ZC_MAX(larger, both->states);
    return ZC_MIN(a->bits + b->bits + overlap.merges, pairs);
}

// How much longer a merge takes on a branching vtree than in frontier search.
double zc_branching_bits(const zc_costs *costs, double log2_merges);

// The labels that a separator with so many bits gives to `size` vertices, which may be few.
double zc_label_bits(double separator_bits, uint32_t size);

enum { ZC_MOST_BITS = 900 };

// Two to the power of `bits`, to three digits, and held low enough that sums stay finite.
static inline double zc_amount(double bits) {
    enum { BIAS = 1023, MANTISSA_BITS = 52 };
    double biased = ZC_MIN(ZC_MAX(bits, -ZC_MOST_BITS), ZC_MOST_BITS) + BIAS;
    int64_t whole = (int64_t)biased;
    double rest = biased - (double)whole;
    double power = 0;
    whole <<= MANTISSA_BITS;
    memcpy(&power, &whole, sizeof power);
    return power * (1 + rest * (0.6951 + rest * (0.2262 + rest * 0.0787)));
}

// The estimates for a vtree, in time O(pins log items).
zc_candidate zc_assess(zc_context *ctx, const zc_costs *costs, zc_vtree *vtree);

#endif
