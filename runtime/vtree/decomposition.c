// Checks a given tree decomposition, and reads an elimination order off it: with the largest bag
// as the root, a vertex goes when the highest bag that holds it does.
#include "runtime/base/interner.h"
#include "runtime/model/places.h"
#include "runtime/vtree/search/eliminate.h"
#include "runtime/vtree/search/from_elimination.h"
#include "runtime/vtree/search/search.h"

#include <string.h>

#define REJECT(ctx, ...) zc_fail(ctx, ZC_BAD_INPUT, "the tree decomposition " __VA_ARGS__)

typedef struct rooted {
    uint32_t *bags;   // parents first
    uint32_t *parent; // by bag
    zc_interner members;
    uint32_t *top; // by vertex: the highest bag that holds it
} rooted;

static void check_numbers(zc_context *ctx, const zc_tree_decomposition *given,
                          const zc_graph *graph) {
    if (given->vertex_count != graph->vertex_count)
        REJECT(ctx, "is for %u vertices, but the graph has %u", given->vertex_count,
               graph->vertex_count);
    uint32_t bag_count = given->bags.count;
    for (uint32_t bag = 0; bag < bag_count; bag++)
        for (uint32_t i = 0; i < zc_list_length(&given->bags, bag); i++)
            if (zc_list(&given->bags, bag)[i] >= graph->vertex_count)
                REJECT(ctx, "has a vertex in bag %u that the graph lacks", bag + 1);
    for (size_t i = 0; i < given->links.count; i++)
        if (ZC_MAX(given->links.data[i].first, given->links.data[i].second) >= bag_count)
            REJECT(ctx, "has an edge to a bag that it lacks");
    if (given->links.count + (bag_count > 0) != bag_count)
        REJECT(ctx, "is not a tree: it has %u bags and %zu edges", bag_count, given->links.count);
}

static void root_at_largest_bag(zc_context *ctx, const zc_tree_decomposition *given, rooted *tree) {
    uint32_t bag_count = given->bags.count;
    zc_lists links = zc_neighbours(ctx, bag_count, &given->links);
    uint32_t root = 0;
    for (uint32_t bag = 0; bag < bag_count; bag++) {
        tree->parent[bag] = ZC_NONE;
        if (zc_list_length(&given->bags, bag) > zc_list_length(&given->bags, root))
            root = bag;
    }
    uint32_t reached = 0;
    if (bag_count > 0)
        tree->bags[reached++] = root;
    for (uint32_t i = 0; i < reached; i++) {
        for (uint32_t k = 0; k < zc_list_length(&links, tree->bags[i]); k++) {
            uint32_t next = zc_list(&links, tree->bags[i])[k];
            if (next != root && tree->parent[next] == ZC_NONE) {
                tree->parent[next] = tree->bags[i];
                tree->bags[reached++] = next;
            }
        }
    }
    if (reached < bag_count)
        REJECT(ctx, "is not a tree: its bags are not all connected");
    zc_lists_free(ctx, &links);
}

static bool holds(const rooted *tree, uint32_t bag, uint32_t vertex) {
    return zc_interner_find(&tree->members, &(zc_pair){bag, vertex}, sizeof(zc_pair)) != ZC_NONE;
}

// A new array of the vertices, those of the root last.
static uint32_t *order_vertices(zc_context *ctx, const zc_tree_decomposition *given, rooted *tree) {
    uint32_t *order = ZC_NEW(ctx, uint32_t, given->vertex_count);
    uint32_t left = given->vertex_count;
    memset(tree->top, 0xff, given->vertex_count * sizeof *tree->top);
    for (uint32_t i = 0; i < given->bags.count; i++) {
        uint32_t bag = tree->bags[i];
        for (uint32_t k = 0; k < zc_list_length(&given->bags, bag); k++) {
            uint32_t v = zc_list(&given->bags, bag)[k];
            zc_intern(ctx, &tree->members, &(zc_pair){bag, v}, sizeof(zc_pair));
            if (tree->top[v] == ZC_NONE) {
                tree->top[v] = bag;
                order[--left] = v;
            } else if (tree->top[v] != bag && !holds(tree, tree->parent[bag], v)) {
                REJECT(ctx, "has vertex %u in bags %u and %u, but not in all between them", v + 1,
                       tree->top[v] + 1, bag + 1);
            }
        }
        zc_poll_at(ctx, i);
    }
    for (uint32_t v = 0; v < given->vertex_count; v++)
        if (tree->top[v] == ZC_NONE)
            REJECT(ctx, "has no bag that holds vertex %u", v + 1);
    return order;
}

