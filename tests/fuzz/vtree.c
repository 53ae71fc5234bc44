// The SDD package's .vtree files.
#include "tests/fuzz/fuzz.h"

#include "compiler/read/vtrees/vtree_file.h"

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    zc_text text = zc_text_decode(ctx, "vtree", bytes, length);
    zc_vtree *vtree = zc_parse_vtree(ctx, &text);
    for (uint32_t item = 0; item < vtree->item_count; item++) {
        assert(vtree->vnodes[vtree->leaf_of[item]].item == item);
        assert(zc_vnode_contains(vtree, zc_vtree_root(vtree), vtree->leaf_of[item]));
    }
    zc_vtree_free(ctx, vtree);
    zc_text_free(ctx, &text);
}
