#include "runtime/plan/watch.h"
#include "runtime/diagram/embed.h"
#include "runtime/vtree/restriction.h"

static zc_label_place shown_place(const zc_watch *watch, zc_label_place place) {
    if (place.vnode != ZC_NONE)
        place.vnode = watch->vnodes[place.vnode];
    return place;
}

static void on_states(void *listener, zc_label_place place, uint64_t count) {
    const zc_watch *watch = listener;
    const zc_trace *trace = &watch->observer->trace;
    trace->on_states(trace->listener, shown_place(watch, place), count);
}

static void on_step(void *listener, const zc_step *step) {
    const zc_watch *watch = listener;
    const zc_trace *trace = &watch->observer->trace;
    zc_step shown = *step;
    shown.from.place = shown_place(watch, step->from.place);
    shown.with.place = shown_place(watch, step->with.place);
    shown.to.place = shown_place(watch, step->to.place);
    if (step->item != ZC_NONE)
        shown.item = watch->spec->model_items[step->item];
    trace->on_step(trace->listener, &shown);
}

static void on_node(void *listener, zc_label_place place, const uint32_t *labels, size_t count,
                    zc_node node) {
    const zc_watch *watch = listener;
    const zc_trace *trace = &watch->observer->trace;
    trace->on_node(trace->listener, shown_place(watch, place), labels, count,
                   zc_embedded_node(node, watch->spec->item_count, watch->vtree->item_count,
                                    watch->spec->model_items));
}

// Each vnode stands for the lowest one above the same named items.
static uint32_t *match_vnodes(zc_context *ctx, const zc_watch *watch, const zc_vtree *core) {
    const zc_ancestry ancestry = zc_ancestry_of(ctx, watch->vtree);
    uint32_t *vnodes = ZC_NEW(ctx, uint32_t, core->vnode_count);
    for (uint32_t v = 0; v < core->vnode_count; v++) {
        if (zc_is_leaf(core, v)) {
            const uint32_t item = watch->spec->model_items[core->vnodes[v].item];
            vnodes[v] = item < watch->vtree->item_count ? watch->vtree->leaf_of[item] : ZC_NONE;
            continue;
        }
        const uint32_t left = vnodes[core->vnodes[v].left];
        const uint32_t right = vnodes[core->vnodes[v].right];
        vnodes[v] = ZC_MAX(left, right) == ZC_NONE ? ZC_MIN(left, right)
                                                   : zc_common_ancestor(&ancestry, left, right);
    }
    zc_free(ctx, ancestry.jumps);
    return vnodes;
}

const zc_trace *zc_begin_watch(zc_context *ctx, zc_watch *watch, const zc_plan *plan,
                               const zc_observer *observer) {
    *watch = (zc_watch){.observer = observer, .spec = plan->spec};
    if (!observer || !plan->choice.candidates.count || plan->spec->model_items[0] == ZC_NONE)
        return NULL;
    watch->vtree = zc_plan_vtree(ctx, plan);
    watch->vnodes = match_vnodes(ctx, watch, plan->choice.candidates.data[0].vtree);
    const bool all_named =
        plan->spec->model_items[plan->spec->item_count - 1] < watch->vtree->item_count;
    watch->trace = (zc_trace){watch, observer->trace.on_states ? on_states : NULL,
                              all_named && observer->trace.on_step ? on_step : NULL,
                              all_named && observer->trace.on_node ? on_node : NULL};
    return &watch->trace;
}

void zc_report_pass_done(zc_context *ctx, const zc_watch *watch, const zc_diagram *diagram,
                         bool gave_up) {
    const zc_observer *observer = watch->observer;
    if (!observer || !observer->on_pass_done)
        return;
    if (!diagram || !watch->trace.on_node ||
        diagram->vtree->item_count != watch->spec->item_count) {
        observer->on_pass_done(observer->listener, diagram, gave_up);
        return;
    }
    zc_diagram *shown = zc_diagram_copy(ctx, diagram);
    zc_embed(ctx, shown, watch->vtree, watch->spec->model_items);
    observer->on_pass_done(observer->listener, shown, gave_up);
    zc_diagram_free(ctx, shown);
}

void zc_end_watch(zc_context *ctx, zc_watch *watch) {
    zc_vtree_free(ctx, watch->vtree);
    zc_free(ctx, watch->vnodes);
}
