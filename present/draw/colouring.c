#include "present/draw/colouring.h"

#include "present/draw/components.h"
#include "present/write/names.h"

#include <math.h>
#include <string.h>

// Successive multiples of this part of a turn are far apart.
#define GOLDEN_TURN 0.381966

// The first are Okabe and Ito's, which the colour-blind can tell apart.
static uint32_t nth_colour(uint32_t n) {
    static const uint32_t palette[] = {0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7,
                                       0xf0e442, 0x0072b2, 0xd55e00};
    if (n < ZC_LENGTH(palette))
        return palette[n];
    uint32_t colour = 0;
    for (int channel = 0; channel < 3; channel++) {
        const double wave = cos(2 * M_PI * (GOLDEN_TURN * n + channel / 3.0));
        colour = colour << 8 | (uint32_t)((n % 2 ? 170 : 110) + 80 * wave);
    }
    return colour;
}

// 0 and false get no colour, and a string that names one gets that.
static zc_look look_of_value(const zc_name *value, uint32_t n) {
    static const struct {
        const char *word;
        uint32_t colour;
    } named[] = {{"black", 0x202020}, {"white", 0xffffff}, {"red", 0xd62728},
                 {"green", 0x2ca02c}, {"blue", 0x1f66c4},  {"yellow", 0xf0e442},
                 {"grey", 0x999999},  {"gray", 0x999999},  {"orange", 0xff8c1a},
                 {"purple", 0x8e44ad}};
    if (value->kind != ZC_NAME_STRING)
        return (zc_look){.has_colour =
                             strcmp(value->text, "0") != 0 && strcmp(value->text, "false") != 0,
                         .colour = nth_colour(n)};
    for (size_t i = 0; i < ZC_LENGTH(named); i++)
        if (strcmp(value->text, named[i].word) == 0)
            return (zc_look){.has_colour = true, .colour = named[i].colour};
    return (zc_look){.has_colour = true, .colour = nth_colour(n)};
}

static const zc_name *name_at(const zc_universe *universe, uint32_t item) {
    return &universe->names[zc_item_at(universe, item).index];
}

// The swatch of a value, which is added if it is new.
static zc_look swatch_of(zc_context *ctx, zc_colouring *colouring, const zc_name *assignment) {
    const char *variable = assignment->parts[0].text;
    const zc_name *value = zc_assigned_value(assignment);
    uint32_t coloured = 0;
    for (size_t i = 0; i < colouring->swatches.count; i++) {
        const zc_swatch *swatch = &colouring->swatches.data[i];
        if (swatch->value->kind == value->kind && strcmp(swatch->value->text, value->text) == 0 &&
            strcmp(swatch->variable, variable) == 0)
            return swatch->look;
        coloured += swatch->look.has_colour;
    }
    const zc_look look = look_of_value(value, coloured);
    ZC_PUSH(ctx, colouring->swatches, (zc_swatch){look, variable, value});
    return look;
}

static zc_look *look_at(const zc_colouring *colouring, zc_item place) {
    return &(place.kind == ZC_ITEMS_EDGES ? colouring->edges : colouring->points)[place.index];
}

// Takes the values that it shows out of `is_left`. Returns whether there were any.
static bool colour_values(zc_context *ctx, zc_colouring *colouring, const zc_universe *universe,
                          zc_item_kind kind, bool *is_left) {
    const char *shown = NULL;
    for (uint32_t i = 0; i < universe->variable_count; i++) {
        const zc_variable *variable = &universe->variables[i];
        const char *name = name_at(universe, variable->first)->parts[0].text;
        if (variable->key.kind != kind || (shown && strcmp(shown, name) != 0))
            continue;
        shown = name;
        zc_poll(ctx);
        for (uint32_t item = variable->first; item < variable->first + variable->count; item++) {
            const zc_look value = swatch_of(ctx, colouring, name_at(universe, item));
            zc_look *look = look_at(colouring, variable->key);
            if (is_left[item])
                *look = (zc_look){look->is_chosen, value.has_colour, value.colour};
            is_left[item] = false;
        }
    }
    return shown;
}

static void colour_components(zc_context *ctx, zc_colouring *colouring, const zc_model *model,
                              zc_set solution) {
    uint32_t *component_of = zc_solution_components(ctx, model, solution);
    const zc_graph *graph = model->universe.graph;
    for (uint32_t v = 0; component_of && v < graph->vertex_count; v++) {
        colouring->points[v].has_colour = component_of[v] != ZC_NONE;
        colouring->points[v].colour = nth_colour(component_of[v]);
    }
    for (uint32_t e = 0; component_of && e < graph->edge_count; e++) {
        const zc_edge ends = graph->edges[e];
        zc_look *look = &colouring->edges[e];
        if (look->is_chosen && !look->has_colour && component_of[ends.u] == component_of[ends.v])
            *look =
                (zc_look){true, component_of[ends.u] != ZC_NONE, colouring->points[ends.u].colour};
    }
    zc_free(ctx, component_of);
}

zc_colouring zc_colour_solution(zc_context *ctx, const zc_captions *captions, zc_set solution,
                                const zc_model *model) {
    const zc_universe *universe = captions->universe;
    const zc_graph *graph = universe->graph;
    zc_colouring colouring = {.points = ZC_NEW(ctx, zc_look, captions->point_count),
                              .edges = ZC_NEW(ctx, zc_look, graph ? graph->edge_count : 0)};
    bool *is_left = ZC_NEW(ctx, bool, universe->named_count);
    for (uint32_t i = 0; i < solution.count && solution.items[i] < universe->named_count; i++) {
        const zc_item item = zc_item_at(universe, solution.items[i]);
        if (graph && item.kind == ZC_ITEMS_PLAIN)
            is_left[solution.items[i]] = true;
        else
            look_at(&colouring, item)->is_chosen = true;
    }
    const bool has_values = colour_values(ctx, &colouring, universe, ZC_ITEMS_VERTICES, is_left);
    colour_values(ctx, &colouring, universe, ZC_ITEMS_EDGES, is_left);
    if (model && graph && !has_values)
        colour_components(ctx, &colouring, model, solution);
    for (uint32_t item = 0; item < universe->named_count; item++)
        if (is_left[item])
            ZC_PUSH(ctx, colouring.others, item);
    zc_free(ctx, is_left);
    return colouring;
}

void zc_colouring_free(zc_context *ctx, zc_colouring *colouring) {
    zc_free(ctx, colouring->points);
    zc_free(ctx, colouring->edges);
    zc_free(ctx, colouring->swatches.data);
    zc_free(ctx, colouring->others.data);
}
