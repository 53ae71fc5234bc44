#include "runtime/build/split.h"

#include "runtime/base/parallel.h"

enum { PARALLEL_MERGES = 1 << 16 };

uint32_t zc_label_of(zc_context *ctx, zc_labels *labels, const uint32_t *classes, size_t count) {
    if (count > 1)
        return zc_intern(ctx, &labels->sets, classes, count * sizeof *classes);
    if (!labels->singletons)
        labels->singletons = ZC_NEW(ctx, uint32_t, labels->class_count);
    if (!labels->singletons[*classes])
        labels->singletons[*classes] = zc_intern(ctx, &labels->sets, classes, sizeof *classes) + 1;
    return labels->singletons[*classes] - 1;
}

void zc_labels_free(zc_context *ctx, zc_labels *labels) {
    zc_interner_free(ctx, &labels->sets);
    zc_free(ctx, labels->singletons);
    labels->singletons = NULL;
}

// Groups pairs by their first halves, in time that does not depend on how large those can be.
typedef struct grouping {
    zc_pairs pairs;
    zc_indexes cursors; // by first half: 0 between uses
    zc_indexes keys;    // the distinct first halves
    zc_indexes members; // the second halves, group by group
} grouping;

// Orders the groups by first sight. The end of group `key` is then cursors[key].
static void group(zc_context *ctx, grouping *g, size_t key_limit) {
    for (size_t i = 0; i < g->keys.count; i++)
        g->cursors.data[g->keys.data[i]] = 0;
    while (g->cursors.count < key_limit)
        ZC_PUSH(ctx, g->cursors, 0);
    ZC_RESERVE(ctx, g->keys, g->pairs.count);
    ZC_RESERVE(ctx, g->members, g->pairs.count);
    uint32_t *cursors = g->cursors.data;
    const zc_pair *pairs = g->pairs.data;
    size_t key_count = 0;
    for (size_t i = 0; i < g->pairs.count; i++) {
        g->keys.data[key_count] = pairs[i].first;
        key_count += cursors[pairs[i].first]++ == 0;
    }
    g->keys.count = key_count;
    uint32_t total = 0;
    for (size_t i = 0; i < key_count; i++) {
        uint32_t size = cursors[g->keys.data[i]];
        cursors[g->keys.data[i]] = total;
        total += size;
    }
    for (size_t i = 0; i < g->pairs.count; i++)
        g->members.data[cursors[pairs[i].first]++] = pairs[i].second;
    g->pairs.count = 0;
}

// The label for the members of the i-th group.
static uint32_t label_group(zc_context *ctx, grouping *g, size_t i, zc_labels *labels) {
    uint32_t start = i ? g->cursors.data[g->keys.data[i - 1]] : 0;
    size_t count = g->cursors.data[g->keys.data[i]] - start;
    if (count > 1)
        zc_sort_indexes(g->members.data + start, count);
    return zc_label_of(ctx, labels, g->members.data + start, count);
}

static void free_grouping(zc_context *ctx, grouping *g) {
    zc_free(ctx, g->pairs.data);
    zc_free(ctx, g->cursors.data);
    zc_free(ctx, g->keys.data);
    zc_free(ctx, g->members.data);
}

// Ends a label, given the pairs (sub, class of a prime) in `by_sub`.
static void add_elements(zc_context *ctx, grouping *by_sub, size_t sub_limit, zc_form form,
                         zc_labels *primes, zc_draft *draft) {
    if (form == ZC_FORM_DNNF) {
        for (size_t i = 0; i < by_sub->pairs.count; i++) {
            zc_pair pair = by_sub->pairs.data[i];
            zc_element element = {zc_label_of(ctx, primes, &pair.second, 1), pair.first};
            ZC_PUSH(ctx, draft->elements, element);
        }
        by_sub->pairs.count = 0;
    } else {
        group(ctx, by_sub, sub_limit);
        for (size_t i = 0; i < by_sub->keys.count; i++) {
            zc_element element = {label_group(ctx, by_sub, i, primes), by_sub->keys.data[i]};
            ZC_PUSH(ctx, draft->elements, element);
        }
    }
    ZC_PUSH(ctx, draft->ends, draft->elements.count);
}

// Each task names the children's labels by itself, and the names are reconciled afterwards.
typedef struct share {
    size_t begin, end; // labels of the node; for contexts, merges
    zc_labels left, right;
    zc_draft draft;
} share;

typedef struct splitting {
    zc_form form;
    zc_merge_list merges;
    const zc_labels *labels; // NULL for contexts
    size_t *starts;          // by class of the node: its merges in `operands`
    zc_pair *operands;
    share *shares;
} splitting;

static void split_share_of_labels(zc_context *ctx, const splitting *s, share *own) {
    grouping by_left = {0};
    grouping by_sub = {0};
    for (size_t label = own->begin; label < own->end; label++) {
        size_t count = 0;
        const uint32_t *classes = zc_label_classes(s->labels, (uint32_t)label, &count);
        for (size_t c = 0; c < count; c++) {
            size_t start = s->starts[classes[c]];
            size_t length = s->starts[classes[c] + 1] - start;
            ZC_RESERVE(ctx, by_left.pairs, by_left.pairs.count + length);
            for (size_t i = 0; i < length; i++)
                by_left.pairs.data[by_left.pairs.count++] = s->operands[start + i];
        }
        for (size_t i = 0; s->form == ZC_FORM_DNNF && i < by_left.pairs.count; i++) {
            zc_pair merge = by_left.pairs.data[i];
            uint32_t sub = zc_label_of(ctx, &own->right, &merge.second, 1);
            ZC_PUSH(ctx, by_sub.pairs, (zc_pair){sub, merge.first});
        }
        if (s->form == ZC_FORM_DNNF)
            by_left.pairs.count = 0;
        group(ctx, &by_left, own->left.class_count);
        for (size_t i = 0; i < by_left.keys.count; i++) {
            uint32_t sub = label_group(ctx, &by_left, i, &own->right);
            ZC_PUSH(ctx, by_sub.pairs, (zc_pair){sub, by_left.keys.data[i]});
        }
        add_elements(ctx, &by_sub, own->right.sets.keys.count, s->form, &own->left, &own->draft);
        if (label % 256 == 0)
            zc_poll(ctx);
    }
    free_grouping(ctx, &by_left);
    free_grouping(ctx, &by_sub);
}

