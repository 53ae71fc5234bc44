// A family at a vnode is a table with a row for each subset of the left items. Its canonical
// elements are the distinct rows, each with the subsets that have it.
#include "tests/runtime/diagram/subsets.h"

#include "runtime/base/interner.h"
#include "runtime/diagram/verify.h"
#include "runtime/diagram/writer.h"

#include <criterion/criterion.h>

subsets subsets_random(zc_random *random, uint32_t item_count) {
    static const double densities[] = {0.02, 0.1, 0.5, 0.95, 1, 1};
    double density = densities[zc_random_below(random, ZC_LENGTH(densities))];
    uint32_t end = 1U << item_count;
    subsets family = {0};
    for (uint32_t set = 0; set < end; set++)
        family.has[set] = zc_random_unit(random) < density;
    for (uint32_t clause = zc_random_below(random, 4); clause > 0; clause--) {
        uint32_t scope = zc_random_below(random, end);
        scope &= zc_random_below(random, end);
        uint32_t banned = zc_random_below(random, end) & scope;
        for (uint32_t set = 0; set < end && scope; set++)
            family.has[set] &= (set & scope) != banned;
    }
    return family;
}

zc_vtree *subsets_vtree(zc_context *ctx, zc_random *random, uint32_t item_count) {
    uint32_t tops[SUBSET_ITEMS] = {0};
    for (uint32_t i = 0; i < item_count; i++) {
        uint32_t place = zc_random_below(random, i + 1);
        tops[i] = tops[place];
        tops[place] = i;
    }
    if (zc_random_below(random, 4) == 0)
        return zc_vtree_linear(ctx, item_count, tops);
    zc_children inner[SUBSET_ITEMS];
    for (uint32_t left = item_count, made = 0; left > 1; left--, made++) {
        uint32_t place = zc_random_below(random, left - 1);
        inner[made] = (zc_children){tops[place], tops[place + 1]};
        tops[place] = item_count + made;
        memmove(tops + place + 1, tops + place + 2, (left - place - 2) * sizeof *tops);
    }
    return zc_vtree_new(ctx, item_count, inner);
}

// The families wanted at one vnode. Elements hold the numbers of families at its children.
typedef struct wanted {
    zc_interner families;
    ZC_ARRAY(zc_element) elements;
    zc_indexes ends, nodes; // by family
} wanted;

static uint32_t items_below(const zc_vtree *vtree, uint32_t vnode) {
    uint32_t items = 0;
    for (uint32_t item = 0; item < vtree->item_count; item++)
        items |= (uint32_t)zc_vnode_contains(vtree, vnode, vtree->leaf_of[item]) << item;
    return items;
}

// Adds the elements of the sets of `family` whose pile is `pile`.
static void decompose(zc_context *ctx, const zc_vtree *vtree, wanted *at, uint32_t v,
                      const subsets *family, const uint8_t *piles, uint8_t pile) {
    const zc_vnode *vnode = &vtree->vnodes[v];
    uint32_t left = items_below(vtree, vnode->left);
    subsets *rows = ZC_NEW(ctx, subsets, SUBSET_COUNT);
    subsets pending = {0};
    for (uint32_t set = 0; set < SUBSET_COUNT; set++)
        if (family->has[set] && piles[set] == pile)
            pending.has[set & left] = rows[set & left].has[set & ~left] = true;
    for (uint32_t row = 0; row < SUBSET_COUNT; row++) {
        if (!pending.has[row])
            continue;
        subsets prime = {0};
        for (uint32_t other = row; other < SUBSET_COUNT; other++) {
            prime.has[other] =
                pending.has[other] && !memcmp(rows + row, rows + other, sizeof *rows);
            pending.has[other] &= !prime.has[other];
        }
        zc_element element = {zc_intern(ctx, &at[vnode->left].families, &prime, sizeof prime),
                              zc_intern(ctx, &at[vnode->right].families, rows + row, sizeof *rows)};
        ZC_PUSH(ctx, at[v].elements, element);
    }
    zc_free(ctx, rows);
}

static void decompose_all(zc_context *ctx, zc_random *random, const zc_vtree *vtree, wanted *at,
                          uint32_t v, subsets_style style) {
    uint32_t left = items_below(vtree, vtree->vnodes[v].left);
    for (uint32_t i = 0; i < at[v].families.keys.count; i++) {
        uint8_t piles[SUBSET_COUNT] = {0};
        bool splits = style != AS_CANONICAL && zc_random_below(random, 2);
        for (uint32_t set = 0; splits && set < SUBSET_COUNT; set++)
            piles[set] = style == AS_DNNF || set == (set & left) ? zc_random_below(random, 2)
                                                                 : piles[set & left];
        for (uint8_t pile = 0; pile < 2; pile++)
            decompose(ctx, vtree, at, v, zc_interner_key(&at[v].families, i), piles, pile);
        ZC_PUSH(ctx, at[v].ends, (uint32_t)at[v].elements.count);
    }
}

