// gzip and xz, through zlib and liblzma.
#ifndef ZC_READ_UNPACK_H
#define ZC_READ_UNPACK_H

#include "compiler/read/text/scan.h"

bool zc_is_packed(zc_span bytes);

// The unpacked bytes, in a new block. Fails if they are damaged, or too many for a text.
zc_span zc_unpack(zc_context *ctx, const char *name, zc_span packed);

#endif
