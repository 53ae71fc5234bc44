// The questions that are answered in text, and the test of one set.
#include "libzc/family.h"

#include "driver/chances.h"
#include "driver/reports.h"
#include "driver/words.h"
#include "libzc/values.h"
#include "present/explain/page/page.h"
#include "present/write/names.h"
#include "runtime/query/histogram.h"
#include "runtime/query/marginals.h"

#include <float.h>
#include <string.h>

typedef struct query {
    zc_family *family;
    const char *question, *argument;
    size_t item;
} query;

static FILE *stream_of(const query *asked) {
    return asked->family->answer.stream;
}

static const char *required_argument(zc_context *ctx, const query *asked) {
    if (!asked->argument)
        zc_fail(ctx, ZC_BAD_INPUT, "%s needs an argument", asked->question);
    return asked->argument;
}

static void require_item(zc_context *ctx, const zc_family *family, size_t item) {
    zc_require_filled(family);
    if (item >= family->content.universe.named_count)
        zc_fail(ctx, ZC_BAD_INPUT, "there is no item %zu among %u", item,
                family->content.universe.named_count);
}

static zc_problem *changeable_problem(zc_context *ctx, const query *asked) {
    zc_problem *problem = zc_problem_of_family(asked->family);
    zc_protect_diagram(ctx, &problem->family);
    return problem;
}

// Says which edge it is, since parallel edges have one name.
static void write_edge_number(const query *asked, zc_item item) {
    const zc_program *program = asked->family->program;
    const uint32_t *origins = program ? program->edge_origins : NULL;
    if (item.kind == ZC_ITEMS_EDGES)
        fprintf(stream_of(asked), ", \"index\": %u", origins ? origins[item.index] : item.index);
}

static void write_member(FILE *stream, const char *opening, const zc_name *value) {
    fputs(opening, stream);
    zc_write_json_value(stream, value);
}

static void write_items(zc_context *ctx, const query *asked) {
    zc_require_filled(asked->family);
    const zc_universe *universe = &asked->family->content.universe;
    FILE *stream = stream_of(asked);
    zc_item *keys = ZC_NEW(ctx, zc_item, universe->named_count);
    for (uint32_t item = 0; item < universe->named_count; item++)
        keys[item] = zc_item_at(universe, item);
    for (uint32_t v = 0; v < universe->variable_count; v++)
        for (uint32_t i = 0; i < universe->variables[v].count; i++)
            keys[universe->variables[v].first + i] = universe->variables[v].key;
    fputc('[', stream);
    for (uint32_t item = 0; item < universe->named_count; item++) {
        zc_poll_at(ctx, item);
        zc_name ends[2];
        const zc_name name = zc_item_name(universe, item, ends);
        fputs(item ? ", " : "", stream);
        if (name.kind == ZC_NAME_ASSIGNMENT) {
            write_member(stream, "{\"variable\": ", &name.parts[0]);
            if (name.part_count == 3)
                write_member(stream, ", \"key\": ", &name.parts[1]);
            write_member(stream, ", \"value\": ", zc_assigned_value(&name));
            fputs(universe->variable_count ? "" : ", \"plain\": true", stream);
        } else {
            write_member(stream, "{\"name\": ", &name);
        }
        write_edge_number(asked, keys[item]);
        fputc('}', stream);
    }
    fputc(']', stream);
}

// Only the program knows the names and attributes in a term. But if the term comes down to a weight
// for each item, the family's diagram can still be used.
static bool count_on_diagram(zc_context *ctx, const query *asked, zc_histogram *histogram) {
    zc_problem *problem = zc_problem_of_program(asked->family);
    const uint32_t item_count = problem->program->model.universe.item_count;
    problem->term = asked->argument;
    zc_problem_pose(ctx, problem, ZC_FOR_COUNT);
    if (problem->by.count > item_count)
        return false;
    problem->by.count = problem->family.universe.named_count;
    *histogram = zc_count_by(ctx, asked->family->content.diagram, &problem->by);
    return true;
}

static zc_histogram histogram_of(zc_context *ctx, const query *asked) {
    zc_family *family = asked->family;
    const char *term = required_argument(ctx, asked);
    zc_histogram histogram;
    if (family->program && family->content.diagram && count_on_diagram(ctx, asked, &histogram))
        return histogram;
    zc_problem *problem =
        family->program ? zc_problem_of_program(family) : changeable_problem(ctx, asked);
    problem->term = term;
    return zc_problem_ask(ctx, problem, ZC_FOR_COUNT).total.histogram;
}

