#include "cli/problem.h"

#include "cli/messages.h"
#include "cli/process.h"
#include "compiler/read/text/scan.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/engines/cluster/cluster.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

zc_expand_options zc_request_expansion(zc_context *ctx, const zc_request *request) {
    return (zc_expand_options){
        .definitions = request->definitions.data,
        .definition_count = request->definitions.count,
        .graph_path = request->graph_path,
        .graph_format = request->graph_format ? zc_graph_format_named(ctx, request->graph_format)
                                              : ZC_FORMAT_AUTO,
        .directed = request->directed,
    };
}

static void print_faults(zc_context *ctx, const zc_program *program) {
    zc_hide_progress(ctx);
    fputs(program->diagnostics, stderr);
}

static void announce_resumption(zc_context *ctx, const char *folder, int percent_done) {
    zc_note(ctx,
            zc_format(ctx, "resuming from %s, with %d%% of the items done", folder, percent_done));
}

const zc_cluster *zc_request_cluster(zc_context *ctx, const zc_request *request) {
    if (!request->exchange && !request->checkpoint)
        return NULL;
    zc_cluster *cluster = ZC_NEW(ctx, zc_cluster, 1);
    cluster->exchange = zc_rank_count(request->exchange) > 1 ? request->exchange : NULL;
    if (request->checkpoint)
        cluster->checkpoint = zc_checkpoint_open(
            ctx, cluster->exchange,
            (zc_checkpoint_options){request->checkpoint, request->checkpoint_interval,
                                    zc_listen_for_stop(), announce_resumption});
    return cluster;
}

static zc_problem *new_problem(zc_context *ctx, const zc_request *request) {
    if (request->canonical && request->form == ZC_FORM_DNNF)
        zc_fail(ctx, ZC_BAD_INPUT, "only a ZSDD has a canonical form: drop --canonical or --form");
    zc_problem *problem = ZC_NEW(ctx, zc_problem, 1);
    problem->has_build_options = request->given & ZC_BUILD_OPTIONS;
    problem->term = request->by;
    problem->term_name = "--by";
    problem->show_faults = print_faults;
    problem->options = (zc_compile_options){
        .form = (zc_form)request->form,
        .canonical = request->canonical,
        .no_lookahead = request->no_lookahead,
        .no_subsetting = request->no_subsetting,
        .cluster = zc_request_cluster(ctx, request),
    };
    return problem;
}

zc_problem *zc_problem_of(zc_context *ctx, const zc_request *request, zc_program *program) {
    zc_problem *problem = new_problem(ctx, request);
    zc_problem_take_program(ctx, problem, program, request->vtree);
    return problem;
}

static zc_problem *saved_problem(zc_context *ctx, const zc_request *request, zc_saved *saved) {
    if (request->given & (ZC_PROGRAM_OPTIONS | ZC_OPTION(VTREE)))
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s is already compiled, so -g, -D, --format, --directed and --vtree cannot change "
                "it; give "
                "them with its program",
                request->operands.data[0]);
    if (request->exchange || request->checkpoint)
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s is already compiled, so there is no counting pass to share or save; use plain "
                "zc, without --checkpoint",
                request->operands.data[0]);
    zc_problem *problem = new_problem(ctx, request);
    problem->family = *saved;
    problem->report.width = saved->width;
    zc_set_width(ctx, saved->width);

    zc_diagram *diagram = saved->diagram;
    bool other_form = request->given & ZC_OPTION(FORM) && request->form != diagram->form;
    if (other_form && request->form == ZC_FORM_DNNF) {
        diagram->form = ZC_FORM_DNNF; // every ZSDD is one
        diagram->canonical = false;
    } else if (other_form || (request->canonical && !diagram->canonical)) {
        zc_replace_diagram(ctx, &problem->family, zc_canonical(ctx, diagram));
    }
    return problem;
}

static bool is_named_as_graph(const char *path) {
    return zc_span_is(zc_extension_of(path),
                      "graphml gml dot gv col gr csv tsv edgelist dimacs json stp tsp atsp");
}

// A pipe can be read only once, so the bytes are read before it is known what they are.
static zc_problem *open_file(zc_context *ctx, const zc_request *request,
                             const zc_expand_options *expansion) {
    const char *path = request->operands.data[0];
    bool is_stdin = strcmp(path, "-") == 0;
    const char *name = is_stdin ? "<stdin>" : path;
    if (is_stdin && request->graph_path && strcmp(request->graph_path, "-") == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "the program and the graph cannot both be standard input");
    size_t size = 0;
    char *bytes = zc_load_bytes(ctx, path, &size);
    if (zc_holds_saved(path, bytes, size)) {
        zc_saved *saved = zc_zcd_decode(ctx, bytes, size, name);
        zc_free(ctx, bytes);
        return saved_problem(ctx, request, saved);
    }
    struct stat file;
    if (!is_stdin && stat(path, &file) == 0 && S_ISREG(file.st_mode)) {
        zc_free(ctx, bytes);
        return zc_problem_of(ctx, request, zc_expand_file(ctx, path, expansion));
    }
    zc_text text = zc_text_decode(ctx, name, bytes, size);
    return zc_problem_of(ctx, request, zc_expand_text(ctx, name, text.data, expansion));
}

zc_problem *zc_problem_open(zc_context *ctx, const zc_request *request) {
    zc_expand_options expansion = zc_request_expansion(ctx, request);
    if (request->operands.count && is_named_as_graph(request->operands.data[0]))
        zc_fail(ctx, ZC_BAD_INPUT, "a graph file is not a program: give it as -g %s",
                request->operands.data[0]);
    if (request->operands.count && request->program_text)
        zc_fail(ctx, ZC_BAD_INPUT, "there are two programs, -e and '%s'; a graph file takes -g",
                request->operands.data[0]);
    if (request->operands.count)
        return open_file(ctx, request, &expansion);
    if (!request->program_text && !request->graph_path)
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s needs a program: a file, or -e and its text\nusage: zc %s %s",
                request->command->name, request->command->name, request->command->usage);
    const char *text = request->program_text ? request->program_text : "";
    return zc_problem_of(ctx, request, zc_expand_text(ctx, "<command line>", text, &expansion));
}

zc_output zc_open_saved_output(zc_context *ctx, const char *path) {
    zc_output output = zc_output_open(ctx, path);
    if (isatty(fileno(output.stream)))
        zc_fail(ctx, ZC_BAD_INPUT, "a saved diagram is not text: give -o a file, not a terminal");
    return output;
}
