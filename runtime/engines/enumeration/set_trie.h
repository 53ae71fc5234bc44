// Gathers sets one by one, and makes their ZDD.
#ifndef ZC_ENUMERATION_SET_TRIE_H
#define ZC_ENUMERATION_SET_TRIE_H

#include "runtime/base/interner.h"
#include "runtime/diagram/diagram.h"

// Empty when zeroed. Prefix 0 is the empty one, and prefix i + 1 is made by step i.
typedef struct zc_set_trie {
    zc_interner steps; // a prefix and its next item
    zc_indexes ends;   // the prefixes that are whole sets
    zc_indexes sorted; // room for a set
} zc_set_trie;

// The items may come in any order.
void zc_set_trie_add(zc_context *ctx, zc_set_trie *trie, const uint32_t *items, uint32_t count);

// On the right-linear vtree of one or more items in their order. It frees the trie.
zc_diagram *zc_set_trie_diagram(zc_context *ctx, zc_set_trie *trie, uint32_t item_count);

#endif
