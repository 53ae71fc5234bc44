// The best set takes the cheapest element at every fork. Any other set is that walk with some
// detours, and costs their regrets more. List a set's detours in the order that the walk meets
// them: leaving out the last one gives its parent, which costs no more. So the sets form a heap-
// ordered tree, and a best-first search lists them (as in Eppstein's k shortest paths).
//
// A parent has a child for each choice of each later fork, far too many to queue. Taking a set
// from the queue adds at most three: its cheapest child, the next choice at the same fork, and the
// parent's next cheapest fork.
#include "runtime/query/sets/costs.h"
#include "runtime/query/sets/sets.h"

// The set of `parent`, but taking the choice of this `rank` at the walk's fork number `place`.
typedef struct detour {
    size_t parent;
    uint32_t place, choice_list, rank;
} detour;

enum { BEST_SET = 0 }; // the first detour stands for none at all

struct zc_ranking {
    zc_walker walker;
    zc_node_costs costs;
    const zc_weights *weights;
    bool negated;
    ZC_ARRAY(detour) detours;
    zc_sums totals;         // by detour, the cost of its set
    ZC_ARRAY(size_t) queue; // a binary heap of detours
    // Of the current walk, by place:
    uint32_t *ranks, *choice_lists;
    uint32_t place_count;
};

static mp_limb_t *total_of(const zc_ranking *ranking, size_t set) {
    return ranking->totals.data + set * ranking->costs.width;
}

static bool comes_first(const zc_ranking *ranking, size_t a, size_t b) {
    int order = zc_sum_compare(total_of(ranking, a), total_of(ranking, b), ranking->costs.width);
    return order ? order < 0 : a < b;
}

static void enqueue(zc_context *ctx, zc_ranking *ranking, size_t set) {
    ZC_PUSH(ctx, ranking->queue, set);
    size_t *heap = ranking->queue.data;
    size_t hole = ranking->queue.count - 1;
    for (; hole > 0 && comes_first(ranking, set, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = set;
}

static size_t dequeue(zc_ranking *ranking) {
    size_t *heap = ranking->queue.data;
    size_t first = heap[0];
    size_t count = --ranking->queue.count;
    size_t hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * child + 1) {
        if (child + 1 < count && comes_first(ranking, heap[child + 1], heap[child]))
            child++;
        if (!comes_first(ranking, heap[child], heap[count]))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = heap[count];
    return first;
}

static void add_detour(zc_context *ctx, zc_ranking *ranking, detour new) {
    size_t set = ranking->detours.count;
    ZC_PUSH(ctx, ranking->detours, new);
    ZC_RESERVE(ctx, ranking->totals, (set + 1) * ranking->costs.width);
    zc_sum_add(total_of(ranking, set), total_of(ranking, new.parent),
               zc_regret(&ranking->costs, new.choice_list, new.rank), ranking->costs.width);
    enqueue(ctx, ranking, set);
}

static uint32_t choose_by_rank(zc_context *ctx, void *argument, zc_fork fork) {
    zc_ranking *ranking = argument;
    if (fork.count == 1)
        return 0;
    uint32_t place = ranking->place_count++;
    uint32_t choice_list = ranking->choice_lists[place] =
        zc_choice_list_for(ctx, &ranking->costs, fork);
    size_t choice = ranking->costs.choice_lists.data[choice_list].first + ranking->ranks[place];
    ranking->ranks[place] = 0;
    return ranking->costs.elements.data[choice];
}

static void walk_set(zc_context *ctx, zc_ranking *ranking, size_t set) {
    const detour *detours = ranking->detours.data;
    for (; set != BEST_SET; set = detours[set].parent)
        ranking->ranks[detours[set].place] = detours[set].rank;
    ranking->place_count = 0;
    zc_walk(ctx, &ranking->walker, ranking->walker.table->diagram->root, choose_by_rank, ranking);
}

// Orders the forks of the current walk by the regret of their second choice.
static bool is_cheaper_fork(const zc_ranking *ranking, uint32_t a, uint32_t b) {
    const zc_node_costs *costs = &ranking->costs;
    int order = zc_sum_compare(zc_regret(costs, ranking->choice_lists[a], 1),
                               zc_regret(costs, ranking->choice_lists[b], 1), costs->width);
    return order ? order < 0 : a < b;
}

// Walks `set`, and queues its child at the cheapest fork after `previous`, which may be ZC_NONE.
static void add_next_child(zc_context *ctx, zc_ranking *ranking, size_t set, uint32_t previous) {
    walk_set(ctx, ranking, set);
    uint32_t best = ZC_NONE;
    uint32_t begin = set == BEST_SET ? 0 : ranking->detours.data[set].place + 1;
    for (uint32_t place = begin; place < ranking->place_count; place++)
        if ((previous == ZC_NONE || is_cheaper_fork(ranking, previous, place)) &&
            (best == ZC_NONE || is_cheaper_fork(ranking, place, best)))
            best = place;
    if (best != ZC_NONE)
        add_detour(ctx, ranking, (detour){set, best, ranking->choice_lists[best], 1});
}

static void add_siblings(zc_context *ctx, zc_ranking *ranking, detour taken) {
    if (taken.rank == 1)
        add_next_child(ctx, ranking, taken.parent, taken.place);
    if (++taken.rank < ranking->costs.choice_lists.data[taken.choice_list].count)
        add_detour(ctx, ranking, taken);
}

zc_ranking *zc_ranking_new(zc_context *ctx, const zc_diagram *diagram, const zc_weights *weights,
                           zc_goal goal) {
    zc_ranking *ranking = ZC_NEW(ctx, zc_ranking, 1);
    ranking->walker = zc_walker_new(ctx, diagram);
    ranking->weights = weights;
    ranking->negated = goal == ZC_MAXIMIZE;
    ranking->costs = zc_node_costs_new(ctx, diagram, weights, ranking->negated);
    ranking->ranks = ZC_NEW(ctx, uint32_t, diagram->vtree->vnode_count);
    ranking->choice_lists = ZC_NEW(ctx, uint32_t, diagram->vtree->vnode_count);
    if (diagram->root == ZC_BOTTOM)
        return ranking;
    ZC_PUSH(ctx, ranking->detours, (detour){0});
    ZC_RESERVE(ctx, ranking->totals, ranking->costs.width);
    mpn_copyi(total_of(ranking, BEST_SET), zc_cheapest(&ranking->costs, diagram->root),
              (mp_size_t)ranking->costs.width);
    enqueue(ctx, ranking, BEST_SET);
    return ranking;
}

void zc_ranking_free(zc_context *ctx, zc_ranking *ranking) {
    if (!ranking)
        return;
    zc_walker_free(ctx, &ranking->walker);
    zc_node_costs_free(ctx, &ranking->costs);
    zc_free(ctx, ranking->detours.data);
    zc_free(ctx, ranking->totals.data);
    zc_free(ctx, ranking->queue.data);
    zc_free(ctx, ranking->ranks);
    zc_free(ctx, ranking->choice_lists);
    zc_free(ctx, ranking);
}

bool zc_ranking_next(zc_context *ctx, zc_ranking *ranking, zc_set *set, mpq_ptr value) {
    if (ranking->queue.count == 0)
        return false;
    size_t next = dequeue(ranking);
    if (next != BEST_SET)
        add_siblings(ctx, ranking, ranking->detours.data[next]);
    add_next_child(ctx, ranking, next, ZC_NONE);
    *set = zc_walked_set(&ranking->walker);
    if (value)
        zc_sum_value(ranking->weights, (zc_limbs){total_of(ranking, next), ranking->costs.width},
                     ranking->negated, value);
    return true;
}
