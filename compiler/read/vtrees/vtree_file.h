// The SDD package's .vtree files and PACE's .td files. Faults fail with "file:line: cause".
#ifndef ZC_READ_VTREE_FILE_H
#define ZC_READ_VTREE_FILE_H

#include "compiler/read/text/text.h"
#include "runtime/model/universe.h"
#include "runtime/vtree/search/search.h"

// Variable i is item i - 1. The caller checks that `item_count` is the program's.
zc_vtree *zc_parse_vtree(zc_context *ctx, const zc_text *text);

// Whether the text is a .td file rather than a .vtree file, by its content.
bool zc_is_decomposition(const zc_text *text);

// Vertex i and bag i become i - 1, and each bag is ascending. The links form a tree, and the bags
// of each vertex are a subtree that is not empty. The caller frees `bags` and `links.data`.
zc_tree_decomposition zc_parse_decomposition(zc_context *ctx, const zc_text *text);

// The same decomposition, if its numbers are the names of the universe's vertices, or those plus 1
// where a vertex is named 0. Numbers that name no vertex are left out. Returns false, and changes
// nothing, if some vertex has no number.
bool zc_match_decomposition_by_name(zc_context *ctx, zc_tree_decomposition *decomposition,
                                    const zc_universe *universe);

#endif
