#include "runtime/base/pages.h"

#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    PAGE_BYTES = 4096,
    LARGE_BLOCK = 4 << 20,
    LARGE_HEAP = 16 << 20,
    HEAP_STEP = 16 << 20,
    LARGEST_IN_HEAP = 32 << 20,
    MOST_KEPT_FREE = 64 << 20,
};

void zc_back_with_huge_pages(void *block, size_t bytes) {
    size_t into_page = (uintptr_t)block % PAGE_BYTES;
    if (bytes >= LARGE_BLOCK)
        madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
}

// The heap must grow by whole huge pages, and a page that is reused costs no fault.
static void grow_in_large_steps(void) {
#ifdef M_TOP_PAD
    mallopt(M_TOP_PAD, HEAP_STEP);
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT_FREE);
#endif
}

void zc_tune_malloc_heap(zc_malloc_heap *heap, size_t bytes_in_use) {
    if (!heap->start && bytes_in_use < LARGE_HEAP)
        return;
    char *end = sbrk(0);
    if (!heap->start) {
        heap->start = end;
        grow_in_large_steps();
    }
    if (end != heap->end && end > heap->start)
        zc_back_with_huge_pages(heap->start, (size_t)(end - heap->start));
    heap->end = end;
}
