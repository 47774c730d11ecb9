#include "siqs/laps_tmpl.h"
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

/* Appends the hits in the block of a group of medium primes, but for those whose log is 0. */
PF_INLINE uint16_t *list_hits(uint16_t *top, const uint16_t *prime, const uint16_t *low,
                              const uint16_t *high, const uint8_t *log, uint32_t block_size)
{
    __m256i logs = _mm256_loadu_si256((const void *)log);
    __m512i never = _mm512_movm_epi16(_mm256_testn_epi8_mask(logs, logs));
    __m512i p = load(prime), position[2] = {load(low) | never, load(high) | never};
    uint32_t least = prime[0], reach = 0;
    do {
        for (size_t side = 0; side < 2; side++) {
            __m512i at = position[side];
            __mmask32 inside = _mm512_cmplt_epu16_mask(at, _mm512_set1_epi16((short)block_size));
            _mm512_storeu_si512(top, _mm512_mask_compress_epi16(at, inside, at));
            top += __builtin_popcount(inside);
            position[side] = _mm512_adds_epu16(at, p);
        }
        reach += least;
    } while (reach < block_size);
    return top;
}

/* For primes with few hits, listing them first saves the stores that would miss the block. */
static void add_medium(const pf_qs_plan *plan, uint8_t *bytes, const uint16_t *roots,
                       const uint8_t *log)
{
    enum { ADD_FROM = 512, GROUP_HITS = 2 * PF_QS_LANES * 17, UNROLL = 8 };
    uint16_t hits[ADD_FROM + GROUP_HITS + PF_QS_SPARE];
    size_t medium = plan->medium;
    uint32_t size = plan->block_size;
    add_pairs(plan, bytes, roots, log, plan->unsieved, plan->sparse);
    for (size_t i = plan->sparse; i < medium;) {
        uint16_t *top = hits;
        uint8_t amount = plan->log[i];
        for (; i < medium && plan->log[i] == amount && top < hits + ADD_FROM; i += PF_QS_LANES)
            top = list_hits(top, plan->prime + i, roots + i, roots + medium + i, log + i, size);
        _mm_storeu_si128((void *)top, _mm_set1_epi16((short)size));
        for (const uint16_t *hit = hits; hit < top; hit += UNROLL)
            for (size_t j = 0; j < UNROLL; j++)
                bytes[hit[j]] += amount;
    }
}

static const uint16_t counting[PF_QS_LANES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                               11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                               22, 23, 24, 25, 26, 27, 28, 29, 30, 31};

static size_t scan(const uint8_t *bytes, size_t size, uint16_t *positions)
{
    __m256i half = _mm512_cvtepi16_epi8(load(counting));
    __m512i offsets = _mm512_inserti64x4(_mm512_castsi256_si512(half),
                                         _mm256_add_epi8(half, _mm256_set1_epi8(32)), 1);
    __m128i origin = _mm_setzero_si128();
    uint16_t *top = positions;
    for (size_t at = 0; at < size; at += 64) {
        uint64_t marks = _mm512_movepi8_mask(load(bytes + at));
        __m128i first = _mm512_castsi512_si128(_mm512_mask_compress_epi8(offsets, marks, offsets));
        _mm_storeu_si128((void *)top, _mm_add_epi16(_mm_cvtepu8_epi16(first), origin));
        origin = _mm_add_epi16(origin, _mm_set1_epi16(64));
        if (__builtin_popcountll(marks) <= 8)
            top += __builtin_popcountll(marks);
        else
            for (; marks; marks &= marks - 1)
                *top++ = (uint16_t)(at + (size_t)__builtin_ctzll(marks));
    }
    return (size_t)(top - positions);
}

static size_t medium_divisors(const pf_qs_plan *plan, const uint16_t *roots, uint16_t position,
                              uint16_t *indices)
{
    const uint16_t *prime = plan->prime, *inverse = plan->inverse, *limit = plan->limit;
    size_t medium = plan->medium, count = 0;
    __m512i index = load(counting);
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

static size_t find_entries(const uint32_t *entries, size_t count, const uint16_t *positions,
                           size_t position_count, uint16_t *places)
{
    __m512i low_halves = _mm512_slli_epi16(load(counting), 1);
    size_t found = 0;
    for (size_t at = 0; at < count; at += 64) {
        __m512i key[2], least[2];
        for (size_t h = 0; h < 2; h++) {
            const uint32_t *some = entries + at + 32 * h;
            key[h] = _mm512_permutex2var_epi16(load(some), low_halves, load(some + 16));
            least[h] = _mm512_set1_epi16(-1);
        }
        for (size_t c = 0; c < position_count; c++)
            for (size_t h = 0; h < 2; h++) {
                __m512i differences = key[h] ^ _mm512_set1_epi16((short)positions[c]);
                least[h] =
                    _mm512_min_epu16(least[h], differences & _mm512_set1_epi16(PF_QS_BLOCK - 1));
            }
        uint64_t marks = _mm512_kunpackd(_mm512_testn_epi16_mask(least[1], least[1]),
                                         _mm512_testn_epi16_mask(least[0], least[0]));
        marks = _bzhi_u64(marks, (unsigned)PF_MIN(count - at, 64));
        do {
            places[found] = (uint16_t)(at + _tzcnt_u64(marks));
            found += marks != 0;
            marks &= marks - 1;
        } while (marks);
    }
    return found;
}

#include "siqs/buckets_tmpl.h"

#include "siqs/screen_tmpl.h"

const pf_qs_kernels pfactor__siqs_kernels_avx512 = {
    power, first_roots, move_medium,     fill_buckets, add_medium,
    scan,  screen,      medium_divisors, find_entries,
};
