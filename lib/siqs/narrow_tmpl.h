/*
 * What the back ends without a compress instruction share. It follows roots_tmpl.h, and the
 * includer's `scan`.
 */
#include "siqs/laps_tmpl.h"

enum { GROUP = 16 };

static void add_medium(const pf_qs_plan *plan, uint8_t *bytes, const uint16_t *roots,
                       const uint8_t *log)
{
    add_pairs(plan, bytes, roots, log, plan->unsieved, plan->medium);
}

PF_INLINE uint32_t *stage_group(uint32_t *restrict top, const uint32_t *restrict prime,
                                const uint32_t *restrict step, uint32_t *restrict low,
                                uint32_t *restrict high, bool up, uint32_t interval, uint32_t tag)
{
    uint32_t position[2][GROUP];
    for (size_t i = 0; i < GROUP; i++) {
        uint32_t down = up ? prime[i] - step[i] : step[i];
        position[0][i] = low[i] = lift(low[i] - down, prime[i]);
        position[1][i] = high[i] = lift(high[i] - down, prime[i]);
    }
    for (uint32_t reach = 0; reach < interval; reach += prime[0])
        for (size_t side = 0; side < 2; side++) {
            top = pack_hits(top, position[side], interval, tag);
            for (size_t i = 0; i < GROUP; i++)
                position[side][i] += prime[i];
        }
    return top;
}

static void deal(const pf_qs_plan *plan, const uint32_t *staged, size_t count, uint32_t *entries,
                 uint32_t *sizes)
{
    uint32_t *top[PF_QS_MAX_BLOCKS];
    for (size_t b = 0; b < plan->blocks; b++)
        top[b] = entries + b * plan->bucket_capacity + sizes[b];
    for (size_t i = 0; i < count; i++) {
        uint32_t entry = staged[i];
        *top[(entry >> PF_QS_BLOCK_BITS) % PF_QS_MAX_BLOCKS]++ = entry;
    }
    for (size_t b = 0; b < plan->blocks; b++)
        sizes[b] = (uint32_t)(top[b] - (entries + b * plan->bucket_capacity));
}

static size_t medium_divisors(const pf_qs_plan *plan, const uint16_t *roots, uint16_t position,
                              uint16_t *indices)
{
    enum { PRIMES_BELOW_BLOCK = 3512 };
    uint8_t marks[PRIMES_BELOW_BLOCK + PF_QS_LANES];
    size_t medium = plan->medium;
    for (size_t i = 0; i < medium; i++) {
        uint32_t lifted = (uint32_t)position + plan->prime[i];
        uint16_t low = (uint16_t)((lifted - roots[i]) * plan->inverse[i]);
        uint16_t high = (uint16_t)((lifted - roots[medium + i]) * plan->inverse[i]);
        marks[i] = PF_MIN(low, high) <= plan->limit[i] ? UINT8_MAX : 0;
    }
    memset(marks + medium, 0, PF_QS_LANES);
    return scan(marks, (medium + 63) / 64 * 64, indices);
}

static size_t find_entries(const uint32_t *entries, size_t count, const uint16_t *positions,
                           size_t position_count, uint16_t *places)
{
    uint16_t keys[PF_QS_SEARCH];
    uint8_t marks[PF_QS_SEARCH];
    size_t padded = (count + 63) / 64 * 64;
    for (size_t i = 0; i < padded; i++)
        keys[i] = entries[i] % PF_QS_BLOCK;
    memset(marks, 0, padded);
    for (size_t c = 0; c < position_count; c++)
        for (size_t i = 0; i < padded; i++)
            marks[i] |= keys[i] == positions[c] ? UINT8_MAX : 0;
    memset(marks + count, 0, padded - count);
    return scan(marks, padded, places);
}