static void split_share_of_contexts(zc_context *ctx, const splitting *s, share *own) {
    const zc_merge *merges = s->merges.data;
    grouping by_sub = {0};
    size_t sub_limit = 0;
    for (size_t i = own->begin; i < own->end; i++) {
        ZC_PUSH(ctx, by_sub.pairs, (zc_pair){merges[i].merged, merges[i].right});
        sub_limit = ZC_MAX(sub_limit, (size_t)merges[i].merged + 1);
        if (i + 1 == own->end || merges[i + 1].left != merges[i].left)
            add_elements(ctx, &by_sub, sub_limit, s->form, &own->left, &own->draft);
    }
    free_grouping(ctx, &by_sub);
}

static void split_share(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    const splitting *s = argument;
    share own = s->shares[index];
    if (s->labels)
        split_share_of_labels(ctx, s, &own);
    else
        split_share_of_contexts(ctx, s, &own);
    s->shares[index] = own;
}

// Adds a share's labels to `all`, frees them, and returns their new numbers.
static uint32_t *adopt_labels(zc_context *ctx, zc_labels *all, zc_labels *own) {
    uint32_t *numbers = ZC_NEW_UNSET(ctx, uint32_t, own->sets.keys.count);
    for (uint32_t label = 0; label < own->sets.keys.count; label++) {
        size_t count = 0;
        const uint32_t *classes = zc_label_classes(own, label, &count);
        numbers[label] = zc_label_of(ctx, all, classes, count);
    }
    zc_labels_free(ctx, own);
    return numbers;
}

// Labels keep the order of first sight, however the work was shared.
static void append_share(zc_context *ctx, share *all, share *own, bool subs_are_labels) {
    uint32_t *primes = adopt_labels(ctx, &all->left, &own->left);
    uint32_t *subs = adopt_labels(ctx, &all->right, &own->right);
    zc_draft *draft = &all->draft;
    for (size_t i = 0; i < own->draft.ends.count; i++)
        ZC_PUSH(ctx, draft->ends, draft->elements.count + own->draft.ends.data[i]);
    ZC_RESERVE(ctx, draft->elements, draft->elements.count + own->draft.elements.count);
    for (size_t i = 0; i < own->draft.elements.count; i++) {
        zc_element element = own->draft.elements.data[i];
        draft->elements.data[draft->elements.count++] =
            (zc_element){primes[element.prime], subs_are_labels ? subs[element.sub] : element.sub};
    }
    zc_draft_free(ctx, &own->draft);
    zc_free(ctx, primes);
    zc_free(ctx, subs);
}

static zc_draft split(zc_context *ctx, splitting *s, zc_labels *left, zc_labels *right) {
    size_t total = s->labels ? s->labels->sets.keys.count : s->merges.count;
    size_t count =
        s->merges.count + total < PARALLEL_MERGES ? 1 : zc_context_settings(ctx)->threads;
    s->shares = ZC_NEW(ctx, share, count);
    for (size_t i = 0, begin = 0; i < count; begin = s->shares[i++].end) {
        size_t end = ZC_MAX(begin, total * (i + 1) / count);
        while (!s->labels && 0 < end && end < total &&
               s->merges.data[end].left == s->merges.data[end - 1].left)
            end++;
        s->shares[i] = (share){.begin = begin, .end = end, .left = *left, .right = *right};
    }
    zc_parallel_for(ctx, count, split_share, s);
    share all = s->shares[0];
    for (size_t i = 1; i < count; i++)
        append_share(ctx, &all, &s->shares[i], s->labels);
    zc_free(ctx, s->shares);
    *left = all.left;
    *right = all.right;
    return all.draft;
}

zc_draft zc_split_labels(zc_context *ctx, zc_merge_list merges, const zc_labels *labels,
                         zc_form form, zc_labels *left, zc_labels *right) {
    splitting s = {.form = form, .merges = merges, .labels = labels};
    s.starts = ZC_NEW(ctx, size_t, (size_t)labels->class_count + 2);
    s.operands = ZC_NEW_UNSET(ctx, zc_pair, merges.count);
    for (size_t i = 0; i < merges.count; i++)
        s.starts[merges.data[i].merged + 2]++;
    for (size_t class = 0; class < labels->class_count; class ++)
        s.starts[class + 2] += s.starts[class + 1];
    for (size_t i = 0; i < merges.count; i++)
        s.operands[s.starts[merges.data[i].merged + 1]++] =
            (zc_pair){merges.data[i].left, merges.data[i].right};
    zc_draft draft = split(ctx, &s, left, right);
    zc_free(ctx, s.starts);
    zc_free(ctx, s.operands);
    return draft;
}

zc_draft zc_split_contexts(zc_context *ctx, zc_merge_list merges, zc_form form,
                           zc_labels *subtree) {
    return split(ctx, &(splitting){.form = form, .merges = merges}, subtree, &(zc_labels){0});
}
