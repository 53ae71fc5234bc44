// The algebra on whole families: their items are matched by name, and the result has an objective,
// weights and chances too.
#ifndef ZC_DRIVER_ALGEBRA_H
#define ZC_DRIVER_ALGEBRA_H

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/zcd/saved.h"

// `b` is NULL if the operation has one operand, and the names are for messages. The operands lose
// their indicators, and `b` is renumbered. The result has a new diagram, and shares all else with
// them.
zc_saved zc_apply_to_families(zc_context *ctx, zc_operation operation, zc_saved *a,
                              const char *a_name, zc_saved *b, const char *b_name);

#endif
