// Iterative deepening on cost (Korf, 1985), a batch of partial sets at a time. A machine for the
// sums runs beside the guide, and prunes what they rule out.
#include "runtime/bounds/methods/guided.h"

#include "runtime/engines/shared/states/pair_merge.h"
#include "runtime/machine/assemble.h"
#include "runtime/machine/parts/wrapped_zdd.h"
#include "runtime/presolve/indicators.h"
#include "runtime/tuning.h"
#include "runtime/vtree/restriction.h"

typedef struct partial_set {
    int64_t cost;
    zc_node node;    // of the guide
    uint32_t parent; // at the level above
    bool taken;      // the item of that level
} partial_set;

// The sets that have yet to decide on one item.
typedef struct level {
    uint32_t item; // the model's
    zc_layer layer;
    zc_states decisions; // the machine's summaries of the item, of skipping it first
    uint32_t skipping;
    ZC_ARRAY(partial_set) sets;
    ZC_ARRAY(zc_word) summaries;
    size_t next; // the first set that is still to be extended
} level;

struct zc_guided {
    zc_pool *pool;
    zc_diagram *guide;
    int64_t *to_go; // by node: the least scaled cost of its sets
    zc_spec *spec;
    zc_vtree *order;
    zc_schedule schedule;
    zc_machine *machine;
    zc_batch_buffer *buffer;
    level *levels; // and one more, for whole sets
    uint32_t depth;
    mpz_ptr cutoff; // no solution up to this cost has been passed over
    bool is_over;

    // Of the iteration at hand. The costs are scaled.
    int64_t reach, step, least_beyond;
    double work, last_work;
};

const zc_subgraph *zc_subgraph_with_large_sums(zc_context *ctx, const zc_model *model) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        if (zc_tests_large_sums(ctx, model->formulas, zc_node_of(model->formulas, conjuncts[i])))
            return zc_node_of(model->formulas, conjuncts[i])->subgraph;
    return NULL;
}

zc_weights zc_compactness(zc_context *ctx, const zc_model *model, const zc_subgraph *subgraph) {
    const uint32_t count = model->universe.named_count;
    mpz_ptr numbers = zc_integers(ctx, (size_t)count + 2);
    const zc_weights weights = {count, numbers + 2, numbers, numbers + 1};
    mpz_set_ui(weights.denominator, 1);
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++) {
        const zc_formula_node *node = zc_node_of(model->formulas, subgraph->edges[e]);
        if (node->kind == ZC_CHOSEN && node->item < count)
            mpz_set_si(weights.of_item + node->item, zc_is_negated(subgraph->edges[e]) ? -1 : 1);
    }
    return weights;
}

static int64_t *find_costs_to_go(zc_context *ctx, const zc_diagram *guide, const int64_t *costs) {
    int64_t *to_go = ZC_NEW(ctx, int64_t, guide->node_end);
    to_go[ZC_BOTTOM] = 2 * ZC_SCALED_LIMIT;
    for (uint32_t item = 0; item < guide->vtree->item_count; item++) {
        to_go[zc_literal(item)] = costs[item];
        to_go[zc_optional(item)] = ZC_MIN(costs[item], 0);
    }
    for (size_t i = 0; i < guide->layers.count; i++) {
        const zc_layer *layer = &guide->layers.data[i];
        const int64_t cost = costs[zc_decided_item(guide->vtree, layer->vnode)];
        for (uint32_t k = 0; k < layer->count; k++)
            to_go[layer->first + k] =
                ZC_MIN(to_go[layer->branches[k].low], cost + to_go[layer->branches[k].high]);
    }
    return to_go;
}

static void make_machine(zc_context *ctx, zc_guided *s, const zc_domain *domains) {
    zc_model model = s->pool->instance->model;
    model.constraint = s->pool->instance->sums;
    bool *kept = zc_items_to_keep(ctx, &model, domains);
    kept[0] = true; // so that there is a level
    s->spec = zc_lower(ctx, &model, domains, kept);
    zc_free(ctx, kept);
    zc_optimize(ctx, s->spec);
    s->order = zc_vtree_onto(ctx, s->guide->vtree, s->spec->model_items, s->spec->item_count);
    s->schedule = zc_schedule_new(ctx, s->order);
    s->machine = zc_assemble_machine(ctx, s->spec, &s->schedule);
    s->buffer = zc_buffers_new(ctx, 1, s->machine->stride);
}

