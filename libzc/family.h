// A family is a context with a program in it, a diagram, or both. Each public call is one zc_try,
// and stores what it made in the family only as its last step, so a failure leaves nothing half
// done.
#ifndef ZC_LIBZC_FAMILY_H
#define ZC_LIBZC_FAMILY_H

#include "driver/problem.h"
#include "libzc/zc.h"
#include "present/write/escape.h"

enum { ZC_MESSAGE_SIZE = 8192 };

// All that is needed to expand the program, and to do so again.
typedef struct zc_inputs {
    char *program; // its text, or its path
    char *vtree, *graph_path;
    zc_graph_format graph_format;
    bool is_file, directed, has_build_options;
    zc_compile_options options;
    zc_graph_file *graph;
    ZC_ARRAY(const char *) definitions;
    ZC_ARRAY(zc_param) params;
} zc_inputs;

// Solutions, side by side. Its arrays exist from the start, so they outlive work that is discarded.
typedef struct zc_solution_list {
    ZC_ARRAY(zc_solution) solutions;
    zc_indexes items;
    zc_string objectives; // each with its terminator
} zc_solution_list;

// Text from malloc, which outlives a failure.
typedef struct zc_memory_file {
    FILE *stream; // NULL unless it is being written
    char *bytes;
    size_t size;
} zc_memory_file;

struct zc_family {
    zc_context *ctx;
    zc_settings settings;
    zc_inputs inputs;
    // A question adds to the program that it is asked of, and what it adds is then freed. So the
    // program serves one question, and afterwards only holds the items' names.
    zc_program *program;
    bool program_is_unused;
    zc_saved content; // it has no diagram until one is built or loaded
    zc_solution_list best;
    zc_memory_file answer, errors;

    zc_watcher *watcher;
    void *watcher_data;
    bool is_muted;
    volatile sig_atomic_t cancelled;
    char message[ZC_MESSAGE_SIZE]; // not allocated, so that it can tell of memory running out
};

// ---- call.c ----

typedef void zc_call_body(zc_context *ctx, void *argument);

// Runs `work`, and turns its failure into a status and a message.
zc_status zc_run_call(zc_family *family, zc_call_body *work, void *argument);

// The same, and then frees all that it allocated.
zc_status zc_run_query(zc_family *family, zc_call_body *work, void *argument);

// The same for work that writes to `family->answer.stream`.
zc_status zc_run_writer(zc_family *family, zc_call_body *work, void *argument, const char **answer,
                        size_t *size);

// A problem's `show_faults`.
void zc_note_faults(zc_context *ctx, const zc_program *program);

// ---- family.c ----

// These fail unless the family is so.
void zc_require_new(const zc_family *family);
void zc_require_filled(const zc_family *family);

// The problem of its program, which it must have.
zc_problem *zc_problem_of_program(zc_family *family);

// The problem of its diagram, which must not be changed; or if it has none, of its program.
zc_problem *zc_problem_of_family(zc_family *family);

// Gives it a copy of its diagram, if dropping its indicators would free that.
void zc_protect_diagram(zc_context *ctx, zc_saved *content);

#endif
