// The same family as a ZDD, a ZSDD and a d-DNNF, each with and without lookahead.
#ifndef ZC_PAGE_COMPARISON_H
#define ZC_PAGE_COMPARISON_H

#include "present/explain/stages.h"

// Appends a JSON array of what page/data.js calls a Comparison. A build that grows much larger
// than the explained one is given up.
void zc_write_comparison(zc_context *ctx, zc_string *json, const zc_explanation *explanation);

#endif
