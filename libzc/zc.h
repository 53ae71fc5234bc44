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
    ZC_END = 1,             /* a cursor has no more solutions */
    ZC_ERROR_INPUT = 2,     /* a wrong program, file or call, or a failed read or write */
    ZC_ERROR_LIMIT = 3,     /* a fixed limit, such as on nesting or items */
    ZC_ERROR_MEMORY = 4,    /* the family's memory limit, or the system's */
    ZC_ERROR_CANCELLED = 5, /* by zc_family_cancel */
    ZC_ERROR_TIMEOUT = 6    /* the option "timeout" */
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

/* ---- Giving a program its data. docs/library.md lists the options, and how JSON spells values.
 * All that is given is copied. */

/* An option such as "vtree" or "timeout". Only the limits can be set once a family is filled. */
zc_status zc_family_set(zc_family *family, const char *name, const char *value);

zc_status zc_family_set_param(zc_family *family, const char *name, const char *json);

typedef struct zc_graph_column {
    const char *name;
    const char *const *values; /* as JSON, by vertex or by edge; NULL where one has none */
} zc_graph_column;

typedef struct zc_graph_arrays {
    size_t vertex_count, edge_count;
    const char *const *names; /* of the vertices, as JSON; NULL to name them 0, 1, ... */
    const uint32_t *ends;     /* two for each edge: places in `names` */
    int directed;
    const zc_graph_column *vertex_attributes, *edge_attributes; /* NULL, or up to a NULL name */
} zc_graph_arrays;

/* Supplies or replaces the program's graph. */
zc_status zc_family_set_graph(zc_family *family, const zc_graph_arrays *graph);

/* `watcher` may be NULL. It is called in the thread of the running call, and may call only
 * zc_family_cancel. `total` is 0 when it is unknown. */
typedef void zc_watcher(void *data, const char *stage, uint64_t done, uint64_t total);
void zc_family_watch(zc_family *family, zc_watcher *watcher, void *data);

/* ---- More ways to fill a new family. */

/* Checks a program, and builds nothing. Each question then gets a plan of its own, which often
 * needs no diagram, until one is kept: by zc_family_build, a cursor, a save or a test of a set. */
zc_status zc_family_define(zc_family *family, const char *program);
zc_status zc_family_build(zc_family *family);

/* From the bytes of a .zcd file. */
zc_status zc_family_decode(zc_family *family, const void *bytes, size_t size);

/* From an operation of `zc apply`, such as "union", on built families. `b` is NULL if it has one
 * operand. They are only read, and the result does not need them. */
zc_status zc_family_apply(zc_family *family, const char *operation, const zc_family *a,
                          const zc_family *b);

/* ---- More questions. */

/* A question such as "histogram", "probability" or "draw". `argument` and `size` may be NULL. */
zc_status zc_family_ask(zc_family *family, const char *question, const char *argument,
                        const char **answer, size_t *size);

/* Whether the set of these items, in any order, is a solution. */
zc_status zc_family_contains(zc_family *family, const uint32_t *items, size_t count, int *found);

/* Up to `most` solutions at once: the best, or any if there is no objective; and a cursor's next.
 * They last until the next call, and the items of each follow those of the last in memory. */
zc_status zc_family_best(zc_family *family, size_t most, const zc_solution **solutions,
                         size_t *count);
zc_status zc_cursor_take(zc_cursor *cursor, size_t most, const zc_solution **solutions,
                         size_t *count);

/* The errors that the last call found in a program or a term, as a JSON list. */
const char *zc_family_errors(const zc_family *family);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
