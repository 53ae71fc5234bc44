#include "cli/problem.h"

#include "present/explain/page/page.h"
#include "present/write/output.h"

#include <string.h>
#include <strings.h>

static void print_now(zc_context *ctx, const char *text) {
    zc_hide_progress(ctx);
    fputs(text, stdout);
    fflush(stdout);
}

static void require_page_name(zc_context *ctx, const char *path) {
    const char *extension = strrchr(path, '.');
    if (strcmp(path, "-") != 0 &&
        (!extension || (strcasecmp(extension, ".html") != 0 && strcasecmp(extension, ".htm") != 0)))
        zc_fail(ctx, ZC_BAD_INPUT,
                "the page's name must end in .html, unlike '%s'; for text, end it in .txt", path);
}

// A page is for handing out, so it does not tell which folder the program was in.
static const char *title_of(const zc_request *request) {
    if (request->program_text)
        return request->program_text;
    const char *path = request->operands.count ? request->operands.data[0] : request->graph_path;
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static zc_exit_status explain(zc_context *ctx, const zc_request *request) {
    if (request->output_path)
        require_page_name(ctx, request->output_path);
    if (request->by && request->purpose != ZC_FOR_COUNT)
        zc_fail(ctx, ZC_BAD_INPUT, "--by is an option of count, so it needs --for count");
    if (request->given & ZC_OPTION(HOW_MANY) && request->purpose != ZC_FOR_LIST)
        zc_fail(ctx, ZC_BAD_INPUT, "-n is an option of list, so it needs --for list");
    if (request->output_path && request->purpose != ZC_FOR_STATS)
        zc_fail(ctx, ZC_BAD_INPUT,
                "the page explores the diagram that stats describes: drop --for, or -o");
    zc_problem *problem = zc_problem_open(ctx, request);
    if (!problem->program)
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s is already compiled: explain needs its program, though draw and stats do not",
                request->operands.data[0]);
    problem->options.wanted = request->given & ZC_OPTION(HOW_MANY) ? request->how_many : 0;
    const zc_question question = zc_problem_pose(ctx, problem, (zc_purpose)request->purpose);
    const zc_model *model = &problem->program->model;
    if (!request->output_path) {
        zc_explain(ctx, model, question, &problem->options, print_now);
        return ZC_EXIT_DONE;
    }
    zc_output output = zc_output_open(ctx, request->output_path);
    const zc_explanation *explanation = zc_explain(ctx, model, question, &problem->options, NULL);
    char *data = zc_page_data(ctx, explanation, title_of(request));
    zc_hide_progress(ctx);
    fprintf(output.stream, "%s%s\n%s", zc_page_head, data, zc_page_tail);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

const zc_command zc_explain_command = {
    .name = "explain",
    .usage = "[FILE.zc | -e PROGRAM] [--for COMMAND | -o PAGE.html]",
    .summary = "show each stage of the compilation",
    .description = "Prints the ground constraints, the items that lookahead fixed, the IR, the\n"
                   "candidate vtrees, the plan, and the states at each vnode. With -o, writes one\n"
                   "self-contained page on which to explore the diagram and its construction.\n",
    .example = "zc explain -e 'graph grid(3, 3); require cycle()'\n"
               "zc explain --for count -e 'graph grid(3, 3); require cycle()'\n"
               "zc explain -o cycles.html -e 'graph grid(3, 3); require cycle()'",
    .options = ZC_PROGRAM_OPTIONS | ZC_BUILD_OPTIONS | ZC_OPTION(FOR) | ZC_OPTION(BY) |
               ZC_OPTION(HOW_MANY) | ZC_OPTION(OUTPUT),
    .max_operands = 1,
    .also_prints = true,
    .run = explain,
};
