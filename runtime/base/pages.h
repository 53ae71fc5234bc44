// Gets memory in huge pages. With small ones, reads at random miss the TLB, and threads queue up in
// the kernel for their page faults.
#ifndef ZC_BASE_PAGES_H
#define ZC_BASE_PAGES_H

#include <stddef.h>

// Does nothing for a small block.
void zc_back_with_huge_pages(void *block, size_t bytes);

// What is known of malloc's own heap, where the small blocks are. Starts as zeros.
typedef struct zc_malloc_heap {
    char *start, *end;
} zc_malloc_heap;

// Call this as the use of memory grows. It affects the whole process.
void zc_tune_malloc_heap(zc_malloc_heap *heap, size_t bytes_in_use);

#endif
