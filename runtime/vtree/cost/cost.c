// Tabulates what each sort of net adds to a cut and to the merges at a vnode.
#include "runtime/vtree/cost/cost.h"

#include "runtime/base/interner.h"
#include "runtime/tuning.h"
#include "runtime/vtree/search/eliminate.h"

#include <math.h>

// A side with few pins cannot tell all of a net's values apart.
static double cut_bits(zc_net net, uint32_t inside, uint32_t outside) {
    uint32_t fewer = ZC_MIN(inside, outside);
    double bits = log2(ZC_MAX(net.states, 1.0));
    if (fewer == 0)
        return 0;
    if (net.kind == ZC_NET_PARTITION || net.kind == ZC_NET_ENDS)
        return bits;
    if (net.kind == ZC_NET_MATE && inside == 1)
        return ZC_COST_MATE_ONE_INSIDE * bits;
    if (net.kind == ZC_NET_MATE)
        return outside == 1 ? ZC_COST_MATE_ONE_OUTSIDE * bits : bits;
    return fewer == ZC_MANY_PINS ? bits : fmin(bits, log2(fewer + 1));
}

// The share of the pairs of summaries that agree on a net. Any two partitions have to be tried.
static double agreement_bits(zc_net net, uint32_t left, uint32_t right, uint32_t rest) {
    static const double MATES[2][3] = {{ZC_COST_CLOSED_MATE_AGREEMENT},
                                       {ZC_COST_OPEN_MATE_AGREEMENT}};
    if (net.kind == ZC_NET_PARTITION || net.kind == ZC_NET_ENDS)
        return 0;
    if (net.kind == ZC_NET_MATE)
        return MATES[rest > 0][(left > 1) + (right > 1)] * log2(net.states);
    // The sum of the two must stay below the number of states.
    double a = exp2(cut_bits(net, left, right + rest));
    double b = exp2(cut_bits(net, right, left + rest));
    double excess = fmax(a + b - 1 - net.states, 0);
    return log2(1 - excess * (excess + 1) / (2 * a * b));
}

// The ways in which the three sides of a vnode can share a net out, when labels are split.
static double split_bits(zc_net net, uint32_t left, uint32_t right, uint32_t rest) {
    double a = cut_bits(net, left, right + rest);
    double b = cut_bits(net, right, left + rest);
    double c = cut_bits(net, rest, left + right);
    if (rest == 0)
        return (a + b) / 2;
    // A sum below s splits in two in s(s + 1)/2 ways.
    double most = fmax(a, fmax(b, c));
    double least = fmin(a, fmin(b, c));
    return (a + b + c - least) / 2 + fmin(least, log2((exp2(most) + 1) / 2));
}

// Paths that have begun leave the others little room, so the more of their ends a side holds, the
// fewer ways it has to be filled. It pays to start where the ends are dense.
static void discount_ends(zc_net_table *table, uint32_t path_count) {
    float share = (float)ZC_MIN(path_count, ZC_COST_MOST_DISCOUNTED_PATHS) / (float)path_count;
    for (uint32_t inside = 1; inside <= ZC_MANY_PINS; inside++)
        for (uint32_t outside = 0; outside <= ZC_MANY_PINS; outside++)
            table->cut[inside][outside] =
                share * (outside > 0 ? ZC_COST_ONE_END_BITS : ZC_COST_BOTH_ENDS_BITS);
}

static void tabulate(zc_net_table *table, zc_net net, const zc_costs *costs) {
    for (uint32_t inside = 0; inside <= ZC_MANY_PINS; inside++)
        for (uint32_t outside = 0; outside <= ZC_MANY_PINS; outside++)
            table->cut[inside][outside] = (float)cut_bits(net, inside, outside);
    if (net.kind == ZC_NET_ENDS && costs->path_count > 1)
        discount_ends(table, costs->path_count);
    for (uint32_t left = 1; left <= ZC_MANY_PINS; left++) {
        for (uint32_t right = 1; right <= ZC_MANY_PINS; right++) {
            for (uint32_t rest = 0; rest <= ZC_MANY_PINS; rest++) {
                float apart = table->cut[left][zc_clip_pins(right + rest)] +
                              table->cut[right][zc_clip_pins(left + rest)];
                double merges = costs->is_upward ? agreement_bits(net, left, right, rest)
                                                 : split_bits(net, left, right, rest) - apart;
                table->overlap[left][right][rest] = (zc_overlap){
                    table->cut[zc_clip_pins(left + right)][rest] - apart, (float)merges};
            }
        }
    }
}

