/* Montgomery arithmetic with R = 2^64, for any odd n above 1. Values stay in [0, n). */
#ifndef PF_ARITH_MONT64_H
#define PF_ARITH_MONT64_H

#include "arith/wide.h"

typedef struct {
    uint64_t n;
    uint64_t inverse; /* 1 / n mod R */
} pf_mont64;

PF_INLINE pf_mont64 pf_mont64_of(uint64_t n)
{
    return (pf_mont64){n, pf_inverse_word(n)};
}

/* R mod n, the form of 1. */
PF_INLINE uint64_t pf_mont64_one(pf_mont64 m)
{
    return -m.n % m.n;
}

PF_INLINE uint64_t pf_mont64_sub(pf_mont64 m, uint64_t a, uint64_t b)
{
    uint64_t difference = a - b, wrapped = a + m.n - b;
#if defined(__x86_64__) && !defined(__clang_analyzer__)
    /* Compilers sometimes branch here, and the branch is a coin toss. */
    __asm__("subq %2, %0\n\tcmovc %1, %0"
            : "=&r"(difference)
            : "r"(wrapped), "r"(b), "0"(a)
            : "cc");
    return difference;
#else
    return a < b ? wrapped : difference;
#endif
}

PF_INLINE uint64_t pf_mont64_add(pf_mont64 m, uint64_t a, uint64_t b)
{
    return pf_mont64_sub(m, a, m.n - b);
}

/* a b / R. Subtracting the multiple of n that has the same low word needs no 129th bit. */
PF_INLINE uint64_t pf_mont64_mul(pf_mont64 m, uint64_t a, uint64_t b)
{
    uint64_t high, low = pf_mul_wide(a, b, &high);
    return pf_mont64_sub(m, high, pf_mul_high(low * m.inverse, m.n));
}

/* a b / R - c. The subtraction overlaps the reduction, so it adds no latency. */
PF_INLINE uint64_t pf_mont64_mul_sub(pf_mont64 m, uint64_t a, uint64_t b, uint64_t c)
{
    uint64_t high, low = pf_mul_wide(a, b, &high);
    return pf_mont64_sub(m, pf_mont64_sub(m, high, c), pf_mul_high(low * m.inverse, m.n));
}

/* condition ? a : b, for a condition that no branch predictor could learn. */
PF_INLINE uint64_t pf_select(uint64_t condition, uint64_t a, uint64_t b)
{
#if defined(__x86_64__) && !defined(__clang_analyzer__)
    __asm__("testq %1, %1\n\tcmovnz %2, %0" : "+r"(b) : "r"(condition), "r"(a) : "cc");
    return b;
#else
    return condition ? a : b;
#endif
}

#endif
