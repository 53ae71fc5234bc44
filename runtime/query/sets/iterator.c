// The choices of a walk are the digits of an odometer. The next set raises the last digit that can
// be raised, and starts every later one from 0.
#include "runtime/query/sets/sets.h"
#include "runtime/query/sets/walk.h"

typedef struct digit {
    uint32_t value, limit;
} digit;

struct zc_iterator {
    zc_walker walker;
    zc_node top;
    bool finished;
    digit *digits; // a walk has at most one fork at each vnode
    size_t digit_count;
    size_t next_digit;
};

zc_iterator *zc_iterator_new(zc_context *ctx, const zc_diagram *diagram, zc_node top) {
    zc_iterator *iterator = ZC_NEW(ctx, zc_iterator, 1);
    iterator->walker = zc_walker_new(ctx, diagram);
    iterator->top = top;
    iterator->finished = top == ZC_BOTTOM;
    iterator->digits = ZC_NEW(ctx, digit, diagram->vtree->vnode_count);
    return iterator;
}

void zc_iterator_free(zc_context *ctx, zc_iterator *iterator) {
    if (!iterator)
        return;
    zc_walker_free(ctx, &iterator->walker);
    zc_free(ctx, iterator->digits);
    zc_free(ctx, iterator);
}

static uint32_t read_digit(zc_context *ctx, void *argument, zc_fork fork) {
    (void)ctx;
    zc_iterator *iterator = argument;
    if (iterator->next_digit == iterator->digit_count)
        iterator->digits[iterator->digit_count++] = (digit){0, fork.count};
    return iterator->digits[iterator->next_digit++].value;
}

static bool advance(zc_iterator *iterator) {
    for (; iterator->digit_count > 0; iterator->digit_count--) {
        digit *last = &iterator->digits[iterator->digit_count - 1];
        if (++last->value < last->limit)
            return true;
    }
    return false;
}

bool zc_iterator_next(zc_context *ctx, zc_iterator *iterator, zc_set *set) {
    if (iterator->finished)
        return false;
    iterator->next_digit = 0;
    zc_walk(ctx, &iterator->walker, iterator->top, read_digit, iterator);
    *set = zc_walked_set(&iterator->walker);
    iterator->finished = !advance(iterator);
    return true;
}
