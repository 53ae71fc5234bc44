// HTML's character references, such as &#246; and &ouml;, which GML and DOT borrow.
#ifndef ZC_READ_ENTITIES_H
#define ZC_READ_ENTITIES_H

#include "compiler/read/text/scan.h"
#include "runtime/base/arena.h"

// The text with its references decoded; an '&' that starts none is kept. The result is the text
// itself, or lies in the arena.
zc_span zc_decode_entities(zc_context *ctx, zc_arena *arena, zc_span text);

#endif
