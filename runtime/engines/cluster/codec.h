// Turns values into words, and back. One function over a codec describes both ways, so they cannot
// differ: it writes the fields that it is shown, or fills them in. Equal values give equal words,
// provided that no struct with padding or pointers is shown whole.
#ifndef ZC_CLUSTER_CODEC_H
#define ZC_CLUSTER_CODEC_H

#include "runtime/base/number.h"
#include "runtime/engines/shared/states/state_set.h"

typedef struct zc_codec {
    zc_context *ctx;
    zc_words words;

    // For reading. What is read points into the words.
    bool reads;
    size_t next;
    const char *name; // of the words, for the message that they end too soon
    zc_arena *arena;  // for structs; may be NULL if there are none
} zc_codec;

void zc_code_bytes(zc_codec *codec, const void *field, size_t bytes);

// `pointer` is the address of a pointer to plain data, which may be NULL.
void zc_code_array(zc_codec *codec, const void *pointer, size_t count, size_t size);

// The same for structs, whose fields the caller then shows. Reading makes room for them.
void zc_code_room(zc_codec *codec, const void *pointer, size_t count, size_t size);

// One that was read must not be changed or cleared.
void zc_code_integer(zc_codec *codec, mpz_srcptr integer);

#define ZC_CODE(codec, field) zc_code_bytes(codec, &(field), sizeof(field))
#define ZC_CODE_ARRAY(codec, pointer, count)                                                       \
    zc_code_array(codec, &(pointer), count, sizeof *(pointer))
#define ZC_CODE_ROOM(codec, pointer, count)                                                        \
    zc_code_room(codec, &(pointer), count, sizeof *(pointer))

// For a ZC_ARRAY of plain data.
#define ZC_CODE_LIST(codec, list)                                                                  \
    (ZC_CODE(codec, (list).count), ZC_CODE_ARRAY(codec, (list).data, (list).count))

#endif
