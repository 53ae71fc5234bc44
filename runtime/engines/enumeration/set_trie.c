#include "runtime/engines/enumeration/set_trie.h"

#include "runtime/base/lists.h"
#include "runtime/diagram/writer.h"

void zc_set_trie_add(zc_context *ctx, zc_set_trie *trie, const uint32_t *items, uint32_t count) {
    ZC_RESERVE(ctx, trie->sorted, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++)
        trie->sorted.data[i] = items[i];
    zc_sort_indexes(trie->sorted.data, count);
    uint32_t prefix = 0;
    for (uint32_t i = 0; i < count; i++) {
        const zc_pair step = {prefix, trie->sorted.data[i]};
        prefix = zc_intern(ctx, &trie->steps, &step, sizeof step) + 1;
    }
    ZC_PUSH(ctx, trie->ends, prefix);
}

static zc_pair step_at(const zc_set_trie *trie, uint32_t number) {
    return *(const zc_pair *)zc_interner_key(&trie->steps, number);
}

static zc_lists steps_by_item(zc_context *ctx, const zc_set_trie *trie, uint32_t item_count) {
    const size_t count = trie->steps.keys.count;
    zc_pair *pairs = ZC_NEW(ctx, zc_pair, count);
    for (uint32_t step = 0; step < count; step++)
        pairs[step] = (zc_pair){step_at(trie, step).second, step};
    const zc_lists lists = zc_lists_group(ctx, item_count, pairs, count);
    zc_free(ctx, pairs);
    return lists;
}

// From the last item to the first, each prefix gains the ways to go on with that item.
zc_diagram *zc_set_trie_diagram(zc_context *ctx, zc_set_trie *trie, uint32_t item_count) {
    zc_vtree *vtree = zc_vtree_linear(ctx, item_count, NULL);
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    zc_lists steps = steps_by_item(ctx, trie, item_count);
    zc_node *rests = ZC_NEW(ctx, zc_node, trie->steps.keys.count + 1);
    for (size_t i = 0; i < trie->ends.count; i++)
        rests[trie->ends.data[i]] = ZC_EPSILON;
    const uint32_t last = item_count - 1;
    for (uint32_t i = 0; i < zc_list_length(&steps, last); i++) {
        zc_node *rest = &rests[step_at(trie, zc_list(&steps, last)[i]).first];
        *rest = *rest == ZC_EPSILON ? zc_optional(last) : zc_literal(last);
    }
    for (uint32_t item = last; item-- > 0;) {
        const uint32_t count = zc_list_length(&steps, item);
        zc_layer_writer *writer =
            zc_layer_open(ctx, diagram, vtree->vnodes[vtree->leaf_of[item]].parent, count);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t step = zc_list(&steps, item)[i];
            zc_node *rest = &rests[step_at(trie, step).first];
            *rest = zc_layer_branch(ctx, writer, *rest, rests[step + 1]);
        }
        zc_layer_close(ctx, writer);
    }
    diagram->root = rests[0];
    zc_free(ctx, rests);
    zc_lists_free(ctx, &steps);
    zc_vtree_free(ctx, vtree);
    zc_interner_free(ctx, &trie->steps);
    zc_free(ctx, trie->ends.data);
    zc_free(ctx, trie->sorted.data);
    *trie = (zc_set_trie){0};
    return diagram;
}
