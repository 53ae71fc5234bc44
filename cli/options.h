// The one table of options. It drives parsing, the checks of ranges, and the help.
#ifndef ZC_CLI_OPTIONS_H
#define ZC_CLI_OPTIONS_H

#include "cli/request.h"

// With the type of the request's field.
typedef enum zc_option_kind {
    ZC_TAKES_NOTHING, // bool
    ZC_TAKES_TEXT,    // const char *
    ZC_TAKES_TEXTS,   // zc_strings
    ZC_TAKES_CHOICE,  // unsigned
    ZC_TAKES_INTEGER, // uint64_t
    ZC_TAKES_BYTES,   // uint64_t
    ZC_TAKES_SECONDS, // double
} zc_option_kind;

typedef struct zc_option {
    const char *name;       // with its dashes
    const char *short_name; // the same, or NULL
    const char *value_name;
    const char *help;
    zc_option_kind kind;
    size_t offset;              // of its field in zc_request
    const char *const *choices; // ending with NULL
    uint64_t least, most;       // of an integer
} zc_option;

extern const zc_option zc_options[ZC_OPTION_COUNT];

// Checks `value`, which is NULL for a flag, and stores it. `spelling` is for messages.
void zc_set_option(zc_context *ctx, zc_request *request, zc_option_id id, const char *spelling,
                   const char *value);

#endif
