// Runs a program's statements: first those that define names, the graph and the items, in their
// order; then the constraints and the objective, which may therefore stand anywhere. So may `hide`.
#include "compiler/expand/expander.h"

#include "lang/diagnostic.h"
#include "lang/suggest.h"

#include <string.h>

static zc_value value_of(zc_expander *ex, const zc_statement *statement) {
    zc_open_frame(ex, statement->frame_size);
    return zc_evaluate(ex, statement->value);
}

// The text after "name=" in the last definition of that name, or NULL.
static const char *definition_of(const zc_expander *ex, const char *name) {
    size_t length = strlen(name);
    for (size_t i = ex->options.definition_count; i-- > 0;) {
        const char *definition = ex->options.definitions[i];
        if (strncmp(definition, name, length) == 0 && definition[length] == '=')
            return definition + length + 1;
    }
    return NULL;
}

static zc_value value_of_definition(zc_expander *ex, const char *given) {
    zc_value number;
    if (zc_is_decimal(given, strlen(given)) && zc_number_parse(ex, given, &number))
        return number;
    if (strcmp(given, "true") == 0 || strcmp(given, "false") == 0)
        return zc_boolean_value(given[0] == 't');
    return zc_string_value(ZC_WORDS(ex, "%s", given));
}

// Params belong to the whole program, so one that is set before an import holds for the module.
static zc_value value_of_param(zc_expander *ex, const zc_statement *statement) {
    const char *name = statement->pattern.binding->name;
    const zc_binding *first = zc_scope_value(ex->params, name);
    if (first != statement->pattern.binding && !first->is_ready)
        zc_abandon(ex);
    if (first->is_ready)
        return first->value;
    if (ex->options.board && strcmp(name, ex->options.board_param) == 0) {
        ex->program->board = ex->options.board;
        return zc_board_value(ex, ex->options.board);
    }
    for (size_t i = ex->options.param_count; i-- > 0;)
        if (strcmp(ex->options.params[i].name, name) == 0)
            return zc_value_of_name(ex, &ex->options.params[i].value);
    const char *given = definition_of(ex, name);
    if (given)
        return value_of_definition(ex, given);
    ex->place = statement->pattern.place;
    if (!statement->value)
        ZC_FAULT(ex, ZC_WORDS(ex, "give it one with -D %s=VALUE", name),
                 "the param '%s' has no value", name);
    return value_of(ex, statement);
}

static void set_graph(zc_expander *ex, zc_value graph) {
    zc_network *network = zc_as_network(ex, graph);
    ex->network = ex->options.directed ? zc_directed_network(ex, network) : network;
    ex->graph_state = ZC_READY;
}

static zc_linear_term visible_term(zc_expander *ex, const zc_statement *statement,
                                   const char *what) {
    zc_linear_term term = zc_model_term(ex, value_of(ex, statement));
    zc_check_visible(ex, &term, what);
    return term;
}

static void run_statement(zc_expander *ex, void *argument) {
    const zc_statement *statement = argument;
    zc_model *model = &ex->program->model;
    switch (statement->kind) {
    case ZC_SYNTAX_PARAM:
        zc_bind(ex, &statement->pattern, value_of_param(ex, statement));
        break;
    case ZC_SYNTAX_LET:
        zc_bind(ex, &statement->pattern, value_of(ex, statement));
        break;
    case ZC_SYNTAX_GRAPH:
        if (!ex->options.graph && !ex->options.graph_path)
            set_graph(ex, value_of(ex, statement));
        break;
    case ZC_SYNTAX_CHOOSE:
        zc_choose_items(ex, value_of(ex, statement));
        break;
    case ZC_SYNTAX_VARIABLE:
    case ZC_SYNTAX_VARIABLES:
        zc_bind(ex, &statement->pattern, zc_declare_variables(ex, statement));
        break;
    case ZC_SYNTAX_HIDE:
        zc_hide(ex, value_of(ex, statement));
        break;
    case ZC_SYNTAX_KEEP:
        model->keeping = statement->keeping;
        break;
    case ZC_SYNTAX_REQUIRE: {
        zc_formula constraint = zc_as_constraint(ex, value_of(ex, statement));
        ZC_PUSH(ex->ctx, ex->requirements, constraint);
        break;
    }
    case ZC_SYNTAX_MINIMIZE:
    case ZC_SYNTAX_MAXIMIZE:
        model->objective = visible_term(ex, statement, "the objective");
        model->goal = statement->kind == ZC_SYNTAX_MINIMIZE ? ZC_MINIMIZE : ZC_MAXIMIZE;
        break;
    default:
        break;
    }
}

