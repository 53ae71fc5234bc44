// What belongs to the whole process, and so cannot be in the library: signals and GMP's allocator.
#ifndef ZC_CLI_PROCESS_H
#define ZC_CLI_PROCESS_H

#include "compiler/cli/request.h"

// The flag that Ctrl-C sets.
const volatile sig_atomic_t *zc_interrupt_flag(void);

// From now on Ctrl-C, the timeout and the memory limit end the process with a message even where
// the work cannot poll: inside GMP, Graphviz or a blocked call. Call it before any use of GMP.
void zc_guard_process(zc_context *ctx, const zc_request *request);

// Call this before the context is freed.
void zc_release_process(void);

#endif
