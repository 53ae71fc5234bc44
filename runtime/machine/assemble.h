// Binds a spec to a schedule: one machine, with a part for each thing that the spec asks for.
#ifndef ZC_MACHINE_ASSEMBLE_H
#define ZC_MACHINE_ASSEMBLE_H

#include "runtime/ir/spec.h"
#include "runtime/machine/machine.h"
#include "runtime/machine/schedule.h"

// The spec's diagrams must be ZDDs in the order of the schedule's vtree. The machine accepts some
// sets beyond the spec's budget: see cost_bound.h.
zc_machine *zc_assemble_machine(zc_context *ctx, const zc_spec *spec, const zc_schedule *schedule);

#endif
