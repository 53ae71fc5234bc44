// Each connected(vs) or separated(vs) follows its own vertices through the whole construction, so
// a few hundred of them leave no two states alike. But where the chosen edges are just some paths,
// indicator items can spell out in binary which path each vertex is on, 0 for none. Those
// constraints then only compare labels, and are as local as their vertices.
#include "runtime/presolve/path_indicators.h"

#include "runtime/ir/spec.h"
#include "runtime/model/rewrite.h"
#include "runtime/tuning.h"

enum { MOST_BITS = 32 };

typedef struct labelling {
    zc_context *ctx;
    zc_formulas *formulas;
    const zc_graph *graph;
    uint32_t path_count, width;
    zc_formula *bits; // `width` for each vertex
    zc_indexes parts; // of the new constraint
} labelling;

static zc_formula *label_of(const labelling *l, uint32_t vertex) {
    return l->bits + (size_t)vertex * l->width;
}

static void require(labelling *l, zc_formula formula) {
    ZC_PUSH(l->ctx, l->parts, formula);
}

static zc_formula is_on_a_path(const labelling *l, uint32_t vertex) {
    return zc_any(l->ctx, l->formulas, label_of(l, vertex), l->width);
}

static zc_formula have_one_label(const labelling *l, uint32_t u, uint32_t v) {
    zc_formula equal[MOST_BITS] = {0};
    for (uint32_t bit = 0; bit < l->width; bit++)
        equal[bit] = zc_iff(l->ctx, l->formulas, label_of(l, u)[bit], label_of(l, v)[bit]);
    return zc_all(l->ctx, l->formulas, equal, l->width);
}

static zc_formula are_joined(const labelling *l, uint32_t u, uint32_t v) {
    zc_formula both[] = {is_on_a_path(l, u), have_one_label(l, u, v)};
    return zc_all(l->ctx, l->formulas, both, ZC_LENGTH(both));
}

// A vertex's label is that of some path if it has a chosen edge, and else 0.
static void tie_to_degree(labelling *l, uint32_t vertex) {
    zc_indexes edges = {0};
    for (uint32_t i = 0; i < zc_list_length(&l->graph->incident, vertex); i++)
        ZC_PUSH(l->ctx, edges,
                zc_chosen(l->ctx, l->formulas, zc_list(&l->graph->incident, vertex)[i]));
    zc_formula is_touched = zc_any(l->ctx, l->formulas, edges.data, edges.count);
    require(l, zc_iff(l->ctx, l->formulas, is_touched, is_on_a_path(l, vertex)));
    int64_t weights[MOST_BITS] = {0};
    for (uint32_t bit = 0; bit < l->width; bit++)
        weights[bit] = (int64_t)1 << bit;
    require(l, zc_counter(l->ctx, l->formulas, label_of(l, vertex), weights, l->width,
                          &(zc_interval){0, l->path_count}, 1));
    zc_free(l->ctx, edges.data);
}

static void make_labels(labelling *l, zc_universe *universe, const uint32_t *ends) {
    bool *is_end = ZC_NEW(l->ctx, bool, l->graph->vertex_count);
    for (uint32_t i = 0; i < 2 * l->path_count; i++) {
        is_end[ends[i]] = true;
        for (uint32_t bit = 0; bit < l->width; bit++)
            label_of(l, ends[i])[bit] = (i / 2 + 1) >> bit & 1 ? ZC_TRUE : ZC_FALSE;
    }
    for (uint32_t vertex = 0; vertex < l->graph->vertex_count; vertex++) {
        for (uint32_t bit = 0; !is_end[vertex] && bit < l->width; bit++)
            label_of(l, vertex)[bit] = zc_chosen(l->ctx, l->formulas, universe->item_count++);
        tie_to_degree(l, vertex);
        zc_poll(l->ctx);
    }
    for (uint32_t edge = 0; edge < l->graph->edge_count; edge++) {
        zc_formula either[] = {zc_not(zc_chosen(l->ctx, l->formulas, edge)),
                               are_joined(l, l->graph->edges[edge].u, l->graph->edges[edge].v)};
        require(l, zc_any(l->ctx, l->formulas, either, ZC_LENGTH(either)));
    }
    zc_free(l->ctx, is_end);
}

static bool compares_vertices(const zc_formula_node *node) {
    return (node->kind == ZC_JOINED || node->kind == ZC_SEPARATED) &&
           node->count <= ZC_INDICATORS_MOST_VERTICES;
}

static zc_formula by_labels(const labelling *l, zc_formula_node atom) {
    zc_formula pairs[ZC_INDICATORS_MOST_VERTICES * ZC_INDICATORS_MOST_VERTICES] = {0};
    size_t count = 0;
    for (uint32_t i = 1; i < atom.count; i++)
        for (uint32_t j = atom.kind == ZC_JOINED ? i - 1 : 0; j < i; j++)
            pairs[count++] = are_joined(l, atom.vertices[j], atom.vertices[i]);
    return atom.kind == ZC_JOINED ? zc_all(l->ctx, l->formulas, pairs, count)
                                  : zc_not(zc_any(l->ctx, l->formulas, pairs, count));
}

static void relabel(zc_context *ctx, zc_model *model, zc_formula_node paths, const zc_cone *cone) {
    labelling l = {ctx, model->formulas, model->universe.graph, paths.count / 2, 1, NULL, {0}};
    while (l.path_count >> l.width)
        l.width++;
    l.bits = ZC_NEW(ctx, zc_formula, (size_t)l.graph->vertex_count * l.width);
    make_labels(&l, &model->universe, paths.vertices);
    zc_formula *images = ZC_NEW(ctx, zc_formula, cone->nodes.count);
    for (size_t place = 0; place < cone->nodes.count; place++) {
        zc_formula_node node = l.formulas->nodes.data[cone->nodes.data[place]];
        images[place] = compares_vertices(&node) ? by_labels(&l, node) : ZC_NONE;
    }
    require(&l, zc_rewrite(ctx, l.formulas, l.formulas, model->constraint, cone, images));
    model->constraint = zc_all(ctx, l.formulas, l.parts.data, l.parts.count);
    zc_free(ctx, images);
    zc_free(ctx, l.parts.data);
    zc_free(ctx, l.bits);
}

static const zc_formula_node *required_paths(const zc_model *model) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        if (!zc_is_negated(conjuncts[i]) &&
            zc_node_of(model->formulas, conjuncts[i])->kind == ZC_PATHS)
            return zc_node_of(model->formulas, conjuncts[i]);
    return NULL;
}

bool zc_add_path_indicators(zc_context *ctx, zc_model *model) {
    const zc_formula_node *paths = required_paths(model);
    if (!paths)
        return false;
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, model->formulas, &model->constraint, 1);
    uint32_t count = 0;
    bool has_member = false; // its diagram's vtree has no room for more items
    for (size_t place = 0; place < cone.nodes.count; place++) {
        const zc_formula_node *node = &model->formulas->nodes.data[cone.nodes.data[place]];
        count += compares_vertices(node);
        has_member |= node->kind == ZC_MEMBER;
    }
    bool pays = count >= ZC_INDICATORS_FEWEST_ATOMS && !has_member;
    if (pays)
        relabel(ctx, model, *paths, &cone);
    zc_cone_free(ctx, &cone);
    return pays;
}
