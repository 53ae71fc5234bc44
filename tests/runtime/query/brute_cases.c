// Makes the cases. Nothing is freed here: each case has a context of its own.
#include "runtime/base/interner.h"
#include "runtime/base/lists.h"
#include "runtime/diagram/writer.h"
#include "tests/runtime/query/brute.h"

enum { CASE_COUNT = 400, MOST_ITEMS = 9 };

zc_vtree *brute_vtree(zc_context *ctx, zc_random *random, uint32_t item_count) {
    uint32_t *trees = ZC_NEW(ctx, uint32_t, item_count);
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    for (uint32_t i = 0; i < item_count; i++) {
        uint32_t place = zc_random_below(random, i + 1);
        trees[i] = trees[place];
        trees[place] = i;
    }
    // Joining the last two trees each time gives a right-linear vtree.
    uint32_t linear_quarters = zc_random_below(random, 5);
    for (uint32_t count = item_count; count > 1; count--) {
        bool linear = zc_random_below(random, 4) < linear_quarters;
        uint32_t place = linear ? count - 2 : zc_random_below(random, count - 1);
        inner[item_count - count] = (zc_children){trees[place], trees[count - 1]};
        trees[place] = 2 * item_count - count;
    }
    return zc_vtree_new(ctx, item_count, inner);
}

// The families that are needed at one vnode, each an ascending list of masks.
typedef struct wanted {
    zc_interner families;
    ZC_ARRAY(zc_pairs) parts; // of each family: pairs of a left and a right family
    zc_indexes nodes;
    uint32_t items; // the mask of those below the vnode
} wanted;

// Takes words of a key above a mask, and makes a family of the masks of each key. Returns pairs
// of the key and its family.
static zc_pairs group_masks(zc_context *ctx, uint64_t *words, size_t count, wanted *side) {
    zc_sort_words(words, count);
    zc_pairs groups = {0};
    zc_indexes masks = {0};
    for (size_t i = 0; i < count; i++) {
        ZC_PUSH(ctx, masks, (uint32_t)words[i]);
        if (i + 1 < count && words[i + 1] >> 32 == words[i] >> 32)
            continue;
        uint32_t family = zc_intern(ctx, &side->families, masks.data, 4 * masks.count);
        ZC_PUSH(ctx, groups, (zc_pair){(uint32_t)(words[i] >> 32), family});
        masks.count = 0;
    }
    return groups;
}

// Gathers the halves on the `exclusive` side that go with the same family on the other.
static zc_pairs partition(zc_context *ctx, const uint32_t *masks, size_t count, wanted *exclusive,
                          wanted *other) {
    uint64_t *words = ZC_NEW(ctx, uint64_t, count);
    for (size_t i = 0; i < count; i++)
        words[i] = (uint64_t)(masks[i] & exclusive->items) << 32 | (masks[i] & other->items);
    zc_pairs partners = group_masks(ctx, words, count, other);
    for (size_t i = 0; i < partners.count; i++)
        words[i] = (uint64_t)partners.data[i].second << 32 | partners.data[i].first;
    return group_masks(ctx, words, partners.count, exclusive);
}

static void split_families(zc_context *ctx, wanted *own, wanted *left, wanted *right,
                           zc_form form) {
    for (uint32_t f = 0; f < own->families.keys.count; f++) {
        const uint32_t *masks = zc_interner_key(&own->families, f);
        size_t count = zc_interner_bytes(&own->families, f) / 4;
        zc_pairs parts = form == ZC_FORM_ZSDD ? partition(ctx, masks, count, left, right)
                                              : partition(ctx, masks, count, right, left);
        for (size_t i = 0; form == ZC_FORM_ZSDD && i < parts.count; i++)
            parts.data[i] = (zc_pair){parts.data[i].second, parts.data[i].first};
        ZC_PUSH(ctx, own->parts, parts);
    }
}

static void make_terminals(zc_context *ctx, wanted *own, uint32_t item) {
    for (uint32_t f = 0; f < own->families.keys.count; f++) {
        const uint32_t *masks = zc_interner_key(&own->families, f);
        zc_node single = masks[0] ? zc_literal(item) : ZC_EPSILON;
        ZC_PUSH(ctx, own->nodes,
                zc_interner_bytes(&own->families, f) > 4 ? zc_optional(item) : single);
    }
}

static void make_layer(zc_context *ctx, zc_diagram *diagram, wanted *at, uint32_t v) {
    const zc_vnode *vnode = &diagram->vtree->vnodes[v];
    zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 0);
    for (size_t f = 0; f < at[v].parts.count; f++) {
        zc_pairs parts = at[v].parts.data[f];
        zc_element *elements = ZC_NEW(ctx, zc_element, parts.count);
        for (size_t i = 0; i < parts.count; i++)
            elements[i] = (zc_element){at[vnode->left].nodes.data[parts.data[i].first],
                                       at[vnode->right].nodes.data[parts.data[i].second]};
        ZC_PUSH(ctx, at[v].nodes, zc_layer_node(ctx, writer, elements, parts.count));
    }
    zc_layer_close(ctx, writer);
}

