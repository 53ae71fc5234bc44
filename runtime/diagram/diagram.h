// The store for both forms of diagram. A decision node is a list of elements at one vnode, and
// its family is the union of their joins, prime with sub.
//
// Invariants of both forms:
// - A prime is ε or lies at or below the vnode's left child; a sub likewise on the right. Items
//   that a node skips are absent from its sets.
// - No prime or sub is ⊥ (implicit partitioning), and no node is a lone element with ε on either
//   side (trimming).
// - The elements of a node share no set, and no two nodes have the same elements.
// - Every node can be reached from the root.
// In a ZSDD, the primes of a node share no set either.
#ifndef ZC_DIAGRAM_DIAGRAM_H
#define ZC_DIAGRAM_DIAGRAM_H

#include "runtime/vtree/vtree.h"

// ⊥, ε, then X and ±X for each item, then the decision nodes, layer by layer. Children have
// smaller numbers than their parents.
typedef uint32_t zc_node;
enum { ZC_BOTTOM = 0, ZC_EPSILON = 1 };

typedef enum zc_form { ZC_FORM_ZSDD, ZC_FORM_DNNF } zc_form;

typedef struct zc_element {
    zc_node prime, sub;
} zc_element;

// A ZDD node: the subs without and with the item. `high` is never ⊥; `low` may be.
typedef struct zc_branch {
    zc_node low, high;
} zc_branch;

_Static_assert(sizeof(zc_element) == 2 * sizeof(zc_node) &&
                   sizeof(zc_branch) == 2 * sizeof(zc_node),
               "arrays of both are also read as arrays of nodes");

// The decision nodes of one vnode, numbered from `first`. A ZSDD keeps them as `branches` exactly
// where the vnode's left child is a leaf, and a d-DNNF may. Otherwise node `first + i` has the
// `elements` from starts[i] up to starts[i + 1], ascending by prime and then by sub.
typedef struct zc_layer {
    uint32_t vnode;
    zc_node first;
    uint32_t count;
    zc_branch *branches;
    uint32_t *starts;
    zc_element *elements;
} zc_layer;

typedef struct zc_diagram {
    zc_form form;
    bool canonical; // known to be a compressed ZSDD: the subs of each node differ
    zc_vtree *vtree;
    ZC_ARRAY(zc_layer) layers; // none is empty; their vnodes ascend
    zc_node node_end;          // one past the last node
    zc_node root;
} zc_diagram;

// The empty family, on a copy of the vtree.
zc_diagram *zc_diagram_new(zc_context *ctx, const zc_vtree *vtree, zc_form form);
zc_diagram *zc_diagram_copy(zc_context *ctx, const zc_diagram *diagram);
void zc_diagram_free(zc_context *ctx, zc_diagram *diagram);

// Takes over the layer's arrays, numbers its nodes from `node_end`, and returns the first.
// An empty layer is freed.
zc_node zc_diagram_add_layer(zc_context *ctx, zc_diagram *diagram, zc_layer layer);

// Numbers the nodes of each layer in the order of their elements. After that, two diagrams of
// the same structure have the same arrays.
void zc_diagram_sort(zc_context *ctx, zc_diagram *diagram);

// Item i becomes `item_for[i]`, a permutation, in every set and in the vtree.
void zc_diagram_rename(zc_diagram *diagram, const uint32_t *item_for);

// The number of elements, as zc_elements spells them: the papers' measure.
uint64_t zc_diagram_size(const zc_diagram *diagram);

// The number of decision nodes.
uint64_t zc_diagram_nodes(const zc_diagram *diagram);

// For a ZSDD on a right-linear vtree, the number of inner nodes of the classic reduced ZDD.
uint64_t zc_zdd_nodes(zc_context *ctx, const zc_diagram *diagram);

// The terminal X: the family that holds only {item}.
static inline zc_node zc_literal(uint32_t item) {
    return 2 + 2 * item;
}

// The terminal ±X: the family of {item} and the empty set.
static inline zc_node zc_optional(uint32_t item) {
    return 3 + 2 * item;
}

static inline uint32_t zc_terminal_item(zc_node terminal) {
    return terminal / 2 - 1;
}

static inline bool zc_is_decision(const zc_diagram *diagram, zc_node node) {
    return node >= zc_literal(diagram->vtree->item_count);
}

// Whether the left child of an inner vnode is a leaf.
static inline bool zc_decides_item(const zc_vtree *vtree, uint32_t vnode) {
    return zc_is_leaf(vtree, vtree->vnodes[vnode].left);
}

// The item of that leaf.
static inline uint32_t zc_decided_item(const zc_vtree *vtree, uint32_t vnode) {
    return vtree->vnodes[vtree->vnodes[vnode].left].item;
}

// The layer of a decision node, by binary search.
const zc_layer *zc_layer_of(const zc_diagram *diagram, zc_node node);

// ZC_NONE for ⊥ and ε.
uint32_t zc_vnode_of(const zc_diagram *diagram, zc_node node);

// Spells a branch out in `room`, compressed: equal subs make one element with the prime ±X.
// Points `*elements` at the elements, and returns their number.
static inline uint32_t zc_spell_branch(zc_branch branch, uint32_t item, zc_element room[2],
                                       const zc_element **elements) {
    bool single = branch.low == ZC_BOTTOM || branch.low == branch.high;
    room[0] = (zc_element){ZC_EPSILON, branch.low};
    room[1] = (zc_element){zc_literal(item) + (branch.low == branch.high), branch.high};
    *elements = room + single;
    return 2 - single;
}

// Points `*elements` at the elements of one of the layer's nodes, and returns their number.
// A branch is spelt out in `room`.
static inline uint32_t zc_elements(const zc_diagram *diagram, const zc_layer *layer, zc_node node,
                                   zc_element room[2], const zc_element **elements) {
    uint32_t index = node - layer->first;
    if (!layer->branches) {
        *elements = layer->elements + layer->starts[index];
        return layer->starts[index + 1] - layer->starts[index];
    }
    uint32_t item = zc_decided_item(diagram->vtree, layer->vnode);
    return zc_spell_branch(layer->branches[index], item, room, elements);
}

// The layer's primes and subs, or lows and highs, as one array of `*count` nodes.
static inline zc_node *zc_layer_children(const zc_layer *layer, size_t *count) {
    *count = 2 * (size_t)(layer->branches ? layer->count : layer->starts[layer->count]);
    return layer->branches ? (zc_node *)layer->branches : (zc_node *)layer->elements;
}

#endif
