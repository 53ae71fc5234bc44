// The SDD package's .sdd. An SDD differs from a ZSDD in two ways. An item that a node skips is
// free there, not absent, so a node is translated once for each vnode at which it is seen. And
// primes must cover every set, so a node gets one more: the negation of the union of the others.
// A negation has the same primes, and negated subs.
//
// Translation runs on its own stack. It compresses and trims as the package does, and shares equal
// nodes, so the result is the canonical SDD.
#include "present/export/formats.h"
#include "runtime/base/interner.h"
#include "runtime/diagram/align.h"
#include "runtime/diagram/apply/element_lists.h"

// SDD nodes: false, true, each item's positive and negative literal, then the decision nodes.
typedef uint32_t sdd_node;
enum { SDD_FALSE, SDD_TRUE };

// A family over the items of a vnode, or its complement.
typedef struct request {
    zc_node node;
    uint32_t vnode;
    bool negated;
} request;

typedef struct translator {
    zc_apply_store *pool;
    zc_memo translations;
    ZC_ARRAY(request) pending;
    zc_interner decisions; // a key is the elements, and then one whose prime is the vnode
    ZC_ARRAY(zc_element) elements;
} translator;

static sdd_node first_decision(const translator *work) {
    return zc_literal(work->pool->vtree->item_count);
}

static zc_memo_key task_for(request wanted) {
    return (zc_memo_key){wanted.node, wanted.vnode, wanted.negated};
}

// The translation, or ZC_NONE if it is not known yet.
static sdd_node recall(const translator *work, request wanted) {
    const zc_vtree *vtree = work->pool->vtree;
    if (wanted.node == ZC_BOTTOM)
        return wanted.negated ? SDD_TRUE : SDD_FALSE;
    if (!zc_is_leaf(vtree, wanted.vnode))
        return zc_memo_find(&work->translations, task_for(wanted));
    if (zc_terminal_bits(wanted.node) == 3)
        return wanted.negated ? SDD_FALSE : SDD_TRUE;
    bool is_absent = wanted.node == ZC_EPSILON;
    return zc_literal(vtree->vnodes[wanted.vnode].item) + (is_absent != wanted.negated);
}

static sdd_node ask(zc_context *ctx, translator *work, request wanted) {
    sdd_node known = recall(work, wanted);
    if (known == ZC_NONE)
        ZC_PUSH(ctx, work->pending, wanted);
    return known;
}

static void add_element(zc_context *ctx, translator *work, request prime, request sub) {
    zc_element element = {ask(ctx, work, prime), ask(ctx, work, sub)};
    if (element.prime != SDD_FALSE)
        ZC_PUSH(ctx, work->elements, element);
}

// Lists the SDD's elements, and asks for those of their parts that are not known.
static void list_elements(zc_context *ctx, translator *work, request parent) {
    const zc_vnode *vnode = &work->pool->vtree->vnodes[parent.vnode];
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_store_elements(work->pool, parent.node, parent.vnode, room, &elements);
    work->elements.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        add_element(ctx, work, (request){elements[i].prime, vnode->left, false},
                    (request){elements[i].sub, vnode->right, parent.negated});
        zc_push_element(ctx, work->pool, elements[i].prime, elements[i].sub);
    }
    zc_node covered = zc_pop_primes(ctx, work->pool, 0);
    add_element(ctx, work, (request){covered, vnode->left, true},
                (request){ZC_BOTTOM, vnode->right, parent.negated});
}

static sdd_node make_decision(zc_context *ctx, translator *work, uint32_t vnode) {
    const zc_element *elements = work->elements.data;
    size_t count = work->elements.count;
    if (count == 1)
        return elements[0].sub;
    if (count == 2 && elements[0].sub <= SDD_TRUE && elements[1].sub <= SDD_TRUE)
        return elements[elements[1].sub == SDD_TRUE].prime;
    zc_sort_elements(work->elements.data, count);
    ZC_PUSH(ctx, work->elements, (zc_element){.prime = vnode});
    zc_check_node_room(ctx, first_decision(work) + work->decisions.keys.count);
    return first_decision(work) +
           zc_intern(ctx, &work->decisions, work->elements.data, (count + 1) * sizeof(zc_element));
}

