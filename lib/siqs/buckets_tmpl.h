/*
 * Filling the buckets, in two passes that never branch on a root: the hits in the whole interval
 * are packed into a short list, which is then dealt to the blocks. The includer defines these:
 *
 * stage_group moves the roots of GROUP primes and appends `tag + (lane << PF_QS_POSITION_BITS) +
 * position` for each hit: by lap, then side, then lane. It returns the new end of the list.
 * deal appends each staged entry to its bucket, in order. Both may write up to PF_QS_SPARE too far.
 */
#include "siqs/kernels.h"

#include <string.h>

static void deal_if_room(const pf_qs_plan *plan, const uint32_t *staged, size_t count,
                         uint32_t *entries, uint32_t *sizes)
{
    for (size_t b = 0; b < plan->blocks; b++)
        if (sizes[b] + count + PF_QS_SPARE > plan->bucket_capacity)
            return;
    deal(plan, staged, count, entries, sizes);
}

static void fill_buckets(const pf_qs_plan *plan, pf_qs_roots *roots, pf_qs_move move,
                         pf_qs_buckets *buckets)
{
    /* A group's primes are above 2^20 / 40, so it has at most 40 laps. */
    enum { DEAL_FROM = PF_QS_STAGE - 2 * GROUP * 40 };
    uint32_t staged[PF_QS_STAGE + PF_QS_SPARE], sizes[PF_QS_MAX_BLOCKS] = {0};
    size_t medium = plan->medium;
    const uint32_t *prime = plan->base->prime + medium;
    const uint32_t *step = roots->large_steps + move.term * (plan->base->count - medium);
    uint32_t *low = roots->large[0], *high = roots->large[1], interval = plan->interval;

    for (size_t s = 0; s < plan->slice_count; s++) {
        size_t i = plan->slices[s].first - medium, end = plan->slices[s].end - medium;
        for (uint32_t tag = 0; i < end;) {
            uint32_t *top = staged;
            for (; i < end && top < staged + DEAL_FROM; i += GROUP) {
                top = stage_group(top, prime + i, step + i, low + i, high + i, move.up, interval,
                                  tag);
                tag += GROUP << PF_QS_POSITION_BITS;
            }
            deal_if_room(plan, staged, (size_t)(top - staged), buckets->entries, sizes);
        }
        memcpy(buckets->ends[s], sizes, sizeof sizes);
    }
}
