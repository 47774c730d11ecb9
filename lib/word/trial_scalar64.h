/* The 64-bit tests of trial_tmpl.h, for back ends with no vector product of that width. */
#include "arith/wide.h"

#include <stdbool.h>

PF_INLINE uint64_t hits64(uint64_t n, const uint64_t *inverse, const uint64_t *limit)
{
    uint32_t hits = 0;
    for (int i = BLOCK - 1; i >= 0; i--)
        hits += hits + (n * inverse[i] <= limit[i]);
    return hits;
}

PF_INLINE bool any64(uint64_t n, const uint64_t *inverse, uint64_t limit)
{
    for (int i = 0; i < BLOCK; i++)
        if (n * inverse[i] <= limit)
            return true;
    return false;
}
