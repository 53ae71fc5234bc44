// Finds forced items by propagation.
#include "runtime/forced/forced.h"

#include "runtime/forced/circuit.h"

bool zc_find_forced(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    zc_begin_stage(ctx, "lookahead", 0);
    return zc_propagate(ctx, model->formulas, zc_with_degrees(ctx, model), domains);
}
