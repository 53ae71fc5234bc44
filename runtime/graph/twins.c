// Twins that are adjacent have equal closed neighbourhoods, and the others equal open ones. No
// vertex has twins of both sorts.
#include "runtime/graph/twins.h"

#include "runtime/base/interner.h"

zc_lists zc_find_twins(zc_context *ctx, const zc_graph *graph, const uint32_t *alone,
                       uint32_t alone_count) {
    zc_pairs members = {0};
    zc_interner neighbourhoods = {0};
    zc_indexes class_of = {0}; // by neighbourhood
    zc_indexes near = {0};
    bool *is_alone = ZC_NEW(ctx, bool, graph->vertex_count);
    uint32_t class_count = 0;
    ZC_RESERVE(ctx, class_of, 2 * (size_t)graph->vertex_count);
    for (; class_count < alone_count; class_count++) {
        is_alone[alone[class_count]] = true;
        ZC_PUSH(ctx, members, (zc_pair){class_count, alone[class_count]});
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (is_alone[v] || !zc_list_length(&graph->incident, v))
            continue;
        near.count = 0;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++)
            ZC_PUSH(ctx, near, zc_other_end(graph, zc_list(&graph->incident, v)[i], v));
        uint32_t class = class_count;
        for (int closed = 0; closed < 2; closed++) {
            zc_sort_indexes(near.data, near.count);
            uint32_t number = zc_intern(ctx, &neighbourhoods, near.data, near.count * sizeof v);
            if (number == class_of.count)
                ZC_PUSH(ctx, class_of, class);
            class = class_of.data[number];
            ZC_PUSH(ctx, near, v);
        }
        class_count += class == class_count;
        ZC_PUSH(ctx, members, (zc_pair){class, v});
    }
    zc_lists classes = zc_lists_group(ctx, class_count, members.data, members.count);
    zc_interner_free(ctx, &neighbourhoods);
    zc_free(ctx, members.data);
    zc_free(ctx, class_of.data);
    zc_free(ctx, near.data);
    zc_free(ctx, is_alone);
    return classes;
}
