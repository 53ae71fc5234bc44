// Inner loops are written once, and inlined for each size of state that is common.
#ifndef ZC_MACHINE_KERNEL_H
#define ZC_MACHINE_KERNEL_H

#include "runtime/machine/tracks.h"

#include <string.h>

#define ZC_KERNEL static inline __attribute__((always_inline))

// Calls `kernel(arguments..., stride)` with the stride as a constant where it is small, so that
// loops over a state's words unroll.
#define ZC_UNROLLED(stride, kernel, ...)                                                           \
    ((stride) == 1   ? kernel(__VA_ARGS__, 1)                                                      \
     : (stride) == 2 ? kernel(__VA_ARGS__, 2)                                                      \
     : (stride) == 3 ? kernel(__VA_ARGS__, 3)                                                      \
     : (stride) == 4 ? kernel(__VA_ARGS__, 4)                                                      \
                     : kernel(__VA_ARGS__, stride))

// The two may be the same. Short states move as one piece.
ZC_KERNEL void zc_copy_words(zc_word *to, const zc_word *from, size_t count) {
    if (__builtin_constant_p(count) && count == 2) {
        memmove(to, from, 2 * sizeof *to);
        return;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

#endif
