// Parses the command line, makes a context with the limits that it asks for, and runs the command.
#ifndef ZC_CLI_INVOCATION_H
#define ZC_CLI_INVOCATION_H

#include "cli/commands/command.h"

// What the process was started beside.
typedef struct zc_launch {
    struct zc_exchange *exchange;          // NULL but for zc-mpi
    unsigned memory_sharers, core_sharers; // the processes that divide the default limits
} zc_launch;

// Takes main's arguments. Reports any failure.
zc_exit_status zc_invoke(int argc, char *const *argv, const zc_launch *launch);

zc_settings zc_request_settings(const zc_request *request, const zc_launch *launch);

#endif
