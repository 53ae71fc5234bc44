// A spec bound to a merge tree, ready to run.
//
// A merge tree is a binary tree over the items. Each subset of the items below a node has one
// summary there: all that the other items need to know of it. The machine gives the summary of a
// decision at a leaf, and merges two summaries at an inner node; what survives the root is in the
// family. Frontier search is the case where one side of every merge is a leaf.
//
// A machine is the intersection of its parts. Each part owns some words of the packed state, and
// works on a whole batch of states at a time, against one state of the other side.
#ifndef ZC_MACHINE_MACHINE_H
#define ZC_MACHINE_MACHINE_H

#include "runtime/machine/facts.h"
#include "runtime/machine/tracks.h"
#include "runtime/model/model.h"

enum { ZC_BATCH_LIMIT = 512 };

typedef struct zc_batch {
    zc_word *states;
    zc_fate *fates; // a pruned state's words mean nothing
    size_t count;   // at most ZC_BATCH_LIMIT
    size_t stride;  // in words
} zc_batch;

typedef struct zc_move {
    uint32_t node;
    const zc_word *other; // at an inner node: the summary of the right child
    bool swapped;         // the other way round: the batch holds the right child's
    bool chosen;          // at a leaf: the decision
    uint32_t guess;       // at a leaf: see `guesses`
} zc_move;

// A quick test that two summaries can merge. The field gives each side a digit, and bit r of
// `compatible[l]` says whether left digit l goes with right digit r. A field's greatest value gives
// the digit `top`, and all others from `middle` up give `middle`.
typedef struct zc_probe {
    zc_field field;
    uint32_t middle, top; // below 16
    uint16_t compatible[16];
} zc_probe;

static inline uint32_t zc_probe_digit(const zc_probe *probe, const zc_word *state) {
    zc_word value = zc_read_field(state, probe->field);
    uint32_t above_middle = (value == probe->field.mask) * (probe->top - probe->middle);
    return (uint32_t)ZC_MIN(value, probe->middle) + above_middle;
}

typedef ZC_ARRAY(zc_probe) zc_probes;

// A digit of a state that merges leave as it is, up to the node `until`.
typedef struct zc_stable_digit {
    zc_probe probe; // says nothing of what is compatible
    uint32_t until;
} zc_stable_digit;

typedef ZC_ARRAY(zc_stable_digit) zc_stable_digits;

typedef struct zc_part zc_part;

typedef struct zc_part_class {
    // Turns each state into its merge with the other side, or sets its fate if it has none yet.
    // At a leaf the batch is one zeroed state. It must tolerate states that are already pruned.
    void (*advance)(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch);

    // The rest may be NULL.
    void (*add_probes)(zc_context *ctx, const zc_part *part, uint32_t node, zc_probes *probes);
    void (*describe)(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts);

    // The digit of a track that, as a rule, only its own items change.
    zc_probe (*digit)(const zc_part *part, uint32_t track);

    // Runs after every part has advanced, for what the others had to read first.
    void (*forget)(const zc_part *part, uint32_t node, zc_batch batch);

    // How many ways there are to guess, at a leaf, the items to its left that it depends on.
    uint32_t (*guesses)(const zc_part *part, uint32_t node);
} zc_part_class;

// The first byte of a primitive's words. A settled state's other bytes are 0.
enum { ZC_STATUS_OPEN, ZC_STATUS_CLOSED, ZC_STATUS_HOLDS, ZC_STATUS_FAILS };

struct zc_part {
    const zc_part_class *class;
    uint32_t offset, words;
    zc_formula formula;      // that a primitive was lowered from
    bool optional;           // failing settles it as ZC_STATUS_FAILS instead of pruning
    bool may_hold_early;     // it may settle as ZC_STATUS_HOLDS before the root
    const zc_tracks *tracks; // may be NULL
};

typedef struct zc_machine {
    const zc_vtree *tree;
    zc_ancestry ancestry;
    const zc_domain *domains;
    uint32_t item_count; // a leaf with a higher item is a placeholder, never chosen
    ZC_ARRAY(zc_part *) parts;
    uint32_t key_words; // that tell summaries apart
    uint32_t stride;    // one more than that if a least cost follows them
    bool guesses;
    bool gives_reasons; // otherwise a fate may tell only whether a state is pruned
    zc_arena arena;     // for the parts
} zc_machine;

// With no parts yet, it accepts every subset. `domains` may be NULL for all free.
zc_machine *zc_machine_new(zc_context *ctx, const zc_vtree *tree, const zc_domain *domains,
                           uint32_t item_count);
void zc_machine_free(zc_context *ctx, zc_machine *machine);

// Gives the part its offset. Parts run in the order added.
void zc_machine_add(zc_context *ctx, zc_machine *machine, zc_part *part);

// The same for a part that must run before all others.
void zc_machine_add_first(zc_context *ctx, zc_machine *machine, zc_part *part);

uint32_t zc_machine_guesses(const zc_machine *machine, uint32_t leaf);

// Writes the summary of a decision to `state`.
zc_fate zc_machine_leaf(zc_context *ctx, const zc_machine *machine, zc_move move, zc_word *state);

// Sets every fate. At the root, the key of every survivor is zero.
void zc_machine_merge(zc_context *ctx, const zc_machine *machine, const zc_move *move,
                      zc_batch batch);

// How many tracks are live at the node.
uint32_t zc_machine_width(const zc_machine *machine, uint32_t node);

// Whether a track ends at the node. Elsewhere, few different states merge into one.
bool zc_machine_forgets(const zc_machine *machine, uint32_t node);

void zc_machine_probes(zc_context *ctx, const zc_machine *machine, uint32_t node,
                       zc_probes *probes);

void zc_machine_stable_digits(zc_context *ctx, const zc_machine *machine, uint32_t node,
                              zc_stable_digits *digits);

void zc_machine_describe(zc_context *ctx, const zc_machine *machine, uint32_t node,
                         const zc_word *state, zc_facts *facts);

// Gives a live state a fate if `condition` holds, without a branch that would be mispredicted.
static inline void zc_prune_if(zc_fate *fate, bool condition, zc_fate reason) {
    *fate |= (zc_fate)(-(unsigned)(condition & (*fate == ZC_ALIVE)) & reason);
}

static inline uint8_t *zc_status_of(const zc_part *part, zc_word *state) {
    return (uint8_t *)(state + part->offset);
}

static inline uint8_t zc_status_in(const zc_part *part, const zc_word *state) {
    return *(const uint8_t *)(state + part->offset);
}

void zc_settle(const zc_part *part, zc_word *state, uint8_t status);

#endif