static void write_histogram(zc_context *ctx, const query *asked) {
    const zc_histogram histogram = histogram_of(ctx, asked);
    fputc('[', stream_of(asked));
    for (size_t i = 0; i < histogram.length; i++)
        gmp_fprintf(stream_of(asked), "%s[\"%Qd\", \"%Zd\"]", i ? ", " : "", histogram.values + i,
                    histogram.counts + i);
    fputc(']', stream_of(asked));
}

// From a list with a chance for each item, or "" where it keeps its own.
static mpq_srcptr listed_chances(zc_context *ctx, const zc_universe *universe, const char *json) {
    zc_arena arena = {0};
    const zc_name list = zc_value_from_json(ctx, &arena, json, "the chances", ZC_NAME_LIST);
    if (list.part_count != universe->named_count)
        zc_fail(ctx, ZC_BAD_INPUT, "there are %u chances for %u items", list.part_count,
                universe->named_count);
    mpq_ptr chances = zc_rationals(ctx, list.part_count);
    for (uint32_t item = 0; item < list.part_count; item++) {
        const char *text = list.parts[item].text ? list.parts[item].text : "[...]";
        if (*text)
            mpq_set(chances + item, zc_parse_chance(ctx, text, "p"));
        else if (universe->chances)
            mpq_set(chances + item, universe->chances + item);
        else
            mpq_set_si(chances + item, -1, 1);
    }
    return chances;
}

static zc_chance chance_of(zc_context *ctx, const query *asked, bool exact) {
    const char *given = asked->argument;
    const bool is_list = given && given[0] == '[';
    mpq_srcptr usual = given && !is_list ? zc_parse_chance(ctx, given, "p") : NULL;
    zc_problem *problem = zc_problem_of_family(asked->family);
    if (is_list)
        problem->family.universe.chances = listed_chances(ctx, &problem->family.universe, given);
    return zc_problem_probability(ctx, problem, usual, "p", exact);
}

static void write_probability(zc_context *ctx, const query *asked) {
    fputs(zc_real_text(ctx, chance_of(ctx, asked, false).rounded, DBL_DECIMAL_DIG),
          stream_of(asked));
}

static void write_exact_probability(zc_context *ctx, const query *asked) {
    gmp_fprintf(stream_of(asked), "%Qd", chance_of(ctx, asked, true).exact);
}

static void write_marginals(zc_context *ctx, const query *asked) {
    zc_problem *problem = zc_problem_of_family(asked->family);
    mpz_ptr total = zc_integers(ctx, 1);
    mpz_srcptr counts =
        zc_marginals(ctx, zc_problem_diagram(ctx, problem, ZC_FOR_MARGINALS), total);
    gmp_fprintf(stream_of(asked), "{\"count\": \"%Zd\", \"counts\": [", total);
    for (uint32_t item = 0; item < problem->family.universe.named_count; item++)
        gmp_fprintf(stream_of(asked), "%s\"%Zd\"", item ? ", " : "", counts + item);
    fputs("]}", stream_of(asked));
}

static void write_stats(zc_context *ctx, const query *asked) {
    fputs(zc_problem_stats(ctx, zc_problem_of_family(asked->family), true), stream_of(asked));
}

static void write_zcd(zc_context *ctx, const query *asked) {
    zc_problem *problem = zc_problem_of_family(asked->family);
    zc_problem_diagram(ctx, problem, ZC_FOR_COMPILE);
    zc_zcd_write(ctx, &problem->family, stream_of(asked), "<bytes>");
}

static void write_export(zc_context *ctx, const query *asked) {
    const unsigned format =
        zc_choose(ctx, "the format", required_argument(ctx, asked), zc_export_words);
    zc_problem *problem = changeable_problem(ctx, asked);
    zc_prepare_export(ctx, problem, format);
    zc_write_export(ctx, &problem->family, format, stream_of(asked));
}

static void write_picture(zc_context *ctx, const query *asked) {
    const char *name = required_argument(ctx, asked);
    const char *what = zc_format(ctx, "%.*s", (int)strcspn(name, "."), name);
    const zc_picture picture = zc_choose(ctx, "the picture", what, zc_picture_words);
    const zc_picture_format format = zc_picture_format_of(ctx, name);
    const zc_image image = zc_problem_draw(ctx, changeable_problem(ctx, asked), picture, format);
    if (!image.data)
        zc_fail(ctx, ZC_BAD_INPUT, "there is no solution to draw");
    fwrite(image.data, 1, image.count, stream_of(asked));
}

