#include "runtime/engines/cluster/codec.h"

#include <stdlib.h>

static size_t words_for(size_t bytes) {
    return (bytes + sizeof(zc_word) - 1) / sizeof(zc_word);
}

static void put(zc_codec *codec, const void *data, size_t bytes) {
    if (!bytes)
        return;
    zc_words *words = &codec->words;
    const size_t end = words->count + words_for(bytes);
    ZC_RESERVE(codec->ctx, *words, end)[end - 1] = 0;
    memcpy(words->data + words->count, data, bytes);
    words->count = end;
}

static const void *take(zc_codec *codec, size_t count, size_t size) {
    if (count > (codec->words.count - codec->next) * sizeof(zc_word) / size)
        zc_fail(codec->ctx, ZC_BAD_INPUT, "%s is damaged: it ends too soon", codec->name);
    const zc_word *data = codec->words.data + codec->next;
    codec->next += words_for(count * size);
    return data;
}

void zc_code_bytes(zc_codec *codec, const void *field, size_t bytes) {
    if (codec->reads)
        memcpy((void *)field, take(codec, bytes, 1), bytes);
    else
        put(codec, field, bytes);
}

static const void *target_of(const void *pointer) {
    const void *target = NULL;
    memcpy(&target, pointer, sizeof target);
    return target;
}

static void point(const void *pointer, const void *target) {
    memcpy((void *)pointer, &target, sizeof target);
}

static bool code_presence(zc_codec *codec, const void *pointer) {
    zc_word is_present = !codec->reads && target_of(pointer);
    ZC_CODE(codec, is_present);
    return is_present;
}

void zc_code_array(zc_codec *codec, const void *pointer, size_t count, size_t size) {
    const bool is_present = code_presence(codec, pointer);
    if (codec->reads)
        point(pointer, is_present ? take(codec, count, size) : NULL);
    else if (is_present)
        put(codec, target_of(pointer), count * size);
}

void zc_code_room(zc_codec *codec, const void *pointer, size_t count, size_t size) {
    if (codec->reads)
        point(pointer, zc_arena_alloc(codec->ctx, codec->arena, count, size));
}

void zc_code_integer(zc_codec *codec, mpz_srcptr integer) {
    // GMP may read one limb even of a zero.
    static const mp_limb_t zero = 0;
    mp_size_t size = codec->reads ? 0 : (mp_size_t)mpz_size(integer) * mpz_sgn(integer);
    ZC_CODE(codec, size);
    const mp_limb_t *limbs = codec->reads || size == 0 ? &zero : mpz_limbs_read(integer);
    ZC_CODE_ARRAY(codec, limbs, (size_t)ZC_MAX(labs(size), 1));
    if (codec->reads)
        mpz_roinit_n((mpz_ptr)integer, limbs, size);
}
