// A candidate is tagged with the summaries that it came from, and its shard adds up their counts.
// Where few states would merge, several items are decided before the candidates are looked up.
#include "runtime/build/tally.h"

#include "runtime/build/decision.h"
#include "runtime/build/join.h"
#include "runtime/build/sums.h"

enum { LONGEST_RUN = 3, TRAYS = LONGEST_RUN + 1 };

typedef struct tallied {
    zc_states states;
    zc_sums sums;
} tallied;

typedef struct tally {
    const zc_machine *machine;
    zc_tray *trays; // TRAYS for each worker
    zc_pool *pool;
    zc_adder *adder;
    tallied left, right;
    zc_decision decisions[LONGEST_RUN];
    size_t decision_count, task_count;
    zc_pair_join join;
} tally;

// Decides the items from the `depth`-th on, and uses up the tray.
static void decide_items(zc_context *ctx, const tally *t, size_t depth, zc_tray *tray,
                         zc_tray *spare, zc_outbox *outbox) {
    if (depth == t->decision_count) {
        zc_send(ctx, outbox, tray);
        return;
    }
    const zc_decision *decision = &t->decisions[depth];
    if (!decision->fates[1]) {
        zc_tray_load(spare, tray->states, tray->count);
        memcpy(spare->tags, tray->tags, tray->count * sizeof(zc_tag));
        zc_decide(ctx, decision, true, spare);
        zc_tray_sift(spare, spare, spare->fates, true);
        decide_items(ctx, t, depth + 1, spare, spare + 1, outbox);
    }
    zc_decide(ctx, decision, false, tray);
    zc_tray_sift(tray, tray, tray->fates, true);
    decide_items(ctx, t, depth + 1, tray, spare, outbox);
}

static void produce_decisions(zc_context *ctx, void *builder, size_t task, unsigned worker,
                              zc_outbox *outbox) {
    const tally *t = builder;
    zc_tray *tray = t->trays + (size_t)worker * TRAYS;
    const zc_states *states = &t->left.states;
    size_t end = states->count * (task + 1) / t->task_count;
    for (size_t first = states->count * task / t->task_count; first < end;
         first += ZC_BATCH_LIMIT) {
        zc_tray_load(tray, states->words + first * tray->stride,
                     ZC_MIN(end - first, ZC_BATCH_LIMIT));
        for (size_t i = 0; i < tray->count; i++)
            tray->tags[i] = (zc_tag){.left = (uint32_t)(first + i)};
        decide_items(ctx, t, 0, tray, tray + 1, outbox);
    }
}

static void send_survivors(zc_context *ctx, void *outbox, zc_tray *tray) {
    zc_tray_sift(tray, tray, tray->fates, true);
    zc_send(ctx, outbox, tray);
}

static void produce_pairs(zc_context *ctx, void *builder, size_t task, unsigned worker,
                          zc_outbox *outbox) {
    const tally *t = builder;
    zc_join_run(ctx, &t->join, task, t->trays + (size_t)worker * TRAYS, send_survivors, outbox);
}

static void consume(zc_context *ctx, void *builder, const zc_arrivals *arrivals) {
    zc_adder_add(ctx, ((tally *)builder)->adder, arrivals);
}

static bool decides_one_item(const zc_machine *machine, uint32_t node) {
    uint32_t right = machine->tree->vnodes[node].right;
    return zc_is_leaf(machine->tree, right) && zc_machine_guesses(machine, right) == 1;
}

// Returns the last node that it reached.
static uint32_t tally_decisions(zc_context *ctx, tally *t, uint32_t node) {
    const zc_vnode *vnodes = t->machine->tree->vnodes;
    for (t->decision_count = 0;; node = vnodes[node].parent) {
        zc_decision_aim(ctx, &t->decisions[t->decision_count++], node);
        uint32_t parent = vnodes[node].parent;
        if (t->decision_count == LONGEST_RUN || parent == ZC_NONE || vnodes[parent].left != node ||
            !decides_one_item(t->machine, parent) || zc_machine_forgets(t->machine, node))
            break;
    }
    size_t sources = t->left.states.count;
    t->task_count = sources / zc_task_size(sources) + 1;
    zc_adder_start(t->adder, &t->left.sums, NULL, sources << t->decision_count);
    zc_pool_fill(ctx, t->pool,
                 &(zc_fill){t, produce_decisions, consume, t->task_count, sources, false});
    return node;
}

static void tally_pairs(zc_context *ctx, tally *t, uint32_t node) {
    t->join = zc_join_new(ctx, t->machine, node, t->left.states, t->right.states);
    zc_adder_start(t->adder, &t->left.sums, &t->right.sums, t->join.pairs);
    zc_pool_fill(
        ctx, t->pool,
        &(zc_fill){t, produce_pairs, consume, t->join.tasks.count, t->join.expected, false});
    zc_join_free(ctx, &t->join);
}

static tallied take_child(zc_context *ctx, const tally *t, const tallied *done, uint32_t child) {
    if (!zc_is_leaf(t->machine->tree, child))
        return done[child];
    uint32_t skipping = 0;
    zc_states states = zc_leaf_states(ctx, t->machine, child, &skipping);
    return (tallied){states, zc_ones(ctx, states.count)};
}

static void free_tallied(zc_context *ctx, tallied *side) {
    zc_free(ctx, side->states.words);
    zc_free(ctx, side->sums.limbs);
    *side = (tallied){0};
}

void zc_tally(zc_context *ctx, const zc_machine *machine, mpz_ptr count, uint64_t *peak) {
    const zc_vtree *tree = machine->tree;
    size_t tray_count = (size_t)zc_context_settings(ctx)->threads * TRAYS;
    tally t = {.machine = machine,
               .trays = zc_trays_new(ctx, tray_count, machine->stride),
               .pool = zc_pool_new(ctx, machine->key_words, machine->stride),
               .adder = zc_adder_new(ctx)};
    zc_word *summaries = ZC_NEW(ctx, zc_word, (size_t)machine->stride * 2 * LONGEST_RUN);
    for (size_t i = 0; i < LONGEST_RUN; i++)
        t.decisions[i] = (zc_decision){machine, 0, summaries + 2 * i * machine->stride, {0}};
    tallied *done = ZC_NEW(ctx, tallied, tree->vnode_count);
    *peak = 0;
    zc_begin_stage(ctx, "counting", tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        if (zc_is_leaf(tree, node))
            continue;
        t.left = take_child(ctx, &t, done, tree->vnodes[node].left);
        if (decides_one_item(machine, node)) {
            node = tally_decisions(ctx, &t, node);
        } else {
            t.right = take_child(ctx, &t, done, tree->vnodes[node].right);
            tally_pairs(ctx, &t, node);
        }
        free_tallied(ctx, &t.left);
        free_tallied(ctx, &t.right);
        done[node].states = zc_pool_states(ctx, t.pool);
        done[node].sums = zc_adder_finish(ctx, t.adder, zc_pool_numbering(t.pool));
        *peak = ZC_MAX(*peak, done[node].states.count);
        zc_advance(ctx, node, done[node].states.count);
    }
    tallied *root = &done[zc_vtree_root(tree)];
    mpz_import(count, root->states.count * root->sums.width, -1, sizeof(mp_limb_t), 0, 0,
               root->sums.limbs);
    free_tallied(ctx, root);
    zc_free(ctx, done);
    zc_free(ctx, summaries);
    zc_adder_free(ctx, t.adder);
    zc_pool_free(ctx, t.pool);
    zc_free(ctx, t.trays);
}