zc_diagram *brute_diagram(zc_context *ctx, brute_family family, const zc_vtree *vtree,
                          zc_form form) {
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, form);
    zc_indexes masks = {0};
    for (uint32_t set = 0; set < brute_set_count(family); set++)
        if (family.holds[set])
            ZC_PUSH(ctx, masks, set);
    diagram->root = masks.count ? ZC_EPSILON : ZC_BOTTOM;
    if (masks.count == 0 || family.item_count == 0)
        return diagram;

    const zc_vnode *vnodes = vtree->vnodes;
    wanted *at = ZC_NEW(ctx, wanted, vtree->vnode_count);
    for (uint32_t item = 0; item < family.item_count; item++)
        for (uint32_t v = vtree->leaf_of[item]; v != ZC_NONE; v = vnodes[v].parent)
            at[v].items |= 1U << item;
    zc_intern(ctx, &at[zc_vtree_root(vtree)].families, masks.data, 4 * masks.count);
    for (uint32_t v = vtree->vnode_count; v-- > 0;)
        if (!zc_is_leaf(vtree, v))
            split_families(ctx, at + v, at + vnodes[v].left, at + vnodes[v].right, form);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (zc_is_leaf(vtree, v))
            make_terminals(ctx, at + v, vnodes[v].item);
        else
            make_layer(ctx, diagram, at, v);
    }
    diagram->root = at[zc_vtree_root(vtree)].nodes.data[0];
    return diagram;
}

brute_term brute_weights(zc_context *ctx, zc_random *random, brute_family family) {
    static const unsigned scales[] = {0, 0, 58, 60, 61, 64, 125, 200};
    unsigned scale = scales[zc_random_below(random, ZC_LENGTH(scales))];
    uint32_t count = family.item_count;
    mpz_ptr numbers = zc_integers(ctx, count + 2);
    for (uint32_t i = 0; i <= count; i++) {
        mpz_set_si(numbers + i, (long)zc_random_below(random, 9) - 4);
        mpz_mul_2exp(numbers + i, numbers + i, scale);
        mpz_sub_ui(numbers + i, numbers + i, zc_random_below(random, 2));
    }
    mpz_set_ui(numbers + count + 1, 1 + zc_random_below(random, 10));
    zc_weights weights = {count, numbers, numbers + count, numbers + count + 1};

    mpq_ptr values = zc_rationals(ctx, brute_set_count(family));
    for (uint32_t set = 0; set < brute_set_count(family); set++) {
        mpq_set_num(values + set, weights.constant);
        for (uint32_t item = 0; item < count; item++)
            mpz_addmul_ui(mpq_numref(values + set), numbers + item, set >> item & 1);
        mpq_set_den(values + set, weights.denominator);
        mpq_canonicalize(values + set);
    }
    return (brute_term){weights, values};
}

mpq_ptr brute_chances(zc_context *ctx, zc_random *random, uint32_t item_count) {
    mpq_ptr chances = zc_rationals(ctx, item_count);
    uint32_t most = 2U << zc_random_below(random, 12);
    for (uint32_t item = 0; item < item_count; item++) {
        uint32_t denominator = 1 + zc_random_below(random, most);
        mpq_set_ui(chances + item, zc_random_below(random, denominator + 1), denominator);
        mpq_canonicalize(chances + item);
        if (zc_random_below(random, 16) == 0)
            mpq_div_2exp(chances + item, chances + item, 70);
    }
    return chances;
}

// Of any density, and often blind to some items or never holding them.
static brute_family random_family(zc_context *ctx, zc_random *random) {
    uint32_t item_count = zc_random_below(random, MOST_ITEMS + 1);
    uint32_t free_items = (uint32_t)(zc_random_word(random) & zc_random_word(random) >> 7);
    uint32_t absent_items = (uint32_t)(zc_random_word(random) & zc_random_word(random) >> 9);
    free_items *= zc_random_below(random, 2);
    absent_items *= zc_random_below(random, 2);
    double density = zc_random_unit(random);
    bool *holds = ZC_NEW(ctx, bool, (size_t)1 << item_count);
    for (uint32_t set = 0; set < 1U << item_count; set++) {
        if (set & free_items)
            holds[set] = holds[set & ~free_items];
        else
            holds[set] = !(set & absent_items) && zc_random_unit(random) < density;
    }
    return (brute_family){item_count, holds};
}

uint64_t brute_first_failure(brute_check *check) {
    for (uint64_t seed = 1; seed <= CASE_COUNT; seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_random random = {seed};
        brute_family family = random_family(ctx, &random);
        zc_vtree *vtree = brute_vtree(ctx, &random, family.item_count);
        zc_form form = seed % 2 ? ZC_FORM_ZSDD : ZC_FORM_DNNF;
        bool passed =
            check(ctx, &random, (brute_case){family, brute_diagram(ctx, family, vtree, form)});
        zc_context_free(ctx);
        if (!passed)
            return seed;
    }
    return 0;
}

zc_diagram *brute_sparse_sets(zc_context *ctx, uint32_t item_count) {
    zc_diagram *diagram = zc_diagram_new(ctx, zc_vtree_linear(ctx, item_count, NULL), ZC_FORM_ZSDD);
    zc_node after_next = ZC_EPSILON;
    diagram->root = zc_optional(item_count - 1);
    for (uint32_t v = item_count; v < diagram->vtree->vnode_count; v++) {
        zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 1);
        zc_node node = zc_layer_branch(ctx, writer, diagram->root, after_next);
        zc_layer_close(ctx, writer);
        after_next = diagram->root;
        diagram->root = node;
    }
    return diagram;
}

zc_diagram *brute_power_set(zc_context *ctx, const zc_vtree *vtree) {
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    zc_node *nodes = ZC_NEW(ctx, zc_node, vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v)) {
            nodes[v] = zc_optional(vnode->item);
            continue;
        }
        zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 1);
        zc_element element = {nodes[vnode->left], nodes[vnode->right]};
        nodes[v] = zc_layer_node(ctx, writer, &element, 1);
        zc_layer_close(ctx, writer);
    }
    diagram->root = nodes[zc_vtree_root(vtree)];
    return diagram;
}
