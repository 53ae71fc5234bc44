// The table of shared nodes, and the Boolean constructors. A node is looked up by a key that
// spells out all of its contents.
#include "runtime/model/formula.h"
#include "runtime/model/subgraph.h"

#include "runtime/base/lists.h"

#include <string.h>

static zc_formula add_node(zc_context *ctx, zc_formulas *formulas, zc_formula_node node) {
    if (formulas->nodes.count >= UINT32_MAX / 2)
        zc_fail(ctx, ZC_OVER_LIMIT, "the constraints passed the limit of 2^31 parts");
    ZC_PUSH(ctx, formulas->nodes, node);
    return 2 * (zc_formula)(formulas->nodes.count - 1);
}

zc_formulas *zc_formulas_new(zc_context *ctx) {
    zc_formulas *formulas = ZC_NEW(ctx, zc_formulas, 1);
    add_node(ctx, formulas, (zc_formula_node){.kind = ZC_CONSTANT});
    return formulas;
}

void zc_formulas_free(zc_context *ctx, zc_formulas *formulas) {
    if (!formulas)
        return;
    zc_free(ctx, formulas->nodes.data);
    zc_interner_free(ctx, &formulas->shared);
    zc_arena_free(ctx, &formulas->arena);
    zc_free(ctx, formulas->of_item.data);
    zc_free(ctx, formulas->of_key.data);
    for (size_t i = 0; i < formulas->subgraphs.count; i++)
        zc_subgraph_free(ctx, formulas->subgraphs.data[i]);
    zc_free(ctx, formulas->subgraphs.data);
    zc_interner_free(ctx, &formulas->subgraph_keys);
    zc_free(ctx, formulas->operands.data);
    zc_free(ctx, formulas->addends.data);
    zc_free(ctx, formulas->weights.data);
    zc_free(ctx, formulas->allowed.data);
    zc_free(ctx, formulas->key.data);
    zc_free(ctx, formulas);
}

static void make_room_for_items(zc_context *ctx, zc_formulas *formulas, size_t count) {
    while (formulas->of_item.count < count)
        ZC_PUSH(ctx, formulas->of_item, 0);
}

zc_formula zc_chosen(zc_context *ctx, zc_formulas *formulas, uint32_t item) {
    make_room_for_items(ctx, formulas, (size_t)item + 1);
    if (!formulas->of_item.data[item])
        formulas->of_item.data[item] =
            add_node(ctx, formulas, (zc_formula_node){.kind = ZC_CHOSEN, .item = item});
    return formulas->of_item.data[item];
}

static void extend_key(zc_context *ctx, zc_formulas *formulas, const void *data, size_t bytes) {
    if (!data || !bytes)
        return;
    ZC_RESERVE(ctx, formulas->key, formulas->key.count + bytes);
    memcpy(formulas->key.data + formulas->key.count, data, bytes);
    formulas->key.count += bytes;
}

static uint32_t key_number(zc_context *ctx, zc_formulas *formulas, const zc_formula_node *node) {
    const uint32_t head[] = {node->kind, node->count, node->item};
    formulas->key.count = 0;
    extend_key(ctx, formulas, head, sizeof head);
    extend_key(ctx, formulas, node->operands, node->count * sizeof *node->operands);
    extend_key(ctx, formulas, node->weights, node->count * sizeof *node->weights);
    extend_key(ctx, formulas, node->vertices, node->count * sizeof *node->vertices);
    extend_key(ctx, formulas, node->allowed, node->allowed_count * sizeof *node->allowed);
    if (node->subgraph) // or a diagram
        extend_key(ctx, formulas, &node->subgraph, sizeof node->subgraph);
    return zc_intern(ctx, &formulas->shared, formulas->key.data, formulas->key.count);
}

static const void *keep(zc_context *ctx, zc_formulas *formulas, const void *data, size_t count,
                        size_t size) {
    return data && count ? zc_arena_copy(ctx, &formulas->arena, data, count, size) : NULL;
}

zc_formula zc_atom(zc_context *ctx, zc_formulas *formulas, const zc_formula_node *atom) {
    if (atom->kind == ZC_CHOSEN)
        return zc_chosen(ctx, formulas, atom->item);
    uint32_t number = key_number(ctx, formulas, atom);
    if (number == formulas->of_key.count) {
        zc_formula_node node = *atom;
        node.operands = keep(ctx, formulas, node.operands, node.count, sizeof *node.operands);
        node.weights = keep(ctx, formulas, node.weights, node.count, sizeof *node.weights);
        node.vertices = keep(ctx, formulas, node.vertices, node.count, sizeof *node.vertices);
        node.allowed = keep(ctx, formulas, node.allowed, node.allowed_count, sizeof *node.allowed);
        zc_formula formula = add_node(ctx, formulas, node);
        ZC_PUSH(ctx, formulas->of_key, formula);
    }
    return formulas->of_key.data[number];
}

