// "Did you mean": finds the candidate that is nearest to a misspelt word.
#ifndef ZC_LANG_SUGGEST_H
#define ZC_LANG_SUGGEST_H

#include <stdbool.h>

// Set `wanted`, and leave the rest zero.
typedef struct zc_suggestion {
    const char *wanted;
    const char *best; // NULL while no candidate has been near enough
    unsigned distance;
} zc_suggestion;

// Offers a candidate, and says whether it is the best so far.
bool zc_suggest(zc_suggestion *suggestion, const char *candidate);

#endif
