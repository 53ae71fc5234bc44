#include "runtime/engines/merging_search/split.h"

#include "runtime/base/threads/parallel.h"

enum { SAMPLES = 4096 };

uint32_t zc_label_of(zc_context *ctx, zc_class_sets *labels, const uint32_t *classes,
                     size_t count) {
    if (count > 1)
        return zc_intern(ctx, &labels->sets, classes, count * sizeof *classes);
    if (!labels->singletons)
        labels->singletons = ZC_NEW(ctx, uint32_t, labels->class_count);
    if (!labels->singletons[*classes])
        labels->singletons[*classes] = zc_intern(ctx, &labels->sets, classes, sizeof *classes) + 1;
    return labels->singletons[*classes] - 1;
}

void zc_class_sets_free(zc_context *ctx, zc_class_sets *labels) {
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
static uint32_t label_group(zc_context *ctx, grouping *g, size_t i, zc_class_sets *labels) {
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
                         zc_class_sets *primes, zc_unreduced_layer *unreduced) {
    if (form == ZC_FORM_DNNF) {
        for (size_t i = 0; i < by_sub->pairs.count; i++) {
            zc_pair pair = by_sub->pairs.data[i];
            zc_element element = {zc_label_of(ctx, primes, &pair.second, 1), pair.first};
            ZC_PUSH(ctx, unreduced->elements, element);
        }
        by_sub->pairs.count = 0;
    } else {
        group(ctx, by_sub, sub_limit);
        for (size_t i = 0; i < by_sub->keys.count; i++) {
            zc_element element = {label_group(ctx, by_sub, i, primes), by_sub->keys.data[i]};
            ZC_PUSH(ctx, unreduced->elements, element);
        }
    }
    zc_end_label(ctx, unreduced);
}

// Each task names the children's labels by itself, and the names are reconciled afterwards.
typedef struct share {
    size_t begin, end; // labels, or classes of a context
    zc_class_sets left, right;
    zc_unreduced_layer unreduced;
} share;

typedef struct splitting {
    zc_form form;
    zc_rows merges;
    const zc_class_sets *labels; // NULL for contexts
    share *shares;
    size_t share_count;
    uint32_t **numbers; // by share and side: what its labels are called in the first share
} splitting;

// Both of these turn the pairs (left class, right class) into pairs (sub, left class).
static void sub_for_each_merge(zc_context *ctx, grouping *by_left, zc_class_sets *subs,
                               grouping *by_sub) {
    for (size_t i = 0; i < by_left->pairs.count; i++) {
        zc_pair merge = by_left->pairs.data[i];
        uint32_t sub = zc_label_of(ctx, subs, &merge.second, 1);
        ZC_PUSH(ctx, by_sub->pairs, (zc_pair){sub, merge.first});
    }
    by_left->pairs.count = 0;
}

static void sub_for_each_left_class(zc_context *ctx, grouping *by_left, share *own,
                                    grouping *by_sub) {
    group(ctx, by_left, own->left.class_count);
    for (size_t i = 0; i < by_left->keys.count; i++) {
        uint32_t sub = label_group(ctx, by_left, i, &own->right);
        ZC_PUSH(ctx, by_sub->pairs, (zc_pair){sub, by_left->keys.data[i]});
    }
}

static void split_share_of_labels(zc_context *ctx, const splitting *s, share *own) {
    grouping by_left = {0};
    grouping by_sub = {0};
    for (size_t label = own->begin; label < own->end; label++) {
        size_t count = 0;
        const uint32_t *classes = zc_label_classes(s->labels, (uint32_t)label, &count);
        for (size_t c = 0; c < count; c++) {
            size_t start = s->merges.starts[classes[c]];
            size_t length = s->merges.starts[classes[c] + 1] - start;
            ZC_RESERVE(ctx, by_left.pairs, by_left.pairs.count + length);
            for (size_t i = 0; i < length; i++)
                by_left.pairs.data[by_left.pairs.count++] = s->merges.entries[start + i];
        }
        if (s->form == ZC_FORM_DNNF)
            sub_for_each_merge(ctx, &by_left, &own->right, &by_sub);
        else
            sub_for_each_left_class(ctx, &by_left, own, &by_sub);
        add_elements(ctx, &by_sub, own->right.sets.keys.count, s->form, &own->left,
                     &own->unreduced);
        zc_poll_at(ctx, label);
    }
    free_grouping(ctx, &by_left);
    free_grouping(ctx, &by_sub);
}

static void split_share_of_contexts(zc_context *ctx, const splitting *s, share *own) {
    grouping by_sub = {0};
    size_t sub_limit = 0;
    for (size_t class = own->begin; class < own->end; class ++) {
        for (size_t i = s->merges.starts[class]; i < s->merges.starts[class + 1]; i++) {
            zc_pair merge = s->merges.entries[i];
            ZC_PUSH(ctx, by_sub.pairs, (zc_pair){merge.second, merge.first});
            sub_limit = ZC_MAX(sub_limit, (size_t)merge.second + 1);
        }
        add_elements(ctx, &by_sub, sub_limit, s->form, &own->left, &own->unreduced);
    }
    free_grouping(ctx, &by_sub);
}

static void split_share(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    const splitting *s = argument;
    share own = s->shares[index];
    own.unreduced = zc_unreduced_layer_new(ctx);
    if (s->labels)
        split_share_of_labels(ctx, s, &own);
    else
        split_share_of_contexts(ctx, s, &own);
    s->shares[index] = own;
}

// Adds a share's labels to `all`, frees them, and returns their new numbers.
static uint32_t *adopt_labels(zc_context *ctx, zc_class_sets *all, zc_class_sets *own) {
    uint32_t *numbers = ZC_NEW_UNSET(ctx, uint32_t, own->sets.keys.count);
    for (uint32_t label = 0; label < own->sets.keys.count; label++) {
        size_t count = 0;
        const uint32_t *classes = zc_label_classes(own, label, &count);
        numbers[label] = zc_label_of(ctx, all, classes, count);
    }
    zc_class_sets_free(ctx, own);
    return numbers;
}

// Labels keep the order of first sight, however the work was shared.
static void reconcile_side(zc_context *ctx, void *argument, size_t side, unsigned worker) {
    (void)worker;
    const splitting *s = argument;
    zc_class_sets *all = side ? &s->shares->right : &s->shares->left;
    for (size_t i = 1; i < s->share_count; i++)
        s->numbers[2 * i + side] =
            adopt_labels(ctx, all, side ? &s->shares[i].right : &s->shares[i].left);
}

static void append_share(zc_context *ctx, const splitting *s, size_t index) {
    const uint32_t *primes = s->numbers[2 * index];
    const uint32_t *subs = s->numbers[2 * index + 1];
    zc_unreduced_layer *own = &s->shares[index].unreduced;
    zc_unreduced_layer *all = &s->shares->unreduced;
    ZC_RESERVE(ctx, all->elements, all->elements.count + own->elements.count);
    for (size_t label = 1, i = 0; label < own->starts.count; label++) {
        for (; i < own->starts.data[label]; i++) {
            zc_element element = own->elements.data[i];
            all->elements.data[all->elements.count++] =
                (zc_element){primes[element.prime], s->labels ? subs[element.sub] : element.sub};
        }
        zc_end_label(ctx, all);
    }
    zc_unreduced_layer_free(ctx, own);
    zc_free(ctx, primes);
    zc_free(ctx, subs);
}

// About how many merges a label or context has to go through.
static size_t work_of(const splitting *s, uint32_t label) {
    size_t count = 1;
    const uint32_t *classes = s->labels ? zc_label_classes(s->labels, label, &count) : &label;
    size_t work = 1;
    for (size_t c = 0; c < count; c++)
        work += s->merges.starts[classes[c] + 1] - s->merges.starts[classes[c]];
    return work;
}

static void share_out(zc_context *ctx, splitting *s, const zc_class_sets *left,
                      const zc_class_sets *right) {
    const size_t count = s->labels ? s->labels->sets.keys.count : s->merges.count;
    const size_t step = count / SAMPLES + 1;
    size_t total = 0;
    for (size_t label = 0; label < count; label += step)
        total += work_of(s, (uint32_t)label) * step;
    s->share_count = zc_share_count(ctx, total);
    s->shares = ZC_NEW(ctx, share, s->share_count);
    for (size_t i = 0, label = 0, done = 0; i < s->share_count; i++) {
        s->shares[i] = (share){.begin = ZC_MIN(label, count), .left = *left, .right = *right};
        for (; done < total * (i + 1) / s->share_count; label += step)
            done += work_of(s, (uint32_t)label) * step;
        s->shares[i].end = ZC_MIN(label, count);
    }
}

static zc_unreduced_layer split(zc_context *ctx, splitting s, zc_class_sets *left,
                                zc_class_sets *right) {
    share_out(ctx, &s, left, right);
    zc_parallel_for(ctx, s.share_count, split_share, &s);
    s.numbers = ZC_NEW(ctx, uint32_t *, 2 * s.share_count);
    zc_parallel_for(ctx, s.share_count > 1 ? 2 : 0, reconcile_side, &s);
    for (size_t i = 1; i < s.share_count; i++)
        append_share(ctx, &s, i);
    share all = s.shares[0];
    zc_free(ctx, s.shares);
    zc_free(ctx, s.numbers);
    *left = all.left;
    *right = all.right;
    return all.unreduced;
}

zc_unreduced_layer zc_split_labels(zc_context *ctx, zc_rows merges, const zc_class_sets *labels,
                                   zc_form form, zc_class_sets *left, zc_class_sets *right) {
    return split(ctx, (splitting){.form = form, .merges = merges, .labels = labels}, left, right);
}

zc_unreduced_layer zc_split_contexts(zc_context *ctx, zc_rows merges, zc_form form,
                                     zc_class_sets *subtree) {
    return split(ctx, (splitting){.form = form, .merges = merges}, subtree, &(zc_class_sets){0});
}
