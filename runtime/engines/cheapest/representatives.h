// Representative sets (Bodlaender, Cygan, Kratsch and Nederlof, 2015). A summary is needless if,
// however it is completed, one that is no dearer can be completed in the same way. Of the
// partitions of w vertices that must all be joined, at most 2^(w-1) are ever needed.
#ifndef ZC_CHEAPEST_REPRESENTATIVES_H
#define ZC_CHEAPEST_REPRESENTATIVES_H

#include "runtime/base/account.h"
#include "runtime/engines/shared/states/batch_buffer.h"

// A new array, by state, of those that can all be dropped together; NULL if the machine has no
// partition that this applies to.
bool *zc_find_needless(zc_context *ctx, const zc_machine *machine, zc_states states,
                       const int64_t *costs, zc_account *account);

#endif
