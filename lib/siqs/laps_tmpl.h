/*
 * Adding logarithms, which is bound by one store a cycle. The number of laps depends on the prime
 * alone, so that the processor can learn it, and the last lap runs past the block.
 */
#include "siqs/kernels.h"

/* The primes from `first` to `end`, two at a time. */
static void add_pairs(const pf_qs_plan *plan, uint8_t *bytes, const uint16_t *roots,
                      const uint8_t *log, size_t first, size_t end)
{
    const uint16_t *prime = plan->prime, *other_roots = roots + plan->medium;
    const uint8_t *block_end = bytes + plan->block_size;
    for (size_t i = first; i < end; i += 2) {
        size_t p[2] = {prime[i], prime[i + 1]};
        size_t low[2] = {roots[i], roots[i + 1]}, high[2] = {other_roots[i], other_roots[i + 1]};
        uint8_t *lap[2] = {bytes, bytes}, amount[2] = {log[i], log[i + 1]};
        do {
            for (size_t j = 0; j < 2; j++) {
                lap[j][low[j]] += amount[j];
                lap[j][high[j]] += amount[j];
                lap[j] += p[j];
            }
        } while (lap[0] < block_end);
    }
}
