// A variable is a block of items, one for each of its values, of which a set holds exactly one.
// A program gets a variable over numbers as a linear term, and one over booleans as a constraint,
// so all that takes those takes it too.
#include "compiler/expand/expander.h"

#include <string.h>

static zc_declaration *newest_declaration(zc_expander *ex) {
    return &ex->items.declarations.data[ex->items.declarations.count - 1];
}

void zc_begin_declaration(zc_expander *ex, const char *name, bool has_keys) {
    zc_items *items = &ex->items;
    zc_spend(ex, items->declarations.count);
    for (size_t i = 0; i < items->declarations.count; i++)
        if (strcmp(items->declarations.data[i].name, name) == 0)
            ZC_FAULT(ex, "a solution shows variables by name, so give these another",
                     "the variable '%s' is declared twice", name);
    ZC_PUSH(ex->ctx, items->declarations,
            (zc_declaration){name, has_keys, .first_variable = (uint32_t)items->variables.count});
}

// The index of an entry that equals an earlier one, or ZC_NONE.
static uint32_t find_repeat(zc_expander *ex, zc_value list) {
    for (uint32_t i = 0; i < list.count; i++)
        if (zc_list_find(ex, list, list.sequence->entries[i]) != i)
            return i;
    return ZC_NONE;
}

// Most variables have the values of the one before, and share its list.
static bool repeats_values(zc_expander *ex, zc_value values, uint32_t count) {
    if (!ex->items.variables.count)
        return false;
    zc_value last = ex->items.variables.data[ex->items.variables.count - 1].values;
    bool same = last.count == count;
    for (uint32_t i = 0; same && i < count; i++) {
        zc_value value = zc_entry(ex, values, i);
        same = value.kind == last.sequence->entries[i].kind && !zc_is_unknown(value) &&
               zc_value_equal(ex, value, last.sequence->entries[i]);
    }
    return same;
}

static zc_value checked_values(zc_expander *ex, const zc_declared_variable *variable,
                               zc_value values) {
    if (!zc_is_list(values))
        zc_expected(ex, "a list of values", values, NULL);
    zc_allow_items(ex, zc_exact_length(ex, values));
    const uint32_t count = zc_walk_length(ex, values);
    if (count == 0)
        ZC_FAULT(ex, NULL, "%s has no value to take", zc_show_variable(ex, variable));
    if (repeats_values(ex, values, count))
        return ex->items.variables.data[ex->items.variables.count - 1].values;
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < count; i++) {
        zc_value value = zc_entry(ex, values, i);
        if (value.kind > ZC_VALUE_STRING || zc_is_unknown(value))
            zc_expected(ex, "a known number, string or boolean", value, NULL);
        zc_push_value(ex, value);
    }
    zc_value list = zc_pop_list(ex, base);
    const uint32_t repeat = values.kind == ZC_VALUE_RANGE ? ZC_NONE : find_repeat(ex, list);
    if (repeat != ZC_NONE)
        ZC_FAULT(ex, "distinct(...) drops repeats", "the value %s is listed twice",
                 zc_show_value(ex, list.sequence->entries[repeat]));
    return list;
}

// The least value is the constant, since bounds on a sum do not know that some item is chosen.
static zc_value term_of(zc_expander *ex, const zc_declared_variable *variable) {
    const zc_value *values = variable->values.sequence->entries;
    const uint32_t count = variable->values.count;
    zc_value least = values[0];
    for (uint32_t i = 1; i < count; i++)
        if (zc_number_order(values[i], least) < 0)
            least = values[i];
    zc_term_addend *addends = ZC_MAKE(ex, zc_term_addend, count + 1);
    for (uint32_t i = 0; i < count; i++)
        addends[i] =
            (zc_term_addend){zc_chosen(ex->ctx, ex->program->model.formulas, variable->first + i),
                             zc_minus(ex, values[i], least)};
    addends[count] = (zc_term_addend){ZC_TRUE, least};
    return (zc_value){.kind = ZC_VALUE_TERM, .count = count + 1, .addends = addends};
}

