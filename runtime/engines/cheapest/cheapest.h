// Finds one cheapest set of a machine's family, with no diagram. Each summary keeps only the
// cheapest way to it, and of the summaries of a partition only a representative set goes on.
#ifndef ZC_CHEAPEST_CHEAPEST_H
#define ZC_CHEAPEST_CHEAPEST_H

#include "runtime/base/account.h"
#include "runtime/machine/machine.h"

// `costs` are by item, and their magnitudes add up to well within a word. Appends the set's items
// to `set`, in no order; false if there is none. A machine with a cost bound may lose sets beyond
// it, so the set is sure to be the cheapest only if all that are as cheap lie within the bound.
bool zc_find_cheapest(zc_context *ctx, const zc_machine *machine, const int64_t *costs,
                      zc_account *account, zc_indexes *set);

#endif
