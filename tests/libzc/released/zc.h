/* libzc: compile a .zc program to a family of sets, and ask about it.
 *
 * No function prints or exits. Different families may be used from different threads at once; one
 * family and its cursors, from one thread at a time. A string that a family or a cursor hands out
 * is UTF-8, belongs to it, and lasts until the next call on it. */
#ifndef ZC_H
#define ZC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum zc_status {
    ZC_OK = 0,
    ZC_END = 1,            /* a cursor has no more solutions */
    ZC_ERROR_INPUT = 2,    /* a wrong program, file or call, or a failed read or write */
    ZC_ERROR_LIMIT = 3,    /* a fixed limit, such as on nesting or items */
    ZC_ERROR_MEMORY = 4,   /* the family's memory limit, or the system's */
    ZC_ERROR_CANCELLED = 5 /* by zc_family_cancel */
} zc_status;

typedef struct zc_family zc_family;
typedef struct zc_cursor zc_cursor;

typedef struct zc_solution {
    const uint32_t *items; /* ascending, and numbered from 0 */
    size_t count;
    const char *objective; /* exact, such as "3.75" or "1/3"; NULL if there is no objective */
} zc_solution;

/* A family yet to be compiled or loaded, or NULL when out of memory. `max_memory` is in bytes, with
 * 0 for no limit. 0 threads count as 1. */
zc_family *zc_family_new(size_t max_memory, unsigned threads);

/* Frees its cursors too. `family` may be NULL. */
void zc_family_free(zc_family *family);

/* What went wrong in the last call on the family or on one of its cursors, or "". After a compile
 * or a load that succeeded, its warnings. */
const char *zc_family_message(const zc_family *family);

/* Makes the running call fail soon, or else the next. Any thread or signal handler may call it. */
void zc_family_cancel(zc_family *family);

/* One of these two fills a new family; after an error it is still new. `params` is NULL, or
 * strings such as "n=8" followed by NULL. */
zc_status zc_family_compile(zc_family *family, const char *program, const char *const *params);
zc_status zc_family_load(zc_family *family, const char *path);

/* Writes a .zcd file, whole or not at all. */
zc_status zc_family_save(zc_family *family, const char *path);

/* The number of solutions, in decimal. */
zc_status zc_family_count(zc_family *family, const char **count);

/* The number of items, and the name of each as JSON: an edge is [u, v]. */
size_t zc_family_item_count(const zc_family *family);
zc_status zc_family_item_name(zc_family *family, size_t item, const char **json);

/* Cursors over every solution once; the same, best first by the program's objective; and endless
 * independent, exactly uniform samples. */
zc_status zc_family_iterate(zc_family *family, zc_cursor **cursor);
zc_status zc_family_optimize(zc_family *family, zc_cursor **cursor);
zc_status zc_family_sample(zc_family *family, uint64_t seed, zc_cursor **cursor);

/* The solution lasts until the next call on the cursor. After an error, it is returned again. */
zc_status zc_cursor_next(zc_cursor *cursor, zc_solution *solution);

/* `cursor` may be NULL. */
void zc_cursor_free(zc_cursor *cursor);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
