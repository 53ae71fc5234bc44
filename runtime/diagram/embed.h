// Moves a diagram onto a vtree with more items, none of which is in any set. Zero suppression makes
// that a renumbering.
#ifndef ZC_DIAGRAM_EMBED_H
#define ZC_DIAGRAM_EMBED_H

#include "runtime/diagram/diagram.h"

// Item i becomes `items[i]`; those ascend. The diagram's vtree must be the restriction of `vtree`.
void zc_embed(zc_context *ctx, zc_diagram *diagram, const zc_vtree *vtree, const uint32_t *items);

#endif
