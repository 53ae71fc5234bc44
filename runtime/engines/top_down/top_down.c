// The labels of both children go through one sharded set, with a bit to tell primes from subs. In
// an unreduced layer, label 0 is ⊥ and the others follow.
#include "runtime/engines/top_down/top_down.h"

#include "runtime/engines/shared/reporter.h"
#include "runtime/engines/shared/states/sharded_set.h"
#include "runtime/engines/top_down/dead_labels.h"
#include "runtime/tuning.h"

#include <assert.h>

enum { SUB = 0, PRIME = 1 }; // the values of that bit

typedef struct construction {
    const zc_product *product;
    bool wary;
    zc_reporter *reporter;
    size_t words;
    zc_field side;
    zc_batch_buffer *buffers; // one for each worker
    zc_sharded_set *sharded;
    zc_states *labels;                    // by vnode
    zc_unreduced_layer *unreduced_layers; // by vnode

    // Of the vnode at hand.
    uint32_t vnode, children[2];
    zc_word *masks; // for each side, the fields that pass on to it as they are
    size_t task_count;
} construction;

static zc_domain leaf_domain(const zc_product *product, uint32_t leaf, const zc_word *label) {
    zc_domain domain = product->domains[product->vtree->vnodes[leaf].item];
    uint32_t count = 0;
    for (const zc_factor_use *use = zc_factors_at(product, leaf, &count); count--; use++)
        domain &= use->node->domains[zc_read_field(label, use->field)];
    return domain;
}

// Starts a child's label behind the buffer's last.
static zc_word *inherit(const construction *c, zc_batch_buffer *buffer, size_t behind,
                        const zc_word *label, int side) {
    zc_word *child = buffer->states + (buffer->count + behind) * c->words;
    for (size_t w = 0; w < c->words; w++)
        child[w] = label[w] & c->masks[side * c->words + w];
    child[c->side.word] |= (zc_word)side << c->side.shift;
    return child;
}

static void trace_child(zc_context *ctx, const construction *c, uint32_t label, zc_step step,
                        int side, const zc_word *child) {
    if (!zc_traces_steps(c->reporter))
        return;
    step.from = zc_label_at(c->reporter, c->vnode, label);
    zc_trace_step(ctx, c->reporter, step, c->children[side], child);
}

static void keep_room(zc_context *ctx, zc_batch_buffer *buffer, zc_outbox *outbox) {
    if (buffer->count + 2 > ZC_BATCH_LIMIT) {
        zc_send(ctx, outbox, buffer);
        buffer->count = 0;
    }
}

// Where the prime is one item, its value picks the element of every factor.
static void decide(zc_context *ctx, const construction *c, uint32_t number,
                   zc_batch_buffer *buffer) {
    const zc_product *product = c->product;
    const zc_word *label = c->labels[c->vnode].words + number * c->words;
    zc_element *elements = c->unreduced_layers[c->vnode].elements.data + 2 * (size_t)number;
    const uint32_t leaf = c->children[PRIME];
    zc_domain domain = product->domains[product->vtree->vnodes[leaf].item];
    zc_word *low = inherit(c, buffer, 0, label, SUB);
    zc_word *high = inherit(c, buffer, 1, label, SUB);
    uint32_t count = 0;
    uint32_t meeting_count = 0;
    const zc_factor_use *meeting = zc_factors_at(product, c->vnode, &meeting_count);
    for (const zc_factor_use *use = zc_factors_at(product, leaf, &count); count--; use++) {
        zc_word own = zc_read_field(label, use->field);
        if (!meeting_count || meeting->field.word != use->field.word ||
            meeting->field.shift != use->field.shift) {
            domain &= use->node->domains[own];
            continue;
        }
        zc_branch branch = meeting->node->branches[own];
        domain &= (branch.low != ZC_NONE) * ZC_MAY_SKIP | (branch.high != ZC_NONE) * ZC_MAY_TAKE;
        low[use->field.word] |= (branch.low & use->field.mask) << use->field.shift;
        high[use->field.word] |= (branch.high & use->field.mask) << use->field.shift;
        meeting++;
        meeting_count--;
    }
    if (!(domain & ZC_MAY_SKIP))
        zc_copy_words(low, high, c->words);
    for (uint32_t chosen = 0; chosen < 2; chosen++) {
        zc_step step = zc_blank_step();
        step.item = product->vtree->vnodes[leaf].item;
        step.chosen = chosen;
        step.fate = domain >> chosen & 1 ? ZC_ALIVE : ZC_PRUNED_CONSTRAINT;
        trace_child(ctx, c, number, step, SUB, buffer->states + buffer->count * c->words);
        elements[chosen] = (zc_element){chosen + 1, ZC_NONE};
        buffer->tags[buffer->count].destination = &elements[chosen].sub;
        buffer->count += !step.fate;
    }
}

