// The boundary of the library: failures become statuses, and all that was said becomes text.
#include "libzc/family.h"

#include "driver/resources.h"
#include "lang/diagnostic.h"

#include <stdlib.h>
#include <string.h>

static void add_message(zc_family *family, const char *prefix, const char *message) {
    size_t used = strlen(family->message);
    snprintf(family->message + used, sizeof family->message - used, "%s%s%s", used ? "\n" : "",
             prefix, message);
}

static void note_warning(void *listener, const char *message) {
    zc_family *family = listener;
    if (!family->is_muted)
        add_message(family, "warning: ", message);
}

static void note_progress(void *listener, const zc_progress *progress) {
    const zc_family *family = listener;
    if (family->watcher)
        family->watcher(family->watcher_data, progress->stage, progress->done, progress->total);
}

zc_family *zc_family_new(size_t max_memory, unsigned threads) {
    zc_family *family = calloc(1, sizeof *family);
    if (!family)
        return NULL;
    family->settings = (zc_settings){
        .max_memory = max_memory,
        .threads = ZC_MIN(threads, ZC_MOST_THREADS),
        .interrupt = &family->cancelled,
        .on_progress = note_progress,
        .on_warning = note_warning,
        .listener = family,
    };
    family->ctx = zc_context_new(&family->settings);
    if (family->ctx)
        return family;
    free(family);
    return NULL;
}

static void clear(zc_memory_file *file) {
    free(file->bytes);
    *file = (zc_memory_file){0};
}

void zc_family_free(zc_family *family) {
    if (!family)
        return;
    zc_context_free(family->ctx);
    clear(&family->answer);
    clear(&family->errors);
    free(family);
}

const char *zc_family_message(const zc_family *family) {
    return family->message;
}

const char *zc_family_errors(const zc_family *family) {
    return family->errors.bytes ? family->errors.bytes : "[]";
}

void zc_family_cancel(zc_family *family) {
    family->cancelled = 1;
}

void zc_family_watch(zc_family *family, zc_watcher *watcher, void *data) {
    family->watcher = watcher;
    family->watcher_data = data;
}

static bool start_writing(zc_memory_file *file) {
    file->stream = open_memstream(&file->bytes, &file->size);
    return file->stream != NULL;
}

// False, and the file is empty, if any write has failed.
static bool finish_writing(zc_memory_file *file) {
    const bool has_failed = ferror(file->stream);
    const bool is_whole = fclose(file->stream) == 0 && !has_failed;
    file->stream = NULL;
    if (!is_whole)
        clear(file);
    return is_whole;
}

static void write_fault(FILE *stream, const zc_fault *fault) {
    fputs("{\"message\": \"", stream);
    zc_write_escaped(stream, fault->message, ZC_FOR_JSON);
    if (fault->place.source) {
        const zc_position start = zc_position_of(fault->place.source, fault->place.start);
        const zc_position end = zc_position_of(fault->place.source, fault->place.end);
        fputs("\", \"file\": \"", stream);
        zc_write_escaped(stream, fault->place.source->name, ZC_FOR_JSON);
        fprintf(stream, "\", \"line\": %u, \"column\": %u, \"end_line\": %u, \"end_column\": %u}",
                start.line, start.column, end.line, end.column);
    } else {
        fputs("\"}", stream);
    }
}

void zc_note_faults(zc_context *ctx, const zc_program *program) {
    zc_family *family = zc_context_settings(ctx)->listener;
    add_message(family, "", program->diagnostics);
    if (!start_writing(&family->errors))
        return;
    fputc('[', family->errors.stream);
    for (size_t i = 0; i < program->faults.count; i++) {
        fputs(i ? ", " : "", family->errors.stream);
        write_fault(family->errors.stream, &program->faults.data[i]);
    }
    fputc(']', family->errors.stream);
    finish_writing(&family->errors);
}

static zc_status status_of(zc_family *family, zc_failure failure) {
    if (!failure)
        return ZC_OK;
    if (failure == ZC_INTERRUPTED) {
        family->cancelled = 0;
        add_message(family, "", "cancelled");
        return ZC_ERROR_CANCELLED;
    }
    if (*zc_failure_message(family->ctx))
        add_message(family, "", zc_failure_message(family->ctx));
    if (failure == ZC_OUT_OF_MEMORY)
        return ZC_ERROR_MEMORY;
    if (failure == ZC_OUT_OF_TIME)
        return ZC_ERROR_TIMEOUT;
    return failure == ZC_BAD_INPUT ? ZC_ERROR_INPUT : ZC_ERROR_LIMIT;
}

// No thread outlives a call, so idle families cost none, and their process may fork.
static zc_status run(zc_family *family, zc_failure (*attempt)(zc_context *, zc_call_body *, void *),
                     zc_call_body *work, void *argument) {
    family->message[0] = '\0';
    family->is_muted = false;
    clear(&family->errors);
    zc_context_restart(family->ctx, &family->settings);
    const zc_failure failure =
        family->cancelled ? ZC_INTERRUPTED : attempt(family->ctx, work, argument);
    zc_context_end_threads(family->ctx);
    return status_of(family, failure);
}

zc_status zc_run_call(zc_family *family, zc_call_body *work, void *argument) {
    return run(family, zc_try, work, argument);
}

zc_status zc_run_query(zc_family *family, zc_call_body *work, void *argument) {
    return run(family, zc_try_and_discard, work, argument);
}

static zc_status fail_for_memory(zc_family *family) {
    family->message[0] = '\0';
    add_message(family, "", "the system has no more memory to give");
    return ZC_ERROR_MEMORY;
}

// The last answer is freed only afterwards, since it may be this call's argument.
zc_status zc_run_writer(zc_family *family, zc_call_body *work, void *argument, const char **answer,
                        size_t *size) {
    zc_memory_file last = family->answer;
    family->answer = (zc_memory_file){0};
    zc_status status = start_writing(&family->answer) ? zc_run_query(family, work, argument)
                                                      : fail_for_memory(family);
    if (family->answer.stream && !finish_writing(&family->answer))
        status = fail_for_memory(family);
    if (status != ZC_OK)
        clear(&family->answer);
    clear(&last);
    *answer = family->answer.bytes;
    if (size)
        *size = family->answer.size;
    return status;
}
