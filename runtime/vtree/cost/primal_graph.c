// A net that lies around one vertex gives a star, whose centre then carries the net's state through
// a separator. Any other small net gives a clique.
#include "runtime/vtree/cost/primal_graph.h"

#include "runtime/tuning.h"
#include "runtime/vtree/search/eliminate.h"

#include <math.h>

typedef struct star_finder {
    zc_lists neighbours; // in the graph
    bool *is_pin;        // by item, of the net in hand
} star_finder;

static zc_lists neighbours_in(zc_context *ctx, const zc_graph *graph, uint32_t item_count) {
    zc_pairs edges = {0};
    if (graph)
        for (uint32_t e = 0; e < graph->edge_count; e++)
            ZC_PUSH(ctx, edges, (zc_pair){graph->edges[e].u, graph->edges[e].v});
    zc_lists neighbours = zc_neighbours(ctx, item_count, &edges);
    zc_free(ctx, edges.data);
    return neighbours;
}

// A hub is near everything, so a centre must also have few neighbours that are not pins.
static bool is_centre(const star_finder *f, uint32_t vertex, uint32_t pin_count) {
    uint32_t degree = zc_list_length(&f->neighbours, vertex);
    if (degree + 1 < pin_count || degree > 2 * pin_count)
        return false;
    uint32_t around = f->is_pin[vertex];
    for (uint32_t i = 0; i < degree; i++)
        around += f->is_pin[zc_list(&f->neighbours, vertex)[i]];
    return around == pin_count;
}

// A vertex that each pin is or is adjacent to, or ZC_NONE.
static uint32_t find_centre(star_finder *f, const uint32_t *pins, uint32_t count) {
    uint32_t least_connected = pins[0];
    for (uint32_t i = 0; i < count; i++) {
        f->is_pin[pins[i]] = true;
        if (zc_list_length(&f->neighbours, pins[i]) <
            zc_list_length(&f->neighbours, least_connected))
            least_connected = pins[i];
    }
    uint32_t centre = is_centre(f, least_connected, count) ? least_connected : ZC_NONE;
    for (uint32_t i = 0; centre == ZC_NONE && i < zc_list_length(&f->neighbours, least_connected);
         i++)
        if (is_centre(f, zc_list(&f->neighbours, least_connected)[i], count))
            centre = zc_list(&f->neighbours, least_connected)[i];
    for (uint32_t i = 0; i < count; i++)
        f->is_pin[pins[i]] = false;
    return centre;
}

static void add_clique(zc_context *ctx, zc_pairs *edges, const uint32_t *pins, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; k < i; k++)
            ZC_PUSH(ctx, *edges, (zc_pair){pins[k], pins[i]});
}

void zc_find_primal_graph(zc_context *ctx, zc_hypergraph *hypergraph, const zc_graph *graph) {
    star_finder finder = {neighbours_in(ctx, graph, hypergraph->item_count),
                          ZC_NEW(ctx, bool, hypergraph->item_count)};
    double star_states = 1;
    double connectivity = 1;
    size_t exclusions = 0;
    for (uint32_t n = 0; n < hypergraph->pins.count; n++) {
        zc_net *net = &hypergraph->nets[n];
        const uint32_t *pins = zc_list(&hypergraph->pins, n);
        uint32_t count = zc_list_length(&hypergraph->pins, n);
        if (net->kind == ZC_NET_COUNTER)
            continue;
        uint32_t centre = count > 2 ? find_centre(&finder, pins, count) : ZC_NONE;
        if (centre != ZC_NONE) {
            for (uint32_t i = 0; i < count; i++)
                ZC_PUSH(ctx, hypergraph->primal_edges, (zc_pair){centre, pins[i]});
            star_states = fmax(star_states, net->states);
        } else if (count <= ZC_COST_LARGEST_CLIQUE) {
            add_clique(ctx, &hypergraph->primal_edges, pins, count);
        } else {
            net->kind = ZC_NET_COUNTER;
        }
        connectivity =
            net->kind == ZC_NET_PARTITION ? ZC_COST_SEPARATOR_CONNECTIVITY : connectivity;
        exclusions += count == 2 && net->kind == ZC_NET_LOCAL;
        zc_poll_at(ctx, n);
    }
    hypergraph->separator_states = (1 + star_states) * connectivity;
    hypergraph->edges_exclude = ZC_COST_NETS_PER_EXCLUSION * exclusions > hypergraph->pins.count;
    zc_lists_free(ctx, &finder.neighbours);
    zc_free(ctx, finder.is_pin);
}

zc_hypergraph zc_dual_of_primal_graph(zc_context *ctx, const zc_lists *neighbours) {
    zc_hypergraph dual = {.nets = ZC_NEW(ctx, zc_net, neighbours->count)};
    zc_pairs pins = {0};
    for (uint32_t v = 0; v < neighbours->count; v++) {
        dual.nets[v] = (zc_net){ZC_NET_LOCAL, 2};
        for (uint32_t i = 0; i < zc_list_length(neighbours, v); i++) {
            if (zc_list(neighbours, v)[i] < v)
                continue;
            ZC_PUSH(ctx, pins, (zc_pair){v, dual.item_count});
            ZC_PUSH(ctx, pins, (zc_pair){zc_list(neighbours, v)[i], dual.item_count++});
        }
    }
    dual.pins = zc_lists_group(ctx, neighbours->count, pins.data, pins.count);
    zc_free(ctx, pins.data);
    return dual;
}