// Nets of one kind and nearly the same number of states share a table.
static void price_nets(zc_context *ctx, zc_costs *costs) {
    enum { GRADES_PER_BIT = 32, MOST_NET_BITS = 64 };
    zc_interner sorts = {0};
    uint32_t *sort_of = ZC_NEW(ctx, uint32_t, costs->net_count);
    for (uint32_t n = 0; n < costs->net_count; n++) {
        zc_net net = costs->kinds[n];
        double bits = fmin(log2(fmax(net.states, 1)), MOST_NET_BITS);
        zc_pair sort = {net.kind, (uint32_t)lround(GRADES_PER_BIT * bits)};
        sort_of[n] = zc_intern(ctx, &sorts, &sort, sizeof sort);
    }
    costs->tables = ZC_NEW(ctx, zc_net_table, sorts.keys.count);
    for (uint32_t s = 0; s < sorts.keys.count; s++) {
        const zc_pair *sort = zc_interner_key(&sorts, s);
        zc_net net = {(zc_net_kind)sort->first, exp2((double)sort->second / GRADES_PER_BIT)};
        tabulate(&costs->tables[s], net, costs);
    }
    costs->nets = ZC_NEW(ctx, zc_net_cost, costs->net_count);
    for (uint32_t n = 0; n < costs->net_count; n++) {
        zc_net_kind kind = costs->kinds[n].kind;
        uint32_t pins = zc_list_length(costs->pins, n);
        bool is_global =
            kind == ZC_NET_ENDS || (kind == ZC_NET_COUNTER && pins > costs->item_count / 2);
        costs->nets[n] = (zc_net_cost){&costs->tables[sort_of[n]], pins,
                                       is_global || pins > ZC_COST_WIDE_NET_PINS};
    }
    zc_free(ctx, sort_of);
    zc_interner_free(ctx, &sorts);
}

// A clique of d + 1 vertices has d + 2 independent subsets, which its vertices share equally.
static void price_separators(zc_context *ctx, zc_costs *costs, const zc_hypergraph *hypergraph) {
    costs->neighbours = zc_neighbours(ctx, costs->item_count, &hypergraph->primal_edges);
    uint32_t most = 0;
    for (uint32_t v = 0; v < costs->item_count; v++)
        most = ZC_MAX(most, zc_list_length(&costs->neighbours, v));
    costs->separator_bits = ZC_NEW(ctx, float, (size_t)most + 1);
    double alone = log2(fmax(hypergraph->separator_states, 2));
    for (uint32_t d = 0; d <= most; d++)
        costs->separator_bits[d] =
            (float)(hypergraph->edges_exclude ? alone * log2(d + 2) / (d + 1) : alone);
}

static zc_lists transpose(zc_context *ctx, const zc_lists *lists, uint32_t count) {
    zc_pairs pairs = {0};
    for (uint32_t i = 0; i < lists->count; i++)
        for (uint32_t k = 0; k < zc_list_length(lists, i); k++)
            ZC_PUSH(ctx, pairs, (zc_pair){zc_list(lists, i)[k], i});
    zc_lists result = zc_lists_group(ctx, count, pairs.data, pairs.count);
    zc_free(ctx, pairs.data);
    return result;
}

static void set_engine_weights(zc_costs *costs) {
    bool has_mates = false;
    bool has_partitions = false;
    for (uint32_t n = 0; n < costs->net_count; n++) {
        has_mates |= costs->kinds[n].kind == ZC_NET_MATE;
        costs->path_count += costs->kinds[n].kind == ZC_NET_ENDS;
        has_partitions |= costs->kinds[n].kind == ZC_NET_PARTITION;
    }
    costs->has_summaries = has_mates || has_partitions;
    costs->is_upward = !costs->has_primal_graph && (costs->has_summaries || costs->count_only);
    costs->symmetry = has_partitions ? ZC_COST_PARTITION_SYMMETRY
                      : has_mates    ? ZC_COST_MATE_SYMMETRY
                                     : 0;
    costs->free_bits = costs->has_summaries && !costs->has_primal_graph ? ZC_COST_FREE_BITS : 0;
    costs->off_spine = costs->has_summaries && !costs->count_only ? ZC_COST_OFF_SPINE : 1;
}

zc_costs zc_costs_new(zc_context *ctx, const zc_hypergraph *hypergraph, bool count_only) {
    zc_costs costs = {.item_count = hypergraph->item_count,
                      .net_count = hypergraph->pins.count,
                      .pins = &hypergraph->pins,
                      .nets_of = transpose(ctx, &hypergraph->pins, hypergraph->item_count),
                      .count_only = count_only,
                      .has_primal_graph = hypergraph->primal_edges.count > 0,
                      .kinds = hypergraph->nets};
    set_engine_weights(&costs);
    if (hypergraph->is_thinned) {
        costs.symmetry = 0;
        costs.free_bits = 1; // the two sides of a cut can be swapped
    }
    price_nets(ctx, &costs);
    if (costs.has_primal_graph)
        price_separators(ctx, &costs, hypergraph);
    return costs;
}

void zc_costs_free(zc_context *ctx, zc_costs *costs) {
    zc_lists_free(ctx, &costs->nets_of);
    zc_lists_free(ctx, &costs->neighbours);
    zc_free(ctx, costs->nets);
    zc_free(ctx, costs->tables);
    zc_free(ctx, costs->separator_bits);
}

// A small diagram is built at once either way, so there it is the size that decides.
double zc_branching_bits(const zc_costs *costs, double log2_merges) {
    if (costs->count_only)
        return ZC_COST_BRANCHING_COUNT;
    double rise = (log2_merges - ZC_COST_BRANCHING_FROM_BITS) / ZC_COST_BRANCHING_RISE_BITS;
    double share = fmin(fmax(rise, ZC_COST_BRANCHING_LEAST_SHARE), 1);
    if (costs->has_primal_graph)
        return share * ZC_COST_BRANCHING_SEPARATORS;
    return share * (costs->has_summaries ? ZC_COST_BRANCHING_SUMMARIES : ZC_COST_BRANCHING_LOCAL);
}

// A soft minimum: assignments start to have equal effects well before the subsets run out.
double zc_label_bits(double separator_bits, uint32_t size) {
    double ratio = separator_bits / size;
    return separator_bits / sqrt(1 + ratio * ratio);
}
