// The operations on families, straight from their definitions.
#include "tests/runtime/query/brute.h"

static bool lies_within(uint32_t part, uint32_t whole) {
    return (part & whole) == part;
}

// Whether `y`, a set of B, or of A if there is no B, keeps `x` in the result or out of it.
static bool decides(zc_operation operation, uint32_t x, uint32_t y) {
    switch (operation) {
    case ZC_SUBSETS:
        return lies_within(x, y);
    case ZC_SUPERSETS:
        return lies_within(y, x);
    case ZC_MINIMAL:
        return x != y && lies_within(y, x);
    case ZC_MAXIMAL:
        return x != y && lies_within(x, y);
    default:
        return (x & y) == 0;
    }
}

static bool any_decides(zc_operation operation, uint32_t x, const zc_indexes *sets) {
    for (size_t i = 0; i < sets->count; i++)
        if (decides(operation, x, sets->data[i]))
            return true;
    return false;
}

static bool is_kept(zc_operation operation, uint32_t x, bool in_a, bool in_b,
                    const zc_indexes *others) {
    switch (operation) {
    case ZC_UNION:
        return in_a || in_b;
    case ZC_INTERSECTION:
        return in_a && in_b;
    case ZC_DIFFERENCE:
        return in_a && !in_b;
    case ZC_SYMMETRIC_DIFFERENCE:
        return in_a != in_b;
    case ZC_SUBSETS:
    case ZC_SUPERSETS:
        return in_a && any_decides(operation, x, others);
    default:
        return (in_a || operation == ZC_HITTING) && !any_decides(operation, x, others);
    }
}

void brute_apply(zc_context *ctx, zc_operation operation, brute_family a, brute_family b,
                 bool *result) {
    zc_indexes others = {0};
    for (uint32_t set = 0; set < brute_set_count(a); set++)
        if ((zc_is_unary(operation) ? a : b).holds[set])
            ZC_PUSH(ctx, others, set);
    for (uint32_t x = 0; x < brute_set_count(a); x++) {
        if (operation != ZC_JOIN && operation != ZC_MEET) {
            result[x] = is_kept(operation, x, a.holds[x], b.holds[x], &others);
            continue;
        }
        for (size_t i = 0; a.holds[x] && i < others.count; i++)
            result[operation == ZC_JOIN ? x | others.data[i] : x & others.data[i]] = true;
    }
    zc_free(ctx, others.data);
}
