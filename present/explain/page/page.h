// The explorable page: one HTML file that needs no other.
#ifndef ZC_PAGE_PAGE_H
#define ZC_PAGE_PAGE_H

#include "present/explain/stages.h"

// The files of page/ in one, as page/embed.sh joins them. The data belongs between the two.
extern const unsigned char zc_page_head[], zc_page_tail[];

// A new string of JSON. Its pictures need Graphviz.
char *zc_page_data(zc_context *ctx, const zc_explanation *explanation, const char *title);

#endif
