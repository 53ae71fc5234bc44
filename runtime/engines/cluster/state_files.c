#include "runtime/engines/cluster/state_files.h"

#include "runtime/engines/cluster/word_file.h"
#include "runtime/tuning.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX "zc-states-"
#define NAME PREFIX "%" PRIu64 "-%" PRIu64 // the generation and the rank

enum { ENTRY_WORDS = sizeof(zc_parcel_entry) / sizeof(zc_word) };

static char *path_of(zc_context *ctx, const char *folder, uint64_t generation, uint64_t rank) {
    return zc_format(ctx, "%s/" NAME, folder, generation, rank);
}

typedef struct writer {
    zc_word_file *file;
    zc_words parcel, entries;
    zc_parcel_entry last;
} writer;

static void append_words(zc_context *ctx, zc_words *words, const void *more, size_t count) {
    memcpy(ZC_RESERVE(ctx, *words, words->count + count) + words->count, more,
           count * sizeof(zc_word));
    words->count += count;
}

static void write_parcel(zc_context *ctx, writer *w) {
    w->last.first += w->last.count;
    w->last.count = w->parcel.count;
    w->last.checksum = zc_checksum(w->parcel.data, w->parcel.count);
    append_words(ctx, &w->entries, &w->last, ENTRY_WORDS);
    zc_word_file_append(ctx, w->file, w->parcel);
    w->parcel.count = 0;
}

static zc_parcel_entries gather_entries(zc_context *ctx, zc_exchange *exchange, zc_words own) {
    zc_words *by_rank = ZC_NEW(ctx, zc_words, zc_rank_count(exchange));
    by_rank[0] = own;
    if (exchange)
        exchange->swap(ctx, exchange, by_rank);
    zc_words all = {0};
    for (unsigned rank = 0; rank < zc_rank_count(exchange); rank++) {
        if (by_rank[rank].count)
            append_words(ctx, &all, by_rank[rank].data, by_rank[rank].count);
        zc_free(ctx, by_rank[rank].data);
    }
    zc_free(ctx, by_rank);
    return (zc_parcel_entries){(zc_parcel_entry *)all.data, .count = all.count / ENTRY_WORDS};
}

// The last parcel may be empty, so every file has one.
zc_parcel_entries zc_write_states(zc_context *ctx, zc_exchange *exchange, const char *folder,
                                  uint64_t generation, const zc_records *records,
                                  const zc_tails *tails) {
    char *path = path_of(ctx, folder, generation, zc_own_rank(exchange));
    writer w = {zc_word_file_create(ctx, path), .last.rank = zc_own_rank(exchange)};
    for (size_t i = 0; i < records->list_count; i++) {
        const zc_words list = records->lists[i];
        for (size_t at = 0; at < list.count; at += records->record_words) {
            zc_pack_record(ctx, &w.parcel, tails, list.data + at, records->record_words);
            if (w.parcel.count >= ZC_SAVED_PARCEL_WORDS)
                write_parcel(ctx, &w);
        }
    }
    write_parcel(ctx, &w);
    zc_word_file_finish(ctx, w.file);
    zc_free(ctx, w.parcel.data);
    zc_free(ctx, path);
    return gather_entries(ctx, exchange, w.entries);
}

static zc_words read_parcel(zc_context *ctx, const char *folder, uint64_t generation,
                            zc_parcel_entry entry) {
    char *path = path_of(ctx, folder, generation, entry.rank);
    const zc_words parcel = zc_read_words(ctx, path, entry.first, entry.count);
    if (zc_checksum(parcel.data, parcel.count) != entry.checksum)
        zc_refuse_checkpoint(ctx, folder,
                             zc_format(ctx, "is damaged: %s fails its checksum", path));
    zc_free(ctx, path);
    return parcel;
}

// In place: the records move up over the tails.
static zc_words unpack_parcel(zc_context *ctx, zc_words parcel, size_t record_words,
                              const zc_tails *tails, zc_arena *arena) {
    size_t count = 0;
    for (size_t at = 0; at < parcel.count; count += record_words)
        at += zc_unpack_record(ctx, parcel.data + at, tails, arena, parcel.data + count,
                               record_words);
    return (zc_words){zc_resize(ctx, parcel.data, count, sizeof(zc_word)), count, count};
}

zc_records zc_read_states(zc_context *ctx, const zc_exchange *exchange, const char *folder,
                          const zc_manifest *manifest, zc_tails *tails) {
    const size_t rank = zc_own_rank(exchange);
    const size_t first = manifest->parcels.count * rank / zc_rank_count(exchange);
    const size_t end = manifest->parcels.count * (rank + 1) / zc_rank_count(exchange);
    const zc_records records = zc_records_new(ctx, manifest->record_words, end - first);
    tails->arenas = zc_arenas_new(ctx, 1);
    for (size_t i = first; i < end; i++) {
        const zc_words parcel =
            read_parcel(ctx, folder, manifest->generation, manifest->parcels.data[i]);
        records.lists[i - first] =
            unpack_parcel(ctx, parcel, records.record_words, tails, tails->arenas.data);
    }
    return records;
}

char *zc_find_faulty_file(zc_context *ctx, const char *folder, const zc_manifest *manifest) {
    const zc_parcel_entry *entries = manifest->parcels.data;
    for (size_t i = 0; i < manifest->parcels.count; i++) {
        if (i + 1 < manifest->parcels.count && entries[i + 1].rank == entries[i].rank)
            continue;
        char *path = path_of(ctx, folder, manifest->generation, entries[i].rank);
        struct stat file;
        if (stat(path, &file) != 0 ||
            (uint64_t)file.st_size != (entries[i].first + entries[i].count) * sizeof(zc_word))
            return path;
        zc_free(ctx, path);
    }
    return NULL;
}

typedef struct listed_file {
    const char *name;
    uint64_t generation, rank;
} listed_file;

// Passes over every name but those that path_of makes. `listing` may be NULL.
static bool list_next(DIR *listing, listed_file *file) {
    for (const struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        if (strncmp(entry->d_name, PREFIX, strlen(PREFIX)) != 0)
            continue;
        char *rest = NULL;
        char name[sizeof entry->d_name];
        file->name = entry->d_name;
        file->generation = strtoull(file->name + strlen(PREFIX), &rest, 10);
        file->rank = *rest ? strtoull(rest + 1, NULL, 10) : 0;
        snprintf(name, sizeof name, NAME, file->generation, file->rank);
        if (strcmp(name, file->name) == 0)
            return true;
    }
    if (listing)
        closedir(listing);
    return false;
}

uint64_t zc_latest_generation(const char *folder) {
    uint64_t latest = 0;
    listed_file file;
    for (DIR *listing = opendir(folder); list_next(listing, &file);)
        latest = ZC_MAX(latest, file.generation);
    return latest;
}

void zc_remove_other_states(const char *folder, const zc_manifest *manifest) {
    const uint64_t last_rank = manifest->parcels.data[manifest->parcels.count - 1].rank;
    listed_file file;
    for (DIR *listing = opendir(folder); list_next(listing, &file);)
        if (file.generation != manifest->generation || file.rank > last_rank)
            unlinkat(dirfd(listing), file.name, 0);
}
