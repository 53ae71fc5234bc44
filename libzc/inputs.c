// What a family is given before it is filled: options, params and a graph.
#include "libzc/family.h"

#include "driver/resources.h"
#include "driver/words.h"
#include "libzc/values.h"

#include <string.h>

// The limits come first, then what concerns the program, and then the options for building.
typedef enum option {
    MAX_MEMORY,
    THREADS,
    TIMEOUT,
    FILES,
    FROM_FILE,
    GRAPH,
    FORMAT,
    DIRECTED,
    VTREE,
    FORM,
    CANONICAL,
    LOOKAHEAD,
    SUBSETTING,
} option;

static const char *const option_words[] = {
    "max-memory", "threads", "timeout", "files",     "from-file", "graph",      "format",
    "directed",   "vtree",   "form",    "canonical", "lookahead", "subsetting", NULL};

typedef struct setting {
    zc_family *family;
    const char *name, *value;
    const zc_graph_arrays *graph;
} setting;

static bool truth_of(zc_context *ctx, const setting *given) {
    static const char *const words[] = {"false", "true", NULL};
    return zc_choose(ctx, given->name, given->value, words);
}

static double number_of(zc_context *ctx, const setting *given, double most) {
    zc_arena arena = {0};
    mpq_srcptr exact = zc_read_decimal(ctx, &arena, given->value, strlen(given->value));
    if (!exact || mpq_sgn(exact) < 0)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes a number from 0 up, not '%s'", given->name,
                given->value);
    const double number = mpq_get_d(exact);
    zc_arena_free(ctx, &arena);
    return ZC_MIN(number, most);
}

static void replace_text(zc_context *ctx, char **text, const char *value) {
    char *copy = zc_format(ctx, "%s", value);
    zc_free(ctx, *text);
    *text = copy;
}

static void set_limit(zc_context *ctx, const setting *given, option which) {
    static const double no_limit = 1e18;
    zc_settings *settings = &given->family->settings;
    const bool is_auto = strcmp(given->value, "auto") == 0;
    if (which == MAX_MEMORY)
        settings->max_memory =
            is_auto ? zc_default_memory("", 1) : (size_t)number_of(ctx, given, no_limit);
    else if (which == THREADS)
        settings->threads =
            is_auto ? zc_default_threads("") : (unsigned)number_of(ctx, given, ZC_MOST_THREADS);
    else if (which == TIMEOUT)
        settings->timeout = number_of(ctx, given, no_limit);
    else
        settings->forbids_files = !truth_of(ctx, given);
}

static void set_input(zc_context *ctx, const setting *given, option which) {
    zc_require_new(given->family);
    zc_inputs *inputs = &given->family->inputs;
    switch (which) {
    case FROM_FILE:
        inputs->is_file = truth_of(ctx, given);
        break;
    case GRAPH:
        replace_text(ctx, &inputs->graph_path, given->value);
        break;
    case FORMAT:
        inputs->graph_format = zc_graph_format_named(ctx, given->value);
        break;
    case DIRECTED:
        inputs->directed = truth_of(ctx, given);
        break;
    case VTREE:
        replace_text(ctx, &inputs->vtree, given->value);
        break;
    case FORM:
        inputs->options.form = zc_choose(ctx, given->name, given->value, zc_form_words);
        break;
    case CANONICAL:
        inputs->options.canonical = truth_of(ctx, given);
        break;
    case LOOKAHEAD:
        inputs->options.no_lookahead = !truth_of(ctx, given);
        break;
    default:
        inputs->options.no_subsetting = !truth_of(ctx, given);
    }
    inputs->has_build_options |= which >= VTREE;
}

static void set_option(zc_context *ctx, void *argument) {
    const setting *given = argument;
    const option which = zc_choose(ctx, "an option", given->name, option_words);
    if (!given->value)
        zc_fail(ctx, ZC_BAD_INPUT, "%s needs a value", given->name);
    (which <= FILES ? set_limit : set_input)(ctx, given, which);
}

zc_status zc_family_set(zc_family *family, const char *name, const char *value) {
    return zc_run_call(family, set_option, &(setting){family, name, .value = value});
}

// The arena is never freed, but lasts as long as the family's context.
static void set_param(zc_context *ctx, void *argument) {
    const setting *given = argument;
    zc_require_new(given->family);
    zc_arena arena = {0};
    char *what = zc_format(ctx, "the param '%s'", given->name);
    const zc_param param = {zc_format(ctx, "%s", given->name),
                            zc_value_from_json(ctx, &arena, given->value, what, ZC_NAME_LIST)};
    zc_free(ctx, what);
    ZC_PUSH(ctx, given->family->inputs.params, param);
}

zc_status zc_family_set_param(zc_family *family, const char *name, const char *json) {
    return zc_run_call(family, set_param, &(setting){family, name, .value = json});
}

static void set_graph(zc_context *ctx, void *argument) {
    const setting *given = argument;
    zc_require_new(given->family);
    zc_inputs *inputs = &given->family->inputs;
    zc_graph_file *graph = zc_graph_from_arrays(ctx, given->graph);
    if (inputs->graph)
        zc_graph_file_free(ctx, inputs->graph);
    inputs->graph = graph;
}

zc_status zc_family_set_graph(zc_family *family, const zc_graph_arrays *graph) {
    return zc_run_call(family, set_graph, &(setting){family, .graph = graph});
}
