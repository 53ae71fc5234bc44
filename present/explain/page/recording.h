// Builds the explained diagram again, by the same plan, and records every step that the builders
// report.
#ifndef ZC_PAGE_RECORDING_H
#define ZC_PAGE_RECORDING_H

#include "present/explain/stages.h"

// Appends what page/data.js calls a Recording, which ends early after `most_steps`.
void zc_write_recording(zc_context *ctx, zc_string *json, const zc_explanation *explanation,
                        size_t most_steps);

#endif
