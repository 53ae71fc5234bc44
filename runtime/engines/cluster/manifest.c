#include "runtime/engines/cluster/manifest.h"

#include "runtime/engines/cluster/word_file.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

#define MARK UINT64_C(0x0a1a74706b637a89) // "\x89zckpt\x1a\n", where words are little-endian

enum { MARK_WORD, CHECKSUM_WORD, HEAD_WORDS };

void zc_refuse_checkpoint(zc_context *ctx, const char *folder, const char *fault) {
    zc_fail(ctx, ZC_BAD_INPUT,
            "the checkpoint in %s %s\n  it is left as it is; to start afresh, remove it or give "
            "--checkpoint another folder",
            folder, fault);
}

static void code_manifest(zc_codec *codec, zc_manifest *manifest, const char *folder) {
    const zc_build own = zc_this_build();
    zc_build build = own;
    ZC_CODE(codec, build);
    if (memcmp(&build, &own, sizeof own) != 0)
        zc_refuse_checkpoint(codec->ctx, folder,
                             zc_format(codec->ctx, "is from another version of zc: %.*s, not %s",
                                       (int)sizeof build.name, build.name, own.name));
    ZC_CODE(codec, manifest->generation);
    ZC_CODE(codec, manifest->node);
    ZC_CODE(codec, manifest->bits);
    ZC_CODE(codec, manifest->record_words);
    ZC_CODE_LIST(codec, manifest->parcels);
    ZC_CODE(codec, manifest->vtree_kind);
    ZC_CODE_LIST(codec, manifest->order);
    ZC_CODE_LIST(codec, manifest->job);
}

static char *manifest_path(zc_context *ctx, const char *folder) {
    return zc_format(ctx, "%s/zc-manifest", folder);
}

static uint64_t checksum_of(zc_words words) {
    return zc_checksum(words.data + HEAD_WORDS, words.count - HEAD_WORDS);
}

zc_words zc_load_manifest(zc_context *ctx, const char *folder) {
    char *path = manifest_path(ctx, folder);
    zc_words words = {0};
    struct stat file;
    if (stat(path, &file) == 0) {
        words = zc_read_words(ctx, path, 0, (size_t)file.st_size / sizeof(zc_word));
        if (words.count < HEAD_WORDS || (size_t)file.st_size % sizeof(zc_word))
            zc_refuse_checkpoint(ctx, folder, "is damaged: its manifest has the wrong size");
    } else if (errno != ENOENT) {
        zc_fail(ctx, ZC_BAD_INPUT, "cannot read %s: %m", path);
    }
    zc_free(ctx, path);
    return words;
}

zc_manifest zc_read_manifest(zc_context *ctx, zc_words words, const char *folder) {
    zc_manifest manifest = {0};
    if (!words.count)
        return manifest;
    if (words.data[MARK_WORD] != MARK || words.data[CHECKSUM_WORD] != checksum_of(words))
        zc_refuse_checkpoint(ctx, folder, "is damaged: its manifest fails its checksum");
    zc_codec codec = {ctx, words, .reads = true, .next = HEAD_WORDS, .name = folder};
    code_manifest(&codec, &manifest, folder);
    return manifest;
}

void zc_replace_manifest(zc_context *ctx, const char *folder, const zc_manifest *manifest) {
    zc_codec codec = {.ctx = ctx};
    const zc_word head[HEAD_WORDS] = {[MARK_WORD] = MARK};
    zc_manifest copy = *manifest;
    ZC_CODE(&codec, head);
    code_manifest(&codec, &copy, folder);
    codec.words.data[CHECKSUM_WORD] = checksum_of(codec.words);

    char *path = manifest_path(ctx, folder);
    char *draft = zc_format(ctx, "%s.draft", path);
    zc_word_file *file = zc_word_file_create(ctx, draft);
    zc_word_file_append(ctx, file, codec.words);
    zc_word_file_finish(ctx, file);
    if (rename(draft, path) != 0)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot write %s: %m", path);
    zc_free(ctx, draft);
    zc_free(ctx, path);
    zc_free(ctx, codec.words.data);
}