static void print_to_answer(zc_context *ctx, const char *text) {
    const zc_family *family = zc_context_settings(ctx)->listener;
    fputs(text, family->answer.stream);
}

static zc_explanation *explain(zc_context *ctx, zc_family *family, zc_purpose purpose,
                               zc_printer *print) {
    if (!family->program)
        zc_fail(ctx, ZC_BAD_INPUT, "only a family that comes from a program can be explained");
    zc_problem *problem = zc_problem_of_program(family);
    const zc_question question = zc_problem_pose(ctx, problem, purpose);
    return zc_explain(ctx, &problem->program->model, question, &problem->options, print);
}

static void write_explanation(zc_context *ctx, const query *asked) {
    const char *command = asked->argument ? asked->argument : zc_purpose_words[ZC_FOR_STATS];
    explain(ctx, asked->family, zc_choose(ctx, "the command", command, zc_purpose_words),
            print_to_answer);
}

static void write_page(zc_context *ctx, const query *asked) {
    const zc_explanation *explanation = explain(ctx, asked->family, ZC_FOR_STATS, NULL);
    const char *title = asked->argument ? asked->argument : asked->family->inputs.program;
    fprintf(stream_of(asked), "%s%s\n%s", zc_page_head, zc_page_data(ctx, explanation, title),
            zc_page_tail);
}

static void write_limits(zc_context *ctx, const query *asked) {
    const zc_settings *settings = zc_context_settings(ctx);
    fprintf(stream_of(asked), "{\"max-memory\": %zu, \"threads\": %u}", settings->max_memory,
            settings->threads);
}

static const struct {
    const char *word;
    void (*write)(zc_context *ctx, const query *asked);
} questions[] = {
    {"items", write_items},
    {"histogram", write_histogram},
    {"probability", write_probability},
    {"exact-probability", write_exact_probability},
    {"marginals", write_marginals},
    {"stats", write_stats},
    {"zcd", write_zcd},
    {"export", write_export},
    {"draw", write_picture},
    {"explain", write_explanation},
    {"page", write_page},
    {"limits", write_limits},
};

static void answer_question(zc_context *ctx, void *argument) {
    const query *asked = argument;
    const char *words[ZC_LENGTH(questions) + 1] = {0};
    for (size_t i = 0; i < ZC_LENGTH(questions); i++)
        words[i] = questions[i].word;
    questions[zc_choose(ctx, "a question", asked->question, words)].write(ctx, asked);
}

zc_status zc_family_ask(zc_family *family, const char *question, const char *argument,
                        const char **answer, size_t *size) {
    return zc_run_writer(family, answer_question, &(query){family, question, .argument = argument},
                         answer, size);
}

static void write_count(zc_context *ctx, void *argument) {
    zc_family *family = argument;
    const zc_answer answer = zc_problem_ask(ctx, zc_problem_of_family(family), ZC_FOR_COUNT);
    gmp_fprintf(family->answer.stream, "%Zd", answer.total.count);
}

zc_status zc_family_count(zc_family *family, const char **count) {
    return zc_run_writer(family, write_count, family, count, NULL);
}

size_t zc_family_item_count(const zc_family *family) {
    return family->content.universe.named_count;
}

static void write_item_name(zc_context *ctx, void *argument) {
    const query *asked = argument;
    require_item(ctx, asked->family, asked->item);
    zc_string name = {0};
    zc_append_item(ctx, &name, &asked->family->content.universe, (uint32_t)asked->item, ZC_AS_JSON);
    fputs(name.data, stream_of(asked));
}

zc_status zc_family_item_name(zc_family *family, size_t item, const char **json) {
    return zc_run_writer(family, write_item_name, &(query){family, .item = item}, json, NULL);
}

typedef struct membership {
    const zc_family *family;
    const uint32_t *items;
    size_t count;
    bool found;
} membership;

static void test_set(zc_context *ctx, void *argument) {
    membership *test = argument;
    for (size_t i = 0; i < test->count; i++)
        require_item(ctx, test->family, test->items[i]);
    const zc_saved *content = &test->family->content;
    test->found = zc_diagram_contains(ctx, content->diagram, content->universe.named_count,
                                      (zc_set){test->items, (uint32_t)test->count});
}

zc_status zc_family_contains(zc_family *family, const uint32_t *items, size_t count, int *found) {
    membership test = {family, items, count, false};
    zc_status status = zc_family_build(family);
    if (status == ZC_OK)
        status = zc_run_query(family, test_set, &test);
    *found = test.found;
    return status;
}
