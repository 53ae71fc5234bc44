// A point is a slot, or after the slots a terminal. Distances between points are found as the
// summaries are: inside each node from the bottom up, then outside it from the top down.
#include "runtime/machine/parts/mates/distances.h"

#include "runtime/tuning.h"

enum { FAR = 1 << 22 };

_Static_assert(ZC_DISTANCES_MOST_POINTS <= UINT8_MAX, "a point is a byte");

struct zc_distances {
    const zc_mates *mates;
    size_t points;
    int64_t limit;
    uint32_t scale;   // distances are weights shifted right by this, to keep the limit below FAR
    int32_t *outside; // a square of `points` for each node
};

static int32_t *square_of(const zc_distances *distances, int32_t *squares, uint32_t node) {
    return squares + node * distances->points * distances->points;
}

// Overlays two squares, and allows detours through the vertices that they may have in common.
static void combine(const zc_distances *distances, const int32_t *a, const int32_t *b,
                    const uint32_t *vertices, uint32_t count, int32_t *square) {
    const size_t n = distances->points;
    for (size_t i = 0; i < n * n; i++)
        square[i] = ZC_MIN(a[i], b[i]);
    for (uint32_t k = 0; k < count; k++) {
        const int32_t *via = square + n * zc_slot_of(&distances->mates->tracks, vertices[k]);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; via[i] < FAR && j < n; j++)
                square[i * n + j] = ZC_MIN(square[i * n + j], via[i] + via[j]);
    }
}

// Slots are reused, so nothing may be left in those that are off the node's frontier.
static void keep_frontier(const zc_distances *distances, uint32_t node, int32_t *square) {
    const zc_tracks *tracks = &distances->mates->tracks;
    const size_t n = distances->points;
    bool kept[ZC_DISTANCES_MOST_POINTS] = {0};
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(tracks, node, &count);
    for (uint32_t i = 0; i < count; i++)
        kept[zc_slot_of(tracks, live[i])] = tracks->tops[live[i]] != node;
    for (size_t slot = 0; slot < distances->mates->cell_count; slot++)
        for (size_t i = 0; !kept[slot] && i < n; i++)
            square[slot * n + i] = square[i * n + slot] = FAR;
}

static void measure_leaf(const zc_distances *distances, uint32_t edge, int64_t weight,
                         int32_t *square) {
    const zc_mates *mates = distances->mates;
    const size_t n = distances->points;
    uint32_t ends[2] = {mates->subgraph->graph->edges[edge].u,
                        mates->subgraph->graph->edges[edge].v};
    size_t points[4]; // each end's slot, then its terminal or its slot again
    for (int i = 0; i < 2; i++) {
        uint32_t pair = mates->colour_of[ends[i]];
        points[i] = points[2 + i] = zc_slot_of(&mates->tracks, ends[i]);
        if (pair != ZC_NONE)
            points[2 + i] = mates->cell_count + 2 * pair +
                            (mates->rule->terminals[2 * (size_t)pair] != ends[i]);
    }
    int32_t length = (int32_t)ZC_MIN(ZC_MAX(weight, 0) >> distances->scale, FAR);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            square[points[i] * n + points[j]] = (i ^ j) & 1 ? length : 0;
}

static void measure(zc_context *ctx, zc_distances *distances, const int64_t *weights,
                    size_t entries) {
    const zc_tracks *tracks = &distances->mates->tracks;
    const zc_lists *edges = &distances->mates->edges;
    const zc_vnode *vnodes = tracks->tree->vnodes;
    int32_t *inside = ZC_NEW_UNSET(ctx, int32_t, entries);
    for (size_t i = 0; i < entries; i++)
        inside[i] = distances->outside[i] = FAR;
    for (uint32_t node = 0; node < tracks->tree->vnode_count; node++) {
        int32_t *square = square_of(distances, inside, node);
        if (zc_list_length(edges, node))
            measure_leaf(distances, zc_list(edges, node)[0], weights[vnodes[node].item], square);
        else if (!zc_is_leaf(tracks->tree, node))
            combine(distances, square_of(distances, inside, vnodes[node].left),
                    square_of(distances, inside, vnodes[node].right),
                    zc_list(&tracks->meeting, node), zc_list_length(&tracks->meeting, node),
                    square);
        keep_frontier(distances, node, square);
    }
    for (uint32_t node = zc_vtree_root(tracks->tree); node-- > 0;) {
        if (zc_is_leaf(tracks->tree, node))
            continue;
        uint32_t parent = vnodes[node].parent;
        uint32_t sibling = vnodes[parent].left ^ vnodes[parent].right ^ node;
        uint32_t count = 0;
        const uint32_t *live = zc_live_tracks(tracks, sibling, &count);
        count -= zc_list_length(&tracks->leaving, sibling);
        int32_t *square = square_of(distances, distances->outside, node);
        combine(distances, square_of(distances, distances->outside, parent),
                square_of(distances, inside, sibling), live, count, square);
        keep_frontier(distances, node, square);
    }
    zc_free(ctx, inside);
}

