// Greedy elimination. Vertices wait in a heap, and a changed score is pushed anew. Removed
// vertices stay in their neighbours' lists until those are next read, so hubs cost nothing.
#include "runtime/vtree/search/eliminate.h"

#include "runtime/base/interner.h"
#include "runtime/tuning.h"

enum {
    MATRIX_VERTICES = 4096, // up to here, edges are bits of a matrix
    LISTED_DEGREE = 24,     // without the matrix, the edges of a longer list are hashed too
    LOOK_UP_STEPS = 8,      // without the matrix
};

typedef struct vertex {
    uint32_t *neighbours;
    uint32_t count, capacity; // a capacity of 0 means that the list is still in the first block
    uint32_t degree;
    uint32_t score; // ZC_NONE once eliminated
} vertex;

typedef struct elimination {
    zc_context *ctx;
    zc_random *random;
    uint32_t vertex_count;
    vertex *vertices;
    uint8_t *matrix;
    zc_interner arcs;
    ZC_ARRAY(uint64_t) heap; // score above vertex
    uint32_t noise;
    uint64_t steps;
} elimination;

zc_lists zc_neighbours(zc_context *ctx, uint32_t vertex_count, const zc_pairs *edges) {
    zc_pairs arcs = {0};
    for (size_t i = 0; i < edges->count; i++) {
        zc_pair edge = edges->data[i];
        if (edge.first == edge.second)
            continue;
        ZC_PUSH(ctx, arcs, edge);
        ZC_PUSH(ctx, arcs, (zc_pair){edge.second, edge.first});
    }
    zc_lists lists = zc_lists_group(ctx, vertex_count, arcs.data, arcs.count);
    zc_free(ctx, arcs.data);
    size_t kept = 0;
    for (uint32_t v = 0; v < vertex_count; v++) {
        uint32_t *list = lists.entries + lists.starts[v];
        size_t count = zc_sort_distinct(list, zc_list_length(&lists, v));
        lists.starts[v] = kept;
        for (size_t i = 0; i < count; i++)
            lists.entries[kept++] = list[i];
    }
    lists.starts[vertex_count] = kept;
    return lists;
}

static void heap_push(elimination *e, uint64_t entry) {
    ZC_PUSH(e->ctx, e->heap, entry);
    size_t i = e->heap.count - 1;
    for (; i > 0 && e->heap.data[(i - 1) / 2] > entry; i = (i - 1) / 2)
        e->heap.data[i] = e->heap.data[(i - 1) / 2];
    e->heap.data[i] = entry;
}

static uint64_t heap_pop(elimination *e) {
    uint64_t *heap = e->heap.data;
    uint64_t least = heap[0];
    uint64_t last = heap[--e->heap.count];
    size_t i = 0;
    for (size_t child = 1; child < e->heap.count; i = child, child = 2 * i + 1) {
        child += child + 1 < e->heap.count && heap[child + 1] < heap[child];
        if (heap[child] >= last)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    return least;
}

static bool has_edge(elimination *e, uint32_t u, uint32_t v) {
    e->steps += e->matrix ? 1 : LOOK_UP_STEPS;
    if (e->matrix) {
        size_t bit = (size_t)u * e->vertex_count + v;
        return e->matrix[bit / 8] >> (bit % 8) & 1;
    }
    bool from_u = e->vertices[u].count < e->vertices[v].count;
    zc_pair arc = from_u ? (zc_pair){u, v} : (zc_pair){v, u};
    const vertex *from = &e->vertices[arc.first];
    if (from->count > LISTED_DEGREE)
        return zc_interner_find(&e->arcs, &arc, sizeof arc) != ZC_NONE;
    bool found = false;
    for (uint32_t i = 0; i < from->count; i++)
        found |= from->neighbours[i] == arc.second;
    return found;
}

// Records the vertex's neighbours from place `first` on, which are new.
static void note_arcs(elimination *e, uint32_t u, uint32_t first) {
    const vertex *from = &e->vertices[u];
    if (e->matrix) {
        for (uint32_t i = first; i < from->count; i++) {
            size_t bit = (size_t)u * e->vertex_count + from->neighbours[i];
            e->matrix[bit / 8] |= 1 << (bit % 8);
        }
    } else if (from->count > LISTED_DEGREE) {
        for (uint32_t i = first > LISTED_DEGREE ? first : 0; i < from->count; i++)
            zc_intern(e->ctx, &e->arcs, &(zc_pair){u, from->neighbours[i]}, sizeof(zc_pair));
    }
}

static void add_arc(elimination *e, uint32_t u, uint32_t v) {
    vertex *from = &e->vertices[u];
    if (from->count >= from->capacity) {
        uint32_t *old = from->neighbours;
        from->neighbours = ZC_NEW_UNSET(e->ctx, uint32_t, 2 * (size_t)from->count + 8);
        for (uint32_t i = 0; i < from->count; i++)
            from->neighbours[i] = old[i];
        if (from->capacity > 0)
            zc_free(e->ctx, old);
        from->capacity = 2 * from->count + 8;
    }
    from->neighbours[from->count++] = v;
    from->degree++;
    note_arcs(e, u, from->count - 1);
}

static void drop_eliminated(elimination *e, vertex *v) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < v->count; i++)
        if (e->vertices[v->neighbours[i]].score != ZC_NONE)
            v->neighbours[kept++] = v->neighbours[i];
    v->count = kept;
}

