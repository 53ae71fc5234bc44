// Reads the files that a program names. A reader fails through zc_fail, so each runs in a zc_try
// of its own, and what it has to say becomes a fault at the program's call.
#include "compiler/expand/expander.h"

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/zcd/saved.h"

#include <string.h>

// What to read, and what came of it.
typedef struct zc_loaded_file {
    const char *path;
    zc_graph_format format;
    zc_board_kind board_kind;
    const zc_board *unchecked;

    zc_text text;
    zc_graph_file *graph;
    zc_boards *boards;
    zc_saved *saved;
    zc_diagram *projection;
    zc_value value;
    bool has_value;
} zc_loaded_file;

static void read_text(zc_context *ctx, void *argument) {
    zc_loaded_file *file = argument;
    file->text = zc_text_load(ctx, file->path);
}

static void read_graph(zc_context *ctx, void *argument) {
    zc_loaded_file *file = argument;
    file->graph = zc_read_graph(ctx, file->path, file->format);
}

static void read_boards(zc_context *ctx, void *argument) {
    zc_loaded_file *file = argument;
    file->boards = zc_read_boards(ctx, file->path, file->board_kind);
}

static void check_board(zc_context *ctx, void *argument) {
    zc_loaded_file *file = argument;
    file->boards = zc_board_as(ctx, file->unchecked, file->board_kind);
}

static void read_diagram(zc_context *ctx, void *argument) {
    zc_loaded_file *file = argument;
    file->saved = zc_zcd_load(ctx, file->path);
}

static void run_reader(zc_expander *ex, void (*reader)(zc_context *, void *),
                       zc_loaded_file *file) {
    const bool is_inline = reader == read_boards && zc_is_inline_board(file->path);
    const bool is_callers = file->path == ex->options.graph_path;
    if (zc_context_settings(ex->ctx)->forbids_files && !is_inline && !is_callers)
        ZC_FAULT(ex, NULL, "this program may not read files, such as '%s'", file->path);
    zc_failure failure = zc_try(ex->ctx, reader, file);
    if (failure == ZC_BAD_INPUT)
        ZC_FAULT(ex, NULL, "%s", zc_failure_message(ex->ctx));
    if (failure == ZC_OVER_LIMIT)
        zc_past_limit(ex, "%s", zc_failure_message(ex->ctx));
    if (failure)
        zc_fail_again(ex->ctx);
}

// The file's entry, which has no value if it has just been read. It is valid until the next call.
static zc_loaded_file *load_once(zc_expander *ex, const char *sort,
                                 void (*reader)(zc_context *, void *), zc_loaded_file request) {
    const char *key = ZC_WORDS(ex, "%s %d %s", sort, request.board_kind, request.path);
    uint32_t number = zc_intern(ex->ctx, &ex->file_keys, key, strlen(key));
    if (number < ex->files.count && !ex->files.data[number].has_value)
        zc_abandon(ex);
    if (number == ex->files.count) {
        ZC_PUSH(ex->ctx, ex->files, request);
        run_reader(ex, reader, &ex->files.data[number]);
        zc_begin_stage(ex->ctx, "expanding the program", 0);
    }
    return &ex->files.data[number];
}

static zc_value remember(zc_expander *ex, zc_loaded_file *file, zc_value value) {
    file->has_value = true;
    zc_keep(ex);
    return file->value = value;
}

const char *zc_path_of(zc_expander *ex, zc_value string) {
    if (string.kind != ZC_VALUE_STRING)
        zc_expected(ex, "a file's name in quotes", string, NULL);
    const char *origin = string.count ? ex->modules.data[string.count - 1]->source.path : NULL;
    const char *slash = origin ? strrchr(origin, '/') : NULL;
    if (!slash || string.text[0] == '/' || strcmp(string.text, "-") == 0)
        return string.text;
    return ZC_WORDS(ex, "%.*s/%s", (int)(slash - origin), origin, string.text);
}

zc_text zc_text_from_file(zc_expander *ex, const char *path) {
    zc_loaded_file file = {.path = path};
    run_reader(ex, read_text, &file);
    return file.text;
}

zc_value zc_graph_from_file(zc_expander *ex, const char *path, zc_graph_format format) {
    zc_loaded_file *file =
        load_once(ex, "graph", read_graph, (zc_loaded_file){.path = path, .format = format});
    if (!file->has_value)
        remember(ex, file, zc_graph_value(zc_file_network(ex, file->graph)));
    zc_network *network = file->value.network;
    return zc_graph_value(ex->options.directed ? zc_directed_network(ex, network) : network);
}

