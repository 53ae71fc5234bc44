// Files of words. Every call fails with a message that names the file.
#ifndef ZC_CLUSTER_WORD_FILE_H
#define ZC_CLUSTER_WORD_FILE_H

#include "runtime/engines/shared/states/state_set.h"

// zc_free closes it.
typedef struct zc_word_file zc_word_file;

// A new file, in place of any that had the name.
zc_word_file *zc_word_file_create(zc_context *ctx, const char *path);
void zc_word_file_append(zc_context *ctx, zc_word_file *file, zc_words words);

// Waits until the words are on the disk, and frees the file.
void zc_word_file_finish(zc_context *ctx, zc_word_file *file);

// A new array: `count` words of a file, from the `first` on.
zc_words zc_read_words(zc_context *ctx, const char *path, size_t first, size_t count);

uint64_t zc_checksum(const zc_word *words, size_t count);

#endif
