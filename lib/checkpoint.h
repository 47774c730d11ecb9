/* Loading a job from memory, past the envelope's checksum. */
#ifndef PF_CHECKPOINT_H
#define PF_CHECKPOINT_H

#include "io/record.h"

pfactor_status pfactor__load_contents(pfactor_ctx *ctx, pf_reader *contents);

#endif
