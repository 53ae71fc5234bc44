// The puzzle command. Each solution is shown as soon as it is found, since counting can take far
// longer.
#include "cli/problem.h"

#include "driver/words.h"
#include "present/puzzle/answer.h"
#include "present/puzzle/json.h"
#include "present/puzzle/sheet.h"
#include "present/write/output.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

// Where the results go.
typedef struct display {
    const zc_request *request;
    bool draws, speaks; // on standard output: boards, and verdicts
    bool in_color;
    zc_board_kind kind; // of the library's program; ZC_BOARD_ANY for the user's own
    zc_text own_program;
    ZC_ARRAY(zc_sheet) sheets; // for the SVG
} display;

static bool wants_color(void) {
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(no_color && *no_color) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

// Of the first solution, or the second. Without one, it is the bare board.
static zc_sheet sheet_of(zc_context *ctx, const zc_puzzle *puzzle, uint32_t which) {
    const zc_indexes *solutions = puzzle->findings.solutions;
    return zc_sheet_of(ctx, puzzle->program->board, &puzzle->program->model.universe,
                       &solutions[which], which ? &solutions[0] : NULL);
}

static char *caption_of_other(zc_context *ctx, const zc_sheet *sheet) {
    char *difference = zc_sheet_difference(ctx, sheet);
    char *caption = zc_format(ctx, "another differs from the first %s", difference);
    zc_free(ctx, difference);
    return caption;
}

static void show_latest(zc_context *ctx, const zc_puzzle *puzzle) {
    const display *d = puzzle->listener;
    const bool is_other = puzzle->findings.solution_count == 2;
    zc_sheet sheet = sheet_of(ctx, puzzle, is_other);
    zc_hide_progress(ctx);
    if (is_other && d->speaks)
        fputs(d->draws ? "not unique\n\n" : "not unique\n", stdout);
    if (d->draws)
        zc_sheet_print(ctx, &sheet, d->in_color, stdout);
    if (is_other && d->speaks) {
        char *caption = caption_of_other(ctx, &sheet);
        puts(caption);
        zc_free(ctx, caption);
    }
    if (puzzle->findings.solution_count == 1 && sheet.is_partial && !d->request->json)
        zc_warn(ctx, "some items have no place on the board, and are not drawn; --json has them");
    fflush(stdout);
    zc_sheet_free(ctx, &sheet);
}

// Where standard output has no verdicts, standard error tells what is being waited for.
static void warn_if_ambiguous(zc_context *ctx, const zc_puzzle *puzzle) {
    const display *d = puzzle->listener;
    if (d->speaks || puzzle->findings.solution_count < 2)
        return;
    zc_sheet sheet = sheet_of(ctx, puzzle, 1);
    char *difference = zc_sheet_difference(ctx, &sheet);
    zc_warn(ctx, "not unique: another solution differs %s; counting them all may take long",
            difference);
    zc_free(ctx, difference);
    zc_sheet_free(ctx, &sheet);
}

static const char *verdict(zc_context *ctx, const zc_findings *f) {
    if (!f->is_counted)
        return f->solution_count == 2 ? "not unique" : NULL;
    if (mpz_cmp_ui(f->count, 1) <= 0)
        return mpz_sgn(f->count) ? "unique" : "no solution";
    return zc_format(ctx, "%s solutions", zc_integer_text(ctx, f->count));
}

static void conclude(zc_context *ctx, display *d, const zc_puzzle *puzzle) {
    const zc_findings *f = &puzzle->findings;
    if (!f->solution_count)
        show_latest(ctx, puzzle);
    zc_hide_progress(ctx);
    if (d->speaks && f->is_counted)
        puts(verdict(ctx, f));
    if (d->request->json)
        zc_write_findings(ctx, puzzle->program->board, &puzzle->program->model.universe, f, stdout);
    for (uint32_t i = 0; d->request->output_path && i < ZC_MAX(f->solution_count, 1); i++) {
        zc_sheet sheet = sheet_of(ctx, puzzle, i);
        sheet.caption = i ? caption_of_other(ctx, &sheet) : verdict(ctx, f);
        ZC_PUSH(ctx, d->sheets, sheet);
    }
    fflush(stdout);
}

static zc_program *expand_rules(zc_context *ctx, const display *d, const zc_board *board) {
    zc_expand_options expansion = zc_request_expansion(ctx, d->request);
    expansion.board_param = "puzzle";
    expansion.board = board;
    if (d->kind)
        return zc_expand_module(ctx, zc_board_kind_name(d->kind), &expansion);
    if (d->own_program.data)
        return zc_expand_text(ctx, d->own_program.name, d->own_program.data, &expansion);
    return zc_expand_file(ctx, d->request->operands.data[0], &expansion);
}

static zc_problem *open_rules(zc_context *ctx, const display *d, const zc_board *board) {
    zc_problem *problem = zc_problem_of(ctx, d->request, expand_rules(ctx, d, board));
    if (!problem->program->board)
        zc_fail(ctx, ZC_BAD_INPUT, "%s needs 'param puzzle', which stands for the board",
                d->request->operands.data[0]);
    return problem;
}

static bool sets_fill(const zc_request *request) {
    for (size_t i = 0; i < request->definitions.count; i++)
        if (strncmp(request->definitions.data[i], "fill=", strlen("fill=")) == 0)
            return true;
    return false;
}

static bool is_solved_with_empty_cells(zc_context *ctx, const display *d, const zc_board *board) {
    zc_board relaxed = *board;
    relaxed.fill = ZC_FILL_OPTIONAL;
    const zc_problem *problem = open_rules(ctx, d, &relaxed);
    zc_puzzle puzzle = {
        .program = problem->program, .options = problem->options, .first_only = true};
    if (zc_solve_puzzle(ctx, &puzzle))
        return false;
    const bool is_solved = puzzle.findings.solution_count > 0;
    zc_puzzle_free(ctx, &puzzle);
    return is_solved;
}

// Not every setter fills the board. On a large one, finding out would hold up the verdict.
static void suggest_empty_cells(zc_context *ctx, const display *d, const zc_board *board) {
    enum { MOST_CELLS_TRIED = 64 };
    if (d->kind != ZC_BOARD_NUMBERLINK || board->fill || sets_fill(d->request))
        return;
    if (board->rows * board->cols > MOST_CELLS_TRIED)
        zc_warn(ctx, "no solution uses every cell; try -D fill=false, which lets cells stay empty");
    else if (is_solved_with_empty_cells(ctx, d, board))
        zc_warn(ctx, "no solution uses every cell, but -D fill=false finds one with empty cells");
}

// Gives what was found, even if a limit ended the work. Returns that failure, if any.
static zc_failure solve_board(zc_context *ctx, display *d, const zc_board *board, bool *is_solved) {
    const zc_problem *problem = open_rules(ctx, d, board);
    zc_puzzle puzzle = {
        .program = problem->program,
        .options = problem->options,
        .first_only = d->request->first,
        .on_solution = show_latest,
        .before_long_count = warn_if_ambiguous,
        .listener = d,
    };
    const zc_failure failure = zc_solve_puzzle(ctx, &puzzle);
    zc_require_sound(ctx, problem, puzzle.program); // a hint may have a fault
    *is_solved = puzzle.findings.solution_count > 0;
    if (*is_solved || !failure)
        conclude(ctx, d, &puzzle);
    if (!*is_solved && !failure)
        suggest_empty_cells(ctx, d, board);
    if (!failure && !d->request->output_path) // the sheets point into the program's board
        zc_puzzle_free(ctx, &puzzle);
    return failure;
}

static zc_output open_picture(zc_context *ctx, const zc_request *request) {
    const char *path = request->output_path;
    const char *extension = strrchr(path, '.');
    if (extension && !strchr(extension, '/') && strcasecmp(extension, ".svg") != 0)
        zc_fail(ctx, ZC_BAD_INPUT, "a puzzle is drawn as SVG, so '%s' should end in .svg", path);
    if (request->json && strcmp(path, "-") == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "the picture and --json cannot both go to standard output");
    return zc_output_open(ctx, path);
}

// ZC_BOARD_ANY for a file.
static zc_board_kind kind_named(zc_context *ctx, const char *word) {
    if (strpbrk(word, "./") || strcmp(word, "-") == 0)
        return ZC_BOARD_ANY;
    const char *names[ZC_BOARD_KINDS + 1] = {0};
    for (zc_board_kind kind = ZC_BOARD_SLITHERLINK; kind < ZC_BOARD_KINDS; kind++)
        names[kind - 1] = zc_board_kind_name(kind);
    names[ZC_BOARD_KINDS - 1] = "FILE.zc";
    return zc_board_kind_named(names[zc_choose(ctx, "puzzle", word, names)]);
}

// A program that is no regular file can be read only once, and serves all the boards.
static zc_text read_piped_program(zc_context *ctx, const zc_request *request) {
    const char *path = request->operands.data[0];
    const bool is_stdin = strcmp(path, "-") == 0;
    if (is_stdin && strcmp(request->operands.data[1], "-") == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "the program and the board cannot both be standard input");
    struct stat file;
    if (!is_stdin && stat(path, &file) == 0 && S_ISREG(file.st_mode))
        return (zc_text){0};
    return zc_text_load(ctx, path);
}

static zc_exit_status puzzle(zc_context *ctx, const zc_request *request) {
    display d = {.request = request, .kind = kind_named(ctx, request->operands.data[0])};
    if (!d.kind)
        d.own_program = read_piped_program(ctx, request);
    zc_boards *boards = zc_read_boards(ctx, request->operands.data[1], d.kind);
    zc_output picture = request->output_path ? open_picture(ctx, request) : (zc_output){0};
    d.draws = !request->json && !picture.stream;
    d.speaks = !request->json && picture.stream != stdout;
    d.in_color = wants_color();

    bool all_solved = true;
    zc_failure failure = ZC_NO_FAILURE;
    for (size_t i = 0; i < boards->list.count && !failure && !ferror(stdout); i++) {
        const zc_board *board = &boards->list.data[i];
        if (d.speaks && boards->list.count > 1)
            printf("%sboard %zu, from line %u\n", i ? "\n" : "", i + 1, board->line);
        bool is_solved = false;
        failure = solve_board(ctx, &d, board, &is_solved);
        all_solved &= is_solved;
    }
    if (picture.stream && d.sheets.count) {
        zc_sheets_write_svg(d.sheets.data, d.sheets.count, picture.stream);
        zc_output_commit(ctx, picture);
    }
    if (failure)
        zc_fail_again(ctx);
    return all_solved ? ZC_EXIT_DONE : ZC_EXIT_NO_SOLUTION;
}

const zc_command zc_puzzle_command = {
    .name = "puzzle",
    .usage = "KIND|FILE.zc SOURCE [--first] [-o FILE.svg]",
    .summary = "solve a pencil puzzle, and tell whether it is unique",
    .description =
        "Draws a solution, then says \"unique\", or draws another and counts them all.\n"
        "KIND is slitherlink, numberlink, masyu, simpleloop, hashi, hitori, yajilin, yinyang,\n"
        "nurikabe or fillomino. FILE.zc has rules of your own, for the board in 'param puzzle'.\n"
        "SOURCE is a file of one or more boards, a puzz.link URL or a Loopy game ID.\n"
        "Numberlink takes -D fill=false (cells may stay empty) and -D touch=false (no path\n"
        "runs beside itself). The exit status is 1 if a board has no solution.\n",
    .example = "zc puzzle slitherlink examples/boards/slitherlink.txt\n"
               "zc puzzle numberlink examples/boards/numberlink.txt --first -D fill=false",
    .options = ZC_BUILD_OPTIONS | ZC_OPTION(DEFINE) | ZC_OPTION(JSON) | ZC_OPTION(FIRST) |
               ZC_OPTION(OUTPUT),
    .min_operands = 2,
    .max_operands = 2,
    .also_prints = true,
    .keeps_partial_results = true,
    .run = puzzle,
};
