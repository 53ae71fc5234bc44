// Nearness is the number of bytes to insert, delete, replace or swap, ignoring case.
#include "lang/suggest.h"

#include "runtime/base/context.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 64 };

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Keeps three rows of the usual table, since a swap looks back by two.
static unsigned edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    unsigned rows[3][LONGEST_WORD + 1] = {0};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = (unsigned)j;
    for (size_t i = 1; i <= a_length; i++) {
        unsigned *row = rows[i % 3];
        const unsigned *above = rows[(i - 1) % 3];
        row[0] = (unsigned)i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = ZC_MIN(above[j], row[j - 1]) + 1;
            row[j] = ZC_MIN(row[j], above[j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                row[j] = ZC_MIN(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

bool zc_suggest(zc_suggestion *suggestion, const char *candidate) {
    size_t wanted_length = strlen(suggestion->wanted);
    size_t length = strlen(candidate);
    size_t longer = ZC_MAX(wanted_length, length);
    size_t tolerance = longer < 2 ? 0 : (longer + 1) / 3;
    if (longer > LONGEST_WORD || longer - ZC_MIN(wanted_length, length) > tolerance)
        return false;
    unsigned distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    if (distance > tolerance || (suggestion->best && distance >= suggestion->distance))
        return false;
    suggestion->best = candidate;
    suggestion->distance = distance;
    return true;
}