static zc_value value_of(zc_expander *ex, const zc_declared_variable *variable, uint32_t number) {
    const zc_value *values = variable->values.sequence->entries;
    const uint32_t count = variable->values.count;
    uint32_t numbers = 0;
    uint32_t booleans = 0;
    for (uint32_t i = 0; i < count; i++) {
        numbers += zc_is_number(values[i]);
        booleans += values[i].kind == ZC_VALUE_TRUTH;
    }
    if (numbers == count)
        return term_of(ex, variable);
    if (booleans < count)
        return (zc_value){.kind = ZC_VALUE_VARIABLE, .count = number};
    const uint32_t index = values[0].formula == ZC_TRUE ? 0 : count - 1;
    zc_formula item = zc_chosen(ex->ctx, ex->program->model.formulas, variable->first + index);
    return zc_constraint_value(values[index].formula == ZC_TRUE ? item : zc_not(item));
}

void zc_add_variable(zc_expander *ex, zc_value key, zc_value values) {
    zc_items *items = &ex->items;
    const uint32_t number = (uint32_t)items->variables.count;
    zc_declared_variable variable = {.declaration = (uint32_t)items->declarations.count - 1,
                                     .first = (uint32_t)items->all.count,
                                     .key = key};
    variable.values = checked_values(ex, &variable, values);
    variable.value = value_of(ex, &variable, number);
    for (uint32_t i = 0; i < variable.values.count; i++)
        ZC_PUSH(ex->ctx, items->all, (zc_declared_item){ZC_A_VALUE, false, number});
    ZC_PUSH(ex->ctx, items->variables, variable);
}

zc_value zc_end_declaration(zc_expander *ex) {
    zc_declaration *declaration = newest_declaration(ex);
    const zc_declared_variable *variables = ex->items.variables.data;
    if (!declaration->has_keys)
        return variables[declaration->first_variable].value;
    const size_t base = ex->stack.count;
    for (size_t i = declaration->first_variable; i < ex->items.variables.count; i++)
        zc_push_value(ex, variables[i].key);
    declaration->keys = zc_pop_list(ex, base);
    for (size_t i = declaration->first_variable; i < ex->items.variables.count; i++)
        zc_push_value(ex, variables[i].value);
    zc_value list = zc_pop_list(ex, base);
    list.sequence->declaration = (uint32_t)ex->items.declarations.count;
    return list;
}

static void check_keys(zc_expander *ex, const zc_declaration *declaration) {
    const uint32_t repeat = find_repeat(ex, declaration->keys);
    if (repeat != ZC_NONE)
        ZC_FAULT(
            ex, "each variable needs a key of its own", "%s is declared twice",
            zc_show_variable(ex, &ex->items.variables.data[declaration->first_variable + repeat]));
}

// The statement's value is the values; or with keys, a comprehension of (key, values).
zc_value zc_declare_variables(zc_expander *ex, const zc_statement *statement) {
    const bool has_keys = statement->kind == ZC_SYNTAX_VARIABLES;
    zc_open_frame(ex, statement->frame_size);
    zc_value given = zc_evaluate(ex, statement->value);
    ex->place = statement->pattern.place;
    zc_begin_declaration(ex, statement->pattern.binding->name, has_keys);
    ex->place = statement->value->place;
    if (!has_keys) {
        zc_add_variable(ex, (zc_value){0}, given);
        return zc_end_declaration(ex);
    }
    if (given.kind != ZC_VALUE_LIST)
        ZC_FAULT(ex, NULL, "which variables there are must be known");
    const zc_expression *written = statement->value->parts[0].parts;
    for (uint32_t i = 0; i < given.count; i++) {
        const zc_value *pair = given.sequence->entries[i].sequence->entries;
        ex->place = written[0].place;
        if (!zc_value_to_name(ex, pair[0], &(zc_name){0}))
            zc_expected(ex, "a known key", pair[0], NULL);
        ex->place = written[1].place;
        zc_add_variable(ex, pair[0], pair[1]);
    }
    zc_value variables = zc_end_declaration(ex);
    ex->place = written[0].place;
    check_keys(ex, newest_declaration(ex));
    return variables;
}