void zc_warn_of_ignored_directions(zc_expander *ex) {
    for (size_t i = 0; i < ex->files.count; i++) {
        const zc_loaded_file *file = &ex->files.data[i];
        if (file->graph && file->has_value && !file->value.network->directions_were_used)
            zc_warn_of_directions(ex->ctx, file->graph);
    }
}

static zc_value filled_cells(zc_expander *ex, const zc_board *board, bool only_numbers) {
    size_t base = ex->stack.count;
    for (uint32_t row = 0; row < board->rows; row++) {
        for (uint32_t col = 0; col < board->cols; col++) {
            const zc_board_cell *cell = zc_board_at(board, row, col);
            if (cell->text && (cell->is_integer || !only_numbers))
                zc_push_value(ex, zc_couple(ex, ZC_VALUE_TUPLE, zc_integer_value(row + 1),
                                            zc_integer_value(col + 1)));
        }
    }
    return zc_pop_list(ex, base);
}

zc_value zc_board_value(zc_expander *ex, const zc_board *board) {
    zc_board_view *view = ZC_MAKE(ex, zc_board_view, 1);
    *view = (zc_board_view){board, filled_cells(ex, board, false), filled_cells(ex, board, true)};
    return (zc_value){.kind = ZC_VALUE_BOARD, .board = view};
}

zc_value zc_board_as_kind(zc_expander *ex, const zc_board *board, zc_board_kind kind) {
    const zc_loaded_file request = {.path = ZC_WORDS(ex, "%u %s", board->line, board->source),
                                    .board_kind = kind,
                                    .unchecked = board};
    zc_loaded_file *file = load_once(ex, "checked board", check_board, request);
    if (file->has_value)
        return file->value;
    if (board == ex->options.board)
        ex->program->board = &file->boards->list.data[0];
    return remember(ex, file, zc_board_value(ex, &file->boards->list.data[0]));
}

zc_value zc_board_from_file(zc_expander *ex, const char *source, zc_board_kind kind) {
    zc_loaded_file *file =
        load_once(ex, "board", read_boards, (zc_loaded_file){.path = source, .board_kind = kind});
    if (file->has_value)
        return file->value;
    size_t count = file->boards->list.count;
    if (count > 1)
        zc_caution(ex, ZC_WORDS(ex, "the file holds %zu boards; only the first is used", count));
    return remember(ex, file, zc_board_value(ex, &file->boards->list.data[0]));
}

zc_value zc_family_from_file(zc_expander *ex, const char *path) {
    const zc_universe *universe = zc_need_universe(ex);
    zc_loaded_file *file = load_once(ex, "diagram", read_diagram, (zc_loaded_file){.path = path});
    if (file->has_value)
        return file->value;
    const zc_saved *saved = file->saved;
    uint32_t *item_for = ZC_MAKE(ex, uint32_t, saved->universe.item_count);
    char *mismatch =
        zc_match_items(ex->ctx, universe, "the program", &saved->universe, path, item_for);
    if (mismatch)
        ZC_FAULT(ex, NULL, "%s", (char *)zc_arena_adopt(ex->ctx, &ex->arena, mismatch));
    zc_diagram_rename(saved->diagram, item_for);
    if (saved->universe.item_count > universe->named_count)
        file->projection = zc_project_first(ex->ctx, saved->diagram, universe->named_count);
    zc_formula_node atom = {.kind = ZC_MEMBER,
                            .diagram = file->projection ? file->projection : saved->diagram};
    return remember(ex, file,
                    zc_constraint_value(zc_atom(ex->ctx, ex->program->model.formulas, &atom)));
}

void zc_free_files(zc_expander *ex) {
    for (size_t i = 0; i < ex->files.count; i++) {
        zc_loaded_file *file = &ex->files.data[i];
        if (file->graph)
            zc_graph_file_free(ex->ctx, file->graph);
        if (file->boards)
            zc_boards_free(ex->ctx, file->boards);
        if (file->projection)
            zc_diagram_free(ex->ctx, file->projection);
        if (file->saved)
            zc_saved_free(ex->ctx, file->saved);
    }
    zc_free(ex->ctx, ex->files.data);
    zc_interner_free(ex->ctx, &ex->file_keys);
}
