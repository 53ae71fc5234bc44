// Without its root a vtree is a branch decomposition, and any path between two of its leaves can
// be made the spine: the subtrees along the path become the left children.
#include "runtime/vtree/search/anneal.h"
#include "runtime/vtree/search/from_elimination.h"

static uint32_t heavier_child(const zc_vnode *vnode, const double *downward) {
    return downward[vnode->left] > downward[vnode->right] ? vnode->left : vnode->right;
}

// Appends the subtrees beside the heaviest way down from `v`, and then its leaf.
static void descend(zc_context *ctx, const zc_vtree *vtree, const double *downward, uint32_t v,
                    zc_indexes *beside) {
    while (!zc_is_leaf(vtree, v)) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        v = heavier_child(vnode, downward);
        ZC_PUSH(ctx, *beside, vnode->left ^ vnode->right ^ v);
    }
    ZC_PUSH(ctx, *beside, v);
}

// Returns the highest vnode of the heaviest path, and fills in the weight of each way down.
static uint32_t find_summit(const zc_vtree *vtree, const double *weight, double *downward) {
    uint32_t root = zc_vtree_root(vtree);
    uint32_t summit = root;
    double most = -1;
    for (uint32_t v = 0; v <= root; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v))
            continue;
        double own = v == root ? 0 : weight[v];
        downward[v] = own + downward[heavier_child(vnode, downward)];
        double through = own + downward[vnode->left] + downward[vnode->right];
        if (through >= most) {
            most = through;
            summit = v;
        }
    }
    return summit;
}

typedef struct copier {
    const zc_vtree *vtree;
    uint32_t *name; // by vnode, as zc_vtree_new numbers nodes
    zc_children *inner;
    uint32_t inner_count;
} copier;

static uint32_t add_parent(copier *c, uint32_t left, uint32_t right) {
    c->inner[c->inner_count] = (zc_children){left, right};
    return c->vtree->item_count + c->inner_count++;
}

static uint32_t copy_subtree(copier *c, uint32_t top) {
    for (uint32_t v = c->vtree->vnodes[top].first; v <= top; v++) {
        const zc_vnode *vnode = &c->vtree->vnodes[v];
        c->name[v] = zc_is_leaf(c->vtree, v)
                         ? vnode->item
                         : add_parent(c, c->name[vnode->left], c->name[vnode->right]);
    }
    return c->name[top];
}

// All that is not below `summit`, as one subtree.
static uint32_t copy_outside(zc_context *ctx, copier *c, uint32_t summit) {
    const zc_vnode *vnodes = c->vtree->vnodes;
    zc_indexes siblings = {0};
    for (uint32_t v = summit; vnodes[v].parent != ZC_NONE; v = vnodes[v].parent)
        ZC_PUSH(ctx, siblings, vnodes[vnodes[v].parent].left ^ vnodes[vnodes[v].parent].right ^ v);
    uint32_t top = ZC_NONE;
    while (siblings.count > 0) {
        uint32_t next = copy_subtree(c, siblings.data[--siblings.count]);
        top = top == ZC_NONE ? next : add_parent(c, next, top);
    }
    zc_free(ctx, siblings.data);
    return top;
}

zc_vtree *zc_reroot(zc_context *ctx, const zc_vtree *vtree, const double *weight) {
    double *downward = ZC_NEW(ctx, double, vtree->vnode_count);
    uint32_t summit = find_summit(vtree, weight, downward);
    zc_indexes beside = {0};
    descend(ctx, vtree, downward, vtree->vnodes[summit].left, &beside);
    zc_reverse(beside.data, (uint32_t)beside.count);
    if (summit != zc_vtree_root(vtree))
        ZC_PUSH(ctx, beside, summit);
    descend(ctx, vtree, downward, vtree->vnodes[summit].right, &beside);

    copier c = {vtree, ZC_NEW(ctx, uint32_t, vtree->vnode_count),
                ZC_NEW(ctx, zc_children, vtree->item_count), 0};
    uint32_t top = ZC_NONE;
    while (beside.count > 0) {
        uint32_t v = beside.data[--beside.count];
        uint32_t left = v == summit ? copy_outside(ctx, &c, summit) : copy_subtree(&c, v);
        top = top == ZC_NONE ? left : add_parent(&c, left, top);
    }
    zc_vtree *result = zc_vtree_new(ctx, vtree->item_count, c.inner);
    zc_free(ctx, downward);
    zc_free(ctx, beside.data);
    zc_free(ctx, c.name);
    zc_free(ctx, c.inner);
    return result;
}
