// A command line, parsed and checked.
#ifndef ZC_CLI_REQUEST_H
#define ZC_CLI_REQUEST_H

#include "runtime/base/memory.h"

typedef ZC_ARRAY(const char *) zc_strings;

// What is not given is zero or NULL. An option with choices holds the index of the one made.
typedef struct zc_request {
    const struct zc_command *command; // NULL if there is none
    zc_strings operands;              // after the command
    uint64_t given;                   // the ZC_OPTION of each option that was given

    const char *program_text, *graph_path, *graph_format;
    bool directed;
    zc_strings definitions;

    const char *vtree;
    unsigned form; // a zc_form
    bool canonical, no_lookahead, no_subsetting;

    const char *output_path, *by, *chance;
    uint64_t how_many, seed;
    unsigned export_format, picture, purpose;
    bool json, exact, first;

    uint64_t threads, max_memory;
    double timeout;
    const char *checkpoint;
    double checkpoint_interval;
    bool help, version;

    struct zc_exchange *exchange; // under zc-mpi
} zc_request;

// The rows of the table in options.c, in the order of the help.
typedef enum zc_option_id {
    ZC_OPTION_BY,
    ZC_OPTION_HOW_MANY,
    ZC_OPTION_SEED,
    ZC_OPTION_CHANCE,
    ZC_OPTION_EXACT,
    ZC_OPTION_TO,
    ZC_OPTION_WHAT,
    ZC_OPTION_FOR,
    ZC_OPTION_FIRST,
    ZC_OPTION_OUTPUT,
    ZC_OPTION_JSON,
    ZC_OPTION_PROGRAM,
    ZC_OPTION_GRAPH,
    ZC_OPTION_FORMAT,
    ZC_OPTION_DIRECTED,
    ZC_OPTION_DEFINE,
    ZC_OPTION_VTREE,
    ZC_OPTION_FORM,
    ZC_OPTION_CANONICAL,
    ZC_OPTION_NO_LOOKAHEAD,
    ZC_OPTION_NO_SUBSETTING,
    ZC_OPTION_THREADS,
    ZC_OPTION_MAX_MEMORY,
    ZC_OPTION_TIMEOUT,
    ZC_OPTION_CHECKPOINT,
    ZC_OPTION_CHECKPOINT_INTERVAL,
    ZC_OPTION_HELP,
    ZC_OPTION_VERSION,
    ZC_OPTION_COUNT,
} zc_option_id;

// Sets of options are bit masks.
#define ZC_OPTION(name) ((uint64_t)1 << ZC_OPTION_##name)
#define ZC_PROGRAM_OPTIONS                                                                         \
    (ZC_OPTION(PROGRAM) | ZC_OPTION(GRAPH) | ZC_OPTION(FORMAT) | ZC_OPTION(DIRECTED) |             \
     ZC_OPTION(DEFINE))
#define ZC_BUILD_OPTIONS                                                                           \
    (ZC_OPTION(VTREE) | ZC_OPTION(FORM) | ZC_OPTION(CANONICAL) | ZC_OPTION(NO_LOOKAHEAD) |         \
     ZC_OPTION(NO_SUBSETTING))
#define ZC_QUERY_OPTIONS (ZC_PROGRAM_OPTIONS | ZC_BUILD_OPTIONS | ZC_OPTION(JSON))
// The commands that take these are those that zc-mpi runs.
#define ZC_CLUSTER_OPTIONS (ZC_OPTION(CHECKPOINT) | ZC_OPTION(CHECKPOINT_INTERVAL))
#define ZC_COMMON_OPTIONS                                                                          \
    (ZC_OPTION(OUTPUT) | ZC_OPTION(THREADS) | ZC_OPTION(MAX_MEMORY) | ZC_OPTION(TIMEOUT) |         \
     ZC_OPTION(HELP) | ZC_OPTION(VERSION))

// `words` follow the program's name, and must outlive the request. A wrong command line fails.
zc_request zc_parse_request(zc_context *ctx, int count, char *const *words);

#endif