// As a .td file has it: by its name if that is a number, or else by its place.
static const char *vertex_number(zc_context *ctx, const zc_universe *universe, uint32_t vertex) {
    bool is_number = universe->names && universe->names[vertex].kind == ZC_NAME_NUMBER;
    return is_number ? universe->names[vertex].text : zc_format(ctx, "%u", vertex + 1);
}

// Two subtrees meet only if one holds the top of the other.
static void check_edges(zc_context *ctx, const rooted *tree, const zc_universe *universe) {
    const zc_graph *graph = universe->graph;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        zc_edge edge = graph->edges[e];
        if (!holds(tree, tree->top[edge.u], edge.v) && !holds(tree, tree->top[edge.v], edge.u))
            REJECT(ctx, "has no bag that holds both ends of the edge %s -- %s",
                   vertex_number(ctx, universe, edge.u), vertex_number(ctx, universe, edge.v));
    }
}

// The items of a vertex follow one another, and the first stands for it among its neighbours.
static zc_lists neighbouring_items(zc_context *ctx, const zc_universe *universe,
                                   const zc_lists *items) {
    const zc_graph *graph = universe->graph;
    zc_pairs links = {0};
    for (const zc_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (zc_list_length(items, edge->u) && zc_list_length(items, edge->v))
            ZC_PUSH(ctx, links, (zc_pair){*zc_list(items, edge->u), *zc_list(items, edge->v)});
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        for (uint32_t i = 1; i < zc_list_length(items, v); i++)
            ZC_PUSH(ctx, links, (zc_pair){zc_list(items, v)[i - 1], zc_list(items, v)[i]});
    zc_lists neighbours = zc_neighbours(ctx, universe->named_count, &links);
    zc_free(ctx, links.data);
    return neighbours;
}

static zc_vtree *vtree_over_vertices(zc_context *ctx, const zc_universe *universe,
                                     const zc_lists *items, const uint32_t *order) {
    zc_item *places = zc_item_places(ctx, universe);
    zc_indexes item_order = {0};
    for (uint32_t i = 0; i < items->count; i++)
        for (uint32_t k = 0; k < zc_list_length(items, order[i]); k++)
            ZC_PUSH(ctx, item_order, zc_list(items, order[i])[k]);
    for (uint32_t item = 0; item < universe->named_count; item++)
        if (places[item].kind == ZC_ITEMS_PLAIN)
            ZC_PUSH(ctx, item_order, item);
    zc_lists neighbours = neighbouring_items(ctx, universe, items);
    zc_vtree *vtree = zc_vtree_by_separators(ctx, &neighbours, item_order.data);
    zc_lists_free(ctx, &neighbours);
    zc_free(ctx, item_order.data);
    zc_free(ctx, places);
    return vtree;
}

zc_vtree *zc_vtree_from_decomposition(zc_context *ctx, const zc_tree_decomposition *decomposition,
                                      const zc_universe *universe) {
    const zc_graph *graph = universe->graph;
    check_numbers(ctx, decomposition, graph);
    rooted tree = {.bags = ZC_NEW(ctx, uint32_t, decomposition->bags.count),
                   .parent = ZC_NEW(ctx, uint32_t, decomposition->bags.count),
                   .top = ZC_NEW(ctx, uint32_t, graph->vertex_count)};
    root_at_largest_bag(ctx, decomposition, &tree);
    uint32_t *order = order_vertices(ctx, decomposition, &tree);
    check_edges(ctx, &tree, universe);
    zc_lists items = zc_items_at_vertices(ctx, universe);
    zc_vtree *vtree =
        zc_has_items_on_edges(universe)
            ? zc_vtree_by_nets(ctx, universe->named_count, &items, order, graph->vertex_count)
            : vtree_over_vertices(ctx, universe, &items, order);
    zc_lists_free(ctx, &items);
    zc_free(ctx, order);
    zc_free(ctx, tree.bags);
    zc_free(ctx, tree.parent);
    zc_free(ctx, tree.top);
    zc_interner_free(ctx, &tree.members);
    return vtree;
}
