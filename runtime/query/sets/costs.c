#include "runtime/query/sets/costs.h"

#include <stdlib.h>

static void cost_terminals(zc_node_costs *costs, uint32_t item_count, const zc_weights *weights,
                           bool negated) {
    mp_size_t width = (mp_size_t)costs->width;
    for (uint32_t item = 0; item < ZC_MIN(item_count, weights->count); item++) {
        mp_limb_t *cost = zc_cheapest(costs, zc_literal(item));
        zc_limbs_set(cost, costs->width, weights->of_item + item);
        if (negated)
            mpn_neg(cost, cost, width);
        if (zc_sum_compare(cost, zc_cheapest(costs, ZC_EPSILON), costs->width) < 0)
            mpn_copyi(zc_cheapest(costs, zc_optional(item)), cost, width);
    }
}

static void cost_element(const zc_node_costs *costs, zc_element element, mp_limb_t *cost) {
    zc_sum_add(cost, zc_cheapest(costs, element.prime), zc_cheapest(costs, element.sub),
               costs->width);
}

static void cost_layer(zc_context *ctx, zc_node_costs *costs, const zc_diagram *diagram,
                       const zc_layer *layer) {
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll_at(ctx, node);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(diagram, layer, node, room, &elements);
        mp_limb_t *best = zc_cheapest(costs, node);
        cost_element(costs, elements[0], best);
        for (uint32_t i = 1; i < count; i++) {
            cost_element(costs, elements[i], costs->scratch.data);
            if (zc_sum_compare(costs->scratch.data, best, costs->width) < 0)
                cost_element(costs, elements[i], best);
        }
    }
}

zc_node_costs zc_node_costs_new(zc_context *ctx, const zc_diagram *diagram,
                                const zc_weights *weights, bool negated) {
    zc_node_costs costs = {.width = zc_sum_width(ctx, weights)};
    costs.cheapest = zc_alloc(ctx, diagram->node_end, costs.width * sizeof(mp_limb_t));
    costs.choice_list_of = ZC_NEW(ctx, uint32_t, diagram->node_end);
    // Allocated now, these belong to the same zc_try as the rest.
    ZC_RESERVE(ctx, costs.choice_lists, 1);
    ZC_RESERVE(ctx, costs.elements, 1);
    ZC_RESERVE(ctx, costs.regrets, 1);
    ZC_RESERVE(ctx, costs.scratch, costs.width);
    cost_terminals(&costs, diagram->vtree->item_count, weights, negated);
    for (size_t i = 0; i < diagram->layers.count; i++)
        cost_layer(ctx, &costs, diagram, &diagram->layers.data[i]);
    return costs;
}

void zc_node_costs_free(zc_context *ctx, zc_node_costs *costs) {
    zc_free(ctx, costs->cheapest);
    zc_free(ctx, costs->choice_list_of);
    zc_free(ctx, costs->choice_lists.data);
    zc_free(ctx, costs->elements.data);
    zc_free(ctx, costs->regrets.data);
    zc_free(ctx, costs->scratch.data);
}

// `scratch` holds the cost of each element of the fork.
static int compare_elements(const void *first, const void *second, void *argument) {
    const zc_node_costs *costs = argument;
    uint32_t a = *(const uint32_t *)first;
    uint32_t b = *(const uint32_t *)second;
    int order = zc_sum_compare(costs->scratch.data + a * costs->width,
                               costs->scratch.data + b * costs->width, costs->width);
    return order ? order : (a > b) - (a < b);
}

static void add_choice_list(zc_context *ctx, zc_node_costs *costs, zc_fork fork) {
    size_t width = costs->width;
    size_t first = costs->elements.count;
    ZC_PUSH(ctx, costs->choice_lists, (zc_choice_list){first, fork.count});
    ZC_RESERVE(ctx, costs->scratch, fork.count * width);
    for (uint32_t i = 0; i < fork.count; i++) {
        cost_element(costs, fork.elements[i], costs->scratch.data + i * width);
        ZC_PUSH(ctx, costs->elements, i);
    }
    qsort_r(costs->elements.data + first, fork.count, sizeof(uint32_t), compare_elements, costs);
    ZC_RESERVE(ctx, costs->regrets, costs->elements.count * width);
    for (size_t choice = first; choice < costs->elements.count; choice++)
        mpn_sub_n(costs->regrets.data + choice * width,
                  costs->scratch.data + costs->elements.data[choice] * width,
                  zc_cheapest(costs, fork.node), (mp_size_t)width);
}

uint32_t zc_choice_list_for(zc_context *ctx, zc_node_costs *costs, zc_fork fork) {
    if (costs->choice_list_of[fork.node] == 0) {
        add_choice_list(ctx, costs, fork);
        costs->choice_list_of[fork.node] = (uint32_t)costs->choice_lists.count;
    }
    return costs->choice_list_of[fork.node] - 1;
}
