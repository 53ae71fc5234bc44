// The puzzle command. A board's solution is shown as soon as it is found, since counting can take
// far longer.
#include "cli/problem.h"

#include "driver/words.h"
#include "present/puzzle/answer.h"
#include "present/puzzle/sheet.h"
#include "present/write/names.h"
#include "present/write/output.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

// Where the results go.
typedef struct display {
    const zc_request *request;
    bool draws, speaks; // on standard output: boards, and verdicts
    bool in_color;
    ZC_ARRAY(zc_sheet) sheets; // for the SVG
} display;

// What is known of one board.
typedef struct findings {
    const zc_puzzle *puzzle;
    const zc_board *board;
    const zc_universe *universe;
    bool is_solved, is_ambiguous, has_other;
    zc_indexes solution, other;
    mpz_ptr count; // NULL unless it is known
} findings;

static bool wants_color(void) {
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(no_color && *no_color) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static void draw(zc_context *ctx, const display *d, const zc_sheet *sheet) {
    zc_hide_progress(ctx);
    if (d->draws)
        zc_sheet_print(ctx, sheet, d->in_color, stdout);
    fflush(stdout);
}

// Captions the sheet, and takes it over.
static void conclude(zc_context *ctx, display *d, zc_sheet sheet, const char *caption) {
    zc_hide_progress(ctx);
    if (d->speaks && caption)
        puts(caption);
    sheet.caption = caption;
    if (d->request->output_path)
        ZC_PUSH(ctx, d->sheets, sheet);
    else
        zc_free(ctx, sheet.spots);
}

static const char *verdict(zc_context *ctx, const findings *f) {
    if (!f->is_solved)
        return "no solution";
    if (!f->count)
        return NULL;
    return f->is_ambiguous ? zc_format(ctx, "%s solutions", zc_integer_text(ctx, f->count))
                           : "unique";
}

static void show_other(zc_context *ctx, display *d, const findings *f) {
    zc_sheet sheet = zc_sheet_of(ctx, f->board, f->universe->graph, &f->other, &f->solution);
    if (d->draws)
        putchar('\n');
    draw(ctx, d, &sheet);
    conclude(ctx, d, sheet,
             zc_format(ctx, "another differs from the first %s", zc_sheet_difference(ctx, &sheet)));
}

static void print_set(zc_context *ctx, const findings *f, const zc_indexes *set) {
    zc_item_writer *writer = zc_item_writer_new(ctx, f->universe, ZC_AS_JSON);
    zc_write_set(ctx, writer, (zc_set){set->data, (uint32_t)set->count}, stdout);
    zc_item_writer_free(ctx, writer);
}

static void print_json(zc_context *ctx, const findings *f) {
    putchar('{');
    if (f->count)
        gmp_printf("\"count\": \"%Zd\", ", f->count);
    fputs("\"solution\": ", stdout);
    if (f->is_solved)
        print_set(ctx, f, &f->solution);
    else
        fputs("null", stdout);
    if (f->is_ambiguous) {
        fputs(", \"other\": ", stdout);
        print_set(ctx, f, &f->other);
    }
    puts("}");
}

static zc_puzzle open_puzzle(zc_context *ctx, const zc_request *request, const zc_board *board) {
    zc_puzzle puzzle = {.expansion = zc_request_expansion(ctx, request)};
    puzzle.expansion.board_param = "puzzle";
    puzzle.expansion.board = board;
    puzzle.program = zc_puzzle_expand(ctx, &puzzle.expansion);
    puzzle.options = zc_problem_of(ctx, request, puzzle.program)->options;
    puzzle.first_only = request->first;
    return puzzle;
}

// A setter should not have to wait for the count to learn that a draft is ambiguous.
static void warn_if_ambiguous(zc_context *ctx, void *listener) {
    findings *f = listener;
    if (f->has_other || !zc_puzzle_find_other(ctx, f->puzzle, &f->solution, &f->other))
        return;
    f->has_other = true;
    zc_sheet sheet = zc_sheet_of(ctx, f->board, f->universe->graph, &f->other, &f->solution);
    zc_warn(ctx, "not unique: another solution differs %s; counting them all may take long",
            zc_sheet_difference(ctx, &sheet));
    zc_free(ctx, sheet.spots);
}

static bool sets_fill(const zc_request *request) {
    for (size_t i = 0; i < request->definitions.count; i++)
        if (strncmp(request->definitions.data[i], "fill=", strlen("fill=")) == 0)
            return true;
    return false;
}

static bool is_solved_with_empty_cells(zc_context *ctx, zc_request request, const zc_board *board) {
    zc_board relaxed = *board;
    relaxed.fill = ZC_FILL_OPTIONAL;
    request.first = true;
    zc_puzzle puzzle = open_puzzle(ctx, &request, &relaxed);
    zc_indexes solution = {0};
    bool is_solved = zc_puzzle_solve(ctx, &puzzle, NULL, &solution);
    zc_free(ctx, solution.data);
    zc_puzzle_free(ctx, &puzzle);
    return is_solved;
}

// Not every setter fills the board. On a large one, finding out would hold up the verdict.
static void suggest_empty_cells(zc_context *ctx, const zc_request *request, const zc_board *board) {
    enum { MOST_CELLS_TRIED = 64 };
    if (board->kind != ZC_BOARD_NUMBERLINK || board->fill || sets_fill(request))
        return;
    if (board->rows * board->cols > MOST_CELLS_TRIED)
        zc_warn(ctx, "no solution uses every cell; try -D fill=false, which lets cells stay empty");
    else if (is_solved_with_empty_cells(ctx, *request, board))
        zc_warn(ctx, "no solution uses every cell, but -D fill=false finds one with empty cells");
}

// Returns whether it has a solution.
static bool solve_board(zc_context *ctx, display *d, const zc_board *board) {
    zc_puzzle puzzle = open_puzzle(ctx, d->request, board);
    findings f = {.puzzle = &puzzle, .board = board, .universe = &puzzle.program->model.universe};
    f.is_solved = zc_puzzle_solve(ctx, &puzzle, NULL, &f.solution);
    zc_sheet sheet = zc_sheet_of(ctx, board, f.universe->graph, &f.solution, NULL);
    draw(ctx, d, &sheet);

    if (!f.is_solved || !puzzle.first_only)
        f.count = zc_integers(ctx, 1);
    if (f.is_solved && f.count) {
        puzzle.options.before_long_count = puzzle.options.no_lookahead ? NULL : warn_if_ambiguous;
        puzzle.options.listener = &f;
        zc_puzzle_count(ctx, &puzzle, f.count);
        f.is_ambiguous = mpz_cmp_ui(f.count, 1) > 0;
    }
    conclude(ctx, d, sheet, verdict(ctx, &f));
    if (f.has_other || (f.is_ambiguous && zc_puzzle_solve(ctx, &puzzle, &f.solution, &f.other)))
        show_other(ctx, d, &f);
    if (d->request->json)
        print_json(ctx, &f);
    if (!f.is_solved)
        suggest_empty_cells(ctx, d->request, board);
    zc_free(ctx, f.solution.data);
    zc_free(ctx, f.other.data);
    zc_puzzle_free(ctx, &puzzle);
    return f.is_solved;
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

static zc_exit_status puzzle(zc_context *ctx, const zc_request *request) {
    static const char *const KINDS[] = {"slitherlink", "numberlink", "masyu", NULL};
    const char *kind = KINDS[zc_choose(ctx, "puzzle", request->operands.data[0], KINDS)];
    zc_boards *boards = zc_read_boards(ctx, request->operands.data[1], zc_board_kind_named(kind));
    zc_output picture = request->output_path ? open_picture(ctx, request) : (zc_output){0};
    display d = {
        .request = request,
        .draws = !request->json && !picture.stream,
        .speaks = !request->json && picture.stream != stdout,
        .in_color = wants_color(),
    };
    bool all_solved = true;
    for (size_t i = 0; i < boards->list.count && !ferror(stdout); i++) {
        const zc_board *board = &boards->list.data[i];
        if (d.speaks && boards->list.count > 1)
            printf("%sboard %zu, from line %u\n", i ? "\n" : "", i + 1, board->line);
        all_solved &= solve_board(ctx, &d, board);
    }
    if (picture.stream) {
        zc_sheets_write_svg(d.sheets.data, d.sheets.count, picture.stream);
        zc_output_commit(ctx, picture);
    }
    return all_solved ? ZC_EXIT_DONE : ZC_EXIT_NO_SOLUTION;
}

const zc_command zc_puzzle_command = {
    .name = "puzzle",
    .usage = "slitherlink|numberlink|masyu SOURCE [--first] [-o FILE.svg]",
    .summary = "solve a pencil puzzle, and tell whether it is unique",
    .description =
        "Draws a solution, then says \"unique\", or how many there are and where two differ.\n"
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
    .run = puzzle,
};
