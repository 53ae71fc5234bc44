// What belongs to the whole process, and so cannot be in the library: signals and GMP's allocator.
#ifndef ZC_CLI_PROCESS_H
#define ZC_CLI_PROCESS_H

#include "cli/request.h"

// Lets the work see Ctrl-C, and the memory that GMP holds.
void zc_process_attach(zc_settings *settings);

// From now on Ctrl-C, the timeout and the memory limit end the process with a message even where
// the work cannot poll: inside GMP or a blocked call. Call it before any use of GMP.
void zc_guard_process(zc_context *ctx, const zc_request *request);

// From now on SIGTERM and SIGUSR1 make this request, once it is heeded.
struct zc_stop_request *zc_listen_for_stop(void);

bool zc_was_stopped(void);

// Call this before the context is freed.
void zc_release_process(void);

// If Ctrl-C was pressed, ends the process by that signal. Only so does a shell stop its loop.
void zc_end_if_interrupted(void);

#endif
