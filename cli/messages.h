// All that zc says on standard error: progress, warnings and failures.
#ifndef ZC_CLI_MESSAGES_H
#define ZC_CLI_MESSAGES_H

#include "cli/commands/command.h"

#define ZC_ERASE_LINE "\r\033[K"

// The state of the progress line.
typedef struct zc_monitor {
    const zc_context *ctx; // for its use of memory
    bool drawn;
    const char *hidden_stage;
    double start, next_drawing; // in seconds
} zc_monitor;

// Has warnings printed, and progress too if standard error is a terminal.
void zc_monitor_attach(zc_monitor *monitor, zc_settings *settings);

// A line that is neither a warning nor a failure.
void zc_note(zc_context *ctx, const char *message);

// Says what went wrong; for a limit also where the work stood and what to try. An empty message
// means that diagnostics have said it all. `request` is NULL if it could not be parsed.
zc_exit_status zc_report_failure(zc_context *ctx, const zc_request *request, zc_failure failure,
                                 const char *message);

#endif