// The `index`-th way to take one element from each factor.
static void combine(zc_context *ctx, const construction *c, uint32_t number, size_t index,
                    zc_element *element, zc_batch_buffer *buffer) {
    const zc_word *label = c->labels[c->vnode].words + number * c->words;
    zc_word *prime = inherit(c, buffer, 0, label, PRIME);
    zc_word *sub = inherit(c, buffer, 1, label, SUB);
    uint32_t count = 0;
    for (const zc_factor_use *use = zc_factors_at(c->product, c->vnode, &count); count--; use++) {
        const uint32_t *starts = use->node->starts + zc_read_field(label, use->field);
        zc_element own = use->node->elements[starts[0] + index % (starts[1] - starts[0])];
        index /= starts[1] - starts[0];
        prime[use->field.word] |= (zc_word)own.prime << use->field.shift;
        sub[use->field.word] |= (zc_word)own.sub << use->field.shift;
    }
    zc_step step = zc_blank_step();
    if (zc_is_leaf(c->product->vtree, c->children[SUB]) &&
        !leaf_domain(c->product, c->children[SUB], sub))
        step.fate = ZC_PRUNED_CONSTRAINT;
    trace_child(ctx, c, number, step, SUB, sub);
    *element = (zc_element){ZC_NONE, ZC_NONE};
    if (step.fate)
        return;
    step.chosen = true;
    trace_child(ctx, c, number, step, PRIME, prime);
    buffer->tags[buffer->count++].destination = &element->prime;
    buffer->tags[buffer->count++].destination = &element->sub;
}

static void produce(zc_context *ctx, void *engine, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    const construction *c = engine;
    const zc_unreduced_layer *unreduced = &c->unreduced_layers[c->vnode];
    const size_t count = c->labels[c->vnode].count;
    const bool decides = zc_decides_item(c->product->vtree, c->vnode);
    zc_batch_buffer *buffer = &c->buffers[worker];
    buffer->count = 0;
    for (size_t i = count * task / c->task_count; i < count * (task + 1) / c->task_count; i++) {
        keep_room(ctx, buffer, outbox);
        if (decides) {
            decide(ctx, c, (uint32_t)i, buffer);
            continue;
        }
        const uint32_t *starts = unreduced->starts.data + i + 1;
        for (size_t e = starts[0]; e < starts[1]; e++) {
            combine(ctx, c, (uint32_t)i, e - starts[0], &unreduced->elements.data[e], buffer);
            keep_room(ctx, buffer, outbox);
        }
    }
    zc_send(ctx, outbox, buffer);
}

static void find_masks(construction *c) {
    const zc_product *product = c->product;
    memset(c->masks, 0, 2 * c->words * sizeof *c->masks);
    for (int side = SUB; side <= PRIME; side++) {
        zc_word *mask = c->masks + side * c->words;
        uint32_t count = 0;
        const uint32_t *live = zc_live_tracks(&product->tracks, c->children[side], &count);
        for (uint32_t i = 0; i < count; i++)
            if (product->tracks.tops[live[i]] != c->children[side])
                zc_write_field(mask, product->fields[live[i]], product->fields[live[i]].mask);
        for (const zc_factor_use *use = zc_factors_at(product, c->vnode, &count); count--; use++)
            zc_write_field(mask, use->field, 0);
    }
}

static size_t ways_to_combine(const construction *c, const zc_word *label) {
    size_t ways = 1;
    uint32_t count = 0;
    for (const zc_factor_use *use = zc_factors_at(c->product, c->vnode, &count); count--; use++) {
        const uint32_t *starts = use->node->starts + zc_read_field(label, use->field);
        ways = ZC_MIN(ways * (starts[1] - starts[0]), UINT32_MAX);
    }
    return ways;
}