// The node of the machine's tree that adds the item of a level.
static uint32_t node_at(uint32_t depth) {
    return 2 * depth + 2;
}

static void make_levels(zc_context *ctx, zc_guided *s) {
    const zc_vnode *vnodes = s->machine->tree->vnodes;
    zc_layer *layers = zc_layers_by_item(ctx, s->guide, s->guide->vtree->item_count);
    s->levels = ZC_NEW(ctx, level, (size_t)s->spec->item_count + 1);
    for (uint32_t depth = 0; depth < s->spec->item_count; depth++) {
        level *l = &s->levels[depth];
        const uint32_t leaf = vnodes[node_at(depth)].right;
        l->item = s->spec->model_items[vnodes[leaf].item];
        l->layer = layers[l->item];
        l->decisions = zc_leaf_states(ctx, s->machine, leaf, &l->skipping);
    }
    zc_free(ctx, layers);
    level *top = s->levels;
    ZC_RESERVE(ctx, top->summaries, s->machine->stride);
    if (!s->spec->impossible &&
        zc_machine_leaf(ctx, s->machine, (zc_move){0}, top->summaries.data) == ZC_ALIVE)
        ZC_PUSH(ctx, top->sets, (partial_set){.node = s->guide->root});
}

zc_guided *zc_guided_new(zc_context *ctx, zc_pool *pool, zc_diagram *guide,
                         const zc_domain *domains, mpz_srcptr threshold) {
    const zc_objective *objective = &pool->instance->objective;
    zc_guided *s = ZC_NEW(ctx, zc_guided, 1);
    *s = (zc_guided){pool,
                     guide,
                     find_costs_to_go(ctx, guide, objective->scaled),
                     .cutoff = zc_integers(ctx, 1),
                     .reach = zc_scale_cost(ctx, objective, pool->floor),
                     .least_beyond = ZC_SCALED_LIMIT};
    mpz_set(s->cutoff, threshold);
    make_machine(ctx, s, domains);
    make_levels(ctx, s);
    return s;
}

void zc_guided_free(zc_context *ctx, zc_guided *s) {
    if (!s)
        return;
    for (uint32_t depth = 0; depth <= s->spec->item_count; depth++) {
        zc_free(ctx, s->levels[depth].decisions.words);
        zc_free(ctx, s->levels[depth].sets.data);
        zc_free(ctx, s->levels[depth].summaries.data);
    }
    zc_free(ctx, s->levels);
    zc_free(ctx, s->buffer);
    zc_machine_free(ctx, s->machine);
    zc_schedule_free(ctx, &s->schedule);
    zc_vtree_free(ctx, s->order);
    zc_spec_free(ctx, s->spec);
    zc_diagram_free(ctx, s->guide);
    zc_free(ctx, s->to_go);
    zc_free(ctx, s->cutoff);
    zc_free(ctx, s);
}

// Returns the cutoff, scaled.
static int64_t heed_pool(zc_context *ctx, zc_guided *s) {
    zc_pool_cut_off(s->pool, s->cutoff);
    const int64_t limit = zc_scale_cost(ctx, &s->pool->instance->objective, s->cutoff);
    s->reach = ZC_MIN(s->reach, limit);
    s->is_over |= mpz_cmp(s->cutoff, s->pool->floor) < 0;
    return limit;
}

