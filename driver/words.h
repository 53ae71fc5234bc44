// The words by which users name a choice. Each list is in the order of its enum, and ends with
// NULL.
#ifndef ZC_DRIVER_WORDS_H
#define ZC_DRIVER_WORDS_H

#include "runtime/base/context.h"

extern const char *const zc_form_words[],
    *const zc_operation_words[], *const zc_purpose_words[], *const zc_picture_words[],
                                                                *const zc_export_words[];

// The index of `word` among `choices`, which end with NULL. Else fails, naming `what` it was to be.
unsigned zc_choose(zc_context *ctx, const char *what, const char *word, const char *const *choices);

#endif
