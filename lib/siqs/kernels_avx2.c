#include "siqs/roots_tmpl.h"

#include <immintrin.h>

PF_INLINE __m256i load(const void *from)
{
    return _mm256_loadu_si256(from);
}

PF_INLINE bool has_marks(const uint8_t *line)
{
    return _mm256_movemask_epi8(_mm256_or_si256(load(line), load(line + 32)));
}

PF_INLINE uint64_t marks_of(const uint8_t *line)
{
    uint32_t low = (uint32_t)_mm256_movemask_epi8(load(line));
    return low | (uint64_t)_mm256_movemask_epi8(load(line + 32)) << 32;
}

/* Entry m lists the set bits of m, four bits each: bit i goes after the set bits below it. */
#define COUNT(m) (((m)*0x08040201u >> 3 & 0x11111111u) % 15)
#define PLACE(m, i) (((m) >> (i)&1u) * (i) << 4 * COUNT((m) % (1u << (i))))
#define LIST(m)                                                                                    \
    (PLACE(m, 1) | PLACE(m, 2) | PLACE(m, 3) | PLACE(m, 4) | PLACE(m, 5) | PLACE(m, 6) |           \
     PLACE(m, 7))
#define LIST4(m) LIST(m), LIST((m) + 1), LIST((m) + 2), LIST((m) + 3)
#define LIST16(m) LIST4(m), LIST4((m) + 4), LIST4((m) + 8), LIST4((m) + 12)
#define LIST64(m) LIST16(m), LIST16((m) + 16), LIST16((m) + 32), LIST16((m) + 48)
static const uint32_t set_bits[256] = {LIST64(0u), LIST64(64u), LIST64(128u), LIST64(192u)};

PF_INLINE uint32_t *pack_hits(uint32_t *top, const uint32_t *position, uint32_t interval,
                              uint32_t tag)
{
    const __m256i lane = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    for (uint32_t i = 0; i < 16; i += 8) {
        __m256i at = load(position + i);
        __m256i tags = _mm256_add_epi32(_mm256_set1_epi32((int)(tag + (i << PF_QS_POSITION_BITS))),
                                        _mm256_slli_epi32(lane, PF_QS_POSITION_BITS));
        __m256i inside = _mm256_cmpgt_epi32(_mm256_set1_epi32((int)interval), at);
        unsigned hits = (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(inside));
        __m256i order =
            _mm256_srlv_epi32(_mm256_set1_epi32((int)set_bits[hits]), _mm256_slli_epi32(lane, 2));
        _mm256_storeu_si256((void *)top,
                            _mm256_permutevar8x32_epi32(_mm256_add_epi32(at, tags), order));
        top += __builtin_popcount(hits);
    }
    return top;
}

#include "siqs/scan_tmpl.h"

#include "siqs/narrow_tmpl.h"

#include "siqs/buckets_tmpl.h"
#include "siqs/screen_tmpl.h"

const pf_qs_kernels pfactor__siqs_kernels_avx2 = {
    power, first_roots, move_medium,     fill_buckets, add_medium,
    scan,  screen,      medium_divisors, find_entries,
};
