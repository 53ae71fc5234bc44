// Says why two saved diagrams cannot be combined.
#include "runtime/diagram/zcd/saved.h"

#include <string.h>

static bool same_name(const zc_name *a, const zc_name *b);

static bool same_ends(const zc_name *a_u, const zc_name *a_v, const zc_name *b_u,
                      const zc_name *b_v) {
    // The ends of an edge differ, so one match decides which way round they go.
    return same_name(a_u, b_u) ? same_name(a_v, b_v) : same_name(a_u, b_v) && same_name(a_v, b_u);
}

static bool same_name(const zc_name *a, const zc_name *b) {
    if (a->kind != b->kind)
        return false;
    if (a->kind == ZC_NAME_EDGE)
        return same_ends(&a->parts[0], &a->parts[1], &b->parts[0], &b->parts[1]);
    if (a->kind != ZC_NAME_TUPLE)
        return strcmp(a->text, b->text) == 0;
    bool same = a->part_count == b->part_count;
    for (uint32_t i = 0; same && i < a->part_count; i++)
        same = same_name(&a->parts[i], &b->parts[i]);
    return same;
}

static bool same_item(const zc_universe *a, const zc_universe *b, uint32_t item) {
    if (a->kind != ZC_ITEMS_EDGES)
        return same_name(&a->names[item], &b->names[item]);
    zc_edge a_edge = a->graph->edges[item];
    zc_edge b_edge = b->graph->edges[item];
    return same_ends(&a->names[a_edge.u], &a->names[a_edge.v], &b->names[b_edge.u],
                     &b->names[b_edge.v]);
}

char *zc_items_mismatch(zc_context *ctx, const zc_universe *a, const char *a_name,
                        const zc_universe *b, const char *b_name) {
    static const char *const kinds[] = {[ZC_ITEMS_EDGES] = "edges",
                                        [ZC_ITEMS_VERTICES] = "vertices",
                                        [ZC_ITEMS_PLAIN] = "listed items"};
    static const char advice[] = "compile both over the same items in the same order";
    if (a->kind != b->kind || a->named_count != b->named_count)
        return zc_format(ctx, "the items differ: %s chooses among %u %s and %s among %u %s; %s",
                         a_name, a->named_count, kinds[a->kind], b_name, b->named_count,
                         kinds[b->kind], advice);
    for (uint32_t item = 0; item < a->named_count; item++)
        if (!same_item(a, b, item))
            return zc_format(ctx, "the items differ: item %u of %s is not item %u of %s; %s",
                             item + 1, a_name, item + 1, b_name, advice);
    return NULL;
}

char *zc_vtree_mismatch(zc_context *ctx, const zc_vtree *a, const char *a_name, const zc_vtree *b,
                        const char *b_name) {
    if (zc_vtree_equal(a, b))
        return NULL;
    return zc_format(ctx, "%s and %s have different vtrees; compile %s again with --vtree %s",
                     a_name, b_name, b_name, a_name);
}