zc_formula zc_in_component(zc_context *ctx, zc_formulas *formulas, uint32_t vertex) {
    return zc_atom(ctx, formulas, &(zc_formula_node){.kind = ZC_IN_COMPONENT, .item = vertex});
}

// Sorts and drops repeats. Lists that already ascend are common, and cost one look.
static void make_ascending(zc_indexes *list) {
    for (size_t i = 1; i < list->count; i++)
        if (list->data[i - 1] >= list->data[i]) {
            list->count = zc_sort_distinct(list->data, list->count);
            return;
        }
}

// Replaces each conjunction in the list by its operands, which are no conjunctions themselves.
static void flatten(zc_context *ctx, const zc_formulas *formulas, zc_indexes *list) {
    for (size_t i = 0, given = list->count; i < given; i++) {
        const zc_formula_node *node = zc_node_of(formulas, list->data[i]);
        if (node->kind != ZC_ALL || zc_is_negated(list->data[i]))
            continue;
        list->data[i] = node->operands[0];
        for (uint32_t j = 1; j < node->count; j++)
            ZC_PUSH(ctx, *list, node->operands[j]);
    }
}

// The conjunction of the operands, each complemented if `flip` is 1.
static zc_formula conjoin(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                          size_t count, zc_formula flip) {
    zc_indexes *list = &formulas->operands;
    list->count = 0;
    for (size_t i = 0; i < count; i++) {
        zc_formula operand = operands[i] ^ flip;
        if (operand == ZC_FALSE)
            return ZC_FALSE;
        if (operand != ZC_TRUE)
            ZC_PUSH(ctx, *list, operand);
    }
    make_ascending(list);
    if (list->count <= 1)
        return list->count ? list->data[0] : ZC_TRUE;
    flatten(ctx, formulas, list);
    make_ascending(list);
    for (size_t i = 1; i < list->count; i++)
        if (list->data[i - 1] == zc_not(list->data[i]))
            return ZC_FALSE;
    zc_formula_node node = {.kind = ZC_ALL, .count = (uint32_t)list->count, .operands = list->data};
    return zc_atom(ctx, formulas, &node);
}

zc_formula zc_all(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                  size_t count) {
    return conjoin(ctx, formulas, operands, count, 0);
}

zc_formula zc_any(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                  size_t count) {
    return zc_not(conjoin(ctx, formulas, operands, count, 1));
}

zc_formula zc_and(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b) {
    return zc_all(ctx, formulas, (zc_formula[]){a, b}, 2);
}

zc_formula zc_implies(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b) {
    return zc_not(zc_and(ctx, formulas, a, zc_not(b)));
}

zc_formula zc_iff(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b) {
    const zc_formula nodes[] = {2 * zc_node_index(a), 2 * zc_node_index(b)};
    if (zc_is_negated(a) != zc_is_negated(b))
        return zc_counter(ctx, formulas, nodes, NULL, 2, &(zc_interval){1, 1}, 1);
    return zc_counter(ctx, formulas, nodes, NULL, 2, (const zc_interval[]){{0, 0}, {2, 2}}, 2);
}

const zc_formula *zc_conjuncts_of(const zc_formulas *formulas, const zc_formula *formula,
                                  uint32_t *count) {
    const zc_formula_node *node = zc_node_of(formulas, *formula);
    bool is_conjunction = node->kind == ZC_ALL && !zc_is_negated(*formula);
    *count = is_conjunction ? node->count : *formula != ZC_TRUE;
    return is_conjunction ? node->operands : formula;
}

void zc_renumber_items(zc_context *ctx, zc_formulas *formulas, const uint32_t *numbers,
                       uint32_t count) {
    make_room_for_items(ctx, formulas, count);
    zc_formula *before = zc_copy(ctx, formulas->of_item.data, count, sizeof *before);
    for (uint32_t item = 0; item < count; item++) {
        formulas->of_item.data[numbers[item]] = before[item];
        if (before[item])
            formulas->nodes.data[zc_node_index(before[item])].item = numbers[item];
    }
    zc_free(ctx, before);
}