static uint32_t fill_of(elimination *e, vertex *v) {
    if (v->degree > ZC_FILL_MOST_DEGREE)
        return ZC_FILL_MOST_DEGREE * ZC_FILL_MOST_DEGREE / 2 + ZC_MIN(v->degree, 1U << 20);
    drop_eliminated(e, v);
    uint32_t fill = 0;
    for (uint32_t i = 0; i < v->count; i++)
        for (uint32_t k = 0; k < i; k++)
            fill += !has_edge(e, v->neighbours[i], v->neighbours[k]);
    return fill;
}

static void rescore(elimination *e, uint32_t v) {
    enum { SCALE = 256, HEAP_STEPS = 30 };
    vertex *own = &e->vertices[v];
    own->score = SCALE * fill_of(e, own) + zc_random_below(e->random, e->noise * SCALE);
    heap_push(e, (uint64_t)own->score << 32 | v);
    e->steps += HEAP_STEPS;
}

static void eliminate(elimination *e, vertex *v) {
    drop_eliminated(e, v);
    for (uint32_t i = 0; i < v->count; i++) {
        uint32_t a = v->neighbours[i];
        e->vertices[a].degree--;
        for (uint32_t k = 0; k < i; k++) {
            if (has_edge(e, a, v->neighbours[k]))
                continue;
            add_arc(e, a, v->neighbours[k]);
            add_arc(e, v->neighbours[k], a);
        }
    }
    for (uint32_t i = 0; i < v->count; i++)
        rescore(e, v->neighbours[i]);
}

// Returns the block that holds the lists at first.
static uint32_t *load_graph(elimination *e, const zc_lists *graph) {
    uint32_t count = graph->count;
    uint32_t *block = zc_copy(e->ctx, graph->entries, graph->starts[count], sizeof *block);
    e->vertices = ZC_NEW(e->ctx, vertex, count);
    if (count <= MATRIX_VERTICES)
        e->matrix = ZC_NEW(e->ctx, uint8_t, (size_t)count * count / 8 + 1);
    for (uint32_t v = 0; v < count; v++) {
        uint32_t degree = zc_list_length(graph, v);
        e->vertices[v] = (vertex){block + graph->starts[v], degree, 0, degree, 0};
        note_arcs(e, v, 0);
    }
    for (uint32_t v = 0; v < count; v++) {
        rescore(e, v);
        zc_poll_at(e->ctx, v);
    }
    return block;
}

uint32_t *zc_min_fill_order(zc_context *ctx, const zc_lists *neighbours, zc_random *random,
                            uint64_t *steps) {
    uint32_t count = neighbours->count;
    elimination e = {.ctx = ctx, .random = random, .vertex_count = count};
    e.noise = 1 + zc_random_below(random, 2);
    uint32_t *block = load_graph(&e, neighbours);
    uint64_t limit = ZC_FILL_BASE_STEPS + ZC_FILL_STEPS_PER_EDGE * (neighbours->starts[count] / 2);
    uint32_t *order = ZC_NEW(ctx, uint32_t, count);
    for (uint32_t done = 0; done < count;) {
        uint64_t entry = heap_pop(&e);
        vertex *v = &e.vertices[(uint32_t)entry];
        if (v->score != entry >> 32)
            continue;
        v->score = ZC_NONE;
        order[done++] = (uint32_t)entry;
        if (v->degree > ZC_FILL_HOPELESS_DEGREE)
            limit = 0;
        if (e.steps < limit)
            eliminate(&e, v);
        if (v->capacity > 0)
            zc_free(ctx, v->neighbours);
        zc_poll_at(ctx, done);
    }
    *steps += e.steps;
    zc_free(ctx, block);
    zc_free(ctx, e.vertices);
    zc_free(ctx, e.matrix);
    zc_free(ctx, e.heap.data);
    zc_interner_free(ctx, &e.arcs);
    return order;
}

uint32_t *zc_elimination_tree(zc_context *ctx, const zc_lists *neighbours, const uint32_t *order) {
    uint32_t *parent = ZC_NEW(ctx, uint32_t, neighbours->count);
    uint32_t *ancestor = ZC_NEW(ctx, uint32_t, neighbours->count); // a short cut to the root
    for (uint32_t v = 0; v < neighbours->count; v++)
        parent[v] = ancestor[v] = ZC_NONE;
    for (uint32_t i = 0; i < neighbours->count; i++) {
        uint32_t v = order[i];
        ancestor[v] = v;
        for (uint32_t k = 0; k < zc_list_length(neighbours, v); k++) {
            uint32_t u = zc_list(neighbours, v)[k];
            while (ancestor[u] != ZC_NONE && ancestor[u] != v) {
                uint32_t next = ancestor[u];
                ancestor[u] = v;
                if (next == u)
                    parent[u] = v;
                u = next;
            }
        }
    }
    zc_free(ctx, ancestor);
    return parent;
}