// The sharded set writes into the elements, so they must all have their places first.
static void allot_elements(zc_context *ctx, const construction *c, zc_unreduced_layer *unreduced) {
    const zc_states labels = c->labels[c->vnode];
    const bool decides = zc_decides_item(c->product->vtree, c->vnode);
    *unreduced = zc_unreduced_layer_new(ctx);
    zc_end_label(ctx, unreduced);
    for (uint32_t i = 0; i < labels.count; i++) {
        unreduced->elements.count += decides ? 2 : ways_to_combine(c, labels.words + i * c->words);
        if (c->wary && unreduced->elements.count >
                           ZC_WARY_ELEMENTS + (size_t)labels.count * ZC_WARY_ELEMENTS_EACH)
            zc_fail(ctx, ZC_OUT_OF_STEPS, "too many elements");
        zc_end_label(ctx, unreduced);
    }
    ZC_RESERVE(ctx, unreduced->elements, unreduced->elements.count);
}

// Deals the sharded set's labels to the children, and turns the unreduced layer's tickets into
// their numbers.
static void deal_labels(zc_context *ctx, construction *c, zc_unreduced_layer *unreduced) {
    zc_states all = zc_sharded_set_states(ctx, c->sharded);
    uint32_t *numbers = ZC_NEW_UNSET(ctx, uint32_t, all.count);
    zc_states *subs = &c->labels[c->children[SUB]];
    zc_states *primes = &c->labels[c->children[PRIME]];
    const bool decides = zc_decides_item(c->product->vtree, c->vnode);
    subs->words = all.words;
    primes->words = ZC_NEW_UNSET(ctx, zc_word, decides ? 0 : all.count * c->words);
    for (uint32_t i = 0; i < all.count; i++) {
        const zc_word *label = all.words + i * c->words;
        zc_states *own = zc_read_field(label, c->side) == PRIME ? primes : subs;
        zc_copy_words(own->words + own->count * c->words, label, c->words);
        numbers[i] = ++own->count;
    }
    const zc_numbering *numbering = zc_sharded_set_numbering(c->sharded);
    for (size_t i = 0; i < unreduced->elements.count; i++) {
        zc_element *element = &unreduced->elements.data[i];
        if (element->sub == ZC_NONE)
            *element = (zc_element){0, 0};
        else
            *element = (zc_element){decides ? element->prime
                                            : numbers[zc_redeem(numbering, element->prime)],
                                    numbers[zc_redeem(numbering, element->sub)]};
    }
    zc_free(ctx, numbers);
}

static void decompose(zc_context *ctx, construction *c, uint32_t vnode) {
    zc_unreduced_layer *unreduced = &c->unreduced_layers[vnode];
    c->vnode = vnode;
    c->children[PRIME] = c->product->vtree->vnodes[vnode].left;
    c->children[SUB] = c->product->vtree->vnodes[vnode].right;
    find_masks(c);
    allot_elements(ctx, c, unreduced);
    size_t elements = unreduced->elements.count;
    c->task_count = elements / zc_task_size(elements) + 1;
    size_t expected = ZC_MIN(elements, ZC_MAX(c->labels[vnode].count, elements / 8));
    zc_sharded_set_fill(ctx, c->sharded,
                        &(zc_fill){c, produce, zc_deliver_tickets, c->task_count, expected,
                                   zc_traces_steps(c->reporter)});
    zc_free(ctx, c->labels[vnode].words);
    deal_labels(ctx, c, unreduced);
}

static zc_node *terminals_of(zc_context *ctx, const construction *c, uint32_t leaf) {
    const zc_vtree *vtree = c->product->vtree;
    const zc_states labels = c->labels[leaf];
    const uint32_t item = vtree->vnodes[leaf].item;
    if (vtree->vnodes[vtree->vnodes[leaf].parent].left == leaf)
        return zc_copy(ctx, (zc_node[]){ZC_BOTTOM, ZC_EPSILON, zc_literal(item)}, 3,
                       sizeof(zc_node));
    zc_node *nodes = ZC_NEW(ctx, zc_node, (size_t)labels.count + 3);
    for (uint32_t i = 0; i < labels.count; i++)
        nodes[i + 1] =
            zc_terminal_for(item, leaf_domain(c->product, leaf, labels.words + i * c->words));
    return nodes;
}