const zc_distances *zc_distances_new(zc_context *ctx, zc_arena *arena, const zc_mates *mates,
                                     const int64_t *weights, int64_t limit) {
    size_t points = mates->cell_count + mates->rule->terminal_count;
    size_t entries = points * points * mates->tracks.tree->vnode_count;
    if (mates->rule->shape == ZC_SHAPE_ANY_PATH || mates->rule->shape == ZC_SHAPE_WAYPOINTS ||
        mates->wide || points > ZC_DISTANCES_MOST_POINTS || entries > ZC_DISTANCES_MOST_ENTRIES)
        return NULL;
    zc_distances *distances = ZC_ARENA_NEW(ctx, arena, zc_distances, 1);
    *distances =
        (zc_distances){mates, points, limit, 0, ZC_ARENA_NEW(ctx, arena, int32_t, entries)};
    while (limit >> distances->scale >= FAR)
        distances->scale++;
    measure(ctx, distances, weights, entries);
    return distances;
}

// The ends that are still to be paired. `mate` is the end's cell.
typedef struct loose_ends {
    uint32_t count;
    uint8_t points[ZC_DISTANCES_MOST_POINTS], mates[ZC_DISTANCES_MOST_POINTS];
} loose_ends;

// Each end is charged half the way to its nearest partner, then as much more as stays feasible.
static int64_t matching_bound(const zc_distances *distances, const int32_t *square,
                              const loose_ends *ends) {
    const zc_mates *mates = distances->mates;
    const uint32_t count = ends->count;
    const bool may_close = count == 2 || !mates->single;
    int32_t gaps[ZC_DISTANCES_MOST_POINTS][ZC_DISTANCES_MOST_POINTS];
    int32_t halves[ZC_DISTANCES_MOST_POINTS]; // the charges, doubled
    for (uint32_t i = 0; i < count; i++) {
        const int32_t *row = square + ends->points[i] * distances->points;
        halves[i] = gaps[i][i] = 2 * FAR;
        for (uint32_t j = 0; j < i; j++) {
            bool coloured = ZC_MIN(ends->mates[i], ends->mates[j]) >= mates->cell_count;
            bool barred = coloured ? !may_close || ends->mates[i] != ends->mates[j]
                                   : ends->mates[i] == ends->points[j] && count > 2;
            int32_t gap = gaps[i][j] = gaps[j][i] = barred ? FAR : row[ends->points[j]];
            halves[i] = ZC_MIN(halves[i], gap);
            halves[j] = ZC_MIN(halves[j], gap);
        }
    }
    int64_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        int32_t most = 2 * FAR;
        for (uint32_t j = 0; j < count; j++)
            most = ZC_MIN(most, 2 * gaps[i][j] - halves[j]);
        total += halves[i] = most;
    }
    return (total + 1) / 2;
}

void zc_prune_by_distance(const zc_distances *distances, uint32_t node, zc_batch batch,
                          uint32_t cost_word) {
    const zc_mates *mates = distances->mates;
    const int32_t *square = square_of(distances, distances->outside, node);
    // The terminals with edges left outside, and the slot of those that are on the frontier.
    uint32_t waiting[ZC_DISTANCES_MOST_POINTS] = {0};
    uint32_t slots[ZC_DISTANCES_MOST_POINTS] = {0};
    uint32_t waiting_count = 0;
    for (uint32_t t = 0; t < mates->rule->terminal_count; t++) {
        uint32_t vertex = mates->rule->terminals[t];
        uint32_t below = zc_items_below(&mates->tracks, vertex, node);
        waiting[waiting_count] = t;
        slots[waiting_count] = below ? zc_slot_of(&mates->tracks, vertex) : 0;
        waiting_count += below < zc_list_length(&mates->subgraph->graph->incident, vertex);
    }
    loose_ends ends = {0};
    for (size_t i = 0; i < batch.count; i++) {
        const zc_word *state = batch.states + i * batch.stride;
        const uint8_t *cells = (const uint8_t *)(state + mates->part.offset);
        if (batch.fates[i] || cells[0] == ZC_STATUS_CLOSED)
            continue;
        ends.count = 0;
        for (uint32_t slot = 1; slot < mates->cell_count; slot++) {
            ends.points[ends.count] = (uint8_t)slot;
            ends.mates[ends.count] = cells[slot];
            ends.count += zc_is_end(cells[slot], false);
        }
        for (uint32_t w = 0; w < waiting_count; w++) {
            ends.points[ends.count] = (uint8_t)(mates->cell_count + waiting[w]);
            ends.mates[ends.count] = (uint8_t)(mates->cell_count + waiting[w] / 2);
            ends.count += !cells[slots[w]];
        }
        int64_t spare = (distances->limit - (int64_t)state[cost_word]) >> distances->scale;
        if (matching_bound(distances, square, &ends) > spare)
            batch.fates[i] = ZC_PRUNED_BUDGET;
    }
}
