// Makes the nodes of a diagram one vnode at a time, from the bottom up, and reduces them.
#ifndef ZC_DIAGRAM_WRITER_H
#define ZC_DIAGRAM_WRITER_H

#include "runtime/diagram/diagram.h"

typedef struct zc_layer_writer zc_layer_writer;

// Vnodes must be opened in ascending order, one at a time. `expected` is a guess at the number of
// nodes, and may be 0.
zc_layer_writer *zc_layer_open(zc_context *ctx, zc_diagram *diagram, uint32_t vnode,
                               size_t expected);

// The node with these elements, after dropping those with ⊥, trimming and sharing. It reorders
// `elements`. The node's number is final, but its elements can be read only after the close.
zc_node zc_layer_node(zc_context *ctx, zc_layer_writer *writer, zc_element *elements, size_t count);

// The same for a vnode whose left child is a leaf. Either sub may be ⊥.
zc_node zc_layer_branch(zc_context *ctx, zc_layer_writer *writer, zc_node low, zc_node high);

// Adds the layer to the diagram, and frees the writer.
void zc_layer_close(zc_context *ctx, zc_layer_writer *writer);

// Makes the whole layer of a vnode whose left child is a leaf, in place of a writer, and sets
// nodes[i] to the node of branches[i]. It takes over the block `branches`. New nodes are numbered
// in order of first sight, whatever the number of threads.
void zc_reduce_branches(zc_context *ctx, zc_diagram *diagram, uint32_t vnode, zc_branch *branches,
                        size_t count, zc_node *nodes);

#endif
