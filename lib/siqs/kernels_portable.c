#include "base/cpu.h"
#include "siqs/roots_tmpl.h"

static const uint64_t TOP_BITS = UINT64_C(0x8080808080808080);

PF_INLINE uint64_t little_endian_word(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

PF_INLINE bool has_marks(const uint8_t *line)
{
    uint64_t any = 0;
    for (size_t i = 0; i < 64; i += 8)
        any |= little_endian_word(line + i);
    return any & TOP_BITS;
}

PF_INLINE uint64_t marks_of(const uint8_t *line)
{
    const uint64_t gather = UINT64_C(0x0002040810204081); /* takes bit 8i + 7 to bit 56 + i */
    uint64_t marks = 0;
    for (size_t i = 0; i < 64; i += 8)
        marks |= (little_endian_word(line + i) & TOP_BITS) * gather >> 56 << i;
    return marks;
}

PF_INLINE uint32_t *pack_hits(uint32_t *top, const uint32_t *position, uint32_t interval,
                              uint32_t tag)
{
    for (uint32_t i = 0; i < 16; i++) {
        *top = tag + (i << PF_QS_POSITION_BITS) + position[i];
        top += position[i] < interval;
    }
    return top;
}

#include "siqs/scan_tmpl.h"

#include "siqs/narrow_tmpl.h"

#include "siqs/buckets_tmpl.h"
#include "siqs/screen_tmpl.h"

const pf_qs_kernels pfactor__siqs_kernels_portable = {
    power, first_roots, move_medium,     fill_buckets, add_medium,
    scan,  screen,      medium_divisors, find_entries,
};

const pf_qs_kernels *pfactor__siqs_kernels(void)
{
#if PF_VECTOR
    if (pfactor__backend() == PF_BACKEND_AVX512)
        return &pfactor__siqs_kernels_avx512;
    if (pfactor__backend() == PF_BACKEND_AVX2)
        return &pfactor__siqs_kernels_avx2;
#endif
    return &pfactor__siqs_kernels_portable;
}