static sdd_node translate(zc_context *ctx, translator *work, zc_node root) {
    if (work->pool->vtree->item_count == 0)
        return root == ZC_EPSILON ? SDD_TRUE : SDD_FALSE;
    request whole = {root, zc_vtree_root(work->pool->vtree), false};
    ask(ctx, work, whole);
    while (work->pending.count > 0) {
        size_t depth = work->pending.count;
        request top = work->pending.data[depth - 1];
        if (recall(work, top) == ZC_NONE) {
            list_elements(ctx, work, top);
            if (work->pending.count > depth)
                continue;
            zc_memo_add(ctx, &work->translations, task_for(top),
                        make_decision(ctx, work, top.vnode));
        }
        work->pending.count--;
    }
    return recall(work, whole);
}

static uint32_t elements_of(const translator *work, sdd_node node, const zc_element **elements) {
    uint32_t key = node - first_decision(work);
    *elements = zc_interner_key(&work->decisions, key);
    return (uint32_t)(zc_interner_bytes(&work->decisions, key) / sizeof(zc_element)) - 1;
}

// Returns, by node, 0 for one that trimming left unused, and else its line's id plus 1.
static uint32_t *number_lines(zc_context *ctx, const translator *work, sdd_node root) {
    uint32_t *lines = ZC_NEW(ctx, uint32_t, (size_t)root + 1);
    lines[root] = 1;
    for (sdd_node node = root; node >= first_decision(work); node--) {
        const zc_element *elements = NULL;
        for (uint32_t i = lines[node] ? elements_of(work, node, &elements) : 0; i-- > 0;)
            lines[elements[i].prime] = lines[elements[i].sub] = 1;
    }
    uint32_t line_count = 0;
    for (sdd_node node = 0; node <= root; node++)
        if (lines[node])
            lines[node] = ++line_count;
    return lines;
}

static void write_line(const translator *work, sdd_node node, const uint32_t *lines,
                       const uint32_t *vnode_ids, FILE *stream) {
    uint32_t id = lines[node] - 1;
    if (node <= SDD_TRUE) {
        fprintf(stream, "%c %u", node == SDD_TRUE ? 'T' : 'F', id);
    } else if (node < first_decision(work)) {
        uint32_t item = zc_terminal_item(node);
        fprintf(stream, "L %u %u %s%u", id, vnode_ids[work->pool->vtree->leaf_of[item]],
                node % 2 ? "-" : "", item + 1);
    } else {
        const zc_element *elements = NULL;
        uint32_t count = elements_of(work, node, &elements);
        fprintf(stream, "D %u %u %u", id, vnode_ids[elements[count].prime], count);
        for (uint32_t i = 0; i < count; i++)
            fprintf(stream, " %u %u", lines[elements[i].prime] - 1, lines[elements[i].sub] - 1);
    }
    fputc('\n', stream);
}

void zc_write_sdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream) {
    translator work = {.pool = zc_store_new(ctx, diagram->vtree)};
    zc_node family = zc_store_import(ctx, work.pool, diagram, NULL);
    zc_begin_stage(ctx, "export", 0);
    sdd_node root = translate(ctx, &work, family);
    uint32_t *lines = number_lines(ctx, &work, root);
    uint32_t *vnode_ids = zc_vtree_in_order(ctx, diagram->vtree);
    fprintf(stream, "c Variable i is item i.\nsdd %u\n", lines[root]);
    for (sdd_node node = 0; node <= root && !ferror(stream); node++) {
        if (lines[node])
            write_line(&work, node, lines, vnode_ids, stream);
        zc_poll_at(ctx, node);
    }
    zc_free(ctx, vnode_ids);
    zc_free(ctx, lines);
    zc_free(ctx, work.translations.slots);
    zc_free(ctx, work.pending.data);
    zc_free(ctx, work.elements.data);
    zc_interner_free(ctx, &work.decisions);
    zc_store_free(ctx, work.pool);
}