static zc_diagram *write_diagram(zc_context *ctx, const construction *c) {
    const zc_vtree *vtree = c->product->vtree;
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    zc_node **nodes = ZC_NEW(ctx, zc_node *, vtree->vnode_count);
    size_t *label_counts = ZC_NEW(ctx, size_t, vtree->vnode_count);
    zc_begin_stage(ctx, "reduction", 0);
    for (uint32_t item = 0; item < vtree->item_count; item++) {
        uint32_t leaf = vtree->leaf_of[item];
        nodes[leaf] = terminals_of(ctx, c, leaf);
        label_counts[leaf] = ZC_MAX(c->labels[leaf].count + 1, 3);
        zc_free(ctx, c->labels[leaf].words);
    }
    zc_drop_dead_labels(ctx, vtree, c->unreduced_layers, nodes, label_counts);
    zc_free(ctx, label_counts);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (!zc_is_leaf(vtree, v)) {
            nodes[v] = zc_reduce_layer(ctx, diagram, v, &c->unreduced_layers[v], nodes[vnode->left],
                                       nodes[vnode->right], false);
            zc_free(ctx, nodes[vnode->left]);
            zc_free(ctx, nodes[vnode->right]);
        }
        if (zc_traces_steps(c->reporter))
            for (uint32_t i = 0; i < c->labels[v].count; i++)
                zc_trace_node(c->reporter, v, &i, 1, nodes[v][i + 1]);
    }
    diagram->root = nodes[zc_vtree_root(vtree)][1];
    zc_free(ctx, nodes[zc_vtree_root(vtree)]);
    zc_free(ctx, nodes);
    return diagram;
}

zc_diagram *zc_top_down(zc_context *ctx, const zc_product *product, bool wary,
                        const zc_trace *trace, uint64_t *unreduced) {
    const zc_vtree *vtree = product->vtree;
    assert(vtree->item_count >= 2);
    assert(product->uses && "the product is laid out");
    const uint32_t root = zc_vtree_root(vtree);
    const size_t words = product->tracks.bits / 64 + 1;
    zc_label_place *places = ZC_NEW(ctx, zc_label_place, vtree->vnode_count);
    for (uint32_t v = 0; v <= root; v++)
        places[v] = (zc_label_place){v, ZC_VIEW_NEEDS};
    zc_reporter reporter = {trace, places, root + 1, words, zc_product_describe, product, NULL};
    construction c = {.product = product,
                      .wary = wary,
                      .reporter = zc_reporter_new(ctx, reporter),
                      .words = words,
                      .side = zc_field_at(product->tracks.bits, 1),
                      .buffers = zc_buffers_new(ctx, zc_context_settings(ctx)->threads, words),
                      .sharded = zc_sharded_set_new(ctx, words, words),
                      .labels = ZC_NEW(ctx, zc_states, vtree->vnode_count),
                      .unreduced_layers = ZC_NEW(ctx, zc_unreduced_layer, vtree->vnode_count),
                      .masks = ZC_NEW(ctx, zc_word, 2 * words)};
    c.labels[root] = (zc_states){ZC_NEW(ctx, zc_word, words), 1};
    zc_trace_step(ctx, c.reporter, zc_blank_step(), root, c.labels[root].words);
    *unreduced = 0;
    zc_begin_stage(ctx, "top-down construction", vtree->vnode_count);
    for (uint32_t v = root + 1; v-- > 0;) {
        if (zc_is_leaf(vtree, v))
            continue;
        *unreduced += c.labels[v].count;
        zc_trace_states(c.reporter, v, c.labels[v].count);
        zc_advance(ctx, root - v, c.labels[v].count);
        decompose(ctx, &c, v);
    }
    zc_sharded_set_free(ctx, c.sharded);
    zc_diagram *diagram = write_diagram(ctx, &c);
    zc_reporter_free(ctx, c.reporter);
    zc_free(ctx, c.buffers);
    zc_free(ctx, c.labels);
    zc_free(ctx, c.unreduced_layers);
    zc_free(ctx, c.masks);
    zc_free(ctx, places);
    return diagram;
}
