// The IR as text.
#ifndef ZC_EXPLAIN_IR_H
#define ZC_EXPLAIN_IR_H

#include "present/explain/wording.h"
#include "runtime/ir/spec.h"

// It is valid as long as the spec is.
zc_wording zc_spec_wording(zc_context *ctx, const zc_captions *captions, const zc_spec *spec);

// Whole, indented lines.
void zc_say_spec(zc_context *ctx, zc_string *text, const zc_captions *captions,
                 const zc_spec *spec);

#endif