static bool is_choose(const zc_statement *statement) {
    return statement->kind == ZC_SYNTAX_CHOOSE || statement->kind == ZC_SYNTAX_VARIABLE ||
           statement->kind == ZC_SYNTAX_VARIABLES;
}

static bool settles_items(const zc_statement *statement) {
    return is_choose(statement) || statement->kind == ZC_SYNTAX_HIDE;
}

static void run(zc_expander *ex, zc_statement *statement) {
    if (statement->has_run)
        return;
    statement->has_run = true;
    ex->statement = statement;
    const bool is_sound = !statement->is_faulty && zc_attempt(ex, run_statement, statement);
    ex->items.lists_left -= statement->kind == ZC_SYNTAX_CHOOSE;
    ex->items.statements_left -= settles_items(statement);
    if (!is_sound && statement == ex->graph_statement && ex->graph_state == ZC_PENDING)
        ex->graph_state = ZC_FAILED;
    if (!is_sound && is_choose(statement))
        ex->items.state = ZC_FAILED;
}

static bool names_builtins(const zc_expression *expression) {
    if (expression->kind == ZC_SYNTAX_NAME)
        return expression->binding->builtin;
    bool all = expression->kind == ZC_SYNTAX_SUM;
    for (uint32_t i = 0; all && i < expression->count; i++)
        all = names_builtins(&expression->parts[i]);
    return all;
}

// `choose vertices` and the like need nothing but the graph, and run as soon as it is known.
static bool follows_graph(const zc_expander *ex, const zc_statement *statement) {
    return statement->kind == ZC_SYNTAX_CHOOSE && ex->graph_statement && !statement->is_faulty &&
           names_builtins(statement->value);
}

// Items keep the order of their statements. So this runs each `choose` from statement `next` on
// that stands before `end`, and then those that only waited for the graph. It returns the next.
static size_t run_chooses(zc_expander *ex, size_t next, size_t end) {
    for (; next < ex->statements.count; next++) {
        zc_statement *statement = ex->statements.data[next];
        if (!is_choose(statement))
            continue;
        if (next >= end && !(follows_graph(ex, statement) && ex->graph_statement->has_run))
            break;
        run(ex, statement);
    }
    return next;
}

static bool can_hide(const zc_expander *ex) {
    return !ex->items.lists_left && (!ex->graph_statement || ex->graph_statement->has_run);
}

static void run_definitions(zc_expander *ex) {
    size_t next_choose = 0;
    for (size_t i = 0; i < ex->statements.count; i++) {
        zc_statement *statement = ex->statements.data[i];
        const bool is_due = is_choose(statement) && !follows_graph(ex, statement);
        if (statement->kind == ZC_SYNTAX_HIDE
                ? can_hide(ex)
                : statement->kind < ZC_SYNTAX_REQUIRE && !is_choose(statement))
            run(ex, statement);
        next_choose = run_chooses(ex, next_choose, is_due ? i + 1 : 0);
    }
    for (size_t i = 0; i < ex->statements.count; i++)
        if (ex->statements.data[i]->kind == ZC_SYNTAX_HIDE)
            run(ex, ex->statements.data[i]);
}

static void settle_universe(zc_expander *ex, void *argument) {
    (void)argument;
    zc_need_universe(ex);
}

static void run_statements(zc_expander *ex) {
    run_definitions(ex);
    // Hidden items get their numbers before a term can be checked for them.
    ex->statement = ex->statements.data[0];
    if (ex->items.state == ZC_READY)
        zc_attempt(ex, settle_universe, NULL);
    for (size_t i = 0; i < ex->statements.count; i++)
        run(ex, ex->statements.data[i]);
}

static void complain_of_second(zc_expander *ex, zc_place first, const char *what) {
    zc_prose where = {0};
    zc_prose_add_place(ex->ctx, &where, first);
    zc_complain(ex, ex->statement->place, ZC_WORDS(ex, "the first is at %s", where.data),
                "a program has at most one %s", what);
    zc_free(ex->ctx, where.data);
}

static void note_only(zc_expander *ex, zc_statement **only, const char *what) {
    if (!*only)
        *only = ex->statement;
    else if (!ex->statement->is_faulty)
        complain_of_second(ex, (*only)->place, what);
}

static void note_param(zc_expander *ex, void *argument) {
    const zc_statement *statement = argument;
    zc_binding *param = statement->pattern.binding;
    zc_binding *first = zc_scope_value(ex->params, param->name);
    param->place = statement->place;
    if (!first)
        zc_scope_add(ex, ex->params, param);
    else if (first->place.source == param->place.source)
        complain_of_second(ex, first->place, ZC_WORDS(ex, "param '%s'", param->name));
}

