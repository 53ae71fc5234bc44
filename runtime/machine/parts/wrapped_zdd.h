// A ZDD wrapped as a spec, for subsetting and member(). The state is the node that the decisions
// so far have led to.
#ifndef ZC_PARTS_WRAPPED_ZDD_H
#define ZC_PARTS_WRAPPED_ZDD_H

#include "runtime/diagram/diagram.h"
#include "runtime/machine/machine.h"

// The machine's tree must come from a right-linear vtree with the diagram's items in the diagram's
// order; any further items are free. The diagram must outlive the machine.
void zc_add_wrapped_zdd(zc_context *ctx, zc_machine *machine, const zc_diagram *zdd);

#endif
