#include "runtime/engines/merging_search/descend.h"

#include "runtime/engines/merging_search/split.h"

#include <assert.h>

typedef struct descent {
    const zc_schedule *schedule;
    const zc_reporter *reporter;
    zc_diagram *diagram;
    bool distinct;
    // By merge node. A context's labels are its classes, and its layer is that of its vnode.
    zc_classified_node *classified;
    zc_class_sets *labels;
    zc_unreduced_layer *unreduced_layers;
    zc_node **nodes;
} descent;

static bool is_context(const descent *d, uint32_t node) {
    return d->schedule->places[node].view == ZC_VIEW_CONTEXT;
}

static void split_node(zc_context *ctx, descent *d, uint32_t node) {
    const zc_vnode *vnode = &d->schedule->tree->vnodes[node];
    const bool by_context = is_context(d, node);
    zc_rows merges =
        zc_merge_rows(ctx, d->classified[node].merges, by_context ? ZC_BY_LEFT : ZC_BY_MERGED,
                      d->classified[by_context ? vnode->left : node].class_count);
    zc_merges_free(ctx, &d->classified[node].merges);
    zc_form form = d->diagram->form;
    if (by_context) {
        // The last item's classes all lead to acceptance, and must make one terminal.
        form = vnode->parent == ZC_NONE ? ZC_FORM_ZSDD : form;
        d->unreduced_layers[vnode->left] =
            zc_split_contexts(ctx, merges, form, &d->labels[vnode->right]);
    } else {
        d->unreduced_layers[node] = zc_split_labels(
            ctx, merges, &d->labels[node], form, &d->labels[vnode->left], &d->labels[vnode->right]);
    }
    if (!zc_traces_steps(d->reporter))
        zc_class_sets_free(ctx, &d->labels[node]);
    zc_rows_free(ctx, &merges);
}

static zc_node *terminals_of(zc_context *ctx, const descent *d, uint32_t leaf) {
    const zc_classified_node *classified = &d->classified[leaf];
    const zc_class_sets *labels = &d->labels[leaf];
    zc_domain *domains = ZC_NEW(ctx, zc_domain, classified->class_count);
    for (uint32_t state = 0; state < classified->state_count; state++)
        if (classified->class_of[state] != ZC_NONE)
            domains[classified->class_of[state]] |=
                state < classified->skipping ? ZC_MAY_SKIP : ZC_MAY_TAKE;
    zc_node *terminals = ZC_NEW(ctx, zc_node, labels->sets.keys.count);
    for (uint32_t label = 0; label < labels->sets.keys.count; label++) {
        size_t count = 0;
        const uint32_t *classes = zc_label_classes(labels, label, &count);
        zc_domain domain = 0;
        for (size_t i = 0; i < count; i++)
            domain |= domains[classes[i]];
        terminals[label] = zc_terminal_for(d->schedule->tree->vnodes[leaf].item, domain);
    }
    zc_free(ctx, domains);
    return terminals;
}

static void trace_nodes(zc_context *ctx, const descent *d, uint32_t node) {
    if (!zc_traces_steps(d->reporter))
        return;
    const zc_classified_node *classified = &d->classified[node];
    size_t label_count =
        is_context(d, node) ? classified->class_count : d->labels[node].sets.keys.count;
    zc_indexes states = {0};
    for (uint32_t label = 0; label < label_count; label++) {
        size_t count = 1;
        const uint32_t *classes =
            is_context(d, node) ? &label : zc_label_classes(&d->labels[node], label, &count);
        states.count = 0;
        for (uint32_t state = 0; state < classified->state_count; state++)
            for (size_t i = 0; i < count; i++)
                if (classified->class_of[state] == classes[i])
                    ZC_PUSH(ctx, states, state);
        zc_trace_node(d->reporter, node, states.data, states.count, d->nodes[node][label]);
    }
    zc_free(ctx, states.data);
}

static void write_node(zc_context *ctx, descent *d, uint32_t node, uint32_t primes, uint32_t subs) {
    d->nodes[node] =
        zc_reduce_layer(ctx, d->diagram, d->schedule->places[node].vnode,
                        &d->unreduced_layers[node], d->nodes[primes], d->nodes[subs], d->distinct);
    zc_free(ctx, d->nodes[primes]);
    zc_free(ctx, d->nodes[subs]);
}

// The context before the last item has no vnode of its own: it is that item's terminal.
static void write_last_context(zc_context *ctx, descent *d, uint32_t node, uint32_t leaf) {
    zc_unreduced_layer *unreduced = &d->unreduced_layers[node];
    d->nodes[node] = ZC_NEW(ctx, zc_node, unreduced->elements.count);
    for (size_t i = 0; i < unreduced->elements.count; i++)
        d->nodes[node][i] = d->nodes[leaf][unreduced->elements.data[i].prime];
    zc_unreduced_layer_free(ctx, unreduced);
    zc_free(ctx, d->nodes[leaf]);
}

// Returns the merge node whose one label is the root.
static uint32_t write_nodes(zc_context *ctx, descent *d) {
    const zc_vtree *tree = d->schedule->tree;
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        if (is_context(d, node))
            continue;
        if (zc_is_leaf(tree, node))
            d->nodes[node] = terminals_of(ctx, d, node);
        else
            write_node(ctx, d, node, tree->vnodes[node].left, tree->vnodes[node].right);
        trace_nodes(ctx, d, node);
        zc_class_sets_free(ctx, &d->labels[node]);
    }
    uint32_t next = zc_vtree_root(tree);
    for (; is_context(d, next) && next != 0; next = tree->vnodes[next].left) {
        const zc_vnode *vnode = &tree->vnodes[next];
        if (vnode->parent == ZC_NONE)
            write_last_context(ctx, d, vnode->left, vnode->right);
        else
            write_node(ctx, d, vnode->left, vnode->right, next);
        trace_nodes(ctx, d, vnode->left);
    }
    return next;
}

zc_diagram *zc_descend(zc_context *ctx, const zc_schedule *schedule, zc_classified_node *classified,
                       zc_form form, bool distinct, const zc_reporter *reporter) {
    const zc_vtree *tree = schedule->tree;
    const uint32_t root = zc_vtree_root(tree);
    descent d = {.schedule = schedule,
                 .reporter = reporter,
                 .diagram = zc_diagram_new(ctx, schedule->vtree, form),
                 .distinct = distinct,
                 .classified = classified,
                 .labels = ZC_NEW(ctx, zc_class_sets, tree->vnode_count),
                 .unreduced_layers = ZC_NEW(ctx, zc_unreduced_layer, tree->vnode_count),
                 .nodes = ZC_NEW(ctx, zc_node *, tree->vnode_count)};
    assert(classified[root].class_count <= 1);
    if (classified[root].class_count) {
        for (uint32_t node = 0; node <= root; node++)
            d.labels[node].class_count = classified[node].class_count;
        if (!is_context(&d, root))
            zc_label_of(ctx, &d.labels[root], &(uint32_t){0}, 1);
        for (uint32_t node = root + 1; node-- > 0;)
            if (!zc_is_leaf(tree, node))
                split_node(ctx, &d, node);
        zc_node *top = d.nodes[write_nodes(ctx, &d)];
        d.diagram->root = top[0];
        zc_free(ctx, top);
    }
    zc_classified_free(ctx, tree, classified);
    zc_free(ctx, d.labels);
    zc_free(ctx, d.unreduced_layers);
    zc_free(ctx, d.nodes);
    return d.diagram;
}
