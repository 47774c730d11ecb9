#include "siqs/roots_tmpl.h"

#include <immintrin.h>

enum { GROUP = 16 };

PF_INLINE __m512i load(const void *from)
{
    return _mm512_loadu_si512(from);
}

PF_INLINE __m512i spread(uint32_t value)
{
    return _mm512_set1_epi32((int)value);
}

/* Compressing in a register and storing it whole is much the faster way on some processors. */
PF_INLINE uint32_t *append(uint32_t *top, __mmask16 chosen, __m512i values)
{
    _mm512_storeu_si512(top, _mm512_mask_compress_epi32(values, chosen, values));
    return top + __builtin_popcount(chosen);
}

PF_INLINE __m512i move_down(uint32_t *roots, __m512i down, __m512i p)
{
    __m512i moved = _mm512_sub_epi32(load(roots), down);
    moved = _mm512_min_epu32(moved, _mm512_add_epi32(moved, p));
    _mm512_storeu_si512(roots, moved);
    return moved;
}

PF_INLINE uint32_t *stage_group(uint32_t *top, const uint32_t *prime, const uint32_t *step,
                                uint32_t *low, uint32_t *high, bool up, uint32_t interval,
                                uint32_t tag)
{
    const __m512i lane = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    __m512i tags = _mm512_add_epi32(spread(tag), _mm512_slli_epi32(lane, PF_QS_POSITION_BITS));
    __m512i p = load(prime), down = up ? _mm512_sub_epi32(p, load(step)) : load(step);
    __m512i position[2] = {move_down(low, down, p), move_down(high, down, p)};
    uint32_t least = prime[0], reach = 0;
    do {
        for (size_t side = 0; side < 2; side++) {
            __mmask16 inside = _mm512_cmplt_epu32_mask(position[side], spread(interval));
            top = append(top, inside, _mm512_add_epi32(position[side], tags));
            position[side] = _mm512_add_epi32(position[side], p);
        }
        reach += least;
    } while (reach < interval);
    return top;
}

static void deal(const pf_qs_plan *plan, const uint32_t *staged, size_t count, uint32_t *entries,
                 uint32_t *sizes)
{
    const __m512i block_bits = spread((PF_QS_MAX_BLOCKS - 1) << PF_QS_BLOCK_BITS);
    size_t whole = count / GROUP * GROUP;
    __mmask16 rest = (__mmask16)((1u << count % GROUP) - 1);
    __m512i last = _mm512_maskz_loadu_epi32(rest, staged + whole);
    for (uint32_t b = 0; b < plan->blocks; b++) {
        uint32_t *bucket = entries + (size_t)b * plan->bucket_capacity, *top = bucket + sizes[b];
        __m512i block = spread(b << PF_QS_BLOCK_BITS);
        for (size_t i = 0; i < whole; i += GROUP) {
            __m512i some = load(staged + i);
            top = append(top, _mm512_testn_epi32_mask(some ^ block, block_bits), some);
        }
        top = append(top, _mm512_mask_testn_epi32_mask(rest, last ^ block, block_bits), last);
        sizes[b] = (uint32_t)(top - bucket);
    }
}

PF_INLINE uint64_t marks_of(const uint8_t *line)
{
    return _mm512_movepi8_mask(load(line));
}

PF_INLINE bool has_marks(const uint8_t *line)
{
    return marks_of(line) != 0;
}

static size_t medium_divisors(const pf_qs_plan *plan, const uint16_t *roots, uint16_t position,
                              uint16_t *indices)
{
    static const uint16_t lane[PF_QS_LANES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                               11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                               22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
    const uint16_t *prime = plan->prime, *inverse = plan->inverse, *limit = plan->limit;
    size_t medium = plan->medium, count = 0;
    __m512i index = load(lane);
    for (size_t i = 0; i < medium; i += PF_QS_LANES) {
        __m512i lifted = _mm512_add_epi16(load(prime + i), _mm512_set1_epi16((short)position));
        __m512i low = _mm512_sub_epi16(lifted, load(roots + i));
        __m512i high = _mm512_sub_epi16(lifted, load(roots + medium + i));
        __m512i least = _mm512_min_epu16(_mm512_mullo_epi16(low, load(inverse + i)),
                                         _mm512_mullo_epi16(high, load(inverse + i)));
        __mmask32 divides = _mm512_cmple_epu16_mask(least, load(limit + i));
        _mm512_storeu_si512(indices + count, _mm512_mask_compress_epi16(index, divides, index));
        count += (size_t)__builtin_popcount(divides);
        index = _mm512_add_epi16(index, _mm512_set1_epi16(PF_QS_LANES));
    }
    return count;
}

static size_t find_entry(const uint32_t *entries, size_t from, size_t count, uint16_t position)
{
    const __m512i position_bits = spread(PF_QS_BLOCK - 1), wanted = spread(position);
    for (; from < count; from += GROUP) {
        __mmask16 found = _mm512_testn_epi32_mask(load(entries + from) ^ wanted, position_bits);
        if (found)
            return PF_MIN(from + (size_t)__builtin_ctz(found), count);
    }
    return count;
}

#include "siqs/buckets_tmpl.h"
#include "siqs/scan_tmpl.h"
#include "siqs/screen_tmpl.h"

const pf_qs_kernels pfactor__siqs_kernels_avx512 = {
    power, first_roots, move_medium, fill_buckets, scan, screen, medium_divisors, find_entry,
};
