/* Double-width products and carries, with or without a 128-bit type. */
#ifndef PF_ARITH_WIDE_H
#define PF_ARITH_WIDE_H

#include <stdint.h>

#define PF_INLINE static inline __attribute__((always_inline))

/* Returns the low word of a b. */
PF_INLINE uint64_t pf_mul_wide(uint64_t a, uint64_t b, uint64_t *high)
{
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    *high = (uint64_t)(product >> 64);
    return (uint64_t)product;
#else
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t first = a1 * b0 + (a0 * b0 >> 32);
    uint64_t second = a0 * b1 + (uint32_t)first;
    *high = a1 * b1 + (first >> 32) + (second >> 32);
    return a * b;
#endif
}

PF_INLINE uint64_t pf_mul_high(uint64_t a, uint64_t b)
{
    uint64_t high;
    pf_mul_wide(a, b, &high);
    return high;
}

/* 1 / n mod 2^64 for odd n. The first guess has 5 right bits, and each round doubles them. */
PF_INLINE uint64_t pf_inverse_word(uint64_t n)
{
    uint64_t inverse = (3 * n) ^ 2, error = 1 - n * inverse;
    for (int round = 0; round < 4; round++) {
        inverse *= 1 + error;
        error *= error;
    }
    return inverse;
}

/* *sum = a + b + carry; returns the carry out. */
PF_INLINE unsigned char pf_add_carry(unsigned char carry, uint64_t a, uint64_t b, uint64_t *sum)
{
#ifdef __x86_64__
    unsigned long long result;
    carry = __builtin_ia32_addcarryx_u64(carry, a, b, &result);
    *sum = result;
    return carry;
#else
    uint64_t partial = a + b;
    *sum = partial + carry;
    return (partial < a) | (*sum < partial);
#endif
}

/* *difference = a - b - borrow; returns the borrow out. */
PF_INLINE unsigned char pf_sub_borrow(unsigned char borrow, uint64_t a, uint64_t b,
                                      uint64_t *difference)
{
#ifdef __x86_64__
    unsigned long long result;
#ifdef __clang__
    borrow = __builtin_ia32_subborrow_u64(borrow, a, b, &result);
#else
    borrow = __builtin_ia32_sbb_u64(borrow, a, b, &result);
#endif
    *difference = result;
    return borrow;
#else
    uint64_t partial = a - b;
    *difference = partial - borrow;
    return (a < b) | (partial < borrow);
#endif
}

#endif
