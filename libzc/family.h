// A family is a context with a diagram in it. Each public call is one zc_try, and stores what it
// made in the family only as its last step, so a failure leaves nothing half done.
#ifndef ZC_LIBZC_FAMILY_H
#define ZC_LIBZC_FAMILY_H

#include "libzc/zc.h"
#include "runtime/diagram/zcd/saved.h"

enum { ZC_MESSAGE_SIZE = 8192 };

struct zc_family {
    zc_context *ctx;
    zc_saved content; // its diagram is NULL while the family is new
    char *answer;     // the string last handed out
    volatile sig_atomic_t cancelled;
    char message[ZC_MESSAGE_SIZE]; // not allocated, so that it can tell of memory running out
};

// Runs `work`, and turns its failure into a status and a message.
zc_status zc_run_call(zc_family *family, void (*work)(zc_context *, void *), void *argument);

// Fails if the family is still new.
const zc_saved *zc_content_of(const zc_family *family);

#endif
