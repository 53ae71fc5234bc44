// Operands and conditions are older than the nodes that use them, so one pass up the cone will do.
#include "runtime/model/rewrite.h"

#include <assert.h>
#include <string.h>

typedef struct rewriting {
    const zc_rewriter *rewriter;
    zc_cone cone;
    zc_formula *images;                  // by place in the cone
    const zc_subgraph **subgraph_images; // by number; NULL until needed
    zc_formula_list operands;
} rewriting;

static zc_formula rewrite_literal(zc_context *ctx, const zc_rewriter *rewriter,
                                  zc_formula literal) {
    const uint32_t item = zc_item_of(rewriter->from, literal);
    if (item == ZC_NONE)
        return literal;
    zc_formula image = ZC_NONE;
    if (rewriter->replace)
        image = rewriter->replace(ctx, rewriter->argument, zc_positive(literal));
    if (image == ZC_NONE)
        image = zc_chosen(ctx, rewriter->to, item);
    return image ^ zc_is_negated(literal);
}

static zc_formula image_of(zc_context *ctx, const rewriting *r, zc_formula formula) {
    if (!r->images)
        return rewrite_literal(ctx, r->rewriter, formula);
    return r->images[zc_cone_place(&r->cone, formula)] ^ zc_is_negated(formula);
}

static zc_formula *images_of(zc_context *ctx, const rewriting *r, const zc_formula *formulas,
                             uint32_t count) {
    zc_formula *images = ZC_NEW_UNSET(ctx, zc_formula, count);
    for (uint32_t i = 0; i < count; i++)
        images[i] = image_of(ctx, r, formulas[i]);
    return images;
}

static const zc_subgraph *rebuild_subgraph(zc_context *ctx, const rewriting *r,
                                           const zc_subgraph *subgraph) {
    const zc_graph *graph = subgraph->graph;
    zc_conditions conditions = {subgraph, images_of(ctx, r, subgraph->edges, graph->edge_count),
                                NULL};
    if (subgraph->vertices)
        conditions.vertices = images_of(ctx, r, subgraph->vertices, graph->vertex_count);
    if (r->rewriter->amend)
        r->rewriter->amend(ctx, r->rewriter->argument, conditions);
    zc_subgraph draft = *subgraph;
    draft.edges = conditions.edges;
    draft.vertices = conditions.vertices;
    const zc_subgraph *image = zc_subgraph_of(ctx, r->rewriter->to, &draft);
    zc_free(ctx, conditions.edges);
    zc_free(ctx, conditions.vertices);
    return image;
}

const zc_subgraph *zc_rewrite_subgraph(zc_context *ctx, const zc_rewriter *rewriter,
                                       const zc_subgraph *subgraph) {
    return rebuild_subgraph(ctx, &(rewriting){.rewriter = rewriter}, subgraph);
}

static const zc_subgraph *subgraph_image(zc_context *ctx, rewriting *r, uint32_t number) {
    assert(r->subgraph_images && "a caller that rewrites by places gives the images of the atoms");
    if (!r->subgraph_images[number])
        r->subgraph_images[number] =
            rebuild_subgraph(ctx, r, r->rewriter->from->subgraphs.data[number]);
    return r->subgraph_images[number];
}

static zc_formula rebuild_atom(zc_context *ctx, rewriting *r, zc_formula_node atom) {
    const zc_rewriter *rewriter = r->rewriter;
    if (zc_is_graph_constraint(&atom))
        atom.subgraph = subgraph_image(ctx, r, atom.subgraph->number);
    if (zc_has_pairs(&atom))
        atom.pairs = subgraph_image(ctx, r, atom.pairs)->number;
    if (atom.kind == ZC_COMPONENTS && atom.test != ZC_TRUE && rewriter->to != rewriter->from)
        atom.test =
            zc_rewrite(ctx, &(zc_rewriter){.to = rewriter->to, .from = rewriter->from}, atom.test);
    return zc_atom(ctx, rewriter->to, &atom);
}

static zc_formula rebuild(zc_context *ctx, rewriting *r, zc_formula formula) {
    zc_formulas *to = r->rewriter->to;
    const zc_formula_node node = *zc_node_of(r->rewriter->from, formula);
    if (node.kind == ZC_CONSTANT)
        return ZC_TRUE;
    if (!zc_is_gate(&node))
        return rebuild_atom(ctx, r, node);
    ZC_RESERVE(ctx, r->operands, node.count);
    zc_formula *operands = r->operands.data;
    for (uint32_t i = 0; i < node.count; i++)
        operands[i] = image_of(ctx, r, node.operands[i]);
    if (to == r->rewriter->from && !memcmp(operands, node.operands, node.count * sizeof *operands))
        return formula;
    if (node.kind == ZC_ALL)
        return zc_all(ctx, to, operands, node.count);
    return zc_counter(ctx, to, operands, node.weights, node.count, node.allowed,
                      node.allowed_count);
}

zc_formula zc_rewrite(zc_context *ctx, const zc_rewriter *rewriter, zc_formula formula) {
    rewriting r = {.rewriter = rewriter};
    zc_find_deep_cone(ctx, &r.cone, rewriter->from, &formula, 1);
    r.images = ZC_NEW_UNSET(ctx, zc_formula, r.cone.nodes.count);
    r.subgraph_images = ZC_NEW(ctx, const zc_subgraph *, rewriter->from->subgraphs.count);
    for (size_t place = 0; place < r.cone.nodes.count; place++) {
        zc_poll_at(ctx, place);
        const zc_formula node = 2 * r.cone.nodes.data[place];
        const zc_formula image =
            rewriter->replace ? rewriter->replace(ctx, rewriter->argument, node) : ZC_NONE;
        r.images[place] = image == ZC_NONE ? rebuild(ctx, &r, node) : image;
    }
    const zc_formula result = image_of(ctx, &r, formula);
    zc_cone_free(ctx, &r.cone);
    zc_free(ctx, r.images);
    zc_free(ctx, r.subgraph_images);
    zc_free(ctx, r.operands.data);
    return result;
}

zc_formula zc_rewrite_by_places(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                                const zc_cone *cone, zc_formula *images) {
    rewriting r = {&(zc_rewriter){.to = formulas, .from = formulas}, *cone, images, NULL, {0}};
    for (size_t place = 0; place < cone->nodes.count; place++)
        if (images[place] == ZC_NONE)
            images[place] = rebuild(ctx, &r, 2 * cone->nodes.data[place]);
    zc_free(ctx, r.operands.data);
    return image_of(ctx, &r, formula);
}
