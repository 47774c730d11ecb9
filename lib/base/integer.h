/* 64-bit words to and from GMP, whose own functions take a `long` of unknown width. */
#ifndef PF_BASE_INTEGER_H
#define PF_BASE_INTEGER_H

#include <limits.h>
#include <pfactor.h>
#include <stdbool.h>

static inline size_t pf_bits(mpz_srcptr z)
{
    return mpz_sizeinbase(z, 2);
}

/* Whether the magnitude fits in 64 bits. */
static inline bool pf_fits_u64(mpz_srcptr z)
{
    return mpz_size(z) * GMP_NUMB_BITS <= 64;
}

/* Word `i` of the magnitude, counted from the least significant. */
static inline uint64_t pf_get_word(mpz_srcptr z, size_t i)
{
#if GMP_NUMB_BITS == 64
    return mpz_getlimbn(z, (mp_size_t)i);
#else
    return mpz_getlimbn(z, (mp_size_t)(2 * i)) | (uint64_t)mpz_getlimbn(z, (mp_size_t)(2 * i + 1))
                                                     << 32;
#endif
}

static inline uint64_t pf_get_u64(mpz_srcptr z)
{
    return pf_get_word(z, 0);
}

static inline void pf_set_u64(mpz_ptr z, uint64_t value)
{
#if ULONG_MAX >= UINT64_MAX
    mpz_set_ui(z, value);
#else
    mpz_import(z, 1, -1, sizeof value, 0, 0, &value);
#endif
}

static inline void pf_set_i64(mpz_ptr z, int64_t value)
{
    pf_set_u64(z, value < 0 ? -(uint64_t)value : (uint64_t)value);
    if (value < 0)
        mpz_neg(z, z);
}

#endif
