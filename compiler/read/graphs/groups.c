// Editors such as yEd save a box around some nodes as a node of its own. It is no vertex, unless an
// edge ends at it.
#include "compiler/read/graphs/graph_draft.h"

// Each vertex's number once the groups are gone; ZC_NONE for those.
static uint32_t *renumber(zc_graph_draft *draft) {
    uint32_t *numbers = ZC_NEW(draft->ctx, uint32_t, draft->vertex_count);
    for (size_t i = 0; i < draft->groups.count; i++)
        numbers[draft->groups.data[i]] = ZC_NONE;
    for (size_t i = 0; i < draft->edges.count; i++)
        numbers[draft->edges.data[i].u] = numbers[draft->edges.data[i].v] = 0;
    uint32_t kept = 0;
    for (uint32_t vertex = 0; vertex < draft->vertex_count; vertex++)
        if (numbers[vertex] != ZC_NONE) {
            draft->file->names[kept] = draft->file->names[vertex];
            numbers[vertex] = kept++;
        }
    uint32_t dropped = draft->vertex_count - kept;
    if (dropped)
        ZC_REMARK(draft, 0, "dropped %u group%s of nodes, but kept the nodes within", dropped,
                  zc_plural(dropped));
    draft->vertex_count = kept;
    return numbers;
}

void zc_drop_groups(zc_graph_draft *draft) {
    if (!draft->groups.count)
        return;
    uint32_t *numbers = renumber(draft);
    for (size_t i = 0; i < draft->edges.count; i++) {
        zc_edge *edge = &draft->edges.data[i];
        *edge = (zc_edge){numbers[edge->u], numbers[edge->v]};
    }
    zc_attributes *attributes = &draft->file->vertex_attributes;
    size_t kept = 0;
    for (size_t i = 0; i < attributes->given.count; i++) {
        zc_attribute attribute = attributes->given.data[i];
        attribute.owner = numbers[attribute.owner];
        if (attribute.owner != ZC_NONE)
            attributes->given.data[kept++] = attribute;
    }
    attributes->given.count = kept;
    zc_free(draft->ctx, numbers);
}