// Finds the params and the statements of which there may be only one, and counts those that settle
// the items.
static void survey(zc_expander *ex) {
    for (size_t i = 0; i < ex->statements.count; i++) {
        zc_statement *statement = ex->statement = ex->statements.data[i];
        ex->items.choose_count += is_choose(statement);
        ex->items.lists_left += statement->kind == ZC_SYNTAX_CHOOSE;
        ex->items.statements_left += settles_items(statement);
        if (statement->kind == ZC_SYNTAX_GRAPH)
            note_only(ex, &ex->graph_statement, "graph");
        else if (statement->kind == ZC_SYNTAX_KEEP)
            note_only(ex, &ex->keep_statement, "'keep'");
        else if (statement->kind == ZC_SYNTAX_MINIMIZE || statement->kind == ZC_SYNTAX_MAXIMIZE)
            note_only(ex, &ex->goal_statement, "objective");
        else if (statement->kind == ZC_SYNTAX_PARAM && statement->pattern.binding)
            zc_attempt(ex, note_param, statement);
    }
}

static const char *advice_on_params(zc_expander *ex, const char *name) {
    zc_suggestion suggestion = {.wanted = name};
    zc_prose list = {0};
    for (size_t i = 0; i < ex->params->entries.count; i++) {
        const char *param = ex->params->entries.data[i].binding->name;
        zc_suggest(&suggestion, param);
        zc_prose_add(ex->ctx, &list, i ? ", %s" : "its params are %s", param);
    }
    zc_arena_adopt(ex->ctx, &ex->arena, list.data);
    return suggestion.best ? ZC_WORDS(ex, "did you mean '%s'?", suggestion.best) : list.data;
}

static void check_param(zc_expander *ex, const char *name) {
    if (!zc_scope_value(ex->params, name) && !ex->main->is_incomplete)
        zc_complain(ex, ex->place, advice_on_params(ex, name), "the program has no param '%s'",
                    name);
}

static void apply_options(zc_expander *ex, void *argument) {
    (void)argument;
    for (size_t i = 0; i < ex->options.definition_count; i++) {
        const char *definition = ex->options.definitions[i];
        const char *name = ZC_WORDS(ex, "%.*s", (int)strcspn(definition, "="), definition);
        if (!strchr(definition, '='))
            zc_complain(ex, ex->place, "write -D name=value", "'%s' is given no value", name);
        else
            check_param(ex, name);
    }
    for (size_t i = 0; i < ex->options.param_count; i++)
        check_param(ex, ex->options.params[i].name);
    if (ex->options.graph) {
        ex->graph_state = ZC_FAILED;
        zc_network *network = zc_file_network(ex, ex->options.graph);
        const bool has_arcs = ex->options.graph->first_arc_line;
        set_graph(ex, zc_graph_value(has_arcs ? zc_directed_network(ex, network) : network));
    } else if (ex->options.graph_path) {
        ex->graph_state = ZC_FAILED;
        set_graph(ex, zc_graph_from_file(ex, ex->options.graph_path, ex->options.graph_format));
    }
}

static void complete_model(zc_expander *ex, void *argument) {
    (void)argument;
    if (!ex->network && !ex->items.choose_count)
        ZC_FAULT(ex, "add a 'graph' or a 'choose' statement, or give -g FILE",
                 "the program has no graph and no items");
    zc_complete_universe(ex);
    zc_complete_variables(ex);
    zc_warn_of_vain_comparisons(ex);
    zc_model *model = &ex->program->model;
    if (model->universe.graph)
        model->subgraph = zc_default_subgraph(ex);
    model->constraint =
        zc_all(ex->ctx, model->formulas, ex->requirements.data, ex->requirements.count);
}

void zc_run_program(zc_expander *ex) {
    zc_statement *opening = ex->statements.data[0];
    survey(ex);
    // What a failed import would have brought is not known, so its lack is no further error.
    if (ex->main->is_incomplete && !ex->graph_statement)
        ex->graph_state = ZC_FAILED;
    ex->statement = opening;
    zc_attempt(ex, apply_options, NULL);
    run_statements(ex);
    ex->statement = opening;
    if (!ex->program->failure)
        zc_attempt(ex, complete_model, NULL);
}

static void run_term(zc_expander *ex, void *argument) {
    *(zc_linear_term *)argument = visible_term(ex, ex->statement, "this term");
}

bool zc_run_term(zc_expander *ex, zc_linear_term *term) {
    return !ex->program->failure && zc_attempt(ex, run_term, term);
}