static const char *show_indexed(zc_expander *ex, const char *name, zc_value key) {
    const char *shown = zc_show_value(ex, key);
    const size_t length = strlen(shown);
    if (key.kind == ZC_VALUE_TUPLE && key.count > 1 && shown[length - 1] == ')')
        return ZC_WORDS(ex, "%s[%.*s]", name, (int)length - 2, shown + 1);
    return ZC_WORDS(ex, "%s[%s]", name, shown);
}

const char *zc_show_variable(zc_expander *ex, const zc_declared_variable *variable) {
    const zc_declaration *declaration = &ex->items.declarations.data[variable->declaration];
    return declaration->has_keys ? show_indexed(ex, declaration->name, variable->key)
                                 : declaration->name;
}

zc_value zc_variable_at(zc_expander *ex, zc_value variables, zc_value key) {
    const zc_declaration *declaration =
        &ex->items.declarations.data[variables.sequence->declaration - 1];
    const zc_value keys = declaration->keys;
    if (zc_is_unknown(key))
        zc_expected(ex, "a known key", key, "write any(i == k and x[k] == ... for k in ...)");
    const uint32_t index = zc_list_find(ex, keys, key);
    if (index == ZC_NONE) {
        const char *hint = zc_hint_among(ex, keys, key);
        ZC_FAULT(ex, hint ? hint : ZC_WORDS(ex, "the keys are %s", zc_show_value(ex, keys)),
                 "there is no variable %s", show_indexed(ex, declaration->name, key));
    }
    // Two names do not tell parallel edges apart.
    if (keys.sequence->entries[index].kind == ZC_VALUE_EDGE)
        zc_need_edge(ex, keys.sequence->entries[index].network, key);
    return variables.sequence->entries[index];
}

const zc_declared_variable *zc_variable_of_literal(const zc_expander *ex, zc_formula literal) {
    const zc_formulas *formulas = ex->program->model.formulas;
    // A term's operand may also stand for a number of components.
    if (zc_node_index(literal) >= formulas->nodes.count)
        return NULL;
    const zc_formula_node *node = zc_node_of(formulas, literal);
    if (node->kind != ZC_CHOSEN || ex->items.all.data[node->item].role != ZC_A_VALUE)
        return NULL;
    return &ex->items.variables.data[ex->items.all.data[node->item].index];
}

const zc_declared_variable *zc_as_variable(const zc_expander *ex, zc_value value) {
    if (value.kind == ZC_VALUE_VARIABLE)
        return &ex->items.variables.data[value.count];
    const bool is_term = value.kind == ZC_VALUE_TERM && value.count;
    if (!is_term && value.kind != ZC_VALUE_TRUTH)
        return NULL;
    const zc_declared_variable *variable =
        zc_variable_of_literal(ex, is_term ? value.addends[0].operand : value.formula);
    if (!variable || variable->value.kind != value.kind)
        return NULL;
    const bool is_same = is_term ? variable->value.addends == value.addends
                                 : variable->value.formula == value.formula;
    return is_same ? variable : NULL;
}

void zc_complete_variables(zc_expander *ex) {
    zc_model *model = &ex->program->model;
    zc_item_block *blocks = ZC_MAKE(ex, zc_item_block, ex->items.variables.count);
    for (size_t i = 0; i < ex->items.variables.count; i++) {
        const zc_declared_variable *variable = &ex->items.variables.data[i];
        blocks[i] = (zc_item_block){variable->first, variable->values.count};
        zc_spend(ex, blocks[i].count);
        ex->indexes.count = 0;
        for (uint32_t k = 0; k < blocks[i].count; k++)
            ZC_PUSH(ex->ctx, ex->indexes, zc_chosen(ex->ctx, model->formulas, blocks[i].first + k));
        zc_formula one_value = zc_counter(ex->ctx, model->formulas, ex->indexes.data, NULL,
                                          ex->indexes.count, &(zc_interval){1, 1}, 1);
        ZC_PUSH(ex->ctx, ex->requirements, one_value);
    }
    model->variables = blocks;
    model->variable_count = (uint32_t)ex->items.variables.count;
}