static void write_vnode(zc_context *ctx, zc_diagram *diagram, wanted *at, uint32_t v) {
    const zc_vnode *vnode = &diagram->vtree->vnodes[v];
    if (zc_is_leaf(diagram->vtree, v)) {
        for (uint32_t i = 0; i < at[v].families.keys.count; i++) {
            const subsets *family = zc_interner_key(&at[v].families, i);
            ZC_PUSH(ctx, at[v].nodes,
                    family->has[0] + family->has[1U << vnode->item] * zc_literal(vnode->item));
        }
        return;
    }
    zc_element *elements = ZC_RESERVE(ctx, at[v].elements, 1);
    for (size_t i = 0; i < at[v].elements.count; i++)
        elements[i] = (zc_element){at[vnode->left].nodes.data[elements[i].prime],
                                   at[vnode->right].nodes.data[elements[i].sub]};
    zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 0);
    for (uint32_t i = 0, begin = 0; i < at[v].ends.count; begin = at[v].ends.data[i++])
        ZC_PUSH(ctx, at[v].nodes,
                zc_layer_node(ctx, writer, elements + begin, at[v].ends.data[i] - begin));
    zc_layer_close(ctx, writer);
}

zc_diagram *subsets_diagram(zc_context *ctx, zc_random *random, const zc_vtree *vtree,
                            const subsets *family, subsets_style style) {
    zc_diagram *diagram =
        zc_diagram_new(ctx, vtree, style == AS_DNNF ? ZC_FORM_DNNF : ZC_FORM_ZSDD);
    diagram->root = family->has[0];
    if (vtree->item_count == 0)
        return diagram;
    wanted at[2 * SUBSET_ITEMS] = {0};
    zc_intern(ctx, &at[zc_vtree_root(vtree)].families, family, sizeof *family);
    for (uint32_t v = vtree->vnode_count; v-- > 0;)
        if (!zc_is_leaf(vtree, v))
            decompose_all(ctx, random, vtree, at, v, style);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        write_vnode(ctx, diagram, at, v);
        diagram->root = at[v].nodes.count ? at[v].nodes.data[0] : ZC_BOTTOM;
    }
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        zc_interner_free(ctx, &at[v].families);
        zc_free(ctx, at[v].elements.data);
        zc_free(ctx, at[v].ends.data);
        zc_free(ctx, at[v].nodes.data);
    }
    return diagram;
}

unsigned subsets_ways(const zc_diagram *diagram, zc_node node, uint32_t set) {
    if (!zc_is_decision(diagram, node))
        return set == 0 ? node % 2 : node > ZC_EPSILON && set == 1U << zc_terminal_item(node);
    const zc_layer *layer = zc_layer_of(diagram, node);
    uint32_t left = items_below(diagram->vtree, diagram->vtree->vnodes[layer->vnode].left);
    zc_element room[2];
    const zc_element *elements = NULL;
    unsigned ways = 0;
    for (uint32_t i = zc_elements(diagram, layer, node, room, &elements); i-- > 0;) {
        unsigned prime_ways = subsets_ways(diagram, elements[i].prime, set & left);
        if (prime_ways)
            ways += prime_ways * subsets_ways(diagram, elements[i].sub, set & ~left);
    }
    return ways;
}

void subsets_check(zc_context *ctx, const zc_diagram *diagram, const subsets *expected) {
    const char *fault = zc_verify(ctx, diagram);
    cr_assert_null(fault, "%s", fault);
    uint32_t set = 0;
    while (set < SUBSET_COUNT && subsets_ways(diagram, diagram->root, set) == expected->has[set])
        set++;
    cr_assert_eq(set, SUBSET_COUNT, "the diagram is wrong about the set %#x", set);
}

zc_diagram *subsets_all(zc_context *ctx, const zc_vtree *vtree) {
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    zc_node *nodes = ZC_NEW(ctx, zc_node, vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v)) {
            nodes[v] = zc_optional(vnode->item);
        } else {
            zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 0);
            zc_element element = {nodes[vnode->left], nodes[vnode->right]};
            nodes[v] = zc_layer_node(ctx, writer, &element, 1);
            zc_layer_close(ctx, writer);
        }
        diagram->root = nodes[v];
    }
    zc_free(ctx, nodes);
    return diagram;
}

zc_vtree *subsets_left_linear(zc_context *ctx, uint32_t item_count) {
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    for (uint32_t i = 0; i + 1 < item_count; i++)
        inner[i] = (zc_children){i ? item_count + i - 1 : 0, i + 1};
    zc_vtree *vtree = zc_vtree_new(ctx, item_count, inner);
    zc_free(ctx, inner);
    return vtree;
}
