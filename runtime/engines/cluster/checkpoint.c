// The first generation is saved before any work, so that a folder that cannot take one is reported
// at once. The last holds the answer, in a few bytes.
#include "runtime/engines/cluster/checkpoint.h"

#include "runtime/engines/cluster/state_files.h"
#include "runtime/tuning.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FOLDER_MODE = 0777 };

struct zc_checkpoint {
    zc_checkpoint_options options;
    zc_exchange *exchange;
    int lock;         // the folder, which rank 0 holds open; or -1
    zc_words found;   // the manifest that was there, until its states are loaded
    zc_manifest last; // that was saved. It has no parcels, and the job and the order are this run's
    double due;       // by zc_seconds_now
};

static void unlock(void *block, size_t bytes) {
    (void)bytes;
    close(((zc_checkpoint *)block)->lock);
}

static zc_manifest found_manifest(zc_context *ctx, const zc_checkpoint *checkpoint) {
    return zc_read_manifest(ctx, checkpoint->found, checkpoint->options.folder);
}

// Some file systems of clusters have no locks, and then it does without.
static void take_folder(zc_context *ctx, zc_checkpoint *checkpoint) {
    const char *folder = checkpoint->options.folder;
    checkpoint->lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (checkpoint->lock < 0)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot open the folder %s: %m", folder);
    zc_on_free(checkpoint, unlock);
    if (flock(checkpoint->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        zc_fail(ctx, ZC_BAD_INPUT, "another run is using the checkpoint in %s", folder);

    checkpoint->found = zc_load_manifest(ctx, folder);
    if (!checkpoint->found.count && zc_latest_generation(folder) > 1)
        zc_refuse_checkpoint(ctx, folder, "is damaged: its manifest is missing");
    const zc_manifest manifest = found_manifest(ctx, checkpoint);
    const char *faulty = zc_find_faulty_file(ctx, folder, &manifest);
    if (faulty)
        zc_refuse_checkpoint(
            ctx, folder, zc_format(ctx, "is damaged: %s is missing or has the wrong size", faulty));
}

zc_checkpoint *zc_checkpoint_open(zc_context *ctx, zc_exchange *exchange,
                                  zc_checkpoint_options options) {
    zc_checkpoint *checkpoint = ZC_NEW(ctx, zc_checkpoint, 1);
    *checkpoint = (zc_checkpoint){options, exchange, .lock = -1};
    if (zc_own_rank(exchange) == 0 && access(options.folder, F_OK) == 0)
        take_folder(ctx, checkpoint);
    return checkpoint;
}

static bool is_permutation(zc_context *ctx, zc_indexes order) {
    uint32_t *items = zc_copy(ctx, order.data, order.count, sizeof *items);
    const bool is_one =
        zc_sort_distinct(items, order.count) == order.count && items[order.count - 1] < order.count;
    zc_free(ctx, items);
    return is_one;
}

zc_vtree *zc_checkpoint_vtree(zc_context *ctx, zc_checkpoint *checkpoint, zc_vtree_kind kind,
                              uint32_t item_count) {
    const zc_manifest found = found_manifest(ctx, checkpoint);
    checkpoint->last.vtree_kind = kind;
    if (found.vtree_kind != kind || found.order.count != item_count ||
        !is_permutation(ctx, found.order))
        return NULL;
    return zc_vtree_linear(ctx, item_count, found.order.data);
}

bool zc_checkpoint_is_stopping(const zc_checkpoint *checkpoint) {
    return checkpoint->options.stop->is_made;
}

bool zc_checkpoint_is_due(const zc_checkpoint *checkpoint) {
    return zc_seconds_now() >= checkpoint->due;
}

static void set_due(zc_checkpoint *checkpoint, double seconds_taken) {
    const double usual = ZC_MAX(ZC_SAVING_LEAST_INTERVAL, seconds_taken * ZC_WORK_PER_SAVING);
    const double interval = checkpoint->options.interval;
    checkpoint->due = zc_seconds_now() + (interval > 0 ? interval : usual);
}

void zc_checkpoint_begin(zc_context *ctx, zc_checkpoint *checkpoint, zc_words job,
                         const zc_vtree *vtree) {
    const char *folder = checkpoint->options.folder;
    checkpoint->options.stop->is_heeded = true;
    checkpoint->last.job = job;
    checkpoint->last.order = (zc_indexes){zc_linear_order(ctx, vtree), .count = vtree->item_count};
    if (zc_own_rank(checkpoint->exchange) == 0 && checkpoint->lock < 0) {
        if (mkdir(folder, NEW_FOLDER_MODE) != 0 && errno != EEXIST)
            zc_fail(ctx, ZC_BAD_INPUT, "cannot make the folder %s: %m", folder);
        take_folder(ctx, checkpoint);
    }
    const zc_words saved = found_manifest(ctx, checkpoint).job;
    if (checkpoint->found.count && (saved.count != job.count ||
                                    memcmp(saved.data, job.data, job.count * sizeof(zc_word)) != 0))
        zc_refuse_checkpoint(ctx, folder, "is of another problem, or was made with other options");
    zc_broadcast(ctx, checkpoint->exchange, &checkpoint->found);
}

bool zc_checkpoint_load(zc_context *ctx, zc_checkpoint *checkpoint, zc_snapshot *snapshot) {
    const zc_manifest found = found_manifest(ctx, checkpoint);
    const char *folder = checkpoint->options.folder;
    const double start = zc_seconds_now();
    if (found.generation) {
        snapshot->node = found.node;
        snapshot->bits = found.bits;
        snapshot->records =
            zc_read_states(ctx, checkpoint->exchange, folder, &found, &snapshot->tails);
        zc_await_ranks(ctx, checkpoint->exchange); // any rank may have met damage
        if (zc_own_rank(checkpoint->exchange) == 0)
            checkpoint->options.on_resume(ctx, folder,
                                          (int)(50.0 * found.node / (double)found.order.count));
        set_due(checkpoint, zc_seconds_now() - start);
    }
    checkpoint->last.generation = found.generation;
    zc_free(ctx, checkpoint->found.data);
    checkpoint->found = (zc_words){0};
    return found.generation;
}

// Not every file system can do this for a folder.
static void sync_names(zc_context *ctx, const zc_checkpoint *checkpoint) {
    if (fsync(checkpoint->lock) != 0 && errno != EINVAL)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot write %s: %m", checkpoint->options.folder);
}

static void commit(zc_context *ctx, const zc_checkpoint *checkpoint, const zc_manifest *manifest) {
    const char *folder = checkpoint->options.folder;
    const char *faulty = zc_find_faulty_file(ctx, folder, manifest);
    if (faulty)
        zc_fail(ctx, ZC_BAD_INPUT, "rank 0 cannot see %s: all ranks must share that folder",
                faulty);
    sync_names(ctx, checkpoint);
    zc_replace_manifest(ctx, folder, manifest);
    sync_names(ctx, checkpoint);
    zc_remove_other_states(folder, manifest);
}

void zc_checkpoint_save(zc_context *ctx, zc_checkpoint *checkpoint, const zc_snapshot *snapshot) {
    const double start = zc_seconds_now();
    checkpoint->last.generation++;
    zc_manifest manifest = checkpoint->last;
    manifest.node = snapshot->node;
    manifest.bits = snapshot->bits;
    manifest.record_words = snapshot->records.record_words;
    manifest.parcels = zc_write_states(ctx, checkpoint->exchange, checkpoint->options.folder,
                                       manifest.generation, &snapshot->records, &snapshot->tails);
    if (zc_own_rank(checkpoint->exchange) == 0)
        commit(ctx, checkpoint, &manifest);
    zc_free(ctx, manifest.parcels.data);
    zc_await_ranks(ctx, checkpoint->exchange); // so that all time the whole saving
    set_due(checkpoint, zc_seconds_now() - start);
}

void zc_checkpoint_stop(zc_context *ctx, zc_checkpoint *checkpoint, const zc_snapshot *snapshot) {
    zc_checkpoint_save(ctx, checkpoint, snapshot);
    checkpoint->options.stop->is_made = true; // the signal may have gone to another rank
    zc_fail(ctx, ZC_INTERRUPTED, "stopped, and saved in %s; the same command resumes the count",
            checkpoint->options.folder);
}