// Makes one decision for the level's next sets, up to `end`, and adds the survivors to the next.
static void extend(zc_context *ctx, zc_guided *s, size_t end, uint32_t decision) {
    const level *from = &s->levels[s->depth];
    level *to = &s->levels[s->depth + 1];
    zc_batch_buffer *buffer = s->buffer;
    const size_t stride = buffer->stride;
    const bool taken = decision >= from->skipping;
    const int64_t price = taken ? s->pool->instance->objective.scaled[from->item] : 0;
    buffer->count = 0;
    for (size_t i = from->next; i < end; i++) {
        const partial_set *set = &from->sets.data[i];
        const zc_node node = zc_follow_zdd(&from->layer, from->item, set->node, taken);
        const int64_t least = set->cost + price + s->to_go[node];
        if (least > s->reach) {
            s->least_beyond = ZC_MIN(s->least_beyond, least);
            continue;
        }
        ZC_UNROLLED(stride, zc_copy_words, buffer->states + buffer->count * stride,
                    from->summaries.data + i * stride);
        buffer->tags[buffer->count++] = (zc_tag){.left = (uint32_t)i, .right = node};
    }
    s->work += (double)buffer->count + 1;
    zc_buffer_merge(
        ctx, buffer, s->machine,
        &(zc_move){node_at(s->depth), .other = from->decisions.words + decision * stride});
    zc_buffer_drop_pruned(buffer);
    ZC_RESERVE(ctx, to->summaries, (to->sets.count + buffer->count) * stride);
    memcpy(to->summaries.data + to->sets.count * stride, buffer->states,
           buffer->count * stride * sizeof(zc_word));
    for (size_t i = 0; i < buffer->count; i++) {
        const zc_tag tag = buffer->tags[i];
        ZC_PUSH(ctx, to->sets,
                (partial_set){from->sets.data[tag.left].cost + price, tag.right, tag.left, taken});
    }
}

static void offer(zc_context *ctx, zc_guided *s, size_t index) {
    zc_instance *instance = s->pool->instance;
    memset(instance->chosen, false, instance->model.universe.item_count * sizeof(bool));
    for (uint32_t depth = s->depth; depth > 0; depth--) {
        const partial_set *set = &s->levels[depth].sets.data[index];
        instance->chosen[s->levels[depth - 1].item] = set->taken;
        index = set->parent;
    }
    zc_pool_offer(ctx, s->pool);
    heed_pool(ctx, s);
    s->work += s->depth;
}

// Each iteration should take a few times the work of the last.
static void end_iteration(zc_context *ctx, zc_guided *s) {
    const int64_t limit = heed_pool(ctx, s);
    s->is_over |=
        s->reach >= limit || s->least_beyond > limit || s->least_beyond == ZC_SCALED_LIMIT;
    if (s->is_over)
        return;
    zc_pool_raise_floor(s->pool, s->least_beyond);
    zc_pool_report(ctx, s->pool);
    if (s->work < ZC_GUIDED_SLOW_GROWTH * s->last_work)
        s->step *= 2;
    else if (s->work > ZC_BOUNDS_FAST_GROWTH * s->last_work)
        s->step /= 2;
    s->step = s->last_work > 0 ? ZC_MAX(s->step, s->least_beyond - s->reach) : 0;
    s->reach = ZC_MAX(s->reach + s->step, s->least_beyond);
    s->least_beyond = ZC_SCALED_LIMIT;
    s->last_work = s->work + 1;
    s->work = 0;
    s->levels[0].next = 0;
    heed_pool(ctx, s);
}

static void take_step(zc_context *ctx, zc_guided *s) {
    level *l = &s->levels[s->depth];
    if (l->next == l->sets.count) {
        s->depth--;
    } else if (s->depth == s->spec->item_count) {
        if (l->sets.data[l->next].cost <= s->reach)
            offer(ctx, s, l->next);
        l->next++;
    } else {
        const size_t end = ZC_MIN(l->next + ZC_BATCH_LIMIT, l->sets.count);
        l[1].sets.count = l[1].next = 0;
        for (uint32_t decision = 0; decision < l->decisions.count; decision++)
            extend(ctx, s, end, decision);
        l->next = end;
        s->depth++;
    }
}

bool zc_search_guided(zc_context *ctx, zc_guided *s, double *work, double most_work) {
    zc_begin_stage(ctx, "guided search", 0);
    heed_pool(ctx, s);
    for (size_t steps = 0; !s->is_over && *work < most_work; steps++) {
        if (steps % 64 == 0)
            zc_advance(ctx, 0, 0);
        if (s->depth == 0 && s->levels[0].next == s->levels[0].sets.count) {
            end_iteration(ctx, s);
            continue;
        }
        const double before = s->work;
        take_step(ctx, s);
        *work += (s->work - before) / ZC_GUIDED_STEPS_PER_WORK;
    }
    if (s->is_over)
        zc_pool_pass(s->pool, s->cutoff);
    return s->is_over;
}
