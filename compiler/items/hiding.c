// `hide`. The runtime takes the hidden items to follow the others, so they are given new numbers.
#include "compiler/expand/expander.h"

static void hide_one(zc_expander *ex, zc_value value) {
    zc_declared_item *all = ex->items.all.data;
    const zc_declared_variable *variable = zc_as_variable(ex, value);
    if (variable) {
        for (uint32_t i = 0; i < variable->values.count; i++)
            all[variable->first + i].is_hidden = true;
        return;
    }
    if (zc_is_unknown(value))
        zc_expected(ex, "items or variables", value, NULL);
    const uint32_t item = zc_need_item(ex, value);
    if (item != ZC_NONE)
        all[item].is_hidden = true;
}

void zc_hide(zc_expander *ex, zc_value value) {
    zc_need_items(ex);
    if (!zc_is_list(value)) {
        hide_one(ex, value);
        return;
    }
    for (uint32_t i = 0, count = zc_walk_length(ex, value); i < count; i++) {
        zc_value entry = zc_entry(ex, value, i);
        (zc_has_keys(entry) ? zc_hide : hide_one)(ex, entry);
    }
}

static void renumber(uint32_t *items, size_t count, const uint32_t *numbers) {
    for (size_t i = 0; i < count; i++)
        if (items[i] != ZC_NONE)
            items[i] = numbers[items[i]];
}

uint32_t zc_put_hidden_last(zc_expander *ex) {
    zc_items *items = &ex->items;
    const uint32_t count = (uint32_t)items->all.count;
    uint32_t hidden_count = 0;
    for (uint32_t item = 0; item < count; item++)
        hidden_count += items->all.data[item].is_hidden;
    if (hidden_count == 0)
        return 0;

    uint32_t *numbers = ZC_NEW(ex->ctx, uint32_t, count);
    zc_declared_item *before = zc_copy(ex->ctx, items->all.data, count, sizeof *before);
    uint32_t next[] = {0, count - hidden_count};
    for (uint32_t item = 0; item < count; item++) {
        numbers[item] = next[before[item].is_hidden]++;
        items->all.data[numbers[item]] = before[item];
    }
    if (items->of_edge)
        renumber(items->of_edge, ex->network->graph->edge_count, numbers);
    if (items->of_vertex)
        renumber(items->of_vertex, ex->network->graph->vertex_count, numbers);
    renumber(items->of_plain.data, items->of_plain.count, numbers);
    for (size_t i = 0; i < items->variables.count; i++)
        renumber(&items->variables.data[i].first, 1, numbers);
    zc_renumber_items(ex->ctx, ex->program->model.formulas, numbers, count);
    zc_free(ex->ctx, before);
    zc_free(ex->ctx, numbers);
    return hidden_count;
}

static void mark(bool *is_used, const zc_formula *formulas, size_t count) {
    for (size_t i = 0; formulas && i < count; i++)
        is_used[zc_node_index(formulas[i])] = true;
}

static void mark_subgraph(bool *is_used, const zc_subgraph *subgraph) {
    mark(is_used, subgraph->edges, subgraph->graph->edge_count);
    mark(is_used, subgraph->vertices, subgraph->graph->vertex_count);
}

void zc_check_visible(zc_expander *ex, const zc_linear_term *term, const char *what) {
    const zc_model *model = &ex->program->model;
    const zc_formulas *formulas = model->formulas;
    if (!model->hidden_count)
        return;
    bool *is_used = ZC_MAKE(ex, bool, formulas->nodes.count);
    mark(is_used, term->operands, term->count);
    for (size_t index = formulas->nodes.count; index-- > 0;) {
        const zc_formula_node *node = &formulas->nodes.data[index];
        if (!is_used[index])
            continue;
        if (node->kind == ZC_CHOSEN && ex->items.all.data[node->item].is_hidden)
            ZC_FAULT(ex, "one solution stands for all the fitting values of what is hidden",
                     "%s depends on %s, which is hidden", what, zc_show_item(ex, node->item));
        mark(is_used, node->operands, node->count);
        if (node->kind >= ZC_FIRST_GRAPH_CONSTRAINT)
            mark_subgraph(is_used, node->subgraph);
        if (node->kind == ZC_PAIRS_JOINED || node->kind == ZC_PAIRS_APART)
            mark_subgraph(is_used, formulas->subgraphs.data[node->pairs]);
    }
}
