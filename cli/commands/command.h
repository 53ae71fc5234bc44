// Each command describes itself in its own file, and is listed in commands.c.
#ifndef ZC_COMMANDS_COMMAND_H
#define ZC_COMMANDS_COMMAND_H

#include "cli/request.h"

typedef enum zc_exit_status {
    ZC_EXIT_DONE,
    ZC_EXIT_NO_SOLUTION,
    ZC_EXIT_ERROR,
    ZC_EXIT_LIMIT,
    ZC_EXIT_INTERRUPTED = 130, // as a shell reports Ctrl-C
    ZC_EXIT_STOPPED = 143,     // and SIGTERM; a checkpoint was saved
} zc_exit_status;

typedef struct zc_command {
    const char *name;
    const char *usage;       // what follows the name
    const char *summary;     // a few words, for the list of commands
    const char *description; // whole lines
    const char *example; // command lines, which the tests run in a copy of the source's examples
    uint64_t options;    // those it takes besides the common ones
    uint64_t required;   // those it cannot do without
    unsigned min_operands, max_operands;
    bool saves_diagram; // so its output may replace a .zcd that it reads
    // A command with -o among its `options` writes that file itself. For any other, the file takes
    // what it prints; and so does a .txt or .json file, if it `also_prints`.
    bool also_prints;
    bool keeps_partial_results; // what it has printed is of use even if a limit ends it

    // Prints results on standard output, which the caller checks, and reports faults through
    // zc_fail. It need free nothing.
    zc_exit_status (*run)(zc_context *ctx, const zc_request *request);
} zc_command;

// In the order of the help, and ending with NULL.
extern const zc_command *const zc_commands[];

#define ZC_PRINTING_STAGE "printing solutions"

// Takes the progress line off the terminal. Call it before printing; the line returns with the
// next stage.
void zc_hide_progress(zc_context *ctx);

#endif
